package visibility

import (
	"errors"
	"slices"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// minDrivenItems is the size of a scene from which the device culls and draws it by default. Below it, the host
// takes less time than the passes would, and sorts near to far.
const minDrivenItems = 256

// A Table is the world's surfaces on the device, for the GPU-driven path. Only what changes is uploaded. Transparent
// surfaces, meshes that change, and large batches of instances are left to the other paths.
type Table struct {
	Classes   []Class
	Pool      resident.Pool
	Materials resident.Tables

	active                bool
	items, groups, levels storage
	buckets               []uint16      // of each group
	onHost                []bool        // of each group
	hostRoles             world.Kind    // that those have
	slots                 []slot        // what each holds on the device
	moved                 []world.Bound // in this update: where the surfaces that changed were, and are
	rows                  []tableGroup  // of groups
	arrivals              uint64        // the store's, when those were written
	poses                 poses
	basis                 tableBasis
	update                uint32 // counts the frames in which it was active
	rebuilt               uint32 // the last update in which any surface may have changed
	repainted             uint32 // and in which a material has
}

type tableBasis struct {
	layout        uint32
	plans, tables uint64
}

type slot struct {
	bucket uint16
	posed  int32 // see Table.join; 0 if it is not
	bound  world.Bound
}

// item is Item of cull-items.glsl.
type item struct {
	rows                        [3]mgl32.Vec4
	low, sphere, tint           mgl32.Vec4
	node, instance, pose, group int32
	lastRows                    [3]mgl32.Vec4
	mirrored, changed, skipped  uint32
	firstPosed                  uint32
}

const itemBytes = int(unsafe.Sizeof(item{}))

// drives reports whether a frame takes the GPU-driven path.
func drives(f *frame.State) bool {
	l, n := &f.Info.Limits, len(f.World.Items)
	return f.DeviceCulling && l.TextureTables && l.IndirectCount && l.IndirectFirstInstance && len(f.World.Groups) > 0 &&
		(n >= minDrivenItems || f.AlwaysOnDevice) && 2*n*itemBytes <= min(l.MaxStorageRange, l.HeapBytes/8)
}

// Sync brings the table up to date, if the frame takes the GPU-driven path.
func (t *Table) Sync(f *frame.State) error {
	if !drives(f) {
		t.Release()
		return f.Store.Admit(&f.World, nil, nil)
	}
	err := t.sync(f)
	if err == nil {
		err = t.admit(f)
	}
	if t.active = err == nil; err != nil {
		t.Release()
	}
	return err
}

func (t *Table) sync(f *frame.State) error {
	t.update++
	t.moved = t.moved[:0]
	changed, err := t.Materials.Sync(f.Store)
	if err != nil {
		return err
	}
	if changed {
		t.repainted = t.update
	}
	all, err := t.items.reserve(f.Device, "surfaces", len(f.World.Items)*itemBytes)
	if err != nil {
		return err
	}
	if err := t.syncItems(f, all); err != nil || t.poses.fit(f) {
		return err
	}
	t.basis = tableBasis{} // so that the posed vertices are laid out anew
	err = t.syncItems(f, true)
	t.poses.fit(f)
	return err
}

// admit uploads this frame's share of the surfaces that wait, and shows those that have arrived.
func (t *Table) admit(f *frame.State) error {
	if err := f.Store.Admit(&f.World, &t.Pool, t.onHost); err != nil || t.arrivals == f.Store.Arrivals {
		return err
	}
	for i := range t.Classes {
		t.Classes[i].uploaded = 0
	}
	for i := range t.poses.ranges {
		t.poses.ranges[i].changed = t.update
	}
	return t.writeGroups(f)
}

func (t *Table) syncItems(f *frame.State, all bool) error {
	if now := (tableBasis{f.World.Layout, f.Store.Plans, t.Materials.Revision}); now != t.basis || !t.active {
		all = all || now.layout != t.basis.layout || !t.active || t.poses.on
		if err := t.classify(f); err != nil {
			return err
		}
		t.basis, t.rebuilt, all = now, t.update, all || t.poses.on
		for i := range t.slots {
			if t.slots[i].bucket, t.slots[i].posed = unseen, 0; !all {
				t.count(&f.World, i)
			}
		}
	}
	for len(t.slots) < len(f.World.Items) {
		t.slots = append(t.slots, slot{bucket: unseen})
	}
	for _, s := range t.slots[len(f.World.Items):] {
		t.poses.leave(s.posed)
	}
	t.slots = t.slots[:len(f.World.Items)]
	for first, end := range f.World.Changes(all) {
		if err := t.upload(f, first, end); err != nil {
			return err
		}
	}
	return nil
}

// count moves a slot to the bucket that it now belongs in.
func (t *Table) count(w *world.World, i int) {
	s := &t.slots[i]
	if s.bucket != unseen {
		t.Classes[s.bucket/2].Counts[s.bucket%2]--
	}
	if s.bucket, s.bound = unseen, w.Bounds[i]; s.bound.Radius >= 0 {
		s.bucket = t.buckets[w.Items[i].Group]
	}
	if s.bucket != unseen {
		s.bucket += uint16(frame.Number(w.Mirrored(i)))
		t.Classes[s.bucket/2].Counts[s.bucket%2]++
	}
}

func (t *Table) upload(f *frame.State, first, end int) error {
	bytes, err := t.items.Stage(first*itemBytes, (end-first)*itemBytes)
	if err != nil {
		return err
	}
	const maxMoved = 2048 // past it, each view is taken to see some of them
	if len(t.moved)+2*(end-first) > maxMoved {
		t.rebuilt = t.update
	}
	w, staged := &f.World, graph.As[item](bytes)
	previous, _ := f.Previous()
	for i := first; i < end; i++ {
		now, last, bound := &w.Items[i], &previous[i], &w.Bounds[i]
		if t.rebuilt != t.update {
			t.moved = append(t.moved, t.slots[i].bound, *bound)
		}
		t.count(w, i)
		high, low := split(now.Origin)
		it := item{
			low: low.Vec4(now.Scale * w.Stretch(i)), sphere: frame.Narrow(bound.Centre.Sub(now.Origin)).Vec4(bound.Radius), tint: now.Tint,
			node: now.Node, instance: now.Instance, pose: now.Pose, group: now.Group,
			mirrored: uint32(frame.Number(w.Mirrored(i))), changed: t.update, skipped: uint32(now.Skipped),
		}
		s := &t.slots[i]
		t.poses.leave(s.posed)
		if s.posed = 0; s.bucket != unseen && t.Classes[s.bucket/2].Posed {
			s.posed = t.join(f, now)
			it.firstPosed = uint32(t.poses.ranges[s.posed-1].first)
		}
		for k := range it.rows {
			it.rows[k] = mgl32.Vec3(now.Linear[3*k:]).Vec4(high[k])
			it.lastRows[k] = mgl32.Vec3(last.Linear[3*k:]).Vec4(float32(last.Origin[k] - now.Origin[k]))
		}
		staged[i-first] = it
	}
	return nil
}

// split returns two floats whose sum is a double, to 48 bits.
func split(v mgl64.Vec3) (high, low mgl32.Vec3) {
	for k := range v {
		high[k] = float32(v[k])
		low[k] = float32(v[k] - float64(high[k]))
	}
	return high, low
}

// Holds reports whether the table draws some surfaces with these roles.
func (t *Table) Holds(roles world.Kind) bool {
	return t.active && slices.ContainsFunc(t.Classes, func(c Class) bool { return c.Group.Kind&roles != 0 })
}

// serves reports whether the table draws some of a list. It knows nothing of objects' names.
func (t *Table) serves(l *List) bool { return l.From.Subset == nil && t.Holds(l.Roles) }

// Release frees the table, which can be used again.
func (t *Table) Release() {
	if t.active || t.Materials.Textures != nil {
		t.Pool.Release()
		t.Materials.Release()
		for _, s := range [...]storage{t.items, t.groups, t.levels} {
			s.Release()
		}
		*t = Table{update: t.update + 1}
	}
}

// storage is a buffer that grows.
type storage struct{ *graph.Storage }

// reserve reports whether the contents were lost.
func (s *storage) reserve(device *graph.Device, name string, size int) (lost bool, err error) {
	if size = max(size, 16); size <= s.Size() {
		return false, nil
	}
	if s.Storage != nil {
		size += size / 2
	}
	s.Release()
	s.Storage, err = device.NewStorage(name, size)
	return true, err
}

func (s *storage) write(device *graph.Device, name string, data []byte) error {
	_, err := s.reserve(device, name, len(data))
	return errors.Join(err, s.Write(0, data))
}

func (s *storage) whole() graph.Span { return s.Span(0, s.Size()) }
