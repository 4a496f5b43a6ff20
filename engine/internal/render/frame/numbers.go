package frame

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// Number returns 1 for true and 0 for false, as shaders take a flag in a block.
func Number(b bool) float32 {
	if b {
		return 1
	}
	return 0
}

// Narrow returns v in single precision.
func Narrow(v mgl64.Vec3) mgl32.Vec3 { return mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])} }

// NarrowMatrix returns m in single precision.
func NarrowMatrix(m mgl64.Mat4) (n mgl32.Mat4) {
	for i, v := range m {
		n[i] = float32(v)
	}
	return n
}
