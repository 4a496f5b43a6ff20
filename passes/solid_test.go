package passes_test

import (
	"image"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestSolidPixelsOfBlendedSurfacesHideAndShade(t *testing.T) {
	const text = `
output: {size: [64, 48], samples: %d}
camera: {position: [2, 2.5, 3]}
lights: [{type: directional, direction: [1, -2, 0.5], shadow: true}]
objects:
  - {mesh: plane, scale: 6, position: [0, -0.8, 0]}
  - {mesh: torus, scale: 2, rotation: [60, 0, 20], material: {color: [0.9, 0.4, 0.2], two_sided: true%s}}`
	underBothTunings(t, func(t *testing.T, device *graph.Device) {
		r := newRigOn(t, device, engine.Settings{FullDetail: true})
		for _, samples := range []int{1, 4} {
			want := r.render(parse(t, text, samples, ""), 0)
			for _, order := range []scene.Transparency{scene.Sorted, scene.Exact} {
				s := parse(t, text, samples, ", blend: over")
				s.Transparency = order
				sameButEdges().judge(t, "a blended torus", r.render(s, 0), want)
			}
		}
	})
}

func TestSeeThroughPixelsLieOverSolidOnes(t *testing.T) {
	// All are at one place, as far as sorting can tell: a pane, a wall below it, and another wall below that.
	s, r := scene.New(), exactly(t)
	s.Output.Size, s.Camera.Position = image.Pt(4, 4), vec{0, 20, 0}
	var data scene.MeshData
	for i, color := range [][4]float32{{1, 0, 0, 0.25}, {0, 1, 0, 1}, {0, 0, 1, 1}} {
		y := float32(-i)
		data.Positions = append(data.Positions, [3]float32{-90, y, 50}, [3]float32{90, y, 50}, [3]float32{0, y, -90})
		data.Colors = append(data.Colors, color, color, color)
	}
	mesh, err := scene.NewMesh(data)
	must(t, err)
	m := unlit(scene.Grey(1))
	m.Blend = scene.Over()
	s.Add(scene.NewObject(mesh, m))
	everyPixel(t, r.float(s, 0), 2*halfFloat, func(int, int) vec { return vec{0.25, 0.75, 0} })
}

func TestSeeThroughPixelsCastNoShadowUnlessAsked(t *testing.T) {
	const text = `
output: {size: [48, 36]}
camera: {position: [2, 2.5, 3]}
lights: [{type: directional, direction: [1, -2, 0.5], shadow: true}]
objects: [{mesh: plane, scale: 6, position: [0, -1.5, 0]}]`
	r := exactly(t)
	show := func(change func(*scene.Object)) *image.NRGBA {
		s, m := parse(t, text), unlit(scene.Grey(1))
		m.Blend, m.Texture.Texture = scene.Over(), scene.NewTexture(&image.NRGBA{Pix: []byte{9, 9, 9, 99}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)})
		change(place(s, scene.Cube(), m, vec{}, vec{}, grey(1)))
		return r.render(s, 0)
	}
	without := show(func(o *scene.Object) { o.SetCastShadow(false) })
	alike(t, show(func(*scene.Object) {}), without, 1)
	if with := show(func(o *scene.Object) { o.SetCastShadow(true) }); string(with.Pix) == string(without.Pix) {
		t.Error("it casts no shadow when asked to")
	}
}

func TestATextureWithoutSolidTexelsIsDrawnOnce(t *testing.T) {
	s, r, m := scene.New(), newRig(t, engine.Settings{Compile: graph.CompileOptions{Timing: true}}), unlit(scene.Grey(1))
	s.Output.Size, s.Background = image.Pt(4, 4), scene.Color{}
	pixel := func(alpha byte) image.Image {
		return &image.NRGBA{Pix: []byte{255, 255, 255, alpha}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
	}
	m.Blend, m.Texture.Texture = scene.Over(), scene.NewTexture(pixel(51))
	s.Camera.Position = vec{0, 0, 1}
	place(s, scene.Cube(), m, vec{}, vec{}, grey(1))
	for _, c := range []struct {
		alpha byte
		draws int
	}{{51, 1}, {255, 2}, {102, 1}} {
		m.Texture.Texture.Update(pixel(c.alpha))
		everyPixel(t, r.float(s, 0), 2*halfFloat, func(int, int) vec { return grey(float64(c.alpha) / 255) })
		must(t, r.Wait())
		got := -1 // for the output pass
		r.Timings(func(frame engine.Timing) {
			for _, p := range frame.Passes {
				got += p.Draws
			}
		})
		if got != c.draws {
			t.Errorf("alpha %d: %d draws, want %d", c.alpha, got, c.draws)
		}
	}
}
