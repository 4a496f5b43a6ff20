package scenedata

import (
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// An instance is a slot of the world.
type instance struct {
	mesh, tree *region // nil if it has no triangles
	node       int     // in the renderer's world
}

// buildRecords lays out the instances, the materials, the table from ids to instances, and the emitters.
func (s *Scene) buildRecords(f *frame.State) {
	s.records = slices.Grow(s.records[:0], len(s.instances)*abi.InstanceTexels+1)[:len(s.instances)*abi.InstanceTexels+1]
	clear(s.records)
	for i := range s.materials {
		s.records = s.materials[i].appendTo(s.records, f.Scene.Output.Encoding)
	}
	firsts := s.appendObjects(&f.World)
	for slot := range s.instances {
		if s.world.Bounds[slot].Radius >= 0 {
			in, record := &s.instances[slot], s.records[slot*abi.InstanceTexels:]
			s.writeInstance(record, slot)
			record[abi.InstanceFirst][0] = firsts[int(firsts[in.node])-4*s.objects+int(s.world.Items[slot].Instance)]
		}
	}
	s.appendEmitters()
}

// appendObjects appends, and returns, a word for each of the drawn world's nodes, and then one for each of its copies.
func (s *Scene) appendObjects(drawn *world.World) []uint32 {
	copies := make([]int, drawn.Nodes()+1)
	for slot := range s.instances {
		if item, in := &s.world.Items[slot], &s.instances[slot]; s.world.Bounds[slot].Radius >= 0 {
			in.node = drawn.Node(s.world.Object(int(item.Node)))
			copies[in.node] = max(copies[in.node], int(item.Instance)+1)
		}
	}
	s.objects = len(s.records)
	starts, total := make([]int, len(copies)), len(copies)
	for node, n := range copies {
		starts[node], total = total, total+n
	}
	s.records = append(s.records, make([]texel, total/4+1)...)
	words := graph.As[uint32](graph.Bytes(s.records[s.objects:]))
	for node, start := range starts {
		words[node] = uint32(4*s.objects + start)
	}
	for slot, in := range slices.Backward(s.instances) {
		if s.world.Bounds[slot].Radius >= 0 {
			words[starts[in.node]+int(s.world.Items[slot].Instance)] = uint32(slot)
		}
	}
	return words
}

func (s *Scene) writeInstance(to []texel, slot int) {
	in, item, bound := &s.instances[slot], &s.world.Items[slot], &s.world.Bounds[slot]
	origin := frame.Narrow(item.Origin.Sub(s.hierarchy.Anchor))
	inverse, solid := item.Inverse()
	for k := range 3 {
		row := item.Linear[3*k:]
		to[abi.InstanceRows+k] = floats(row[0], row[1], row[2], origin[k])
		to[abi.InstanceInverse+k] = floats(frame.Narrow(inverse.Row(k)).Vec4(origin[k]).Elem())
	}
	to[abi.InstanceBounds] = floats(frame.Narrow(bound.Centre.Sub(s.hierarchy.Anchor)).Vec4(bound.Radius).Elem())
	to[abi.InstanceTint] = floats(item.Tint.Elem())

	g := s.world.Groups[item.Group]
	m := &s.materials[g.Material.Index]
	flags := abi.If(g.Faces != world.BackFaces, abi.ShowsFront) | abi.If(g.Faces != world.FrontFaces, abi.ShowsBack) |
		abi.If(g.Faces == world.BackFaces || m.TwoSided || m.Back != nil, abi.HasTwin) |
		abi.If(bound.Kind&world.Caster != 0, abi.CastsShadow) | abi.If(m.AlphaCutoff > 0, abi.HasHoles) | abi.If(resident.Blended(&m.Material), abi.IsBlended)
	to[abi.InstanceLinks] = texel{0, flags, uint32(in.node), uint32(item.Instance)}
	if shape := s.hierarchy.Shapes[slot]; shape != nil {
		vertices := uint32(in.mesh.address)
		to[abi.InstanceMesh] = texel{vertices, vertices + uint32(abi.VertexTexels*len(shape.Positions)), uint32(shape.Triangles()), uint32(m.address)}
	}
	if in.tree != nil && solid {
		to[abi.InstanceLinks][0] = uint32(in.tree.address)
	}
}
