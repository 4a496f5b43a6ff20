package resident

import (
	"cmp"
	"fmt"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// A Pool holds many meshes in one buffer for each stream, so that one indirect call can draw them all. The streams are
// packed, and each is uploaded, mesh by mesh, when a pass first reads it. One more buffer has the rest poses of the
// meshes that a compute pass skins and morphs.
type Pool struct {
	device     *graph.Device
	places     map[*Mesh]*Place
	buffers    [streams + 1]*graph.Storage // the last is that of the rest poses
	used, room extent
}

// An extent is an amount of each of these. Indices and rest poses are counted in 32-bit words.
type extent [3]int

const ofVertices, ofIndices, ofRest = 0, 1, 2

// A Want says what a pool must hold of a mesh, besides its indices.
type Want struct {
	Mesh     *Mesh
	Vertices bool      // to be drawn as they are
	Rest     StreamSet // to be posed
}

// A Place is where a mesh lies in a pool.
type Place struct {
	FirstVertex, FirstIndex int                 // the indices have 16 bits unless the mesh is Wide
	RestWords               [Targets + 1]uint32 // where each stream of its rest pose starts

	Want                     // all that there is room for
	revision, version        uint64
	uploaded, restIsUploaded StreamSet
}

// Poolable reports whether a mesh can be drawn from a pool: it is not rewritten, and if no compute pass poses it, it
// needs no buffer of its own.
func (m *Mesh) Poolable(posed bool) bool {
	return !m.dynamic && m.source.Triangles() > 0 && (posed || m.Switches&abi.Morphed == 0 && m.Extras == 0)
}

// Vertices returns how many a mesh has.
func (m *Mesh) Vertices() int { return len(m.source.Data().Positions) }

// RestBytes returns the size of some streams of a mesh's rest pose.
func (m *Mesh) RestBytes(set StreamSet) (total int) {
	for s := range set.All() {
		if _, size := s.Layout(); s == Targets {
			total += 16 * m.targetTexels()
		} else {
			total += size * m.Vertices()
		}
	}
	return total
}

// lacks returns the room that a place, which may be nil, needs for what is wanted.
func (at *Place) lacks(w Want) (e extent) {
	m := w.Mesh
	if at == nil || at.revision != m.revision {
		at = &Place{}
	}
	if w.Vertices && !at.Vertices {
		e[ofVertices] = m.Vertices()
	}
	if n := max(len(m.detail.indices), m.Levels[0].Count); at.version != m.version && m.Wide {
		e[ofIndices] = n
	} else if at.version != m.version {
		e[ofIndices] = (n + 1) / 2
	}
	e[ofRest] = m.RestBytes(w.Rest&^at.Rest) / 4
	return e
}

func (e *extent) add(more extent) {
	for k := range e {
		e[k] += more[k]
	}
}

// Hold makes room for some meshes, and reports whether they fit. Those that the pool has stay where they are, unless
// most of it has gone out of use.
func (p *Pool) Hold(device *graph.Device, wants []Want) (bool, error) {
	// A buffer stays within the least maxBufferSize.
	most := extent{1 << 26, 1 << 28, min(device.Info().Limits.MaxStorageRange, 1<<30) / 4}
	var all extent
	needed, wasteful := p.used, false
	for _, w := range wants {
		all.add((*Place)(nil).lacks(w))
		needed.add(p.places[w.Mesh].lacks(w))
	}
	for k := range all {
		if all[k] > most[k] {
			return false, nil
		}
		const slack = 1 << 18 // less is not worth uploading all again
		wasteful = wasteful || needed[k] > max(p.room[k], min(2*all[k]+slack, most[k])) || 4*all[k]+slack < p.room[k]
	}
	grown := p.places != nil
	if wasteful || !grown {
		p.Release()
		p.device, p.places, needed = device, map[*Mesh]*Place{}, all
	}
	for k, n := range needed {
		if n > p.room[k] && grown {
			p.room[k] = min(n*3/2, most[k])
		} else if n > p.room[k] {
			p.room[k] = n
		}
	}
	for _, w := range wants {
		p.place(w)
	}
	for i, b := range p.buffers {
		if b != nil && b.Size() < p.bytes(i) {
			larger, err := b.Grow(p.bytes(i))
			if err != nil {
				return false, err
			}
			p.buffers[i] = larger
		}
	}
	return true, nil
}

func (p *Pool) place(w Want) {
	m, at := w.Mesh, p.places[w.Mesh]
	more := at.lacks(w)
	if at == nil || at.revision != m.revision {
		at = &Place{Want: Want{Mesh: m}, revision: m.revision}
		p.places[m] = at
	}
	if more[ofVertices] > 0 {
		at.Vertices, at.FirstVertex = true, p.used[ofVertices]
	}
	if at.version != m.version {
		if at.version, at.uploaded, at.FirstIndex = m.version, at.uploaded&^Indices.Set(), p.used[ofIndices]; !m.Wide {
			at.FirstIndex *= 2
		}
	}
	word := p.used[ofRest]
	for s := range (w.Rest &^ at.Rest).All() {
		at.RestWords[s], word = uint32(word), word+m.RestBytes(s.Set())/4
	}
	at.Rest |= w.Rest
	p.used.add(more)
}

// bytes returns the size that a buffer must have.
func (p *Pool) bytes(buffer int) int {
	switch s := Stream(buffer); s {
	case Indices:
		return 4 * p.room[ofIndices]
	case streams:
		return 4 * p.room[ofRest]
	default:
		_, size := s.PackedLayout()
		return size * p.room[ofVertices]
	}
}

// Place returns where the pool holds a mesh as it is now, or nil.
func (p *Pool) Place(m *Mesh) *Place {
	if place := p.places[m]; place != nil && place.version == m.version {
		return place
	}
	return nil
}

// Upload makes sure that the pool has buffers for some packed streams, and holds those of a mesh unless that waits.
func (p *Pool) Upload(at *Place, set StreamSet) (err error) {
	if !at.Mesh.Waiting {
		_, err = p.send(at, set, nil)
		return err
	}
	for s := range set.All() {
		err = cmp.Or(err, p.reserve(s))
	}
	return err
}

// UploadRest makes sure that the device has a mesh's rest pose.
func (p *Pool) UploadRest(at *Place) error {
	_, err := p.sendRest(at, nil)
	return err
}

// send uploads what is allowed of some packed streams, and reports whether that was all.
func (p *Pool) send(at *Place, set StreamSet, a *allowance) (bool, error) {
	m := at.Mesh
	for s := range (set &^ at.uploaded).All() {
		_, size := s.PackedLayout()
		offset := size * at.FirstVertex
		if s == Indices && m.Wide {
			offset = 4 * at.FirstIndex
		} else if s == Indices {
			offset = 2 * at.FirstIndex
		}
		if done, err := p.write(m, s, offset, func() []byte { return m.packed(s) }, a); !done {
			return false, err
		}
		at.uploaded |= s.Set()
	}
	return true, nil
}

func (p *Pool) sendRest(at *Place, a *allowance) (bool, error) {
	for s := range (at.Rest &^ at.restIsUploaded).All() {
		if done, err := p.write(at.Mesh, streams, 4*int(at.RestWords[s]), func() []byte { return at.Mesh.unpacked(s) }, a); !done {
			return false, err
		}
		at.restIsUploaded |= s.Set()
	}
	return true, nil
}

func (p *Pool) reserve(buffer Stream) (err error) {
	if p.buffers[buffer] == nil {
		p.buffers[buffer], err = p.device.NewStorage("pooled meshes", p.bytes(int(buffer)))
	}
	return err
}

func (p *Pool) write(m *Mesh, buffer Stream, offset int, data func() []byte, a *allowance) (done bool, err error) {
	if err = p.reserve(buffer); err == nil {
		done, err = a.send(transfer{p.buffers[buffer], offset, m, m.version}, data)
	}
	if err != nil {
		return false, fmt.Errorf("%s: %w", m.name(), err)
	}
	return done, nil
}

// Span returns a stream that has been uploaded for some mesh.
func (p *Pool) Span(s Stream) graph.Span { return p.buffers[s].Span(0, p.buffers[s].Size()) }

// RestSpan returns the rest poses, of which some have been uploaded.
func (p *Pool) RestSpan() graph.Span { return p.Span(streams) }

// Release frees the pool, which can be used again.
func (p *Pool) Release() {
	for _, b := range p.buffers {
		b.Release()
	}
	*p = Pool{}
}
