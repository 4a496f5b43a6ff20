package resident

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// MarkSwitches are the bits of [Material.Maps] that fogbow/marks.glsl serves.
const MarkSwitches = abi.Clipped | abi.ColorMapped | abi.SizedPoints | abi.RoundPoints | abi.WideLines

// marksBlock is the block fogbowMarks.
type marksBlock struct {
	planes                        [scene.MaxClipPlanes]mgl32.Vec4
	palette                       [7]mgl32.Vec4
	low, scale                    float32
	pointSize, lineWidth, inWorld float32
	_                             [3]float32
}

func markSwitches(m *scene.Material) uint32 {
	return abi.If(m.Clipped(), abi.Clipped) | abi.If(m.ColorMap.Palette != 0, abi.ColorMapped) |
		abi.If(m.Marks.PointSize > 0, abi.SizedPoints) | abi.If(m.Marks.Round, abi.RoundPoints) | abi.If(m.Marks.LineWidth > 0, abi.WideLines)
}

// Marks returns fogbowMarks for a mesh whose positions are drawn relative to origin.
func (st *Store) Marks(m *Material, mesh *Mesh, origin mgl64.Vec3) graph.Span {
	s := &m.snapshot
	span, bytes := st.device.Scratch(len(graph.Bytes(make([]marksBlock, 1))))
	b := &graph.As[marksBlock](bytes)[0]
	*b = marksBlock{
		palette: polynomial(s.ColorMap.Palette), pointSize: s.Marks.PointSize, lineWidth: s.Marks.LineWidth,
		inWorld: float32(abi.If(s.Marks.InWorld, 1)),
	}
	low, high := s.ColorMap.Low, s.ColorMap.High
	if low == 0 && high == 0 {
		low, high = mesh.low, mesh.high
	}
	if b.low, b.scale = low, 1; high != low {
		b.scale = 1 / (high - low)
	}
	for i, plane := range s.Clip {
		if length := plane.Normal.Len(); length > 0 {
			n := plane.Normal.Mul(1 / length)
			b.planes[i] = mgl32.Vec4{float32(n[0]), float32(n[1]), float32(n[2]), float32(n.Dot(origin.Sub(plane.Point)))}
		}
	}
	return span
}

// polynomial returns the coefficients, rising, that give a palette's sRGB colour from a place between 0 and 1.
// The first three are fits to the published tables, with the largest error made small.
func polynomial(p scene.Palette) [7]mgl32.Vec4 {
	switch p {
	case scene.Viridis: // by van der Walt, Smith and Firing; within 3/255
		return [7]mgl32.Vec4{
			{0.276877, 0.003747, 0.337667}, {-0.136106, 1.489397, 0.955305}, {2.077000, -0.729513, 5.114479}, {-13.153902, -2.017696, -40.503394},
			{20.134174, 7.301008, 97.258801}, {-5.888841, -7.899636, -101.261616}, {-2.325828, 2.757490, 38.234423},
		}
	case scene.Inferno: // by van der Walt and Smith; within 7/255
		return [7]mgl32.Vec4{
			{0.007596, 0.001463, -0.044202}, {-0.346925, 0.825908, 4.364028}, {16.212570, -7.541942, -19.363012}, {-59.629629, 33.823936, 59.862949},
			{109.693405, -66.168007, -114.439853}, {-99.022551, 62.423961, 103.808614}, {34.067767, -22.376607, -33.517268},
		}
	case scene.Turbo: // Mikhailov 2019, "Turbo, An Improved Rainbow Colormap for Visualization"; within 15/255
		return [7]mgl32.Vec4{
			{0.132559, 0.063008, 0.200415}, {5.284587, 3.600238, 7.904985}, {-47.869736, -9.349229, -7.080447}, {143.392545, 41.607927, -120.002039},
			{-157.740725, -97.769144, 364.247461}, {52.464708, 90.457415, -387.103800}, {4.873029, -28.585632, 141.875242},
		}
	case scene.Diverging: // the parabola through (0.2, 0.3, 0.75), a grey of 0.9, and (0.75, 0.1, 0.15)
		return [7]mgl32.Vec4{{0.2, 0.3, 0.75}, {2.25, 2.6, 1.2}, {-1.7, -2.8, -1.8}}
	default:
		return [7]mgl32.Vec4{1: {1, 1, 1}}
	}
}
