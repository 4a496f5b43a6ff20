package world

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// minCrowdInstances is the size from which an opaque object's instances are a crowd: one item stands for them all,
// and they go from the user's slice to the device with no record of their own, sorted only into a few slices.
// That takes a third of the time when they change, and half the memory.
const minCrowdInstances = 4096

// A memberSphere is the bounding sphere of an instance of a crowd, in its object's space.
type memberSphere struct {
	centre mgl32.Vec3
	scale  float32 // at least the most by which it stretches; below zero if it mirrors
}

// A Crowd is the visible members of a large instanced batch. Its entries stay in the order of the instances, which
// are then read from first to last; each says in which slot of the runs it belongs.
type Crowd struct {
	*Item
	First, Count int   // in Visible.Order
	index        int32 // of the item
}

// Slot returns where a crowd's entry belongs in the order of the runs.
func (e Entry) Slot() int { return int(e >> keyShift) }

// Instances returns the instances of a crowd's item.
func (w *World) Instances(item *Item) []scene.Instance { return w.nodes[item.Node].object.Instances() }

// MemberScale returns at least the most by which an instance of a crowd stretches.
func (w *World) MemberScale(item *Item, instance int) float32 {
	return abs(w.members[item.Instance][instance].scale)
}

// measureCrowd finds a crowd's members, and returns a sphere around them in its object's space.
func (w *World) measureCrowd(item *Item, mesh *Mesh) (mgl64.Vec3, float64) {
	instances := w.Instances(item)
	members := resized(w.members[item.Instance], int32(len(instances)))
	w.members[item.Instance] = members
	cx, cy, cz, radius := float32(mesh.centre[0]), float32(mesh.centre[1]), float32(mesh.centre[2]), float32(mesh.radius)
	centred := mesh.centre == mgl64.Vec3{}
	const inf = math.MaxFloat32
	low, high, largest := mgl32.Vec3{inf, inf, inf}, mgl32.Vec3{-inf, -inf, -inf}, uint32(0)
	for i := range instances {
		m := &instances[i].Transform
		// The largest eigenvalue of the Gram matrix is at most its largest diagonal entry, and the norm of the rest.
		xy, xz, yz := m[0]*m[4]+m[1]*m[5]+m[2]*m[6], m[0]*m[8]+m[1]*m[9]+m[2]*m[10], m[4]*m[8]+m[5]*m[9]+m[6]*m[10]
		longest := max(math.Float32bits(m[0]*m[0]+m[1]*m[1]+m[2]*m[2]), math.Float32bits(m[4]*m[4]+m[5]*m[5]+m[6]*m[6]),
			math.Float32bits(m[8]*m[8]+m[9]*m[9]+m[10]*m[10]))
		scale := root(math.Float32frombits(longest) + root(2*(xy*xy+xz*xz+yz*yz)))
		det := m[0]*(m[5]*m[10]-m[6]*m[9]) - m[4]*(m[1]*m[10]-m[2]*m[9]) + m[8]*(m[1]*m[6]-m[2]*m[5])
		x, y, z := m[12], m[13], m[14]
		if !centred {
			x, y, z = m[0]*cx+m[4]*cy+m[8]*cz+x, m[1]*cx+m[5]*cy+m[9]*cz+y, m[2]*cx+m[6]*cy+m[10]*cz+z
		}
		each := &members[i]
		if (x+y+z+scale)*0 != 0 { // NaN for NaN and for infinities
			*each = memberSphere{}
			continue
		}
		each.centre[0], each.centre[1], each.centre[2] = x, y, z
		each.scale = math.Float32frombits(math.Float32bits(scale) | math.Float32bits(det)&(1<<31))
		largest = max(largest, math.Float32bits(scale))
		if x < low[0] || y < low[1] || z < low[2] || x > high[0] || y > high[1] || z > high[2] {
			low, high = mgl32.Vec3{min(low[0], x), min(low[1], y), min(low[2], z)}, mgl32.Vec3{max(high[0], x), max(high[1], y), max(high[2], z)}
		}
	}
	aabb := box{Widen(low), Widen(high)}
	centre, reach := aabb.sphere()
	return centre, reach + float64(radius*math.Float32frombits(largest))
}

