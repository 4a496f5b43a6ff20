package world

import (
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func BenchmarkFrameOf30000(b *testing.B) {
	for _, name := range []string{"still", "spinning", "animated", "all moved", "first"} {
		b.Run(name, func(b *testing.B) {
			root, cube, motion := scene.New().Root(), scene.Cube(), new(scene.Motion)
			for i := range 30_000 {
				o := scene.NewObject(cube, nil)
				o.SetPosition(mgl64.Vec3{float64(i % 200), 0, float64(i / 200)})
				switch root.Add(o); name {
				case "spinning":
					o.SetSpin(mgl64.Vec3{1, 2, 3})
				case "animated":
					o.SetMotion(motion)
				}
			}
			w, v := new(World), new(Visible)
			view := &View{Matrix: mgl64.Scale3D(0.01, 0.01, 0.02), Size: image.Pt(64, 64)}
			frame := func(t float64) {
				if err := w.Update(root, nil, t); err != nil {
					b.Fatal(err)
				}
				w.Cull(view, Opaque, v)
			}
			frame(-1)
			for t := 0.0; b.Loop(); t++ {
				switch name {
				case "all moved":
					for _, o := range root.Children() {
						o.SetPosition(o.Position())
					}
				case "first":
					w = new(World)
				}
				frame(t)
			}
		})
	}
}
