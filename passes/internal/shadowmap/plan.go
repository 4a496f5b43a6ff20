// Package shadowmap decides what each light's shadow maps see, and where they lie in the atlas.
// A plan depends on the frame alone, and a steady frame allocates nothing.
package shadowmap

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
)

// A Planner holds the plan of the last frame that it was given.
type Planner struct {
	Limits graph.Limits

	Views   []View   // to draw
	Lookups []Lookup // for each camera

	casters []sphere
	shadows []shadow
	blocks  []image.Rectangle
	precise bool // some view needs more than 16 bits of depth
}

// A Lookup is what one camera's shaders need to read the atlas.
type Lookup struct {
	Records  []abi.ShadowView
	Switches uint32
}

// An Atlas describes the image that holds all maps. The zero Atlas means that there are none.
type Atlas struct {
	Size   image.Point
	Format graph.Format
	Planar bool // some shadow is
}

// A View is one map.
type View struct {
	engine.View
	Tile   image.Rectangle
	Border int // texels at the tile's edges that must stay empty

	Planar  bool
	Heights mgl64.Vec4 // of a planar shadow: the plane of planar.frag
}

const maxRecords = len(abi.ShadowsBlock{}.ShadowViews)

// lift is how far a position is moved along its normal, in texels: the diagonal of the four that are
// compared, and the half by which a simplified caster may be off.
const lift = math.Sqrt2 + 0.5

// widestSpot is the widest cone that one map covers. Past it the middle would be too coarse, so it gets a cube.
const widestSpot = 65

type sphere struct {
	centre mgl64.Vec3
	radius float64
}

// A shadow is one light's maps, for one camera.
type shadow struct {
	frame  *engine.Frame
	lookup *Lookup
	index  int // of the light, and of its record
	light  *engine.Light
	kind   uint32
	size   image.Point // of one map, as asked for
	sun    sun

	twin   int // an earlier camera's shadow whose first map is this one's too, or -1
	blocks [1 + maxCascades]int
}

// Plan makes the plan for one frame's cameras, and returns the atlas that it needs.
func (p *Planner) Plan(frames []*engine.Frame) Atlas {
	f := frames[0]
	if lights := f.Lights(); len(lights) == 0 || !lights[0].Shadowed || f.Count(engine.Casters) == 0 {
		return Atlas{}
	}
	p.shadows, p.Lookups = p.shadows[:0], slices.Grow(p.Lookups[:0], len(frames))[:len(frames)]
	for i, frame := range frames {
		p.choose(frame, &p.Lookups[i])
	}
	if !p.findCasters(f) {
		return Atlas{}
	}
	size, lowered := p.pack()
	if lowered {
		f.Warn("the shadow maps do not fit in their atlas, so their resolution is lowered; ask for less with shadow.resolution")
	}
	atlas := Atlas{Size: size, Format: graph.Depth16}

	p.Views, p.precise = p.Views[:0], false
	for i := range p.shadows {
		s := &p.shadows[i]
		switch {
		case s.kind&abi.Planar != 0:
			atlas.Planar = true
			p.addPlanar(s, atlas.Size)
		case s.light.Source.Type == scene.Directional:
			p.addSun(s, atlas.Size)
		case s.kind&abi.CubeMaps != 0:
			p.addCube(s, atlas.Size)
		default:
			p.addSpot(s, atlas.Size)
		}
		s.record().Links[0] = s.switches()
		s.lookup.Switches |= abi.If(s.filtered(), abi.FilteredShadows)
		s.lookup.Switches |= s.kind << (abi.ShadowKindBits * min(s.index, abi.UnrolledLights))
	}
	for i := range p.Lookups {
		l := &p.Lookups[i]
		l.Switches |= abi.If(len(p.Views) == 1, abi.WholeAtlas)
		l.Records = append(l.Records, make([]abi.ShadowView, maxCascades)...) // shaders read that many, whatever a sun has
	}
	if p.precise {
		atlas.Format = graph.Depth32F
	}
	return atlas
}

// findCasters lists the casters, unless there are only suns, which need no list. It reports whether any can be drawn.
func (p *Planner) findCasters(f *engine.Frame) bool {
	if !slices.ContainsFunc(p.shadows, func(s shadow) bool { return s.kind&abi.Planar != 0 || s.light.Source.Type != scene.Directional }) {
		return !p.shadows[0].sun.empty
	}
	p.casters = p.casters[:0]
	f.Spheres(engine.Casters, func(centre mgl64.Vec3, radius float64, _ int) { p.casters = append(p.casters, sphere{centre, radius}) })
	return len(p.casters) > 0
}

