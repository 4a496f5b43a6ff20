package passes_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Thousands of instances of one object take a path of their own to the device. A few hundred do not.
func TestALargeCrowdLooksLikeItsParts(t *testing.T) {
	d, instances := newDice(14), make([]scene.Instance, 5000)
	scatter := func() {
		for i := range instances {
			c, size := d.color(0.2, 1), float32(math.Copysign(d.in(0.05, 0.3), d.in(-1, 3)))
			at := mgl32.Translate3D(float32(d.in(-8, 8)), float32(d.in(0, 1)), float32(d.in(-8, 8)))
			instances[i] = scene.Instance{
				Transform: at.Mul4(mgl32.HomogRotate3DX(float32(d.in(0, 6)))).Mul4(mgl32.Scale3D(size, 0.2, 0.1)), Color: mgl32.Vec4{c[0], c[1], c[2], 1},
			}
		}
		instances[7].Transform, instances[8].Transform[0] = mgl32.Mat4{}, float32(math.NaN())
	}
	whole, parts, cube := emptyYard(1, vec{3e6, 0, 0}), emptyYard(1, vec{3e6, 0, 0}), scene.Cube()
	whole.shine(scene.Spot, vec{-4, 4, -1}).Shadow.Resolution = 512
	parts.Lights = whole.Lights
	crowd, group := whole.add(cube, vec{}, vec{0, 30, 0}, grey(1)), parts.add(nil, vec{}, vec{0, 30, 0}, grey(1))
	for range 10 {
		group.Add(scene.NewObject(cube, parts.matt))
	}
	r, other := exactly(t), exactly(t)
	for i, edit := range []func(){
		scatter,
		scatter,
		func() { crowd.SetScale(vec{-1, 1.5, 1}); group.SetScale(crowd.Scale()) },
	} {
		edit()
		crowd.SetInstances(instances)
		for k, part := range slices.Collect(slices.Chunk(instances, 500)) {
			group.Children()[k].SetInstances(part)
		}
		rule{Tolerance: 3, Share: 0.005}.judge(t, fmt.Sprint("after edit ", i), r.render(whole.Scene, 0), other.render(parts.Scene, 0))
	}
}
