package world

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// An affine is the first three rows of a matrix whose last is (0, 0, 0, 1).
type affine [12]float64

func identity() affine { return affine{0: 1, 5: 1, 10: 1} }

func affineOf[T float32 | float64](m *[16]T) affine {
	return affine{
		float64(m[0]), float64(m[4]), float64(m[8]), float64(m[12]),
		float64(m[1]), float64(m[5]), float64(m[9]), float64(m[13]),
		float64(m[2]), float64(m[6]), float64(m[10]), float64(m[14]),
	}
}

func (a *affine) mul(b *affine) affine {
	return affine{
		a[0]*b[0] + a[1]*b[4] + a[2]*b[8], a[0]*b[1] + a[1]*b[5] + a[2]*b[9], a[0]*b[2] + a[1]*b[6] + a[2]*b[10], a[0]*b[3] + a[1]*b[7] + a[2]*b[11] + a[3],
		a[4]*b[0] + a[5]*b[4] + a[6]*b[8], a[4]*b[1] + a[5]*b[5] + a[6]*b[9], a[4]*b[2] + a[5]*b[6] + a[6]*b[10], a[4]*b[3] + a[5]*b[7] + a[6]*b[11] + a[7],
		a[8]*b[0] + a[9]*b[4] + a[10]*b[8], a[8]*b[1] + a[9]*b[5] + a[10]*b[9], a[8]*b[2] + a[9]*b[6] + a[10]*b[10], a[8]*b[3] + a[9]*b[7] + a[10]*b[11] + a[11],
	}
}

func (a *affine) point(p mgl64.Vec3) mgl64.Vec3 {
	return mgl64.Vec3{
		a[0]*p[0] + a[1]*p[1] + a[2]*p[2] + a[3],
		a[4]*p[0] + a[5]*p[1] + a[6]*p[2] + a[7],
		a[8]*p[0] + a[9]*p[1] + a[10]*p[2] + a[11],
	}
}

func (a *affine) determinant() float64 {
	return a[0]*(a[5]*a[10]-a[6]*a[9]) - a[1]*(a[4]*a[10]-a[6]*a[8]) + a[2]*(a[4]*a[9]-a[5]*a[8])
}

// inverse returns the identity for a matrix that has none.
func (a *affine) inverse() affine {
	det := a.determinant()
	if det == 0 {
		return identity()
	}
	b := affine{
		a[5]*a[10] - a[6]*a[9], a[2]*a[9] - a[1]*a[10], a[1]*a[6] - a[2]*a[5], 0,
		a[6]*a[8] - a[4]*a[10], a[0]*a[10] - a[2]*a[8], a[2]*a[4] - a[0]*a[6], 0,
		a[4]*a[9] - a[5]*a[8], a[1]*a[8] - a[0]*a[9], a[0]*a[5] - a[1]*a[4], 0,
	}
	for i := range b {
		b[i] /= det
	}
	shift := b.point(mgl64.Vec3{a[3], a[7], a[11]})
	b[3], b[7], b[11] = -shift[0], -shift[1], -shift[2]
	return b
}

// maxScale bounds the largest singular value by Gershgorin's circles on the Gram matrix. Without shear it is exact.
func (a *affine) maxScale() float64 {
	xx, yy, zz := a[0]*a[0]+a[4]*a[4]+a[8]*a[8], a[1]*a[1]+a[5]*a[5]+a[9]*a[9], a[2]*a[2]+a[6]*a[6]+a[10]*a[10]
	xy := math.Abs(a[0]*a[1] + a[4]*a[5] + a[8]*a[9])
	xz := math.Abs(a[0]*a[2] + a[4]*a[6] + a[8]*a[10])
	yz := math.Abs(a[1]*a[2] + a[5]*a[6] + a[9]*a[10])
	return math.Sqrt(larger(larger(xx+xy+xz, yy+xy+yz), zz+xz+yz))
}

// isSimilarity reports whether a has no shear or non-uniform scale.
func (a *affine) isSimilarity() bool {
	s := a.maxScale()
	return s*s*s <= 1.000001*math.Abs(a.determinant())
}

func (a *affine) rows(dst []mgl32.Vec4) {
	for i, v := range a {
		dst[i/4][i%4] = float32(v)
	}
}

// larger is max for numbers that are not negative. As integers they order alike, and that needs neither
// a branch nor the built-in's care for NaN, which stays NaN here too.
func larger(a, b float64) float64 {
	return math.Float64frombits(max(math.Float64bits(a), math.Float64bits(b)))
}

// Widen returns v in double precision.
func Widen(v mgl32.Vec3) mgl64.Vec3 { return mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])} }

// A box is empty when it is new from emptyBox.
type box struct{ low, high mgl64.Vec3 }

func emptyBox() box {
	inf := math.Inf(1)
	return box{mgl64.Vec3{inf, inf, inf}, mgl64.Vec3{-inf, -inf, -inf}}
}

func (b *box) empty() bool { return b.low[0] > b.high[0] }

func (b *box) addSphere(centre mgl64.Vec3, radius float64) {
	for k, c := range centre {
		if c-radius < b.low[k] {
			b.low[k] = c - radius
		}
		if c+radius > b.high[k] {
			b.high[k] = c + radius
		}
	}
}

func (b *box) sphere() (centre mgl64.Vec3, radius float64) {
	if b.empty() {
		return centre, 0
	}
	return b.low.Add(b.high).Mul(0.5), b.high.Sub(b.low).Len() / 2
}
