package passes

import (
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
	"github.com/fogbow-engine/fogbow/passes/internal/shadowmap"
)

// Shadow returns the step that draws the casters' depth for every light with a shadow, into one atlas named
// "shadows". A map is kept until its light, or a caster in it, has changed. Every later pass whose shaders
// include the built-in lighting reads it. Views share the maps that do not depend on the camera.
func Shadow() engine.Step { return builtIn(shadowKind, buildShadow) }

const atlasName = "shadows"

// A shadowedView is a view that has a shadow step. All of them share one atlas, which the first one's step draws.
type shadowedView struct{ frame *engine.Frame }

// shadowPass is the state of one compiled graph's shadows.
type shadowPass struct {
	planner        shadowmap.Planner
	frames         []*engine.Frame
	atlas          graph.Image
	maps           []shadowMap
	depth, flatten *engine.Painter
	occluders      *engine.Painter // of the first phase of occlusion culling on the device, or nil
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
	border    int
}

func buildShadow(b *engine.Builder) error {
	views := engine.Gather(b, shadowedView{b.Frame()})
	s := engine.Once(b, shadowedView{}, func() *shadowPass { return newShadowPass(b, views) })
	if s.atlas.Valid() {
		b.Wanted(atlasName) // so that a scope does not keep it to itself
		b.SetImage(atlasName, s.atlas)
		b.Publish(abi.ShadowAtlasVariable, s.atlas, graph.Sampler{Compare: graph.GreaterEqual})
		b.Publish(abi.ShadowDepthsVariable, s.atlas, graph.Sampler{})
	}
	return nil
}

func newShadowPass(b *engine.Builder, views []shadowedView) *shadowPass {
	s := &shadowPass{isolated: b.Settings().Isolate || b.Settings().Compile.NoCaching}
	for _, v := range views {
		if !slices.Contains(s.frames, v.frame) {
			s.frames = append(s.frames, v.frame)
		}
	}
	s.planner.Limits = b.Device().Info().Limits
	atlas := engine.Depend(b, func(*engine.Frame) shadowmap.Atlas { return s.planner.Plan(s.frames) })
	if atlas == (shadowmap.Atlas{}) {
		return s
	}
	s.atlas = b.Graph().Image(atlasName, graph.ImageDesc{Format: atlas.Format, Size: atlas.Size, Persistent: true})
	wanted := func() bool { return s.isolated || s.stale() > 0 }
	var first *graph.Pass
	if b.OccludesOnDevice(engine.Casters) {
		first = b.Pass("shadow occluders")
		s.atlas = first.Depth(s.atlas)
		first.When(wanted)
		first.Record(func(c *graph.Commands) { s.record(c, true, false) })
	}
	p, early := b.Pass(shadowKind), s.atlas
	s.atlas = p.Depth(s.atlas)
	s.depth = b.Painter(p, engine.Style{DepthOnly: true, BothFaces: true})
	if lists := func(*engine.Frame) int { return len(s.planner.Views) }; first != nil {
		s.occluders = b.Occluders(first, early, s.depth, engine.Casters, engine.Depend(b, lists))
	} else if b.Settings().Culling != engine.OnHost {
		b.CullOnDevice(s.depth, engine.Casters, engine.Depend(b, lists))
	}
	if atlas.Planar {
		planar := b.Shader("planar.frag")
		s.plane = graph.NewParams(planar)
		s.flatten = b.Painter(p, engine.Style{Fragment: planar, Params: s.plane, DepthOnly: true, BothFaces: true})
	}
	b.EachFrame(s.cull)
	p.When(wanted)
	p.Note("cached: a map is drawn again only when its light or a caster in it has changed")
	p.Prepare(s.prepare)
	p.Record(func(c *graph.Commands) { s.record(c, first == nil, true) })
	return s
}

func (s *shadowPass) cull(f *engine.Frame) error {
	views := s.planner.Views
	if len(s.maps) != len(views) {
		s.maps = make([]shadowMap, len(views))
	}
	for i := range views {
		m := &s.maps[i]
		if views[i].Planar {
			m.list.Cull(f, views[i].View, engine.Casters)
		} else {
			m.list.CullDepth(f, views[i].View, engine.Casters)
		}
		m.now = contents{m.list.Signature(), views[i].Tile, views[i].Border}
	}
	for i, frame := range s.frames {
		lookup := &s.planner.Lookups[i]
		frame.Bind(abi.ShadowsVariable, graph.Bytes(lookup.Records))
		frame.SetConstant(abi.ShadowSwitchesID, lookup.Switches)
	}
	return nil
}

func (s *shadowPass) painter(view *shadowmap.View) *engine.Painter {
	if view.Planar {
		return s.flatten
	}
	return s.depth
}

func (s *shadowPass) prepare() error {
	for i := range s.maps {
		m, view := &s.maps[i], &s.planner.Views[i]
		if !s.isolated && m.now == m.drawn {
			continue
		}
		err := s.painter(view).Prepare(&m.list)
		if err == nil && s.occluders != nil && !view.Planar {
			err = s.occluders.Prepare(&m.list)
		}
		if err != nil {
			return err
		}
	}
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

// record draws the stale maps, in the first pass that does, or the last, or the only one.
func (s *shadowPass) record(c *graph.Commands, first, last bool) {
	all := s.isolated || s.stale() == len(s.maps)
	if all && first {
		c.ClearDepth(image.Rectangle{Max: c.Size()}, 0)
	}
	for i := range s.maps {
		m, view := &s.maps[i], &s.planner.Views[i]
		if !all && m.now == m.drawn {
			continue
		}
		if !all && first {
			c.ClearDepth(view.Tile, 0)
		}
		c.Viewport(view.Tile)
		c.Scissor(view.Tile.Inset(view.Border))
		if !last {
			if !view.Planar {
				s.occluders.Draw(c, &m.list)
			}
			continue
		}
		if m.drawn = m.now; view.Planar {
			c.Fail(s.plane.Set("plane", view.Heights[:]...))
		}
		s.painter(view).Draw(c, &m.list)
	}
}
