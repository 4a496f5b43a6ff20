package scenedata

import (
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/rays"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// structures holds the acceleration structures of fogbow/trace-queries.glsl: one for each shape, and one of the instances.
type structures struct {
	top       *graph.Structure
	meshes    map[*rays.Shape]*meshStructure
	instances []graph.StructureInstance // those that top holds
	current   bool                      // top holds those instances, and their meshes as they are now
}

type meshStructure struct {
	*graph.Structure
	version uint64 // the shape's
	used    uint64 // the scene's
}

// updateStructures follows buildRecords. It builds only the meshes that have changed, and the top level if anything has.
func (s *Scene) updateStructures(device *graph.Device) (err error) {
	all := &s.structures
	if all.top == nil {
		if all.top, err = device.NewStructure("instances"); err != nil {
			return err
		}
		all.meshes = map[*rays.Shape]*meshStructure{}
	}
	count := 0
	for slot, shape := range s.hierarchy.Shapes {
		if _, solid := s.world.Items[slot].Inverse(); !solid || !s.hierarchy.Placed(slot) {
			continue
		}
		in := instanceOf(s.records[slot*abi.InstanceTexels:], slot)
		if in.Mesh, err = all.mesh(device, shape, s.version); err != nil {
			return err
		}
		if count == len(all.instances) {
			all.instances = append(all.instances, graph.StructureInstance{})
		}
		all.current = all.current && all.instances[count] == in
		all.instances[count], count = in, count+1
	}
	for shape, m := range all.meshes {
		if m.used != s.version {
			m.Release()
			delete(all.meshes, shape)
		}
	}
	if !all.current || count < len(all.instances) {
		all.instances = all.instances[:count]
		err = all.top.SetInstances(all.instances)
		all.current = err == nil
	}
	return err
}

// instanceOf leaves to the shader what neither a mask nor a ray's flags can say: holes, and faces that only some
// kinds of ray meet.
func instanceOf(record []texel, slot int) graph.StructureInstance {
	flags := record[abi.InstanceLinks][1]
	has := func(bits uint32) bool { return flags&bits != 0 }
	return graph.StructureInstance{
		Transform: graph.As[[3][4]float32](graph.Bytes(record[abi.InstanceRows:]))[0],
		Index:     slot,
		Mask:      1 << (abi.If(has(abi.CastsShadow), abi.MaskCaster) | abi.If(has(abi.IsBlended), abi.MaskBlended)),
		TwoSided:  has(abi.ShowsBack),
		NotOpaque: has(abi.HasHoles) || has(abi.HasTwin|abi.IsBlended) && has(abi.ShowsFront) != has(abi.ShowsBack),
	}
}

func (all *structures) mesh(device *graph.Device, shape *rays.Shape, version uint64) (*graph.Structure, error) {
	m := all.meshes[shape]
	if m == nil {
		structure, err := device.NewStructure("mesh")
		if err != nil {
			return nil, err
		}
		m = &meshStructure{Structure: structure}
		all.meshes[shape] = m
	}
	if m.used = version; m.version != shape.Version {
		all.current, m.version = false, 0
		if err := m.SetTriangles(graph.As[[3]float32](graph.Bytes(shape.Positions)), shape.Indices); err != nil {
			return nil, err
		}
		m.version = shape.Version
	}
	return m.Structure, nil
}

func (all *structures) release() {
	all.top.Release()
	for _, m := range all.meshes {
		m.Release()
	}
	*all = structures{}
}
