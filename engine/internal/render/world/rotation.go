package world

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/euler"
)

// rotationMatrix returns the matrix of an object's rotation, Rz * Ry * Rx.
func rotationMatrix(degrees mgl64.Vec3) affine {
	sx, cx := sincos(degrees[0])
	sy, cy := sincos(degrees[1])
	sz, cz := sincos(degrees[2])
	xx, xy, xz, yx, yy, yz, zx, zy, zz := euler.Matrix(sx, cx, sy, cy, sz, cz)
	return affine{xx, xy, xz, 0, yx, yy, yz, 0, zx, zy, zz, 0}
}

// sincos is within 1e-13 of the sine and cosine. [math.Sincos] branches on the octant, which for many objects'
// angles cannot be predicted. This takes Taylor's series of a quarter of the angle, and doubles that twice.
func sincos(degrees float64) (sin, cos float64) {
	if math.Abs(degrees) > 1e15 { // beyond this, whole turns cannot be taken off by subtracting
		degrees = math.Mod(degrees, 360)
	}
	x := (degrees - 360*math.RoundToEven(degrees*(1.0/360))) * (math.Pi / 180 / 4)
	xx := x * x
	sin = x * (1 - xx*(1.0/6-xx*(1.0/120-xx*(1.0/5040-xx*(1.0/362880-xx*(1.0/39916800-xx*(1.0/6227020800)))))))
	cos = 1 - xx*(1.0/2-xx*(1.0/24-xx*(1.0/720-xx*(1.0/40320-xx*(1.0/3628800-xx*(1.0/479001600-xx*(1.0/87178291200)))))))
	sin, cos = 2*sin*cos, (cos-sin)*(cos+sin)
	return 2 * sin * cos, (cos - sin) * (cos + sin)
}
