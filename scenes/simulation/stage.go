//go:build !nowindow

package main

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A stage shows a gas: the balls are one crowd, and all else is debug lines and points.
type stage struct {
	gas       *gas
	scene     *scene.Scene
	crowd     *scene.Object
	instances []scene.Instance
	followed  int          // a ball
	trail     []mgl64.Vec3 // its last few seconds
}

func newStage(g *gas) *stage {
	s := scene.New()
	s.Output.Samples, s.Background, s.Lighting.Ambient = 4, scene.Hex(0x161b26), scene.Grey(0.25)
	s.Camera = scene.Camera{Position: mgl64.Vec3{4.6, 4, 7.6}, Target: mgl64.Vec3{0, 1.05, 0}, FOV: 36}
	sun := scene.NewLight(scene.Directional)
	sun.Direction, sun.Shadow = mgl64.Vec3{-0.25, -1, -0.35}, &scene.Shadow{Resolution: 1024}
	s.Lights = append(s.Lights, sun)

	slate, glossy := scene.NewMaterial(), scene.NewMaterial()
	slate.SetColor(scene.Hex(0x39445a))
	glossy.SetColor(scene.Grey(1))
	glossy.Specular, glossy.Shininess = scene.Grey(0.4), 60
	floor, crowd := scene.NewObject(scene.Cube(), slate), scene.NewObject(scene.Sphere(20), glossy)
	floor.SetScale(mgl64.Vec3{2*reach + 0.3, 0.1, 2*reach + 0.3})
	floor.SetPosition(mgl64.Vec3{1: -0.06})
	s.Add(floor, crowd)
	return &stage{gas: g, scene: s, crowd: crowd, instances: make([]scene.Instance, len(g.balls))}
}

// advance runs the simulation up to time t, and moves the crowd to match.
func (st *stage) advance(t float64) {
	for st.gas.time+tick <= t {
		st.gas.step()
		st.trail = append(st.trail[max(len(st.trail)-int(4/tick), 0):], st.gas.balls[st.followed].position)
	}
	slow, fast := mgl32.Vec3(scene.Hex(0x2f7fff)), mgl32.Vec3(scene.Hex(0xff5a2f))
	for i, b := range st.gas.balls {
		color := slow.Add(fast.Sub(slow).Mul(float32(mgl64.Clamp((b.velocity.Len()-1)/2, 0, 1))))
		if i == st.followed {
			color = mgl32.Vec3{1, 0.85, 0.1}
		}
		place := mgl32.Translate3D(float32(b.position[0]), float32(b.position[1]), float32(b.position[2]))
		st.instances[i] = scene.Instance{Transform: place.Mul4(mgl32.Scale3D(2*radius, 2*radius, 2*radius)), Color: color.Vec4(1)}
	}
	st.crowd.SetInstances(st.instances)
}

// annotate adds the box, the contacts, and the trail and velocity of the followed ball to the next frame.
func (st *stage) annotate(r *engine.Renderer) {
	low, high := box()
	corner := func(bits int) mgl64.Vec3 {
		ends := [2]mgl64.Vec3{low, high}
		return mgl64.Vec3{ends[bits&1][0], ends[bits>>1&1][1], ends[bits>>2][2]}
	}
	for bits := range 8 {
		for _, axis := range [...]int{1, 2, 4} {
			if bits&axis == 0 {
				r.DrawLine(corner(bits), corner(bits|axis), scene.Hex(0x8793a8))
			}
		}
	}
	for _, c := range st.gas.contacts {
		r.DrawPoint(c.position, scene.Grey(1))
	}
	for i := 1; i < len(st.trail); i++ {
		r.DrawLine(st.trail[i-1], st.trail[i], scene.Hex(0xffe05a).Scale(0.1+0.9*float32(i)/float32(len(st.trail))))
	}
	b := st.gas.balls[st.followed]
	r.DrawLine(b.position, b.position.Add(b.velocity.Mul(0.3)), scene.Hex(0x6bff9c))
}

// pick follows the ball that a pixel shows, if any.
func (st *stage) pick(r *engine.Renderer, pixel image.Point) error {
	if !pixel.In(image.Rectangle{Max: st.scene.Output.Size}) {
		return nil
	}
	hit, err := r.Pick(st.scene, st.gas.time, pixel)
	if hit.Object == st.crowd {
		st.followed, st.trail = hit.Instance, nil
	}
	return err
}
