package visibility

import (
	"math"

	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// A Division says which surfaces of a list the device culls.
type Division struct {
	Batches bool // the instances of large batches
	Table   bool // those that a table holds
}

// A Result is the host's share of a list, in the order in which to draw it.
type Result struct {
	*List
	Visible world.Visible

	serial    uint64 // of the frame that it is up to date for
	basis     basis
	placed    uint64 // the part of the signature that follows from basis; 0 until it is asked for
	instances Instances
}

// basis is all that a result of casters depends on.
type basis struct {
	from          world.View
	roles         world.Kind
	layout, stamp uint32
	plans         uint64
	table         tableBasis
}

// Result returns the host's share of the list, which it culls if it has not in this frame.
func (l *List) Result(d Division, t *Table) *Result {
	f, slot := l.frame, &l.results[int(frame.Number(d.Batches))][int(frame.Number(d.Table))]
	if *slot == nil {
		*slot = new(Result)
	}
	r := *slot
	if r.List = l; r.serial == l.serial {
		return r
	}
	r.serial, r.instances = l.serial, Instances{list: r}
	now := basis{from: l.From, roles: l.Roles, layout: f.World.Layout, stamp: f.World.Stamp, plans: f.Store.Plans}
	var only []bool
	if now.from.DeferCrowds = d.Batches; d.Table {
		now.table, only = t.basis, t.onHost
	}
	if l.Roles == world.Caster && l.From.Subset == nil && r.basis == now { // other roles are sorted by how they are lit, too
		return r
	}
	if r.basis, r.placed = now, 0; d.Table && t.hostRoles&l.Roles == 0 {
		r.Visible.Clear()
	} else {
		f.World.CullGroups(&r.basis.from, l.Roles, only, &r.Visible)
	}
	return r
}

// Instances returns the instances, with positions relative to From.Origin.
func (r *Result) Instances() *Instances { return &r.instances }

func (r *Result) signature() uint64 {
	if r.placed == 0 {
		r.placed = r.hashPlaces()
	}
	store := r.frame.Store
	h := frame.Mix(r.placed, store.Arrivals)
	for _, run := range r.Visible.Runs {
		if m := store.Materials[run.Group.Material.Index]; m.Reshaped() {
			h = frame.Mix(frame.Mix(h, m.Stamp), math.Float64bits(r.frame.Time))
		} else if !r.DepthOnly || m.Cuts() {
			h = frame.Mix(h, m.Stamp)
		}
		h = frame.Mix(h, uint64(run.Count)<<32|uint64(run.Level))
	}
	return h
}

func (r *Result) hashPlaces() uint64 {
	w := &r.frame.World
	h := frame.MixFloats(frame.MixFloats(frame.Mix(uint64(w.Layout), uint64(r.From.Size.X)), r.From.Origin[:]), r.From.Matrix[:])
	for _, e := range r.Visible.Order[:r.Visible.Items] {
		h = frame.Mix(h, uint64(e.Item())<<32|uint64(w.Items[e.Item()].Stamp))
	}
	for _, batch := range r.Visible.Crowds {
		h = frame.Mix(h, uint64(batch.Node)<<32|uint64(batch.Stamp))
	}
	return h
}
