package graph

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/vk"
)

// A Structure is an acceleration structure for ray queries, where [Limits.RayQueries] is set. It holds triangles, or
// instances of structures that hold triangles, and shaders read only the second sort. As with a [Storage], the next
// Run sees what has been set, and frames in flight do not.
type Structure struct {
	dev      *Device
	name     string
	buf      *buffer
	handle   vk.Structure
	address  uint64
	top      bool
	version  uint64 // the builder's count of changes, at its last one; 0 if it holds nothing valid
	meshes   []*Structure
	checked  uint64 // that count, when none of the meshes had changed
	queued   int    // its place among the builder's builds, from 1
	released bool
}

// A StructureInstance places a structure of triangles.
type StructureInstance struct {
	Mesh      *Structure
	Transform [3][4]float32 // the rows of an invertible matrix, with the translation last
	Index     int           // the custom index, below 1<<24
	Mask      uint8         // a ray meets it if their masks share a bit
	TwoSided  bool          // rays that cull faces meet both of its faces
	NotOpaque bool          // the shader has to confirm each hit
}

// instanceRecord is a VkAccelerationStructureInstanceKHR.
type instanceRecord struct {
	transform    [3][4]float32
	indexAndMask uint32
	flags        uint32
	address      uint64
}

// NewStructure returns an empty structure.
func (d *Device) NewStructure(name string) (*Structure, error) {
	if err := d.usable(); err != nil {
		return nil, err
	}
	if !d.info.Limits.RayQueries {
		return nil, fmt.Errorf("structure %q: the device does not use ray queries; see Limits.RayQueries", name)
	}
	s := &Structure{dev: d, name: name}
	d.owned[s] = struct{}{}
	return s, nil
}

// SetTriangles builds s from a copy of some triangles. Without indices, each three positions make one.
// Structures that have instances of s must then be set again.
func (s *Structure) SetTriangles(positions [][3]float32, indices []uint32) error {
	if err := s.usable(); err != nil {
		return err
	}
	build := vk.StructureBuild{Count: len(positions) / 3, Vertices: len(positions)}
	if len(indices) > 0 {
		build.Count = len(indices) / 3
	}
	switch limit := s.dev.vk.Physical.Limits.MaxStructureTriangles; {
	case build.Count < 1 || build.Count > limit:
		return s.wrap(fmt.Errorf("it has %d triangles, and the device allows 1 to %d", build.Count, limit))
	case len(indices) > 0 && int(slices.Max(indices)) >= len(positions):
		return s.wrap(fmt.Errorf("index %d is not below its %d positions", slices.Max(indices), len(positions)))
	}
	vertexBytes := len(Bytes(positions))
	data, address, err := s.dev.builder.input(vertexBytes + len(Bytes(indices)))
	if err != nil {
		return s.wrap(err)
	}
	copy(data[copy(data, Bytes(positions)):], Bytes(indices))
	if build.Data = address; len(indices) > 0 {
		build.Indices = address + uint64(vertexBytes)
	}
	s.meshes = nil
	return s.wrap(s.queue(build))
}

// SetInstances builds s from instances, of which there may be none.
func (s *Structure) SetInstances(instances []StructureInstance) error {
	const cullDisable, forceNoOpaque, recordBytes = 0x1 << 24, 0x8 << 24, 64
	if err := s.usable(); err != nil {
		return err
	}
	if limit := s.dev.vk.Physical.Limits.MaxStructureInstances; len(instances) > limit {
		return s.wrap(fmt.Errorf("it has %d instances, and the device allows %d", len(instances), limit))
	}
	for i := range instances {
		switch in := &instances[i]; {
		case in.Mesh == nil || in.Mesh == s || in.Mesh.dev != s.dev || in.Mesh.top || in.Mesh.version == 0:
			return s.wrap(fmt.Errorf("the mesh of instance %d is no structure of triangles on this device", i))
		case in.Index < 0 || in.Index >= 1<<24:
			return s.wrap(fmt.Errorf("instance %d has the index %d, which does not fit in 24 bits", i, in.Index))
		}
	}
	data, address, err := s.dev.builder.input(recordBytes * len(instances))
	if err != nil {
		return s.wrap(err)
	}
	clear(s.meshes)
	s.meshes = s.meshes[:0]
	for i, records := 0, As[instanceRecord](data); i < len(instances); i++ {
		in := &instances[i]
		record := instanceRecord{transform: in.Transform, indexAndMask: uint32(in.Index) | uint32(in.Mask)<<24, address: in.Mesh.address}
		if in.TwoSided {
			record.flags |= cullDisable
		}
		if in.NotOpaque {
			record.flags |= forceNoOpaque
		}
		if records[i] = record; i == 0 || in.Mesh != instances[i-1].Mesh {
			s.meshes = append(s.meshes, in.Mesh)
		}
	}
	return s.wrap(s.queue(vk.StructureBuild{Top: true, Count: len(instances), Data: address}))
}

