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
func polynomial(p scene.Palette) [7]mgl32.Vec4 {
	switch p {
	case scene.Viridis: // Zucker 2018, least-squares fits of the colour maps of van der Walt and Smith
		return [7]mgl32.Vec4{
			{0.277727, 0.005407, 0.334100}, {0.105093, 1.404614, 1.384590}, {-0.330862, 0.214848, 0.095095}, {-4.634230, -5.799101, -19.332441},
			{6.228270, 14.179933, 56.690553}, {4.776385, -13.745145, -65.353033}, {-5.435456, 4.645853, 26.312435},
		}
	case scene.Inferno: // likewise
		return [7]mgl32.Vec4{
			{0.000219, 0.001651, -0.019481}, {0.106513, 0.563956, 3.932712}, {11.602493, -3.972854, -15.942394}, {-41.703996, 17.436399, 44.354145},
			{77.162936, -33.402359, -81.807309}, {-71.319428, 32.626064, 73.209520}, {25.131126, -12.242669, -23.070325},
		}
	case scene.Turbo: // Mikhailov and Du 2019, "Turbo, An Improved Rainbow Colormap for Visualization"
		return [7]mgl32.Vec4{
			{0.135721, 0.091403, 0.106673}, {4.615393, 2.194188, 12.641946}, {-42.660323, 4.842967, -60.582048},
			{132.131082, -14.185033, 110.362768}, {-152.942394, 4.277299, -89.903109}, {59.286379, 2.829566, 27.348250},
		}
	case scene.Diverging: // the parabola through (0.2, 0.3, 0.75), a grey of 0.9, and (0.75, 0.1, 0.15)
		return [7]mgl32.Vec4{{0.2, 0.3, 0.75}, {2.25, 2.6, 1.2}, {-1.7, -2.8, -1.8}}
	default:
		return [7]mgl32.Vec4{1: {1, 1, 1}}
	}
}
