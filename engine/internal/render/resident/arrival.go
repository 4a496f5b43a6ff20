package resident

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// With Store.Background, the meshes and materials that are new wait for their turn to be uploaded, and their surfaces
// are left out meanwhile. What has been shown never waits again, so that an edit makes nothing blink.

// frameBytes is how much of what waits is uploaded in a frame.
const frameBytes = 16 << 20

// arrivals is the state of those uploads.
type arrivals struct {
	meshes    []*Mesh // that wait
	materials []*Material
	overdue   []*Texture // that are not yet filled, but are shown in this frame
	hurried   uint64     // the last frame in which nothing may wait
	allowance allowance
}

// An allowance is the bytes that may yet be uploaded in this frame, and the one buffer that has been sent in part.
type allowance struct {
	left    int
	partial transfer
	unsent  []byte
	sent    int
}

type transfer struct {
	to      *graph.Storage
	offset  int
	mesh    *Mesh
	version uint64
}

// send writes as much of a transfer as is allowed, and reports whether that was all. A nil allowance has no limit.
func (a *allowance) send(t transfer, data func() []byte) (done bool, err error) {
	if a == nil {
		return true, t.to.Write(t.offset, data())
	}
	if a.left <= 0 {
		return false, nil
	}
	if a.partial != t {
		a.partial, a.unsent, a.sent = t, data(), 0
	}
	n := min(len(a.unsent), a.left)
	err = t.to.Write(t.offset+a.sent, a.unsent[:n])
	a.unsent, a.sent, a.left = a.unsent[n:], a.sent+n, a.left-n
	if done = len(a.unsent) == 0; done || err != nil {
		*a = allowance{left: a.left}
	}
	return done, err
}

// Arriving reports whether any surfaces wait.
func (st *Store) Arriving() bool { return len(st.arrivals.meshes)+len(st.arrivals.materials) > 0 }

// Waits reports whether a group's surfaces do.
func (st *Store) Waits(g *world.Group) bool {
	return st.Arriving() && (st.Meshes[g.Mesh.Index].Waiting || st.Materials[g.Material.Index].waiting)
}

// queue follows index. A program that replaces its meshes faster than they arrive would show nothing, so for a while
// after that has happened nothing waits.
func (st *Store) queue(w *world.World, relaid bool) {
	a := &st.arrivals
	if relaid {
		waited := len(a.meshes) + len(a.materials)
		a.meshes, a.materials = a.meshes[:0], a.materials[:0]
		for _, m := range st.Meshes {
			if m.Waiting {
				waited--
			}
			if m.Waiting = m.Waiting || m.used == 0 && st.Background; m.Waiting {
				a.meshes = append(a.meshes, m)
			}
		}
		for _, m := range st.Materials {
			if m.waiting {
				waited--
			}
			if m.waiting = m.waiting || m.used == 0 && st.Background; m.waiting {
				a.materials = append(a.materials, m)
			}
		}
		if waited > 0 {
			a.hurried = st.frame + graceFrames
		}
	}
	if !st.Arriving() {
		return
	}
	for _, g := range w.Groups {
		if !st.Background || st.frame <= a.hurried || g.Kind&world.DebugDraw != 0 {
			st.Meshes[g.Mesh.Index].Waiting, st.Materials[g.Material.Index].waiting = false, false
		}
	}
	st.noteArrivals()
}

func (st *Store) noteArrivals() {
	a := &st.arrivals
	before := len(a.meshes) + len(a.materials)
	a.meshes = slices.DeleteFunc(a.meshes, func(m *Mesh) bool { return !m.Waiting })
	if a.materials = slices.DeleteFunc(a.materials, func(m *Material) bool { return !m.waiting }); len(a.meshes)+len(a.materials) < before {
		st.Arrivals++
	}
	if !st.Arriving() {
		a.allowance = allowance{}
	}
}

// Admit uploads this frame's share of what waits. The groups that onHost does not mark are drawn from the pool; nil marks all.
func (st *Store) Admit(w *world.World, pool *Pool, onHost []bool) error {
	if !st.Arriving() {
		return nil
	}
	defer st.noteArrivals()
	a := &st.arrivals.allowance
	a.left = frameBytes
	for i, g := range w.Groups {
		mesh, material := st.Meshes[g.Mesh.Index], st.Materials[g.Material.Index]
		var err error
		if material.waiting {
			material.waiting, err = st.fillTextures(material)
		}
		done := !mesh.Waiting || mesh.dynamic || mesh.Levels[0].Count == 0
		switch {
		case done || err != nil:
		case onHost == nil || onHost[i]:
			done, err = mesh.send(st.StreamsOf(g), a)
		default:
			done, err = pool.admit(pool.Place(mesh), st.StreamsOf(g), g.Deformed(), a)
		}
		if mesh.Waiting = !done; err != nil {
			return err
		}
	}
	return nil
}