func (s *shadow) record() *abi.ShadowView { return &s.lookup.Records[s.index] }

func (s *shadow) filtered() bool {
	return s.light.Source.Shadow.Filter && s.kind&(abi.Soft|abi.Planar) == 0
}

// switches returns those of the shadow's records.
func (s *shadow) switches() float32 { return float32(s.kind | abi.If(s.filtered(), abi.FilteredView)) }

// add has a view drawn, unless it is of a shadow's first map and a twin draws that.
func (p *Planner) add(s *shadow, first bool, v View) {
	if !first || s.twin < 0 {
		p.Views = append(p.Views, v)
	}
}

// choose decides on each light's kind of shadow for one camera.
func (p *Planner) choose(f *engine.Frame, lookup *Lookup) {
	first, lights := len(p.shadows), f.Lights()
	for i := 0; i < len(lights) && lights[i].Shadowed; i++ {
		p.shadows = append(p.shadows, shadow{frame: f, lookup: lookup, index: i, light: &lights[i], twin: -1})
	}
	own := p.shadows[first:]
	*lookup = Lookup{Records: slices.Grow(lookup.Records[:0], len(own))[:len(own)]}
	clear(lookup.Records)
	spare := maxRecords - maxCascades - len(own)
	for i := range own {
		s := &own[i]
		l := s.light.Source
		side := min(max(cmp.Or(l.Shadow.Resolution, 2048), 16), 1<<16)
		s.size, s.kind = image.Pt(side, side), abi.OneMap
		switch {
		case l.Shadow.Plane.Vec3() != mgl64.Vec3{}:
			// With multisampling the mask is twice as fine, so that its edges are as smooth as the others.
			s.kind, s.size = abi.Planar, f.Size().Mul(min(f.Samples(), 2))
			continue
		case l.Type == scene.Directional:
			s.sun = fitSun(f, s.light, side, spare)
			if spare -= s.sun.cascades; s.sun.cascades > 0 {
				s.kind = abi.Cascades
			}
		case l.Type == scene.Point || l.Cutoff > widestSpot:
			s.kind = abi.CubeMaps
		}
		if l.Shadow.Radius > 0 {
			s.kind |= abi.Soft
		}
		if !s.sun.limited {
			s.twin = slices.IndexFunc(p.shadows[:first], func(other shadow) bool { return *other.light == *s.light && !other.sun.limited })
		}
	}
}

// record returns the look-up of a view: from a position relative to the eye to its place in the atlas.
func record(f *engine.Frame, v *View, atlas image.Point) (r abi.ShadowView) {
	w, h := float64(atlas.X), float64(atlas.Y)
	low, high := v.Tile.Min, v.Tile.Max
	toTile := mgl64.Translate3D(float64(low.X+high.X)/(2*w), float64(low.Y+high.Y)/(2*h), 0).
		Mul4(mgl64.Scale3D(float64(v.Tile.Dx())/(2*w), float64(v.Tile.Dy())/(2*h), 1))
	m := toTile.Mul4(v.Matrix).Mul4(mgl64.Translate3D(f.Camera().Eye.Sub(v.Origin).Elem()))
	r.X, r.Y, r.Z, r.W = narrow(m.Row(0)), narrow(m.Row(1)), narrow(m.Row(2)), narrow(m.Row(3))
	r.Bounds = narrow(mgl64.Vec4{(float64(low.X) + 0.5) / w, (float64(low.Y) + 0.5) / h, (float64(high.X) - 0.5) / w, (float64(high.Y) - 0.5) / h})
	return r
}

func narrow(v mgl64.Vec4) mgl32.Vec4 {
	return mgl32.Vec4{float32(v[0]), float32(v[1]), float32(v[2]), float32(v[3])}
}

// across returns two unit vectors square to a direction and to each other.
func across(direction mgl64.Vec3) (right, down mgl64.Vec3) {
	up := mgl64.Vec3{1: 1}
	if math.Abs(direction[1]) > 0.999 {
		up = mgl64.Vec3{2: -1}
	}
	right = direction.Cross(up).Normalize()
	return right, direction.Cross(right)
}

// stepUp returns the least power of 2^(1/steps) that is not below x. Fitting by such steps keeps a map
// the same while things move a little.
func stepUp(x, steps float64) float64 { return math.Exp2(math.Ceil(steps*math.Log2(x)) / steps) }
