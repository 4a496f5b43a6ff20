// Package euler holds the project's convention for Euler angles.
package euler

// Matrix returns Rz * Ry * Rx by rows, given the sine and cosine of the angle about each axis. Separate
// results stay in registers, where an array would be copied.
func Matrix(sx, cx, sy, cy, sz, cz float64) (xx, xy, xz, yx, yy, yz, zx, zy, zz float64) {
	return cz * cy, cz*sy*sx - sz*cx, cz*sy*cx + sz*sx,
		sz * cy, sz*sy*sx + cz*cx, sz*sy*cx - cz*sx,
		-sy, cy * sx, cy * cx
}
