package passes

import (
	"cmp"
	"image"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	contactSide = 256 // of the maps of a contact shadow
	layerID     = 0   // of heights.frag
)

// receivers says what shows a contact shadow.
type receivers struct{ ground, catchers bool }

func receiversOf(f *engine.Frame) receivers {
	staged := f.Stage().Reach > 0
	return receivers{staged && f.Scene().Ground != nil, staged && f.Count(engine.Catchers) > 0}
}

// drawContactShadows darkens "color" where the scene's ground and its shadow catchers are in shadow.
func drawContactShadows(b *engine.Builder) {
	on := engine.Depend(b, receiversOf)
	if on == (receivers{}) {
		return
	}
	type key struct{}
	occlusion := engine.Once(b, key{}, func() graph.Image { return contactMap(b) })
	fin, attach := finishOf(b).forBlending()
	color, depth := targets(b)
	darken := []graph.Blend{{Enabled: true, SrcColor: graph.Zero, DstColor: graph.OneMinusSrcAlpha, SrcAlpha: graph.One, DstAlpha: graph.OneMinusSrcAlpha}}
	add := func(name string, fragment *graph.Shader) (*graph.Pass, *graph.Params) {
		p, params := b.Pass(name), graph.NewParams(fragment)
		color = attach(p, color)
		p.TestDepth(depth)
		p.Sample("occlusion", occlusion, graph.Sampler{})
		b.EachFrame(func(f *engine.Frame) error { return placeContact(params, f) })
		return p, params
	}
	if on.ground {
		fragment := b.Shader("ground.frag")
		p, params := add("ground", fragment)
		program := b.Program(graph.PipelineDesc{Name: p.Name(), Fragment: fragment, Constants: fin.constants(color), DepthTest: graph.GreaterEqual, Blend: darken})
		p.Record(func(c *graph.Commands) {
			program.Use(c)
			c.Push(params.Bytes())
			c.Draw(3, 1, 0, 0)
		})
	}
	if on.catchers {
		fragment := b.Shader("catcher.frag")
		p, params := add("catchers", fragment)
		b.DrawScene(p, engine.Catchers, engine.Style{Fragment: fragment, Params: params, Constants: fin.constants(color), NoDepthWrite: true, Blend: darken})
	}
	b.SetImage("color", color)
}

// contactSquare returns the middle and the side of the square of ground that the maps cover.
func contactSquare(s engine.Stage) (middle mgl64.Vec3, side float64) {
	size := s.High.Sub(s.Low)
	return s.Low.Add(mgl64.Vec3{size[0] / 2, 0, size[2] / 2}), (max(size[0], size[2]) + 2*s.Reach) * (1 + 8.0/contactSide)
}

// placeContact sets the push constants of contact.glsl.
func placeContact(params *graph.Params, f *engine.Frame) error {
	middle, side := contactSquare(f.Stage())
	middle = middle.Sub(f.Camera().Eye)
	opacity := 0.0
	if ground := f.Scene().Ground; ground != nil {
		opacity = float64(ground.Opacity)
	}
	return cmp.Or(params.Set("square", middle[0], middle[1], middle[2], side), params.Set("groundOpacity", opacity))
}

// glassCasters selects the surfaces among which is the glass, unless there is none, or some is told to cast no shadow.
func glassCasters(f *engine.Frame) engine.Selection {
	found, refused := false, false
	f.Surfaces((*scene.Material).Transmits, func(o *scene.Object, _ scene.Surface) {
		found, refused = true, refused || !o.CastsShadow(nil)
	})
	if !found || refused {
		return 0
	}
	return engine.Transparent
}

// contactMap adds the passes that find how much of the light from above is blocked, at each place of the ground or of
// the catchers on it. They run again only when an object has changed.
func contactMap(b *engine.Builder) graph.Image {
	g, size := b.Graph(), image.Pt(contactSide, contactSide)
	measure, march := b.Shader("heights.frag"), b.Shader("contact.frag")
	scale, reach := graph.NewParams(measure), graph.NewParams(march)

	p := b.Pass("contact heights")
	heights := p.Clear(g.Image("contact heights", graph.ImageDesc{Size: size}), [4]float32{-1e4, -1e4, -1e4, -1e4})
	var layers [3]struct {
		list       engine.List
		painter    *engine.Painter
		now, drawn uint64
	}
	highest := []graph.Blend{{Enabled: true, SrcColor: graph.One, DstColor: graph.One, SrcAlpha: graph.One, DstAlpha: graph.One, Op: graph.Max}}
	for i := range layers {
		constants := []graph.Constant{{ID: layerID, Bits: uint32(i)}}
		layers[i].painter = b.Painter(p, engine.Style{Fragment: measure, Params: scale, Constants: constants, BothFaces: true, Blend: highest})
	}
	var staged engine.Stage
	b.EachFrame(func(f *engine.Frame) error {
		middle, side := contactSquare(f.Stage())
		depth := 64 * max(side, f.Stage().High[1]-middle[1])
		above := engine.View{Origin: middle, Size: size, Matrix: mgl64.Mat4FromRows(
			mgl64.Vec4{0: 2 / side}, mgl64.Vec4{2: 2 / side}, mgl64.Vec4{1: 1 / depth, 3: 0.5}, mgl64.Vec4{3: 1})}
		for i, roles := range [...]engine.Selection{engine.Casters, engine.Catchers, glassCasters(f)} {
			layers[i].list.Cull(f, above, roles)
			layers[i].now = layers[i].list.Signature()
		}
		if f.Stage() == staged {
			return nil // setting a parameter would run its pass again
		}
		staged = f.Stage()
		return cmp.Or(scale.Set("side", side), reach.Set("reach", f.Stage().Reach/side))
	})
	p.Cache(func() (stale bool) {
		for i := range layers {
			stale = stale || layers[i].now != layers[i].drawn
		}
		return stale
	})
	p.Prepare(func() (err error) {
		for i := range layers {
			err = cmp.Or(err, layers[i].painter.Prepare(&layers[i].list))
		}
		return err
	})
	p.Record(func(c *graph.Commands) {
		for i := range layers {
			layers[i].drawn = layers[i].now
			layers[i].painter.Draw(c, &layers[i].list)
		}
	})

	filter := func(name string, source graph.Image, fragment *graph.Shader, params *graph.Params) graph.Image {
		p := b.Pass(name)
		p.Sample("source", source, graph.Sampler{Nearest: true})
		result := p.Overwrite(g.Image(name, graph.ImageDesc{Format: graph.R16F, Size: size}))
		p.Cache(nil)
		p.Fullscreen(fragment, params)
		return result
	}
	return filter("contact shadow", filter("contact samples", heights, march, reach), b.Shader("contact-blur.frag"), nil)
}
