package visibility

import (
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// maxPosedBytes is the size of a posed vertex that has every stream.
const maxPosedBytes = 12 + 12 + 4 + 4 + 8 + 8 + 8

// poses gives the table's skinned and morphed surfaces their ranges of posed vertices. An object's instances share one.
type poses struct {
	PosedRoom
	on         bool // else skins are left to the vertex shader, and morph targets to the host's path
	ranges     []posedRange
	byKey      map[poseKey]int32
	used, live int // vertices: in all ranges, and in those that have users
}

// A PosedRoom is what a [Poser]'s buffer must hold. It is zero if nothing is posed.
type PosedRoom struct {
	vertices int
	streams  resident.StreamSet
}

type poseKey struct {
	pose  int32
	group int32
}

type posedRange struct {
	pose            int32
	place           *resident.Place
	streams         resident.StreamSet
	first, vertices int
	users           int
	changed         uint32 // the table's update in which it last did
}

func (r *posedRange) drawn() bool { return r.users > 0 && !r.place.Mesh.Waiting }

// mostPosed returns how many posed vertices the device has room for.
func mostPosed(f *frame.State) int {
	l := &f.Info.Limits
	return min(l.MaxStorageRange, l.HeapBytes/8, 1<<30) / maxPosedBytes
}

// reset forgets all ranges, and decides whether there is room to pose the surfaces of some groups.
func (p *poses) reset(f *frame.State, posable func(*world.Group) bool) {
	w, restBytes := &f.World, 0
	groups := make([]bool, len(w.Groups))
	for i, g := range w.Groups {
		if groups[i] = posable(g); groups[i] {
			restBytes += f.Store.Meshes[g.Mesh.Index].RestBytes(f.Store.StreamsOf(g))
		}
	}
	vertices, last := 0, poseKey{-1, -1}
	for i := 0; restBytes > 0 && i < len(w.Items); i++ {
		if key := (poseKey{w.Items[i].Pose, w.Items[i].Group}); w.Bounds[i].Radius >= 0 && groups[key.group] && key != last {
			vertices, last = vertices+f.Store.Meshes[w.Groups[key.group].Mesh.Index].Vertices(), key
		}
	}
	*p = poses{
		PosedRoom: PosedRoom{vertices: p.vertices}, byKey: map[poseKey]int32{},
		on: restBytes > 0 && vertices <= mostPosed(f)/2 && restBytes <= min(f.Info.Limits.MaxStorageRange, 1<<30)/2,
	}
}

// join returns the number of an item's range, counted from 1, and notes that its pose may have changed.
func (t *Table) join(f *frame.State, item *world.Item) int32 {
	p, key := &t.poses, poseKey{item.Pose, item.Group}
	number := p.byKey[key]
	if number == 0 {
		g := f.World.Groups[item.Group]
		mesh := f.Store.Meshes[g.Mesh.Index]
		p.ranges = append(p.ranges, posedRange{pose: item.Pose, place: t.Pool.Place(mesh), streams: f.Store.StreamsOf(g), first: p.used, vertices: mesh.Vertices()})
		number, p.used = int32(len(p.ranges)), p.used+mesh.Vertices()
		p.byKey[key] = number
	}
	r := &p.ranges[number-1]
	if r.users++; r.users == 1 {
		p.live += r.vertices
	}
	r.changed = t.update
	return number
}

func (p *poses) leave(number int32) {
	if number == 0 {
		return
	}
	r := &p.ranges[number-1]
	if r.users--; r.users == 0 {
		p.live -= r.vertices
	}
}

// fit adjusts the room to the ranges, and reports whether those can stay as they are.
func (p *poses) fit(f *frame.State) bool {
	const alignment, slack = 64, 1 << 16 // so that each stream starts at a multiple of 256 bytes
	if !p.on {
		p.PosedRoom = PosedRoom{}
		return true
	}
	if needed := max(p.used, 1); needed > p.vertices || 4*needed+alignment < p.vertices {
		p.vertices = alignment * roundUp((needed+alignment-1)/alignment)
	}
	return p.live <= mostPosed(f)/2 && p.vertices <= mostPosed(f) && p.used <= 2*p.live+slack
}

// PosedRoom returns what the table needs of a [Poser].
func (t *Table) PosedRoom() PosedRoom { return t.poses.PosedRoom }
