// Package euler holds the project's convention for Euler angles.
package euler

// Matrix returns the first three rows of Rz * Ry * Rx, given the sine and cosine of the angle about each axis.
func Matrix(sx, cx, sy, cy, sz, cz float64) [12]float64 {
	return [12]float64{
		cz * cy, cz*sy*sx - sz*cx, cz*sy*cx + sz*sx, 0,
		sz * cy, sz*sy*sx + cz*cx, sz*sy*cx - cz*sx, 0,
		-sy, cy * sx, cy * cx, 0,
	}
}
