// Package rays keeps a two-level bounding-volume hierarchy over a world, which follows its edits, and casts rays into it.
// Each mesh has a tree of its triangles, and one more tree holds the items. A move only refits that.
package rays

import (
	"maps"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/bvh"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Hierarchy mirrors a world that has no large batches: see World.Itemize. The zero Hierarchy is empty.
type Hierarchy struct {
	Anchor mgl64.Vec3 // the top tree's boxes are relative to it
	Shapes []*Shape   // by slot; nil where no ray hits anything

	world         *world.World
	layout, stamp uint32
	meshes        map[*scene.Mesh]*Shape
	posed         map[int]*Shape // by slot
	boxes         []bvh.Box
	top           bvh.Tree
	topFor        int     // the update that it fits
	rebuild       bool    // its slots may be others
	cost          float64 // of top, when it was built
	updates       int
}

// A Shape is the triangles of a mesh, or of one item that deforms it.
type Shape struct {
	Mesh      *scene.Mesh
	Positions []mgl32.Vec3
	Indices   []uint32 // may be none
	Version   uint64   // rises when it changes

	bounds   bvh.Box
	tree     bvh.Tree
	treeFor  uint64 // the version that the tree fits
	revision uint64
	stamp    uint32
	used     int
}

// Triangles returns how many triangles the shape has.
func (s *Shape) Triangles() int { return s.Mesh.Triangles() }

// Corners returns the vertices of a triangle.
func (s *Shape) Corners(triangle int) [3]uint32 {
	if first := uint32(3 * triangle); len(s.Indices) == 0 {
		return [3]uint32{first, first + 1, first + 2}
	}
	return [3]uint32(s.Indices[3*triangle:])
}

// Tree returns the shape's hierarchy, which it builds or refits when it is first needed.
func (s *Shape) Tree() *bvh.Tree {
	if s.treeFor == s.Version {
		return &s.tree
	}
	boxes := make([]bvh.Box, s.Triangles())
	for i := range boxes {
		boxes[i] = bvh.Empty()
		for _, v := range s.Corners(i) {
			boxes[i].Add(bvh.Box{Low: s.Positions[v], High: s.Positions[v]})
		}
	}
	if s.treeFor = s.Version; len(s.tree.Order) == len(boxes) {
		s.tree.Refit(boxes)
	} else {
		s.tree.Build(boxes, bvh.MaxLeaf)
	}
	return &s.tree
}

// Update makes h mirror w, and reports whether anything has changed.
func (h *Hierarchy) Update(w *world.World) bool {
	if h.world == w && h.layout == w.Layout && h.stamp == w.Stamp {
		return false
	}
	w.CatchUp()
	rebuild := h.world != w || h.layout != w.Layout || len(h.boxes) != len(w.Items)
	if rebuild {
		low, high, _ := w.Extent()
		if h.Anchor, h.posed = low.Add(high).Mul(0.5), map[int]*Shape{}; h.Anchor.Len()*0 != 0 {
			h.Anchor = mgl64.Vec3{}
		}
	}
	h.world, h.layout, h.stamp = w, w.Layout, w.Stamp
	h.updates++
	h.Shapes, h.boxes = slices.Grow(h.Shapes[:0], len(w.Items))[:len(w.Items)], slices.Grow(h.boxes[:0], len(w.Items))[:len(w.Items)]
	for i := range w.Items {
		if h.Shapes[i], h.boxes[i] = h.shape(w, i), bvh.Empty(); h.Shapes[i] != nil {
			h.boxes[i] = h.place(&w.Items[i], h.Shapes[i].bounds)
		}
	}
	maps.DeleteFunc(h.meshes, func(_ *scene.Mesh, s *Shape) bool { return s.used != h.updates })
	h.rebuild = h.rebuild || rebuild
	return true
}

// Top returns the tree of the world's slots, which it builds or refits when it is first needed.
func (h *Hierarchy) Top() *bvh.Tree {
	if h.topFor != h.updates && (h.rebuild || h.top.Refit(h.boxes) > 2*h.cost) {
		h.top.Build(h.boxes, 1)
		h.cost = h.top.Refit(h.boxes)
	}
	h.topFor, h.rebuild = h.updates, false
	return &h.top
}

// Placed reports whether a slot has a shape, and that lies within finite bounds.
func (h *Hierarchy) Placed(slot int) bool { return h.boxes[slot].Low[0] <= h.boxes[slot].High[0] }

// shape returns the shape of a slot as it is now, or nil.
func (h *Hierarchy) shape(w *world.World, slot int) *Shape {
	item, bound := &w.Items[slot], &w.Bounds[slot]
	if bound.Radius < 0 || bound.Kind&world.DebugDraw != 0 || w.Groups[item.Group].Mesh.Triangles == 0 {
		return nil
	}
	g := w.Groups[item.Group]
	mesh, s := g.Mesh.Source, h.meshes[g.Mesh.Source]
	if g.Deformed() {
		s = h.posed[slot]
	}
	if s == nil || s.Mesh != mesh {
		if s = (&Shape{Mesh: mesh}); h.meshes == nil {
			h.meshes = map[*scene.Mesh]*Shape{}
		}
		if g.Deformed() {
			h.posed[slot] = s
		} else {
			h.meshes[mesh] = s
		}
	}
	s.used = h.updates
	s.update(w, item)
	return s
}

func (s *Shape) update(w *world.World, item *world.Item) {
	deformed, edited := w.Groups[item.Group].Deformed(), s.Version == 0 || s.revision != s.Mesh.Revision()
	if !edited && (!deformed || s.stamp == item.Stamp) {
		return
	}
	data := s.Mesh.Data()
	if s.Indices, s.revision, s.stamp = data.Indices, s.Mesh.Revision(), item.Stamp; deformed {
		s.Positions = w.AppendPosed(s.Positions[:0], item)
	} else {
		s.Positions = data.Positions
	}
	if s.Version++; edited {
		s.tree.Order = s.tree.Order[:0] // its triangles may be others
	}
	s.bounds = bvh.Empty()
	for _, p := range s.Positions {
		s.bounds.Add(bvh.Box{Low: p, High: p})
	}
}

// place returns the box around a local one, rounded outward.
func (h *Hierarchy) place(item *world.Item, local bvh.Box) (box bvh.Box) {
	for k := range 3 {
		middle, half := item.Origin[k]-h.Anchor[k], 0.0
		for j, m := range item.Linear[3*k:][:3] {
			low, high := float64(local.Low[j]), float64(local.High[j])
			middle, half = middle+float64(m)*(low+high)/2, half+math.Abs(float64(m))*(high-low)/2
		}
		half += 1e-6 * (math.Abs(middle) + half)
		if box.Low[k], box.High[k] = float32(middle-half), float32(middle+half); (box.High[k]-box.Low[k])*0 != 0 {
			return bvh.Empty()
		}
	}
	return box
}
