package view

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// fillBlock fills in the frame block, but for the clusters, and returns the switches that go with it.
func (v *View) fillBlock(f *frame.State) uint32 {
	s, c, b, last := f.Scene, &v.Camera, &v.block[0], &v.history
	view, projection := c.View(), v.jittered()
	spread := c.Spread
	if c.Orthographic {
		spread = spread.Mul(math.Tan(mgl64.DegToRad(c.FOV)/2) / spread[1])
	}
	*b = abi.FrameBlock{
		View: frame.NarrowMatrix(view), Projection: frame.NarrowMatrix(projection), ViewProjection: frame.NarrowMatrix(projection.Mul4(view)),
		InverseViewProjection:  frame.NarrowMatrix(view.Transpose().Mul4(invertProjection(projection))),
		PreviousViewProjection: frame.NarrowMatrix(last.matrix.Mul4(mgl64.Translate3D(c.Eye.Sub(last.eye).Elem()))),

		Eye: frame.Narrow(c.Eye), Right: frame.Narrow(c.Right), Up: frame.Narrow(c.Up), Forward: frame.Narrow(c.Forward),
		Near: float32(c.Near), Far: float32(c.Far), Time: float32(f.Time), TimeStep: float32(f.Time - last.time), Index: uint32(f.Index),
		Size:         mgl32.Vec2{float32(v.Size.X), float32(v.Size.Y)},
		Jitter:       mgl32.Vec2{float32(v.jitter[0]), float32(v.jitter[1])},
		Spread:       mgl32.Vec2{float32(spread[0]), float32(spread[1])},
		LensShift:    mgl32.Vec2{float32(c.Shift[0]), float32(c.Shift[1])},
		Orthographic: frame.Number(c.Orthographic), InfiniteViewer: frame.Number(s.Lighting.InfiniteViewer),
		Ambient: mgl32.Vec3(s.Lighting.Ambient), Exposure: s.Output.Exposure, Background: Background(s),
	}
	_, b.PreviousPoses = f.Previous()
	if slack := float32(world.MaxError * 2 * c.Spread[1] / float64(v.Size.Y)); c.Orthographic {
		b.DetailError[1] = slack
	} else {
		b.DetailError[0] = slack
	}
	switches := setFog(b, s.Fog) | setEnvironment(b, s.Environment) | v.borrowShadows() |
		abi.If(c.Orthographic, abi.Orthographic) | abi.If(s.Lighting.InfiniteViewer, abi.InfiniteViewer) |
		abi.If(s.Output.Encoding == scene.NoEncoding, abi.Clamped) | abi.If(f.Info.Tuning.EncodeInShader, abi.Software) |
		abi.If(f.Info.Kind == graph.Software, abi.CPUDevice)
	if o := &f.Store.Occlusion; o.Texture != nil {
		b.BakedCorner, b.BakedScale = frame.Narrow(o.Corner.Sub(c.Eye)), frame.Narrow(mgl64.Vec3{1 / o.Size[0], 1 / o.Size[1], 1 / o.Size[2]})
		switches |= abi.BakedOcclusion
	}
	if !f.Specialized() {
		switches = switches&^abi.RadialFog | abi.AnyLights | abi.LinearFog | abi.ExpFog | abi.Exp2Fog | abi.TurnedEnvironment
	}
	return switches
}

// BlockWithEye returns a copy of the frame block in which only the eye differs.
func (v *View) BlockWithEye(f *frame.State, eye mgl64.Vec3) graph.Span {
	span, block := frame.Scratch[abi.FrameBlock](f, 1)
	block[0] = v.block[0]
	block[0].Eye = frame.Narrow(eye)
	return span
}

// Background returns a scene's premultiplied background.
func Background(s *scene.Scene) mgl32.Vec4 {
	limit := float32(65504) // of a half float
	if s.Output.Encoding == scene.NoEncoding {
		limit = 1
	}
	c := s.Background
	return mgl32.Vec4{min(c[0], limit), min(c[1], limit), min(c[2], limit), 1}.Mul(mgl32.Clamp(s.BackgroundAlpha, 0, 1))
}

// borrowShadows lets a view without shadow maps of its own read those of a view around it.
func (v *View) borrowShadows() uint32 {
	owner := v
	for owner != nil && !owner.ownShadows {
		owner = owner.Outer
	}
	if owner == nil || owner == v {
		return 0
	}
	v.block[0].ShadowShift = frame.Narrow(v.Camera.Eye.Sub(owner.Camera.Eye))
	return abi.BorrowedShadows
}

// invertProjection scales the rows first, as mathgl takes a small determinant for none.
func invertProjection(p mgl64.Mat4) mgl64.Mat4 {
	depth := p.At(2, 2)
	if p.At(3, 2) != 0 {
		depth = p.At(2, 3)
	}
	scale := mgl64.Scale3D(1/p.At(0, 0), 1/p.At(1, 1), 1/depth)
	return scale.Mul4(p).Inv().Mul4(scale)
}

func setFog(b *abi.FrameBlock, fog *scene.Fog) uint32 {
	b.FogTerms = mgl32.Vec4{1}
	if fog == nil {
		return 0
	}
	b.FogColor, b.FogSky, b.FogRadial = mgl32.Vec3(fog.Color), fog.Sky, frame.Number(fog.Radial)
	radial := abi.If(fog.Radial, abi.RadialFog)
	switch fog.Mode {
	case scene.ExpFog:
		b.FogTerms[2] = float32(-max(fog.Density, 0) / math.Ln2)
		return radial | abi.ExpFog
	case scene.Exp2Fog:
		b.FogTerms[3] = float32(-fog.Density * fog.Density / math.Ln2)
		return radial | abi.Exp2Fog
	default:
		length := max(fog.End-fog.Start, 1e-6*math.Abs(fog.End), 1e-30)
		b.FogTerms[0], b.FogTerms[1] = float32(fog.End/length), float32(-1/length)
		return radial | abi.LinearFog
	}
}

func setEnvironment(b *abi.FrameBlock, e *scene.Environment) uint32 {
	b.EnvironmentTurn = mgl32.Vec2{1, 0}
	if e == nil {
		return 0
	}
	sin, cos := math.Sincos(mgl64.DegToRad(e.Rotation))
	b.EnvironmentTurn, b.EnvironmentIntensity, b.Panoramic = mgl32.Vec2{float32(cos), float32(sin)}, e.Intensity, frame.Number(e.Panorama != nil)
	return abi.If(e.Panorama != nil, abi.Panorama) | abi.If(e.Panorama == nil, abi.Cubemap) | abi.If(e.Rotation != 0, abi.TurnedEnvironment)
}