func root(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// CrowdSlices is how many slices of depth a crowd is drawn in.
const CrowdSlices = 8

// A crowd's members are sorted into buckets by slice (3 bits), mirrored (1) and level (4).
const (
	buckets      = CrowdSlices * 2 * MaxLevels
	culledBucket = buckets
)

// cullCrowd adds the runs of a crowd's members that the frustum sees.
func (w *World) cullCrowd(l *frustum, index int32, v *Visible) {
	item := &w.Items[index]
	members := w.members[item.Instance]
	w.buckets = slices.Grow(w.buckets[:0], len(members))[:len(members)]
	var counts [buckets + 1]int
	w.classify(l, index, members, &counts)

	first, seen := len(v.Order), len(members)-counts[culledBucket]
	if first+seen+1 > cap(v.Order) {
		v.Order = append(make([]Entry, 0, first+min(2*seen, len(members))+1), v.Order...)
	}
	v.Crowds = append(v.Crowds, Crowd{item, first, seen, index})
	slot := first
	for bucket, count := range counts[:buckets] {
		if counts[bucket] = slot; count > 0 {
			mirrored := bucket&MaxLevels != 0 != (w.tags[index]&1 != 0)
			v.Runs = append(v.Runs, Run{Group: w.Groups[item.Group], Level: bucket % MaxLevels, Mirrored: mirrored, First: slot, Count: count})
			slot += count
		}
	}
	// The entry of one that is not seen is written too, and then overwritten, which spares a branch.
	order, next := v.Order[:first+seen+1], first
	for i, bucket := range w.buckets {
		order[next] = Entry(counts[bucket])<<keyShift | Entry(bucket%MaxLevels)<<levelShift | Entry(i)
		counts[bucket]++
		next += int(bucket/culledBucket ^ 1)
	}
	v.Order = order[:first+seen]
}

func (w *World) classify(l *frustum, index int32, members []memberSphere, counts *[buckets + 1]int) {
	item, bound := &w.Items[index], &w.Bounds[index]
	mesh, shift := w.Groups[item.Group].Mesh, item.Origin.Sub(l.origin)
	local := func(p mgl64.Vec4) mgl32.Vec4 {
		n := item.toLocal(p.Vec3())
		return mgl32.Vec4{float32(n[0]), float32(n[1]), float32(n[2]), float32(p.Dot(shift.Vec4(1)))}
	}
	// Only the planes that cut the crowd can cut a member off.
	var all [len(l.planes)]mgl32.Vec4
	planes := all[:0]
	for _, p := range l.planes {
		if p != (mgl64.Vec4{}) && p.Dot(bound.Centre.Sub(l.origin).Vec4(1)) < float64(bound.Radius) {
			planes = append(planes, local(p))
		}
	}
	along, radius := local(l.depth), float32(mesh.radius)*item.Scale
	nearest, perSlice := l.slices(bound)
	for i := range members {
		m := &members[i]
		x, y, z, r := m.centre[0], m.centre[1], m.centre[2], radius*abs(m.scale)
		planeDistance := func(p *mgl32.Vec4) float32 { return p[0]*x + p[1]*y + p[2]*z + p[3] }
		outside := math.Float32bits(r) - 1
		for k := range planes {
			outside |= math.Float32bits(planeDistance(&planes[k]) + r)
		}
		depth := planeDistance(&along)
		bucket := min(max(int((depth-nearest)*perSlice), 0), CrowdSlices-1)*2*MaxLevels | int(math.Float32bits(m.scale)>>31)*MaxLevels
		if len(mesh.Errors) > 0 && l.pixels > 0 && outside>>31 == 0 {
			placed := item.linear(Widen(m.centre)).Add(shift)
			bucket |= l.level(mesh, item, placed.Len(), float64(depth), float64(r))
		}
		bucket = max(bucket, int(outside>>31)*culledBucket)
		w.buckets[i] = uint16(bucket)
		counts[bucket]++
	}
}

func (item *Item) linear(p mgl64.Vec3) (q mgl64.Vec3) {
	for k := range q {
		q[k] = float64(item.Linear[3*k])*p[0] + float64(item.Linear[3*k+1])*p[1] + float64(item.Linear[3*k+2])*p[2]
	}
	return q
}

// crowdReach is Reach for one direction, by the members' spheres.
func (w *World) crowdReach(item *Item, d mgl64.Vec3) float64 {
	local, radius, farthest := item.toLocal(d), d.Len()*w.Groups[item.Group].Mesh.radius*float64(item.Scale), math.Inf(-1)
	for _, m := range w.members[item.Instance] {
		if along := local.Dot(Widen(m.centre)) + radius*float64(abs(m.scale)); along > farthest && m.scale != 0 {
			farthest = along
		}
	}
	return d.Dot(item.Origin) + farthest
}
