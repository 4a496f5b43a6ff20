package scenedata

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/rays"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// ticketsOf returns a share of a total as a whole number of tickets, so that a shader's choice has just that chance.
func ticketsOf(part, total float64) uint32 {
	if share := part / total; share > 0 {
		return uint32(math.Round(min(share, 1) * abi.EmitterTickets))
	}
	return 0
}

// areaVector is normal to a triangle, and twice as long as its area.
func areaVector(shape *rays.Shape, triangle int) mgl64.Vec3 {
	c, p := shape.Corners(triangle), shape.Positions
	return world.Widen(p[c[1]].Sub(p[c[0]])).Cross(world.Widen(p[c[2]].Sub(p[c[0]])))
}

// writeTriangles gives each triangle its corners and, by area, the end of its tickets. It returns the areas that the
// triangles project along each axis.
func writeTriangles(to []texel, shape *rays.Shape) (projected mgl64.Vec3) {
	total, sum := 0.0, 0.0
	for i := range to {
		v := areaVector(shape, i)
		total, projected = total+v.Len(), projected.Add(mgl64.Vec3{math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2])})
	}
	for i := range to {
		c := shape.Corners(i)
		sum += areaVector(shape, i).Len()
		to[i] = texel{c[0], c[1], c[2], ticketsOf(sum, total)}
	}
	return projected
}

// power estimates the light that a slot emits, up to a factor. It knows no maps.
func (s *Scene) power(slot int) float64 {
	in, item := &s.instances[slot], &s.world.Items[slot]
	if in.mesh == nil {
		return 0
	}
	m := &s.materials[s.world.Groups[item.Group].Material.Index]
	radiance := max(m.Emission[0], m.Emission[1], m.Emission[2], 0)
	if m.Model == scene.Unlit {
		radiance += max(m.Diffuse[0]*item.Tint[0], m.Diffuse[1]*item.Tint[1], m.Diffuse[2]*item.Tint[2], 0)
	}
	if radiance == 0 {
		return 0
	}
	x, y, z := item.Matrix().Cols()
	power := float64(radiance) * in.mesh.projected.Dot(mgl64.Vec3{y.Cross(z).Len(), z.Cross(x).Len(), x.Cross(y).Len()})
	if _, solid := item.Inverse(); !solid || power*0 != 0 {
		return 0
	}
	return power
}

// appendEmitters lists the instances that emit, each with the end of its tickets.
func (s *Scene) appendEmitters() {
	total, sum, before := 0.0, 0.0, uint32(0)
	for slot := range s.instances {
		total += s.power(slot)
	}
	s.emitters = len(s.records)
	for slot := 0; slot < len(s.instances) && total > 0; slot++ {
		sum += s.power(slot)
		if end := ticketsOf(sum, total); end > before {
			s.records[slot*abi.InstanceTexels+abi.InstanceFirst][1] = end - before
			s.records, before = append(s.records, texel{uint32(slot), end}), end
		}
	}
}
