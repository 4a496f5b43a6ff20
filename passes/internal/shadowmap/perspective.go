package shadowmap

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
)

// guard is the texels by which a map reaches past what it must see, so that the filter stays within it.
const guard = 3

// A lamp is what the maps of a light with a position share.
type lamp struct {
	near, far float64
	tangent   float64 // of half a map's angle
	texel     float64 // its width at a distance of 1
}

// fitLamp takes the tangent of half the angle to cover, and the cosine of the widest angle off a map's axis.
func (p *Planner) fitLamp(f *engine.Frame, l *engine.Light, side int, tangent, cosine float64) lamp {
	fit := lamp{tangent: tangent * float64(side) / float64(side-2*guard)}
	fit.texel = 2 * fit.tangent / float64(side)
	for _, c := range p.casters {
		fit.far = max(fit.far, c.centre.Sub(l.Position).Len()+c.radius)
	}
	if l.Source.Range > 0 {
		fit.far = min(fit.far, l.Source.Range)
	}
	fit.far = max(fit.far, 1e-30)
	fit.near = stepUp(mgl64.Clamp(0.99*cosine*f.Distance(l.Position, engine.Casters), 1e-6*fit.far, fit.far/2), 1) / 2
	// Depth is near / distance, so 16 bits step by far^2 / (near 2^16) at the far end.
	p.precise = p.precise || fit.far/fit.near/65536 > fit.texel/2
	return fit
}

// view looks along ahead, with no far plane.
func (fit *lamp) view(l *engine.Light, right, down, ahead mgl64.Vec3, tile image.Rectangle) View {
	m := mgl64.Mat4FromRows(right.Mul(1/fit.tangent).Vec4(0), down.Mul(1/fit.tangent).Vec4(0), mgl64.Vec4{3: fit.near}, ahead.Vec4(0))
	return View{View: engine.View{Origin: l.Position, Matrix: m, Size: tile.Size()}, Tile: tile}
}

func (fit *lamp) describe(r *abi.ShadowView, l *engine.Light) {
	r.Shape = narrow(mgl64.Vec4{lift * fit.texel, l.Source.Shadow.Radius, fit.near})
	r.Links[3] = float32(fit.near / fit.far)
}

func (p *Planner) addSpot(s *shadow, atlas image.Point) {
	l, tile := s.light, p.blocks[s.blocks[0]]
	sin, cos := math.Sincos(mgl64.DegToRad(max(l.Source.Cutoff, 0.01)))
	fit := p.fitLamp(s.frame, l, tile.Dx(), sin/cos, cos)
	right, down := across(l.Direction)
	view := fit.view(l, right, down, l.Direction, tile)
	p.add(s, true, view)
	*s.record() = record(s.frame, &view, atlas)
	fit.describe(s.record(), l)
}

// addCube lays the faces out as throughCube of fogbow/shadow-views.glsl reads them.
func (p *Planner) addCube(s *shadow, atlas image.Point) {
	l, block := s.light, p.blocks[s.blocks[0]]
	side := block.Dx() / 3
	fit := p.fitLamp(s.frame, l, side, 1, 1/math.Sqrt(3))
	unit := mgl64.Ident3()
	for row, sign := range [...]float64{1, -1} {
		for axis := range 3 {
			tile := image.Rect(0, 0, side, side).Add(block.Min).Add(image.Pt(axis, row).Mul(side))
			p.add(s, true, fit.view(l, unit.Col((axis+1)%3), unit.Col((axis+2)%3), unit.Col(axis).Mul(sign), tile))
		}
	}
	r, eye := s.record(), s.frame.Camera().Eye.Sub(l.Position)
	r.X, r.Y, r.Z = narrow(unit.Col(0).Vec4(eye[0])), narrow(unit.Col(1).Vec4(eye[1])), narrow(unit.Col(2).Vec4(eye[2]))
	step := mgl32.Vec2{float32(side) / float32(atlas.X), float32(side) / float32(atlas.Y)}
	r.W = mgl32.Vec4{float32(block.Min.X)/float32(atlas.X) + step[0]/2, float32(block.Min.Y)/float32(atlas.Y) + step[1]/2, step[0], step[1]}
	r.Bounds = step.Mul(float32(0.5/fit.tangent)).Vec4(0, 0)
	fit.describe(r, l)
}
