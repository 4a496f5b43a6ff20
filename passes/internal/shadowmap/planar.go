package shadowmap

import (
	"image"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// addPlanar sees the casters through the camera, once they are projected from the light onto the plane.
func (p *Planner) addPlanar(s *shadow, atlas image.Point) {
	l, c := s.light, s.frame.Camera()
	plane := l.Source.Shadow.Plane
	plane = plane.Mul(1 / plane.Vec3().Len())
	plane[3] = plane.Dot(c.Eye.Vec4(1))
	light := l.Position.Sub(c.Eye).Vec4(1)
	if l.Source.Type == scene.Directional {
		light = l.Direction.Mul(-1).Vec4(0)
	}
	if plane.Dot(light) < 0 {
		plane = plane.Mul(-1)
	}
	top := plane.Dot(light)
	m := c.Matrix().Mul4(mgl64.Ident4().Mul(top).Sub(light.OuterProd4(plane)))
	m.SetRow(2, m.Row(3).Mul(0.5))
	if l.Source.Type == scene.Directional {
		top = 0
		for _, caster := range p.casters {
			top = max(top, 1.01*(plane.Dot(caster.centre.Sub(c.Eye).Vec4(1))+caster.radius))
		}
	}
	tile := p.blocks[s.blocks[0]]
	p.Views = append(p.Views, View{View: engine.View{Origin: c.Eye, Matrix: m}, Tile: tile, Planar: true, Heights: plane.Mul(1 / max(top, 1e-30))})

	*s.record() = record(s.frame, &View{View: engine.View{Origin: c.Eye, Matrix: c.Matrix()}, Tile: tile}, atlas)
	s.record().Z = narrow(plane)
}
