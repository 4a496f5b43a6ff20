package engine

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/switches"
	"github.com/fogbow-engine/fogbow/engine/internal/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// frameBlock is fogbowFrame of fogbow/frame.glsl.
type frameBlock struct {
	view, projection, viewProjection, inverseViewProjection, previousViewProjection mgl32.Mat4

	eyeAndTime, rightAndNear, upAndFar, forwardAndStep mgl32.Vec4
	size, jitter, spread                               mgl32.Vec2
	orthographic, infiniteViewer                       float32
	ambient                                            scene.Color
	exposure                                           float32
	fogColor                                           scene.Color
	fogSky                                             float32
	fogTerms                                           mgl32.Vec4
	environmentTurn                                    mgl32.Vec2
	environmentIntensity, panoramic                    float32
	detailError                                        mgl32.Vec2
	fogRadial                                          float32
	index                                              uint32
	binDepths                                          mgl32.Vec2
	previousPoses, _                                   uint32
}

func (f *Frame) bindBlock() {
	s, c, b := f.scene, &f.camera, &f.block[0]
	size := mgl64.Vec2{float64(f.Size().X), float64(f.Size().Y)}
	view, projection := c.view(), f.projection()
	spread := math.Tan(mgl64.DegToRad(c.FOV) / 2)
	*b = frameBlock{
		view: narrowMatrix(view), projection: narrowMatrix(projection), viewProjection: narrowMatrix(projection.Mul4(view)),
		inverseViewProjection:  narrowMatrix(view.Transpose().Mul4(invertProjection(projection))),
		previousViewProjection: narrowMatrix(f.previous.matrix.Mul4(mgl64.Translate3D(c.Eye.Sub(f.previous.eye).Elem()))),

		eyeAndTime: narrow(c.Eye, f.time), rightAndNear: narrow(c.Right, c.Near), upAndFar: narrow(c.Up, c.Far),
		forwardAndStep: narrow(c.Forward, f.time-f.previous.time),
		size:           mgl32.Vec2{float32(size[0]), float32(size[1])},
		jitter:         mgl32.Vec2{float32(f.jitter[0]), float32(f.jitter[1])},
		spread:         mgl32.Vec2{float32(spread * size[0] / size[1]), float32(spread)},
		orthographic:   number(c.Orthographic), infiniteViewer: number(s.Lighting.InfiniteViewer),
		ambient: s.Lighting.Ambient, exposure: s.Output.Exposure, index: uint32(f.index), binDepths: f.lights.bins.depths,
	}
	_, b.previousPoses = f.previous.surfaces(&f.r.world)
	if slack := float32(world.MaxError * 2 * c.Spread[1] / size[1]); c.Orthographic {
		b.detailError[1] = slack
	} else {
		b.detailError[0] = slack
	}
	f.SetConstant(switches.FrameID, b.setFog(s.Fog)|b.setEnvironment(s.Environment)|
		switches.If(c.Orthographic, switches.Orthographic)|switches.If(s.Lighting.InfiniteViewer, switches.InfiniteViewer)|
		switches.If(s.Output.Encoding == scene.NoEncoding, switches.Clamped)|switches.If(f.info.Tuning.EncodeInShader, switches.Software))
	f.Bind("fogbowFrame", graph.Bytes(f.block[:]))
}

// projection returns the camera's, with this frame's jitter.
func (f *Frame) projection() mgl64.Mat4 {
	shift := mgl64.Translate3D(2*f.jitter[0]/float64(f.Size().X), 2*f.jitter[1]/float64(f.Size().Y), 0)
	return shift.Mul4(f.camera.projection())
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

func (b *frameBlock) setFog(fog *scene.Fog) uint32 {
	b.fogTerms = mgl32.Vec4{1}
	if fog == nil {
		return 0
	}
	b.fogColor, b.fogSky, b.fogRadial = fog.Color, fog.Sky, number(fog.Radial)
	radial := switches.If(fog.Radial, switches.RadialFog)
	switch fog.Mode {
	case scene.ExpFog:
		b.fogTerms[2] = float32(-max(fog.Density, 0) / math.Ln2)
		return radial | switches.ExpFog
	case scene.Exp2Fog:
		b.fogTerms[3] = float32(-fog.Density * fog.Density / math.Ln2)
		return radial | switches.Exp2Fog
	default:
		length := max(fog.End-fog.Start, 1e-6*math.Abs(fog.End), 1e-30)
		b.fogTerms[0], b.fogTerms[1] = float32(fog.End/length), float32(-1/length)
		return radial | switches.LinearFog
	}
}

func (b *frameBlock) setEnvironment(e *scene.Environment) uint32 {
	b.environmentTurn = mgl32.Vec2{1, 0}
	if e == nil {
		return 0
	}
	sin, cos := math.Sincos(mgl64.DegToRad(e.Rotation))
	b.environmentTurn, b.environmentIntensity, b.panoramic = mgl32.Vec2{float32(cos), float32(sin)}, e.Intensity, number(e.Panorama != nil)
	return switches.If(e.Panorama != nil, switches.Panorama) | switches.If(e.Panorama == nil, switches.Cubemap) |
		switches.If(e.Rotation != 0, switches.TurnedEnvironment)
}

func number(b bool) float32 {
	if b {
		return 1
	}
	return 0
}

func narrow(v mgl64.Vec3, w float64) mgl32.Vec4 {
	return mgl32.Vec4{float32(v[0]), float32(v[1]), float32(v[2]), float32(w)}
}

func narrowMatrix(m mgl64.Mat4) (n mgl32.Mat4) {
	for i, v := range m {
		n[i] = float32(v)
	}
	return n
}
