package engine

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// DrawLine adds a line between two points of the world to the next frame only. It is unlit, one pixel wide,
// and hidden by what stands before it.
func (r *Renderer) DrawLine(from, to mgl64.Vec3, color scene.Color) {
	r.debug.add(&r.debug.lines, from, color)
	r.debug.add(&r.debug.lines, to, color)
}

// DrawPoint adds a dot to the next frame only, as DrawLine adds a line.
func (r *Renderer) DrawPoint(at mgl64.Vec3, color scene.Color) {
	r.debug.add(&r.debug.points, at, color)
}

// debugDraw holds the lines and points of one frame: an object beside the scene's, with two meshes.
type debugDraw struct {
	object        *scene.Object
	origin        mgl64.Vec3 // the first of the points, so that all stay exact on a map
	lines, points scene.MeshData
	edited        bool
}

func (d *debugDraw) add(data *scene.MeshData, p mgl64.Vec3, color scene.Color) {
	if len(d.lines.Positions)+len(d.points.Positions) == 0 {
		d.origin = p
	}
	data.Positions = append(data.Positions, frame.Narrow(p.Sub(d.origin)))
	data.Colors = append(data.Colors, mgl32.Vec3(color).Vec4(1))
	d.edited = true
}

func (d *debugDraw) clear() {
	for _, data := range [...]*scene.MeshData{&d.lines, &d.points} {
		d.edited = d.edited || len(data.Positions) > 0
		data.Positions, data.Colors = data.Positions[:0], data.Colors[:0]
	}
}

// root returns nil until there has been something to draw.
func (d *debugDraw) root() (*scene.Object, error) {
	if !d.edited {
		return d.object, nil
	}
	d.edited = false
	if d.object == nil {
		d.lines.Topology, d.points.Topology = scene.Lines, scene.Points
		paint := scene.NewMaterial()
		paint.Model, paint.Diffuse = scene.Unlit, scene.Grey(1)
		d.object = new(scene.Object)
		d.object.SetSurfaces(scene.Surface{Mesh: new(scene.Mesh), Material: paint}, scene.Surface{Mesh: new(scene.Mesh), Material: paint})
		d.object.SetCastShadow(false)
		d.object.SetReceiveShadow(false)
	}
	d.object.SetPosition(d.origin)
	for i, data := range [...]*scene.MeshData{&d.lines, &d.points} {
		if err := d.object.Surfaces()[i].Mesh.Update(*data); err != nil {
			d.clear()
			return nil, fmt.Errorf("debug lines and points: %w", err)
		}
	}
	return d.object, nil
}