// send uploads what is allowed of some streams and the indices to the mesh's own buffers, and reports whether that was all.
func (m *Mesh) send(set StreamSet, a *allowance) (done bool, err error) {
	if m.Indexed {
		set |= Indices.Set()
	}
	if len(m.source.Data().Weights2) > 0 {
		set &^= Weights.Set() // Span scales them
	}
	for s := range set.All() {
		b, size, data := &m.buffers[s], m.RestBytes(s.Set()), m.unpacked
		if b.current {
			continue
		}
		if a.left <= 0 {
			return false, nil
		}
		if s == Indices {
			if size, data = 2*m.Levels[0].Count, m.packed; m.Wide {
				size *= 2
			}
		}
		if err = b.reserve(m.device, m.name, size, false); err == nil {
			b.current, err = a.send(transfer{b.storage, 0, m, m.version}, func() []byte { return data(s) })
		}
		if b.size, b.current = size, b.current && err == nil; err != nil {
			return false, fmt.Errorf("%s: %w", m.name(), err)
		} else if !b.current {
			return false, nil
		}
	}
	return true, nil
}

// admit is send for a mesh in the pool.
func (p *Pool) admit(at *Place, set StreamSet, deformed bool, a *allowance) (bool, error) {
	if deformed && at.Rest != 0 {
		if done, err := p.sendRest(at, a); !done || err != nil {
			return false, err
		}
		set = 0
	}
	return p.send(at, set|Indices.Set(), a)
}

// A filler writes a texture's levels a few rows at a time.
type filler struct {
	next func() (error, bool) //nolint:staticcheck // as iter.Pull returns it
	stop func()
	left *int // the bytes that it may write before it pauses
}

// show notes that a texture is drawn in this frame, so that it cannot wait.
func (st *Store) show(t *Texture) {
	if t.shown != st.frame && t.filler != nil {
		st.arrivals.overdue = append(st.arrivals.overdue, t)
	}
	t.shown = st.frame
}

// fillLater makes a new texture, without its contents.
func (st *Store) fillLater(t *Texture) (err error) {
	t.desc = t.wanted()
	if t.Device, err = st.device.NewTexture(t.name(), t.desc); err != nil {
		return fmt.Errorf("%s: %w", t.name(), err)
	}
	t.current, t.filler = true, new(filler)
	return nil
}

// fillTextures fills what is allowed of a material's textures, and reports whether any still waits.
func (st *Store) fillTextures(m *Material) (waits bool, err error) {
	for _, b := range m.Textures {
		if err := b.Texture.fillUpTo(&st.arrivals.allowance.left); err != nil || b.Texture.filler != nil {
			return true, err
		}
	}
	return false, nil
}

func (st *Store) fillOverdue() error {
	overdue := st.arrivals.overdue
	defer clear(overdue)
	st.arrivals.overdue = overdue[:0]
	for _, t := range overdue {
		if err := t.fillUpTo(new(math.MaxInt)); err != nil {
			return err
		}
	}
	return nil
}

// fillUpTo goes on filling a texture that waits for that, and takes what it writes from left.
func (t *Texture) fillUpTo(left *int) error {
	f := t.filler
	if f == nil || *left <= 0 {
		return nil
	}
	if f.left = left; f.next == nil {
		f.next, f.stop = iter.Pull(t.fillRows)
	}
	err, paused := f.next()
	if err != nil {
		t.release()
		return fmt.Errorf("%s: %w", t.name(), err)
	}
	if !paused {
		t.filler = nil
		t.shed()
	}
	return nil
}

// fillRows yields nil where the frame's bytes run out, or an error.
func (t *Texture) fillRows(yield func(error) bool) {
	f, stopped := t.filler, errors.New("stopped")
	var err error
	for layer := 0; err == nil && layer < len(t.layers()); layer++ {
		err = t.levels(layer, new([]byte), func(mip int, texels []byte) error {
			rows := max(t.desc.Size.Y>>mip, 1)
			if t.desc.Format.IsCompressed() {
				rows = (rows + 3) / 4
			}
			for row, size := 0, len(texels)/rows; row < rows; {
				n := min(*f.left/size, rows-row)
				if n == 0 {
					if *f.left = 0; !yield(nil) {
						return stopped
					}
					continue
				}
				if err := t.Device.WriteRows(mip, layer, row, texels[row*size:][:n*size]); err != nil {
					return err
				}
				row, *f.left = row+n, *f.left-n*size
			}
			return nil
		})
	}
	if err == nil && t.mips && !t.hostMips() {
		err = t.Device.GenerateMips()
	}
	if err != nil && !errors.Is(err, stopped) {
		yield(err)
	}
}
