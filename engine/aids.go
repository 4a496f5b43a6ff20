package engine

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// DrawLine adds a line between two points of the world to the next frame only. It is unlit, one pixel wide,
// and hidden by what stands before it.
func (r *Renderer) DrawLine(from, to mgl64.Vec3, color scene.Color) {
	r.aids.add(&r.aids.lines, from, color)
	r.aids.add(&r.aids.lines, to, color)
}

// DrawPoint adds a dot to the next frame only, as DrawLine adds a line.
func (r *Renderer) DrawPoint(at mgl64.Vec3, color scene.Color) { r.aids.add(&r.aids.points, at, color) }

// aids are the lines and points of one frame: an object beside the scene's, with two meshes.
type aids struct {
	object        *scene.Object
	origin        mgl64.Vec3 // the first of the points, so that all stay exact on a map
	lines, points scene.MeshData
	edited        bool
}

func (a *aids) add(data *scene.MeshData, p mgl64.Vec3, color scene.Color) {
	if len(a.lines.Positions)+len(a.points.Positions) == 0 {
		a.origin = p
	}
	data.Positions = append(data.Positions, narrow(p.Sub(a.origin), 0).Vec3())
	data.Colors = append(data.Colors, mgl32.Vec3(color).Vec4(1))
	a.edited = true
}

func (a *aids) clear() {
	for _, data := range [...]*scene.MeshData{&a.lines, &a.points} {
		a.edited = a.edited || len(data.Positions) > 0
		data.Positions, data.Colors = data.Positions[:0], data.Colors[:0]
	}
}

// root returns nil until there has been something to draw.
func (a *aids) root() (*scene.Object, error) {
	if !a.edited {
		return a.object, nil
	}
	a.edited = false
	if a.object == nil {
		a.lines.Topology, a.points.Topology = scene.Lines, scene.Points
		paint := scene.NewMaterial()
		paint.Model, paint.Diffuse = scene.Unlit, scene.Grey(1)
		a.object = new(scene.Object)
		a.object.SetSurfaces(scene.Surface{Mesh: new(scene.Mesh), Material: paint}, scene.Surface{Mesh: new(scene.Mesh), Material: paint})
		a.object.SetCastShadow(false)
		a.object.SetReceiveShadow(false)
	}
	a.object.SetPosition(a.origin)
	for i, data := range [...]*scene.MeshData{&a.lines, &a.points} {
		if err := a.object.Surfaces()[i].Mesh.Update(*data); err != nil {
			a.clear()
			return nil, fmt.Errorf("debug lines and points: %w", err)
		}
	}
	return a.object, nil
}
