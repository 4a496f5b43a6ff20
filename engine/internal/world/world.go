// Package world keeps a scene's objects in flat arrays, posed for one time, and says which of them a view
// sees and in what order. It needs no device, and a steady frame allocates nothing.
package world

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A World mirrors the objects of a scene. The zero World is empty.
type World struct {
	Items     []Item
	Bounds    []Bound // of Items; apart, as culling reads nothing else
	Crowds    []int32 // the items that stand for crowds
	Groups    []*Group
	Meshes    []*Mesh
	Materials []*Material
	Poses     []mgl32.Vec4 // joints and morph weights, as fogbow/mesh.glsl reads them

	// Itemize gives every instance an item of its own, however many there are. Motion vectors need that.
	Itemize bool

	// Layout rises when the arrays above are made anew, and Stamp when anything in them changes.
	Layout, Stamp uint32

	roots           [2]*scene.Object // the scene's, and that of the aids
	seen            [2]scene.Revisions
	time            float64
	tags            []tag   // of Items; apart, so that sorting does not touch those
	touching        []int32 // the items that a view has gathered
	fetched         uint64  // keeps the compiler from dropping the reads in fetch.go
	cover           cover
	spinners        []spinner
	blocks          []block  // around neighbouring items; empty until nothing has moved for a frame
	rested          bool     // no bound has changed in the last update
	near            []uint64 // the parts, in the order of their places
	nodes           []node
	parts           []part
	moving          []int32 // the nodes that are posed again whenever the time changes
	deformed        []int32 // the nodes with a skin or morph targets
	members         []member
	buckets         []uint16 // of the members of the crowd that is being culled
	crowds          []int32  // those that a view has gathered
	large, itemized bool     // some object has enough instances for a crowd, and what Itemize was
	joints          []joint
	strays          bool // some joint is outside the scene, whose revisions do not tell when it moves
	weights         []float32
	counts          [kindBits]int
	registry        registry
	extent          extent
}

// A Kind is a set of the roles that an item has.
type Kind uint8

// The roles.
const (
	Opaque Kind = 1 << iota
	Transparent
	Caster
	Receiver
	Aid      // a debug line or point, which is neither framed nor picked
	spinning // only posed when it is seen: see node.lazy

	kindBits = iota
)

// A Bound is a sphere around an item.
type Bound struct {
	Centre mgl64.Vec3
	Radius float32 // below zero: the item is not drawn, as its transform is not finite
	Kind   Kind
}

// An Item is one instance of one surface, or of one side of it.
type Item struct {
	Origin   mgl64.Vec3
	Linear   [9]float32 // by rows
	Scale    float32    // at least the most by which Linear stretches
	Tint     mgl32.Vec4
	Group    int32
	Node     int32
	Instance int32  // for a crowd: its first member
	Pose     int32  // its first texel in Poses
	Stamp    uint32 // of its last change

	spinner int32 // if it is lazy
}

// A tag is an item's group, and in its lowest bit whether the item is mirrored.
type tag uint32

func (t tag) group() int { return int(t >> 1) }

// Faces says which side of a surface is drawn.
type Faces uint8

// The sides.
const (
	FrontFaces Faces = iota
	BothFaces
	BackFaces
)

// A Group is what items must share to be drawn by one call.
type Group struct {
	Mesh     *Mesh
	Material *Material
	Faces    Faces
	Kind     Kind
	Tinted   bool // its items are instances, with colours of their own
	Skinned  bool
	Crowd    bool // each of its items stands for all instances of an object

	rank uint32 // groups that are cheap to switch between are neighbours
}

// A node is an object, with its place in the world.
type node struct {
	object   *scene.Object
	revision uint64
	matrix   affine
	parent   int32
	first    int32 // of its parts
	end      int32
	joints   int32  // the first of its skin's
	stamp    uint32 // of its last change
	moves    bool   // it or an object above it is animated
	// lazy marks a lone spinning object whose bound holds it at any angle. Sines are dear, and most of a
	// crowd is out of view, so it is not posed until a view sees it.
	lazy bool
}

// A part is the items of one node in one group.
type part struct {
	group, first, count int32
}

// Count returns the number of items that have any of the roles in kind, counting an item once for each.
func (w *World) Count(kind Kind) int {
	total := 0
	for bit, n := range w.counts {
		if kind>>bit&1 != 0 {
			total += n
		}
	}
	return total
}

// Object returns the object of an item's Node, or nil if there is no such node.
func (w *World) Object(node int) *scene.Object {
	if node < 0 || node >= len(w.nodes) {
		return nil
	}
	return w.nodes[node].object
}

// Update makes w mirror the objects below root and aids at time t. aids may be nil.
func (w *World) Update(root, aids *scene.Object, t float64) error {
	roots, seen := [2]*scene.Object{root, aids}, [2]scene.Revisions{root.Revisions()}
	if aids != nil {
		seen[1] = aids.Revisions()
	}
	reshaped, regrouped := w.refreshAssets()
	restructured := regrouped || w.large && w.Itemize != w.itemized || roots != w.roots || seen[0].Structure != w.seen[0].Structure || seen[1].Structure != w.seen[1].Structure
	edited, later := reshaped || seen != w.seen || w.strays, t != w.time
	w.roots, w.seen, w.time, w.rested = roots, seen, t, true
	switch {
	case restructured:
		w.Stamp++
		if err := w.flatten(); err != nil {
			w.roots = [2]*scene.Object{} // so that the next frame says it again
			return err
		}
		w.poseEdited(true, later)
	case edited:
		w.Stamp++
		w.poseEdited(false, later)
	case later && len(w.moving)+w.Count(spinning) > 0:
		w.Stamp++
		w.poseMoving()
	}
	return nil
}