func (s *Structure) wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("structure %q: %w", s.name, err)
}

func (s *Structure) usable() error {
	switch {
	case s == nil || s.dev == nil:
		return errors.New("the structure is nil")
	case s.released:
		return fmt.Errorf("structure %q is %w", s.name, ErrClosed)
	}
	return s.dev.idle()
}

// queue makes room for a build, and leaves it for the next submission.
func (s *Structure) queue(build vk.StructureBuild) error {
	d := s.dev
	d.builder.drop(s)
	size, scratch := d.vk.StructureSizes(build)
	if s.buf == nil || s.top != build.Top || size > s.buf.size || size < s.buf.size/4 {
		if s.free(); build.Top {
			size += size / 4 // for objects that are added
		}
		if err := s.allocate(size, build.Top); err != nil {
			return err
		}
	}
	build.Structure = s.handle
	d.builder.add(s, build, scratch)
	return nil
}

func (s *Structure) allocate(size int, top bool) error {
	if err := checkBufferSize(size); err != nil {
		return err
	}
	buf, err := s.dev.newBuffer(s.name, size, vk.BufferStructure|vk.BufferAddressed, vk.ForDevice)
	if err != nil {
		return err
	}
	if s.handle, s.address, err = s.dev.vk.NewStructure(s.name, buf.handle, size, top); err != nil {
		buf.destroy()
		return err
	}
	s.buf, s.top = buf, top
	return nil
}

func (s *Structure) free() {
	if d, handle, buf := s.dev, s.handle, s.buf; buf != nil {
		d.discard(func() {
			d.vk.Destroy(handle)
			buf.destroy()
		})
	}
	s.handle, s.buf = 0, nil
}

// Release frees the structure once the frames in flight are done. Releasing again does nothing.
func (s *Structure) Release() {
	if s == nil || s.dev == nil || s.released {
		return
	}
	d := s.dev
	s.released = true
	delete(d.owned, s)
	if d.recording { // an earlier pass may count on its build
		d.builder.released = append(d.builder.released, s)
		return
	}
	d.builder.drop(s)
	s.free()
}

// staleMesh returns a mesh that has been set or released since s was set, or nil. A ray would follow its old address.
func (s *Structure) staleMesh() *Structure {
	if s.checked == s.dev.builder.changes {
		return nil
	}
	for _, mesh := range s.meshes {
		if mesh.version == 0 || mesh.version > s.version {
			return mesh
		}
	}
	s.checked = s.dev.builder.changes
	return nil
}

// BindStructure gives an accelerationStructureEXT a structure of instances.
func (b *Bindings) BindStructure(variable string, s *Structure) {
	b.table.set(b.dev.variable(variable), binding{kind: structureBinding, structure: s})
}

func (c *Commands) structureDescriptor(d *vk.Descriptor, s *Structure) error {
	switch {
	case s == nil || s.dev != c.dev:
		return errors.New("it is an acceleration structure, and needs a structure of this device from BindStructure")
	case s.released:
		return fmt.Errorf("structure %q is %w", s.name, ErrClosed)
	case !s.top || s.version == 0:
		return fmt.Errorf("structure %q has not been given instances", s.name)
	}
	if mesh := s.staleMesh(); mesh != nil {
		return fmt.Errorf("structure %q has changed, so the instances of %q must be set again", mesh.name, s.name)
	}
	d.View = vk.ImageView(s.handle)
	return nil
}
