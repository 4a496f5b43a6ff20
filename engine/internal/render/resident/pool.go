package resident

import (
	"fmt"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// maxPoolVertices keeps a pool's largest stream, of 16 bytes a vertex, within the least maxBufferSize.
const maxPoolVertices, maxPoolIndices = 1 << 26, 1 << 28

// A Pool holds many meshes in one buffer for each stream, so that one indirect call can draw them all.
// A stream is uploaded, mesh by mesh, when a pass first reads it.
type Pool struct {
	device     *graph.Device
	places     map[*Mesh]*Place
	buffers    [streams]*graph.Storage
	used, room extent
}

type extent struct{ vertices, indices int }

func (e extent) plus(m *Mesh) extent {
	return extent{e.vertices + len(m.source.Data().Positions), e.indices + m.poolIndices()}
}

// A Place is where a mesh lies in a pool.
type Place struct {
	FirstVertex, FirstIndex int

	mesh     *Mesh
	version  uint64
	uploaded [streams]bool
}

// Poolable reports whether a mesh can be drawn from a pool: it keeps its shape, and needs no buffer of its own.
func (m *Mesh) Poolable() bool {
	return !m.dynamic && m.source.Triangles() > 0 && len(m.source.Data().Targets) == 0
}

func (m *Mesh) poolIndices() int { return max(len(m.detail.indices), m.Levels[0].Count) }

// Hold makes the pool hold these meshes, and reports whether they fit. Those that it has keep their places,
// unless it has to grow.
func (p *Pool) Hold(device *graph.Device, meshes []*Mesh) bool {
	var all extent
	more := p.used
	for _, m := range meshes {
		if all = all.plus(m); p.Place(m) == nil {
			more = more.plus(m)
		}
	}
	if all.vertices > maxPoolVertices || all.indices > maxPoolIndices {
		return false
	}
	if more.vertices > p.room.vertices || more.indices > p.room.indices || 4*all.vertices < p.room.vertices {
		grown := p.places != nil
		p.Release()
		if p.device, p.places, p.room = device, map[*Mesh]*Place{}, all; grown {
			p.room = extent{min(all.vertices*3/2, maxPoolVertices), min(all.indices*3/2, maxPoolIndices)}
		}
	}
	for _, m := range meshes {
		if p.Place(m) == nil {
			p.places[m] = &Place{FirstVertex: p.used.vertices, FirstIndex: p.used.indices, mesh: m, version: m.version}
			p.used = p.used.plus(m)
		}
	}
	return true
}

// Place returns where the pool holds a mesh as it is now, or nil.
func (p *Pool) Place(m *Mesh) *Place {
	if place := p.places[m]; place != nil && place.version == m.version {
		return place
	}
	return nil
}

// Upload makes sure that the device has one stream of a mesh.
func (p *Pool) Upload(at *Place, s Stream) (err error) {
	if at.uploaded[s] {
		return nil
	}
	var data []byte
	_, size := s.Layout()
	offset, room := size*at.FirstVertex, size*p.room.vertices
	if s == Indices {
		data, offset, room = graph.Bytes(at.mesh.wideIndices()), 4*at.FirstIndex, 4*p.room.indices
	} else {
		data = at.mesh.attribute(s)
	}
	if p.buffers[s] == nil {
		p.buffers[s], err = p.device.NewStorage("pooled meshes", room)
	}
	if err == nil {
		err = p.buffers[s].Write(offset, data)
	}
	if at.uploaded[s] = err == nil; err != nil {
		return fmt.Errorf("%s: %w", at.mesh.name(), err)
	}
	return nil
}

// wideIndices returns the indices of all levels, which it makes up for a mesh that has none.
func (m *Mesh) wideIndices() []uint32 {
	if m.detail.indices != nil {
		return m.detail.indices
	}
	indices := m.source.Data().Indices
	for i := len(indices); i < m.Levels[0].Count; i++ {
		indices = append(indices, uint32(i))
	}
	return indices
}

// Span returns a stream that has been uploaded for some mesh.
func (p *Pool) Span(s Stream) graph.Span { return p.buffers[s].Span(0, p.buffers[s].Size()) }

// Release frees the pool, which can be used again.
func (p *Pool) Release() {
	for _, b := range p.buffers {
		b.Release()
	}
	*p = Pool{}
}
