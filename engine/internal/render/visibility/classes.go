package visibility

import (
	"cmp"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// A Class is the surfaces of a [Table] that one pipeline draws with one call, or two if some mirror.
type Class struct {
	Group  *world.Group // any of its groups
	Tabled bool         // its materials are looked up in tables; else it has just one
	Posed  bool         // its vertices come from a [Poser]
	Wide   bool         // its indices have 32 bits
	Counts [2]int       // of its surfaces that do not mirror, and that do

	places   []*resident.Place
	uploaded resident.StreamSet
}

// classKey is all that groups must share to be of one class.
type classKey struct {
	group    world.Group // without its mesh and material
	mesh     uint32
	posed    bool
	wide     bool
	material resident.Features
	own      *resident.Material
}

// tableGroup and tableLevel are Group and Level of cull-items.glsl.
type tableGroup struct {
	bucket, roles, material, firstVertex, firstLevel, levels uint32
	radius                                                   float32
}

type tableLevel struct {
	first, count    uint32
	error, distance float32
}

// classify decides which groups the device draws, and uploads what it must know of them.
func (t *Table) classify(f *frame.State) error {
	w, store := &f.World, f.Store
	plain := func(g *world.Group) bool {
		return g.Kind&(world.Opaque|world.DebugDraw) == world.Opaque && !g.Crowd &&
			store.Materials[g.Material.Index].Maps&resident.MarkSwitches == 0 &&
			!g.Material.Source.HasShaders() // the host has to know when their shadows change
	}
	t.poses.reset(f, func(g *world.Group) bool {
		return g.Deformed() && plain(g) && store.Meshes[g.Mesh.Index].Poolable(true)
	})
	drawable := func(g *world.Group) bool { return plain(g) && store.Meshes[g.Mesh.Index].Poolable(t.posed(g)) }
	wants := make([]resident.Want, len(w.Meshes))
	for _, g := range w.Groups {
		if want := &wants[g.Mesh.Index]; drawable(g) && t.posed(g) {
			want.Mesh, want.Rest = store.Meshes[g.Mesh.Index], want.Rest|store.StreamsOf(g)
			t.poses.streams |= want.Rest
		} else if drawable(g) {
			want.Mesh, want.Vertices = store.Meshes[g.Mesh.Index], true
		}
	}
	fits, err := t.Pool.Hold(f.Device, slices.DeleteFunc(wants, func(w resident.Want) bool { return w.Mesh == nil }))
	if err != nil {
		return err
	}

	// By rank, so that the order of the draws does not depend on the edits that led to the scene.
	order := make([]int, len(w.Groups))
	for i, g := range w.Groups {
		order[g.Rank()] = i
	}
	groups, classes, firstLevels := make([]tableGroup, len(w.Groups)), map[classKey]int{}, make([]int, len(w.Meshes))
	levels := []tableLevel{{}} // so that 0 stands for none
	t.Classes, t.hostRoles = nil, 0
	t.buckets, t.onHost = slices.Repeat([]uint16{unseen}, len(w.Groups)), make([]bool, len(w.Groups))
	for _, i := range order {
		g, class := w.Groups[i], -1
		if fits && drawable(g) {
			class = t.classOf(f, g, classes)
		}
		if class < 0 {
			groups[i].bucket, t.onHost[i], t.hostRoles = unseen, true, t.hostRoles|g.Kind
			continue
		}
		mesh := store.Meshes[g.Mesh.Index]
		place := t.Pool.Place(mesh)
		if firstLevels[g.Mesh.Index] == 0 {
			firstLevels[g.Mesh.Index], levels = len(levels), appendLevels(levels, g.Mesh, mesh, place)
		}
		t.buckets[i], t.Classes[class].places = uint16(2*class), append(t.Classes[class].places, place)
		groups[i] = tableGroup{
			uint32(2 * class), uint32(g.Kind), uint32(g.Material.Index), uint32(place.FirstVertex),
			uint32(firstLevels[g.Mesh.Index]), uint32(len(g.Mesh.Errors) + 1), float32(g.Mesh.Radius()),
		}
		if t.posed(g) {
			groups[i].firstVertex = 0 // each item has its own
		}
	}
	t.rows = groups
	return cmp.Or(t.writeGroups(f), t.levels.write(f.Device, "levels of detail", graph.Bytes(levels)))
}

// writeGroups uploads the groups. One that waits has no roles, so no view sees it.
func (t *Table) writeGroups(f *frame.State) error {
	for i, g := range f.World.Groups {
		t.rows[i].roles = abi.If(!f.Store.Waits(g), uint32(g.Kind))
	}
	t.arrivals = f.Store.Arrivals
	return t.groups.write(f.Device, "groups", graph.Bytes(t.rows))
}

// posed reports whether a group's vertices come from a [Poser], if the table draws it.
func (t *Table) posed(g *world.Group) bool { return t.poses.on && g.Deformed() }

// classOf returns the index of a group's class, which it adds if it is new, or -1 if there is no room for that.
func (t *Table) classOf(f *frame.State, g *world.Group, classes map[classKey]int) int {
	material, mesh := f.Store.Materials[g.Material.Index], f.Store.Meshes[g.Mesh.Index]
	key := classKey{group: g.Traits(), mesh: mesh.Switches, posed: t.posed(g), wide: mesh.Wide, material: material.Features()}
	if key.posed {
		key.group.Skinned, key.mesh = false, key.mesh&^abi.Morphed
	}
	if !t.Materials.Holds(g.Material.Index) {
		key.own = material
	}
	class, known := classes[key]
	switch {
	case known:
		return class
	case len(t.Classes) == buckets/2:
		return -1
	}
	classes[key], t.Classes = len(t.Classes), append(t.Classes, Class{Group: g, Tabled: key.own == nil, Posed: key.posed, Wide: key.wide})
	return len(t.Classes) - 1
}

func appendLevels(levels []tableLevel, known *world.Mesh, mesh *resident.Mesh, place *resident.Place) []tableLevel {
	for k, l := range mesh.Levels[:len(known.Errors)+1] {
		level := tableLevel{first: uint32(place.FirstIndex + l.First), count: uint32(l.Count)}
		if k > 0 {
			level.error, level.distance = known.Errors[k-1], known.Distances[k-1]
		}
		levels = append(levels, level)
	}
	return levels
}

// Upload makes sure that the pool holds some streams of a class's meshes, and their indices.
func (t *Table) Upload(c *Class, streams []resident.Stream) error {
	set := resident.Indices.Set()
	for i := 0; !c.Posed && i < len(streams); i++ {
		set |= streams[i].Set()
	}
	for i := 0; set&^c.uploaded != 0 && i < len(c.places); i++ {
		if err := t.Pool.Upload(c.places[i], set); err != nil {
			return err
		}
	}
	c.uploaded |= set
	return nil
}
