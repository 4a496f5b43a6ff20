package passes

import (
	"image"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/passes/internal/shadowmap"
)

// Shadow returns the step that draws the casters' depth for every light with a shadow, into one atlas named
// "shadows". A map is kept until its light, or a caster in it, has changed. Every later pass whose shaders
// include the built-in lighting reads it.
func Shadow() engine.Step { return builtIn(shadowKind, buildShadow) }

const (
	atlasName = "shadows"
	shadowsID = 108 // SHADOW_SWITCHES of fogbow/switches.glsl
)

// shadowPass is the state of one compiled graph's shadows.
type shadowPass struct {
	planner        shadowmap.Planner
	maps           []shadowMap
	depth, flatten *engine.Painter
	plane          *graph.Params
	isolated       bool
}

type shadowMap struct {
	list       engine.List
	now, drawn contents
}

type contents struct {
	signature uint64
	tile      image.Rectangle
}

func buildShadow(b *engine.Builder) error {
	s := &shadowPass{isolated: b.Settings().Isolate || b.Settings().Compile.NoCaching}
	s.planner.Limits = b.Device().Info().Limits
	atlas := engine.Depend(b, s.planner.Plan)
	if atlas == (shadowmap.Atlas{}) {
		return nil
	}
	p := b.Pass(shadowKind)
	img := p.Depth(b.Graph().Image(atlasName, graph.ImageDesc{Format: atlas.Format, Size: atlas.Size, Persistent: true}))
	s.depth = b.Painter(p, engine.Style{DepthOnly: true, BothFaces: true})
	if atlas.Planar {
		planar := shader(b, "planar.frag")
		s.plane = graph.NewParams(planar)
		s.flatten = b.Painter(p, engine.Style{Fragment: planar, Params: s.plane, DepthOnly: true, BothFaces: true})
	}
	b.EachFrame(s.prepare)
	p.When(func() bool { return s.isolated || s.stale() > 0 })
	p.Note("cached: a map is drawn again only when its light or a caster in it has changed")
	p.Record(s.record)

	b.SetImage(atlasName, img)
	b.Publish("fogbowShadowAtlas", img, graph.Sampler{Compare: graph.GreaterEqual})
	b.Publish("fogbowShadowDepths", img, graph.Sampler{})
	return nil
}

func (s *shadowPass) prepare(f *engine.Frame) error {
	views := s.planner.Views
	if len(s.maps) != len(views) {
		s.maps = make([]shadowMap, len(views))
	}
	for i := range views {
		m := &s.maps[i]
		m.list.Cull(f, views[i].View, engine.Casters)
		m.now = contents{m.list.Signature(), views[i].Tile}
	}
	f.Bind("fogbowShadows", graph.Bytes(s.planner.Records))
	f.SetConstant(shadowsID, s.planner.Switches)
	return nil
}

func (s *shadowPass) stale() (count int) {
	for i := range s.maps {
		if s.maps[i].now != s.maps[i].drawn {
			count++
		}
	}
	return count
}

func (s *shadowPass) record(c *graph.Commands) {
	all := s.isolated || s.stale() == len(s.maps)
	if all {
		c.ClearDepth(image.Rectangle{Max: c.Size()}, 0)
	}
	for i := range s.maps {
		m, view := &s.maps[i], &s.planner.Views[i]
		if !all && m.now == m.drawn {
			continue
		}
		if m.drawn = m.now; !all {
			c.ClearDepth(view.Tile, 0)
		}
		c.Viewport(view.Tile)
		if view.Planar {
			c.Fail(s.plane.Set("plane", view.Heights[:]...))
			s.flatten.Draw(c, &m.list)
		} else {
			s.depth.Draw(c, &m.list)
		}
	}
}
