package world

import (
	"image"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// MaxLevels is the most levels of detail that a mesh may have, the whole mesh included.
const MaxLevels = 16

// MaxError is how far a level of detail may be off, in pixels.
const MaxError = 0.5

// A View is a camera or a light's viewpoint to cull for.
type View struct {
	Origin mgl64.Vec3
	Matrix mgl64.Mat4  // from positions relative to Origin to Vulkan's clip space, with reversed depth
	Size   image.Point // in pixels; zero: nothing is culled or simplified

	Subset *Subset // nil: all objects

	Everything  bool // nothing is culled
	DropHidden  bool // opaque items are also occlusion-culled
	DeferCrowds bool // the members of crowds are left for the device to cull
}

// A Run is a batch: items that one draw call covers.
type Run struct {
	Group        *Group
	Level        int
	Mirrored     bool
	Coarse       bool // it may be shaded per vertex
	Outside      bool // its mesh is closed and the view looks from outside, so its back faces are all hidden
	First, Count int  // in Visible.Order

	// A deferred run is half of a crowd, at all levels. First is twice its index in Visible.Crowds, plus one for the
	// half whose members mirror.
	Deferred bool
}

// Visible is what a view sees. Its slices are reused.
type Visible struct {
	Order  []Entry // the sorted items, and then the members of the crowds
	Items  int     // how many of those are items
	Runs   []Run
	Crowds []Crowd

	spare []Entry
}

// An Entry is an item with the key that it was sorted by.
type Entry uint64

// Item returns the entry's index in World.Items, or, for a member of a crowd, in its instances.
func (e Entry) Item() int { return int(e & (MaxItems - 1)) }

// Below its key, an entry holds what its run needs, so that finding runs does not touch the items.
const (
	levelShift = 24
	keyShift   = 32

	mirroredBit Entry = 1 << 28
	coarseBit   Entry = 1 << 29
	outsideBit  Entry = 1 << 30
)

// Level returns the entry's level of detail.
func (e Entry) Level() int { return int(e.variant() % MaxLevels) }

func (e Entry) variant() uint32 { return uint32(e) >> levelShift }

// A frustum holds a view's planes, for testing bounding spheres.
type frustum struct {
	origin      mgl64.Vec3
	planes      [6]mgl64.Vec4 // with unit normals that point inward
	depth       mgl64.Vec4    // gives the distance along the view axis
	perspective bool
	depthOnly   bool    // nothing that it sees is shaded
	pixels      float64 // that a unit of length covers at depth 1
}

func newFrustum(v *View) frustum {
	x, y, z, w := v.Matrix.Rows()
	l := frustum{origin: v.Origin, depth: w, perspective: w.Vec3() != mgl64.Vec3{}}
	if !l.perspective {
		l.depth = unitPlane(w.Sub(z))
	}
	l.pixels = x.Vec3().Len() * float64(v.Size.X) / 2
	if v.Size != (image.Point{}) && !v.Everything {
		for i, p := range [...]mgl64.Vec4{w.Add(x), w.Sub(x), w.Add(y), w.Sub(y), w.Sub(z), z} {
			l.planes[i] = unitPlane(p)
		}
	}
	return l
}

// unitPlane turns a plane at infinity into one that holds everything.
func unitPlane(p mgl64.Vec4) mgl64.Vec4 {
	if length := p.Vec3().Len(); length > 0 {
		return p.Mul(1 / length)
	}
	return mgl64.Vec4{}
}

func planeDistance(p *mgl64.Vec4, x, y, z float64) float64 { return p[0]*x + p[1]*y + p[2]*z + p[3] }

// cullFrustum lists the items of a kind whose bounds touch the view. It has no branch but that of the loop, as
// which items are in view cannot be predicted.
func (l *frustum) cullFrustum(bounds []Bound, first int, kind Kind, dst []int32) (n int) {
	for i := range bounds {
		b := &bounds[i]
		x, y, z, r := b.Centre[0]-l.origin[0], b.Centre[1]-l.origin[1], b.Centre[2]-l.origin[2], float64(b.Radius)
		signs := math.Float64bits(planeDistance(&l.planes[0], x, y, z)+r) | math.Float64bits(planeDistance(&l.planes[1], x, y, z)+r) |
			math.Float64bits(planeDistance(&l.planes[2], x, y, z)+r) | math.Float64bits(planeDistance(&l.planes[3], x, y, z)+r) |
			math.Float64bits(r) | (uint64(b.Kind&kind) - 1)
		dst[n] = int32(first + i)
		n += int(^signs >> 63)
	}
	return n
}

// level returns the coarsest level of detail that is off by less than MaxError anywhere in the bound.
func (l *frustum) level(mesh *Mesh, item *Item, distance, depth, radius float64) int {
	errors, pixels := mesh.Errors[:len(mesh.Errors)-int(item.Skipped)], l.pixels*radius/mesh.radius
	if l.depthOnly {
		errors = mesh.Distances
	}
	if l.perspective {
		if depth <= radius {
			return 0
		}
		pixels *= distance / (depth * (depth - radius)) // off the axis, perspective stretches things
	}
	level := 0
	for level < len(errors) && float64(errors[level])*pixels < MaxError {
		level++
	}
	return level
}

// Cull finds the items of a kind that a view sees. If all of them are transparent they are sorted far to
// near. Else they are sorted near to far in a few slices, and within each by pipeline, material and depth.
func (w *World) Cull(view *View, kind Kind, v *Visible) { w.CullGroups(view, kind, nil, v) }

// Clear empties v.
func (v *Visible) Clear() {
	v.Order, v.Items, v.Runs, v.Crowds = v.Order[:0], 0, v.Runs[:0], v.Crowds[:0]
}

// CullGroups is Cull for the groups that are set in only, or for all if that is nil.
func (w *World) CullGroups(view *View, kind Kind, only []bool, v *Visible) {
	l := newFrustum(view)
	l.depthOnly = kind == Caster
	if w.cullFrustum(&l, kind); only != nil {
		w.inFrustum = slices.DeleteFunc(w.inFrustum, func(i int32) bool { return !only[w.tags[i].group()] })
	}
	if view.Subset != nil {
		w.keepSubset(view.Subset)
	} else if view.DropHidden && !view.Everything {
		w.cullOccluded(view, &l)
	}
	if len(w.inFrustum) > cap(v.Order) {
		v.Order = make([]Entry, min(2*len(w.inFrustum), len(w.Bounds)))
	}
	kept, lazy := v.Order[:len(w.inFrustum)], w.inFrustum
	count, lazies := 0, 0
	w.crowds = w.crowds[:0]
	nearest, farthest := uint32(math.MaxUint32), uint32(0)
	for _, i := range w.inFrustum {
		b := &w.Bounds[i]
		x, y, z, r := b.Centre[0]-l.origin[0], b.Centre[1]-l.origin[1], b.Centre[2]-l.origin[2], float64(b.Radius)
		beyondNear := planeDistance(&l.planes[4], x, y, z)
		if beyondNear < -r || planeDistance(&l.planes[5], x, y, z) < -r {
			continue
		}
		lazy[lazies] = i
		lazies += int(b.Kind / spinning)

		depth, g := planeDistance(&l.depth, x, y, z), w.Groups[w.tags[i].group()]
		if g.Crowd {
			w.crowds = append(w.crowds, i)
			continue
		}
		e := Entry(i) | Entry(w.tags[i]&1)*mirroredBit
		if mesh := g.Mesh; len(mesh.Errors) > 0 && l.pixels > 0 {
			e |= Entry(l.level(mesh, &w.Items[i], math.Sqrt(x*x+y*y+z*z), depth, r)) << levelShift
		}
		if g.hidesBacks(kind) && beyondNear > r {
			e |= outsideBit
		}
		if from := float64(g.Material.Coarse * g.Mesh.Facet); from > 0 && kind != Caster {
			e |= Entry(math.Float64bits(from*r-(depth-r)*g.Mesh.radius)>>63) * coarseBit
		}
		// By its far side, so that a floor comes after all that stands on it.
		key := math.Float32bits(float32(depth+r)) &^ (1 << 31)
		if nearest, farthest = min(nearest, key), max(farthest, key); kind == Transparent {
			key = ^ordered(float32(depth))
		}
		kept[count] = e | Entry(key)<<keyShift
		count++
	}
	w.prefetchItems(kept[:count])
	w.prefetchSpinners(lazy[:lazies])
	for _, i := range lazy[:lazies] {
		w.updateSpinner(&w.Items[i])
	}
	if v.Order = kept[:count]; kind != Transparent {
		w.keyByGroup(v.Order, nearest, farthest)
	}
	v.sort()
	// In a large scene, opaque items of one group and depth are stored spatially, and have no set order.
	if w.unordered && (kind == Transparent || w.live.parts < minSortedParts) {
		w.breakTies(v.Order)
	}
	slices.SortFunc(w.crowds, w.compareItems)
	w.findRuns(v)

	// Crowds are drawn first, since what is large enough to hide them is mostly the ground.
	others := len(v.Runs)
	v.Items, v.Crowds = len(v.Order), v.Crowds[:0]
	for _, i := range w.crowds {
		if view.DeferCrowds {
			w.deferCrowd(i, v)
		} else {
			w.cullCrowd(&l, i, v)
		}
	}
	if others > 0 && others < len(v.Runs) {
		slices.Reverse(v.Runs[:others])
		slices.Reverse(v.Runs[others:])
		slices.Reverse(v.Runs)
	}
}

// ordered returns a number that rises with f.
func ordered(f float32) uint32 {
	u := math.Float32bits(f)
	return u ^ (uint32(int32(u)>>31) | 1<<31)
}

// keyByGroup replaces each key, a depth, by: slice, rank, variant (7 bits) and the rest of the depth.
// The rank has 12 bits and the depth 13, until more groups take bits from the depth.
// The bits of a float are close to its logarithm, so near slices are thin.
func (w *World) keyByGroup(entries []Entry, nearest, farthest uint32) {
	const few = 256 // draws, for which a pixel that is shaded twice costs more than a change of pipeline
	sliceBits := 3
	if len(entries) <= few {
		sliceBits = 6
	}
	rankBits := max(12, bits.Len(uint(max(len(w.Groups), 1)-1)))
	depthBits := max(25-rankBits, 0)
	sliceBits = min(sliceBits, depthBits)
	within := depthBits - sliceBits
	scale := (1 << 32 << depthBits) / (uint64(farthest-nearest) + 1)
	for i, e := range entries {
		depth := uint32(uint64(uint32(e>>keyShift)-nearest) * scale >> 32)
		rank := w.Groups[w.tags[e.Item()].group()].rank
		key := depth>>within<<(32-sliceBits) | (rank<<7|e.variant())<<within | depth&(1<<within-1)
		entries[i] = Entry(uint32(e)) | Entry(key)<<keyShift
	}
}

func (w *World) findRuns(v *Visible) {
	v.Runs = slices.Grow(v.Runs[:0], min(cap(v.Order)+buckets*len(w.crowds), 512))
	group, variant := -1, uint32(0)
	for i, e := range v.Order {
		if g := w.tags[e.Item()].group(); g != group || e.variant() != variant {
			group, variant = g, e.variant()
			v.Runs = append(v.Runs, Run{
				Group: w.Groups[g], Level: e.Level(), First: i,
				Mirrored: e&mirroredBit != 0, Coarse: e&coarseBit != 0, Outside: e&outsideBit != 0,
			})
		}
		v.Runs[len(v.Runs)-1].Count++
	}
}

// hidesBacks reports whether a list of a kind would draw back faces of the group that cannot be seen from outside.
func (g *Group) hidesBacks(kind Kind) bool {
	return g.Mesh.Closed && (kind == Caster || g.Faces == BothFaces && g.Kind&Opaque != 0)
}

// Drop leaves out the runs that have one of these roles.
func (v *Visible) Drop(kind Kind) {
	v.Runs = slices.DeleteFunc(v.Runs, func(r Run) bool { return r.Group.Kind&kind != 0 })
}

// PossibleRuns yields an empty run for each way in which a view may come to draw the groups of a kind,
// mirroring aside. only is as for CullGroups.
func (w *World) PossibleRuns(kind Kind, only []bool) iter.Seq[Run] {
	return func(yield func(Run) bool) {
		for i, g := range w.Groups {
			other := Run{Group: g, Outside: g.hidesBacks(kind), Coarse: kind != Caster && g.Material.Coarse*g.Mesh.Facet > 0}
			if g.Kind&kind != 0 && (only == nil || only[i]) && (!yield(Run{Group: g}) || (other.Outside || other.Coarse) && !yield(other)) {
				return
			}
		}
	}
}
