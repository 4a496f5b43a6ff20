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
)

// A Planner holds the plan of the last frame that it was given.
type Planner struct {
	Limits graph.Limits

	Views    []View   // to draw
	Records  []Record // for fogbowShadows
	Switches uint32   // SHADOW_SWITCHES

	casters []sphere
	shadows []shadow
	blocks  []image.Rectangle
	precise bool // some view needs more than 16 bits of depth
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
	Tile image.Rectangle

	Planar  bool
	Heights mgl64.Vec4 // of a planar shadow: the plane of planar.frag
}

// A Record is ShadowView of fogbow/shadow-views.glsl.
type Record struct {
	rows                 [4]mgl32.Vec4
	bounds, shape, links mgl32.Vec4
}

// The kinds of shadow, from fogbow/switches.glsl.
const (
	oneMap = 1 << iota
	cascades
	cubeMaps
	planar
	soft
	kindBits = iota

	unrolledLights = 4
	wholeAtlas     = 1 << (kindBits * (unrolledLights + 1))
	mostRecords    = 144
)

// lift is how far a position is moved along its normal, in texels: the diagonal of the four that are
// compared, and the half by which a simplified caster may be off.
const lift = math.Sqrt2 + 0.5

// widestSpot is the widest cone that one map covers. Past it the middle would be too coarse, so it gets a cube.
const widestSpot = 65

type sphere struct {
	centre mgl64.Vec3
	radius float64
}

// A shadow is one light's maps.
type shadow struct {
	light *engine.Light
	kind  uint32
	size  image.Point // of one map, as asked for
	sun   sun
	block int // the first of its places in the atlas
}

// Plan makes the plan for a frame, and returns the atlas that it needs.
func (p *Planner) Plan(f *engine.Frame) Atlas {
	lights := f.Lights()
	if len(lights) == 0 || !lights[0].Shadowed || f.Count(engine.Casters) == 0 {
		return Atlas{}
	}
	p.casters = p.casters[:0]
	f.Spheres(engine.Casters, func(centre mgl64.Vec3, radius float64, _ int) { p.casters = append(p.casters, sphere{centre, radius}) })
	if len(p.casters) == 0 {
		return Atlas{}
	}
	p.choose(f, lights)
	size, lowered := p.pack()
	if lowered {
		f.Warn("the shadow maps do not fit in their atlas, so their resolution is lowered; ask for less with shadow.resolution")
	}
	atlas := Atlas{Size: size, Format: graph.Depth16}

	p.Views, p.Switches, p.precise = p.Views[:0], 0, false
	p.Records = slices.Grow(p.Records[:0], len(p.shadows))[:len(p.shadows)]
	clear(p.Records)
	for i := range p.shadows {
		s := &p.shadows[i]
		switch {
		case s.kind&planar != 0:
			atlas.Planar = true
			p.addPlanar(f, i, atlas.Size)
		case s.light.Source.Type == scene.Directional:
			p.addSun(f, i, atlas.Size)
		case s.kind&cubeMaps != 0:
			p.addCube(f, i, atlas.Size)
		default:
			p.addSpot(f, i, atlas.Size)
		}
		p.Records[i].links[0] = float32(s.kind)
		p.Switches |= s.kind << (kindBits * min(i, unrolledLights))
	}
	if len(p.Views) == 1 {
		p.Switches |= wholeAtlas
	}
	if p.precise {
		atlas.Format = graph.Depth32F
	}
	return atlas
}

// choose decides on each light's kind of shadow.
func (p *Planner) choose(f *engine.Frame, lights []engine.Light) {
	p.shadows = p.shadows[:0]
	for i := 0; i < len(lights) && lights[i].Shadowed; i++ {
		p.shadows = append(p.shadows, shadow{light: &lights[i]})
	}
	spare := mostRecords - len(p.shadows)
	for i := range p.shadows {
		s := &p.shadows[i]
		l := s.light.Source
		side := min(max(cmp.Or(l.Shadow.Resolution, 2048), 16), 1<<16)
		s.size, s.kind = image.Pt(side, side), oneMap
		switch {
		case l.Shadow.Plane.Vec3() != mgl64.Vec3{}:
			// With multisampling the mask is twice as fine, so that its edges are as smooth as the others.
			s.kind, s.size = planar, f.Size().Mul(min(f.Samples(), 2))
			continue
		case l.Type == scene.Directional:
			s.sun = fitSun(f, s.light.Direction, p.casters, side, spare)
			if spare -= s.sun.cascades; s.sun.cascades > 0 {
				s.kind = cascades
			}
		case l.Type == scene.Point || l.Cutoff > widestSpot:
			s.kind = cubeMaps
		}
		if l.Shadow.Radius > 0 {
			s.kind |= soft
		}
	}
}

// record returns the look-up of a view: from a position relative to the eye to its place in the atlas.
func record(f *engine.Frame, v *View, atlas image.Point) (r Record) {
	w, h := float64(atlas.X), float64(atlas.Y)
	low, high := v.Tile.Min, v.Tile.Max
	toTile := mgl64.Translate3D(float64(low.X+high.X)/(2*w), float64(low.Y+high.Y)/(2*h), 0).
		Mul4(mgl64.Scale3D(float64(v.Tile.Dx())/(2*w), float64(v.Tile.Dy())/(2*h), 1))
	m := toTile.Mul4(v.Matrix).Mul4(mgl64.Translate3D(f.Camera().Eye.Sub(v.Origin).Elem()))
	for i := range r.rows {
		r.rows[i] = narrow(m.Row(i))
	}
	r.bounds = narrow(mgl64.Vec4{(float64(low.X) + 0.5) / w, (float64(low.Y) + 0.5) / h, (float64(high.X) - 0.5) / w, (float64(high.Y) - 0.5) / h})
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
