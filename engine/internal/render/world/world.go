// Package world flattens a scene graph into spatially sorted arrays, updates their transforms for a time, and
// culls and sorts them for each view. It needs no device, and a steady frame allocates nothing.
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

	// Layout rises when the arrays above are rebuilt or the set of groups changes, and Stamp when anything in
	// them changes. Within a layout an item keeps its slot. A free slot's bound has no roles and a negative radius.
	Layout, Stamp uint32

	// What was last read from the scene.
	roots   [2]*scene.Object // the scene's, and that of the debug draws
	seen    [2]scene.Revisions
	time    float64
	updates uint32 // calls of Update
	rebuilt uint32 // the stamp of the last rebuild
	serial  uint64 // of the newest node

	nodes    []node
	ids      map[scene.ObjectID]int32 // see find
	parts    []part
	tags     []tag   // of Items; apart, so that sorting does not touch those
	owners   []int32 // the part of each item
	blocks   []block
	spinners []spinner
	members  [][]memberSphere // of Crowds
	heaps    [][]int32        // of Groups: see joinGroup
	moving   []int32          // the topmost animated nodes, except lazy ones
	deformed []deformedNode
	pools    pools
	live     totals
	counts   [kindBits]int
	registry registry
	extent   extent
	changes  changes
	layers   layers

	large, itemized bool // some object has had enough instances for a crowd, and what Itemize was
	externalJoints  bool // some joint is outside the scene, whose revisions do not tell when it moves
	unordered       bool // edits may have left slots out of the scene's order
	regrouped       bool // a group is new or empty
	unranked        bool // the groups' ranks are out of date

	// Scratch space for Update.
	journal []scene.ObjectID
	added   []*scene.Object
	edited  []int32 // nodes
	wanted  []part
	pending []int32 // parts
	ranked  []int32 // groups
	weights []float32
	limbs   []mgl64.Vec4 // the spheres of a skin's joints

	// Scratch space for Cull.
	inFrustum  []int32  // the items in the frustum
	crowds     []int32  // those of them that stand for crowds
	buckets    []uint16 // of the members of the crowd that is being culled
	prefetched uint64   // keeps the compiler from dropping the reads in prefetch.go
	occlusion  *occlusionBuffer
}

type pools struct{ nodes, parts, items, poses, spinners pool }

// totals counts what is in use.
type totals struct {
	nodes, parts, items, poses, instances, skins int
	unsorted                                     int // parts that were added after the last rebuild
}

// A Kind is a set of the roles that an item has.
type Kind uint8

// The roles.
const (
	Opaque Kind = 1 << iota
	Transparent
	Caster
	Receiver
	DebugDraw // a debug line or point, which is neither framed nor picked
	Catcher   // it shows only the shadows that fall on it, and is neither opaque nor transparent
	spinning  // its transform is only updated when it is visible: see node.lazy

	kindBits = iota
)

// A Bound is an item's bounding sphere.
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
	Instance int32  // for a crowd: its index in Crowds
	Pose     int32  // its first texel in Poses
	Stamp    uint32 // of its last change
	Skipped  uint8  // how many of its mesh's coarsest levels are not for shading: see layers

	spinner int32 // its index in World.spinners, or none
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

// A Group is the draw state that items must share to be batched.
type Group struct {
	Mesh     *Mesh
	Material *Material
	Faces    Faces
	Kind     Kind
	Tinted   bool // its items are instances, with colours of their own
	Skinned  bool
	Crowd    bool // each of its items stands for all instances of an object
	Pierced  bool // light passes where it is see-through

	rank uint32 // groups that are cheap to switch between are neighbours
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
