package shadowmap

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
)

const (
	maxCascades = 3
	// coarsest is how many pixels a texel may cover before a finer cascade takes over.
	coarsest = 1.5
	// A square that follows the camera moves in steps of one part in strides of its side, and is kept in between.
	strides = 8
	// depthSteps is those of a 16-bit map.
	depthSteps = 65535
)

// A sun is the maps of a directional light. The first holds all casters, so it does not depend on the eye,
// and no shadow is ever out of range. Cascades are added only where that one is too coarse for the camera.
type sun struct {
	axes     mgl64.Mat3 // by rows: right, down and ahead
	near     float64    // along ahead
	depth    float64
	squares  [1 + maxCascades]square
	cascades int
	empty    bool // no caster can be drawn
	limited  bool // by the shadow distance, so that the first map too follows the camera
}

// A square is what one map sees, along right and down.
type square struct {
	centre mgl64.Vec2
	side   float64
}

func fitSun(f *engine.Frame, light *engine.Light, resolution, spare int) sun {
	direction, asked := light.Direction, light.Source.Shadow
	right, down := across(direction)
	s := sun{axes: mgl64.Mat3FromRows(right, down, direction)}
	low, high := f.Span(engine.Casters, [3]mgl64.Vec3{right, down, direction})
	if s.empty = low[0] > high[0]; s.empty {
		return s
	}
	extent := high.Sub(low)
	step := stepUp(max(extent[2], extent.Len()/64, 1e-30), 1) / 16
	s.near = step * (math.Floor(low[2]/step) - 1)
	s.depth = step*(math.Ceil(high[2]/step)+1) - s.near
	// The margin leaves an empty border, which lights all that lies outside.
	margin := 1 + 8/float64(resolution)
	s.squares[0] = square{low.Add(high).Mul(0.5).Vec2(), stepUp(margin*max(extent[0], extent[1], 1e-30), 16)}
	if asked.Distance > 0 {
		if q := s.around(viewSphere(f.Camera(), asked.Distance)); q.side < s.squares[0].side {
			s.squares[0], s.limited = q, true
		}
	}
	if asked.Cascades > 0 {
		spare = min(spare, asked.Cascades-1)
	}
	s.addCascades(f, s.squares[0].side/float64(resolution), min(spare, maxCascades))
	return s
}

// viewSphere returns the sphere round what a camera sees up to a depth.
func viewSphere(c *engine.Camera, depth float64) sphere {
	slope := c.Spread.Len()
	if c.Orthographic {
		return sphere{c.Eye.Add(c.Forward.Mul((c.Near + depth) / 2)), stepUp(math.Hypot(slope, (depth-c.Near)/2), 4)}
	}
	along := min(depth, depth*(1+slope*slope)/2)
	return sphere{c.Eye.Add(c.Forward.Mul(along)), math.Hypot(depth-along, slope*depth)}
}

// around returns a square that holds a sphere, with room for the shader's margin and the snap to a texel.
func (s *sun) around(b sphere) square {
	stride := 2.1 * b.radius / strides
	centre := s.axes.Mul3x1(b.centre).Mul(1 / stride)
	return square{mgl64.Vec2{math.Round(centre[0]), math.Round(centre[1])}.Mul(stride), (strides + 1) * stride}
}

// addCascades covers nested spheres around the near part of the view. A sphere keeps its size as the camera
// turns, and the distances are powers of two, so the texels stay put and shadows do not shimmer.
func (s *sun) addCascades(f *engine.Frame, texel float64, most int) {
	c := f.Camera()
	pixel, slope := 2*c.Spread[1]/float64(f.Size().Y), c.Spread.Len()
	add := func(depth float64) {
		// One that is hardly finer than the map round it is not worth drawing all casters again.
		if q := s.around(viewSphere(c, depth)); q.side < 0.6*s.squares[s.cascades].side && s.cascades < most {
			s.cascades++
			s.squares[s.cascades] = q
		}
	}
	if c.Orthographic {
		if texel > coarsest*pixel {
			add(min(c.Far, 2*c.Target.Sub(c.Eye).Len()+4*slope))
		}
		return
	}
	// Among the receivers, the nearest is not known. Few lie within a thousandth of the way to the target.
	nearest := max(c.Near, 1e-3*min(c.Target.Sub(c.Eye).Len(), c.Far), f.Distance(c.Eye, engine.Receivers)/math.Hypot(1, slope))
	reach := min(texel/(coarsest*pixel), c.Far)
	if reach <= nearest {
		return
	}
	reach = stepUp(reach, 1)
	ratio := mgl64.Clamp(stepUp(math.Cbrt(reach/nearest), 1), 4, 16)
	for ; reach > nearest && s.cascades < most; reach /= ratio {
		add(reach)
	}
}

func (p *Planner) addSun(shadow *shadow, atlas image.Point) {
	s, first := &shadow.sun, len(shadow.lookup.Records)
	right, down, ahead := s.axes.Rows()
	spread := math.Tan(mgl64.DegToRad(min(shadow.light.Source.Shadow.Radius, 45)))
	// The lift along the normal has room for 16-bit steps of a quarter of a texel. A sharp shadow's finest cascade may have
	// far longer ones if the receiver is raised by their rounding, which halves the atlas of a wide scene.
	maxStep, bias := 0.25, float32(0)
	if finest := s.squares[s.cascades].side / float64(p.blocks[shadow.blocks[0]].Dx()); s.depth/depthSteps > maxStep*finest && s.cascades > 0 && spread == 0 {
		if s.depth/depthSteps <= 3*finest {
			maxStep, bias = 3, 0.55/depthSteps
		}
	}
	for k, q := range s.squares[:1+s.cascades] {
		tile := p.blocks[shadow.blocks[k]]
		texel := q.side / float64(tile.Dx())
		snap := func(v float64) float64 { return texel * math.Round(v/texel) }
		origin := right.Mul(snap(q.centre[0])).Add(down.Mul(snap(q.centre[1]))).Add(ahead.Mul(s.near))
		m := mgl64.Mat4FromRows(right.Mul(2/q.side).Vec4(0), down.Mul(2/q.side).Vec4(0), ahead.Mul(-1/s.depth).Vec4(1), mgl64.Vec4{3: 1})
		view := View{View: engine.View{Origin: origin, Matrix: m, Size: tile.Size()}, Tile: tile}
		if k == 0 && s.limited {
			view.Border = 1 // which lights all that lies outside
		}
		p.add(shadow, k == 0, view)
		p.precise = p.precise || s.depth/depthSteps > maxStep*texel

		r := record(shadow.frame, &view, atlas)
		r.Z[3] += bias
		r.Shape = narrow(mgl64.Vec4{lift * texel, spread, 0, s.depth})
		r.Links = narrow(mgl64.Vec4{float64(shadow.switches()), float64(first), float64(s.cascades)})
		if k == 0 {
			*shadow.record() = r
		} else {
			r.Links[3] = float32(s.squares[0].side / q.side)
			shadow.lookup.Records = append(shadow.lookup.Records, r)
		}
	}
}
