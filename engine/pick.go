package engine

import (
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/render/draw"
	"github.com/fogbow-engine/fogbow/engine/internal/render/rays"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// picker is a view of one pixel, with a graph of its own.
type picker struct {
	view         *view.View
	list         visibility.List
	executable   *graph.Executable
	id, position *graph.Readback
}

func (p *picker) release() {
	if p != nil {
		p.executable.Release()
	}
}

// Pick returns the nearest surface, transparent or not, at the centre of a pixel of s at time t. Pixel (0, 0)
// is the top left. It draws that one pixel and waits for the device; as for a [Shot], that counts as a frame.
func (r *Renderer) Pick(s *scene.Scene, t float64, pixel image.Point) (Hit, error) {
	if err := r.checkFrame(s, t); err != nil {
		return Hit{}, err
	}
	size := s.Output.Size
	if !pixel.In(image.Rectangle{Max: size}) {
		return Hit{}, fmt.Errorf("pixel %d,%d is outside the picture of %dx%d", pixel.X, pixel.Y, size.X, size.Y)
	}
	subject, err := r.update(s, t, false)
	if err != nil {
		return Hit{}, err
	}
	through := r.main.view.Camera
	for _, v := range slices.Backward(s.Viewports) {
		if rect := v.Rect(size); pixel.In(rect) {
			size, pixel = rect.Size(), pixel.Sub(rect.Min)
			if through, err = new(camera.Evaluator).Evaluate(&v.Camera, size, subject); err != nil {
				return Hit{}, err
			}
			break
		}
	}
	if err := errors.Join(r.state.Upload(), r.makePicker()); err != nil {
		return Hit{}, err
	}
	p, f := r.picker, r.state
	zoom := mgl64.Translate3D(float64(size.X-2*pixel.X-1), float64(size.Y-2*pixel.Y-1), 0).Mul4(mgl64.Scale3D(float64(size.X), float64(size.Y), 1))
	p.view.Pose(f, through, image.Pt(1, 1), &p.view.Camera)
	p.view.Projection = zoom.Mul4(p.view.Projection)
	p.view.Begin(f, view.Options{HostOnly: true})
	r.cache.ChooseShortcuts(p.view)
	if err := p.view.Finish(f); err != nil {
		return Hit{}, err
	}
	p.list.Unculled = slices.ContainsFunc(f.World.Materials, func(m *world.Material) bool { // marks reach past their bounds
		return m.Source.Marks.PointSize > 0 || m.Source.Marks.LineWidth > 0
	})
	p.list.CullFor(f, p.view)
	p.list.OnHost().Visible.Drop(world.DebugDraw)
	r.defaults.Bind(f, p.executable)
	frame, err := p.executable.Run()
	if err != nil {
		return Hit{}, err
	}
	id, err := p.id.Bytes(frame)
	if err != nil {
		return Hit{}, err
	}
	position, err := p.position.Bytes(frame)
	if err != nil {
		return Hit{}, err
	}
	at, ids := graph.As[mgl32.Vec4](position)[0], graph.As[uint32](id)
	if at[3] == 0 {
		return Hit{}, nil
	}
	hit := Hit{Object: f.World.Object(int(ids[0])), Instance: int(ids[1]), Triangle: -1}
	hit.Position = p.view.Camera.Eye.Add(mgl64.Vec3{float64(at[0]), float64(at[1]), float64(at[2])})
	ray := (*Camera)(&p.view.Camera).Ray(size, mgl64.Vec2{float64(pixel.X) + 0.5, float64(pixel.Y) + 0.5})
	hit.Distance = hit.Position.Sub(ray.Origin).Len()
	// The device has said which instance it is. Which triangle, it could only tell with a feature that some lack.
	if exact, ok := rays.CastAt(&f.World, int(ids[0]), hit.Instance, ray.inner()); ok {
		hit.Surface, hit.Triangle, hit.Normal = f.World.Surface(&f.World.Items[exact.Slot]), exact.Triangle, exact.Normal
	}
	return hit, nil
}

func (r *Renderer) makePicker() error {
	if r.picker != nil {
		return nil
	}
	fragment, err := r.state.Shaders.BuiltIn("pick.frag")
	if err != nil {
		return err
	}
	picker := &picker{view: view.New(r.state, nil), list: visibility.List{Roles: world.Opaque | world.Transparent}}
	g := graph.New(image.Pt(1, 1)).Scope(graph.Scope{Bindings: picker.view.Bindings})
	p := g.AddPass("pick")
	picker.id = g.ReadImage(p.Clear(g.Image("id", graph.ImageDesc{Format: graph.RGBA32UI}), [4]float32{}))
	picker.position = g.ReadImage(p.Clear(g.Image("position", graph.ImageDesc{Format: graph.RGBA32F}), [4]float32{}))
	p.ClearDepth(g.Image("depth", graph.ImageDesc{Format: graph.Depth32F}), 0)
	painter := r.cache.NewPainter(picker.view, p, draw.Style{Fragment: fragment.Shader, Blend: []graph.Blend{}}, draw.Lighting{})
	p.Prepare(func() error { return painter.Prepare(&picker.list) })
	p.Record(func(c *graph.Commands) { painter.Draw(c, &picker.list) })
	if picker.executable, err = r.state.Device.Compile(g, graph.CompileOptions{}); err != nil {
		return err
	}
	r.picker = picker
	return nil
}
