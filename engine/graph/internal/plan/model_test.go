package plan

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/fogbow-engine/fogbow/vk"
)

// A model executes a plan on the units of hazards_test.go, as the package's doc
// tells an executor to, and compares all that is read with the graph's meaning.
type model struct {
	*meaning
	plan    *Plan
	objects [][]unit // by resource; history pairs swap theirs
	pieces  []piece
	running []bool
	scope   int
	where   func() string
}

// A piece is a stretch of a block that no resource begins or ends within.
type piece struct {
	block int
	start uint64
	owner ResourceID
}

// check runs some frames and returns the first objection. With a source of
// randomness passes are skipped and inputs stand still; without, all runs.
func check(g *Graph, p *Plan, frames int, random *rand.Rand) (err error) {
	m := &model{meaning: newMeaning(g), plan: p, running: make([]bool, len(g.Passes)), where: func() string { return "start" }}
	frame := 0
	defer func() {
		switch r := recover().(type) {
		case nil:
		case objection:
			err = fmt.Errorf("frame %d, %s: %s", frame, m.where(), r)
		default:
			panic(r)
		}
	}()
	m.allocate()
	m.initialise()
	for ; frame < frames; frame++ {
		m.choose(frame, random)
		m.frame()
	}
	m.choose(frame, nil)
	return nil
}

func (m *model) allocate() {
	for id, r := range m.Resources {
		units := make([]unit, r.Mips*r.Layers)
		for i := range units {
			if r.Life == Imported {
				units[i] = unit{layout: r.Rest.Layout, value: zeros}
			}
		}
		m.objects = append(m.objects, units)
		if placed := m.plan.Resources[id]; placed.Block != None {
			block, need := m.plan.Blocks[placed.Block], placed.Requirements
			if placed.Offset%need.Alignment != 0 || block.Alignment%need.Alignment != 0 || placed.Offset+need.Size > block.Size ||
				block.TypeBits == 0 || block.TypeBits&^need.TypeBits != 0 || block.Buffers != r.Buffer || need.Dedicated {
				object("%s does not fit its place", r.Name)
			}
			m.pieces = append(m.pieces, piece{placed.Block, placed.Offset, None}, piece{placed.Block, placed.Offset + need.Size, None})
		}
	}
}

func (m *model) unit(s sub) *unit {
	if !m.plan.Resources[s.id].Used && m.Resources[s.id].Life != Imported {
		object("%s does not exist", m.Resources[s.id].Name)
	}
	return &m.objects[s.id][s.mip*m.Resources[s.id].Layers+s.layer]
}

// touch hands a resource its memory, along with what its last owners have under way in it.
func (m *model) touch(s sub) *unit {
	placed := m.plan.Resources[s.id]
	var owners []ResourceID
	for i := range m.pieces {
		p := &m.pieces[i]
		if p.block == placed.Block && p.start >= placed.Offset && p.start < placed.Offset+placed.Requirements.Size {
			if p.owner != None && !slices.Contains(owners, p.owner) {
				owners = append(owners, p.owner)
			}
			p.owner = s.id
		}
	}
	if slices.ContainsFunc(owners, func(id ResourceID) bool { return id != s.id }) {
		m.takeOver(s.id, owners)
	}
	u := m.unit(s)
	u.touched = true
	return u
}

func (m *model) takeOver(id ResourceID, owners []ResourceID) {
	var inherited []operation
	for _, owner := range owners {
		for i := range m.objects[owner] {
			old := &m.objects[owner][i]
			old.layout, old.value = vk.LayoutUndefined, 0
			for _, op := range old.past {
				if op.foreign = true; old.touched && owner != id {
					inherited = append(inherited, op)
				}
			}
		}
	}
	for i := range m.objects[id] {
		u := &m.objects[id][i]
		if !slices.Contains(owners, id) {
			u.past = nil
		}
		*u = unit{past: slices.Concat(u.past, inherited)}
	}
}

func (m *model) barriers(batch []Barrier) {
	seen := map[sub]bool{}
	for _, b := range batch {
		m.where = func() string { return fmt.Sprintf("barrier %+v", b) }
		if b.Resource == None {
			continue
		}
		if need := layoutUsages[b.Dst.Layout]; need&^m.plan.Resources[b.Resource].Usage != 0 && m.Resources[b.Resource].Life != Imported {
			object("the image lacks the usage for its layout")
		}
		for s := range subsOf(b.Resource, b.Range) {
			if seen[s] {
				object("two barriers of one batch overlap")
			}
			seen[s] = true
			m.touch(s).barrier(b.Src, b.Dst, b.Global)
		}
	}
}

func (m *model) initialise() {
	m.barriers(m.plan.Init.Before)
	for _, id := range m.plan.Init.Zero {
		for s := range subsOf(id, whole(m.Resources[id])) {
			m.use(s, TransferWrite, 0, vk.LayoutTransferDst).value = zeros
		}
	}
	m.barriers(m.plan.Init.After)
}

// use performs one access.
func (m *model) use(s sub, use Use, shader vk.Stages, layout vk.Layout) *unit {
	u, e, r := m.touch(s), effects[use], m.Resources[s.id]
	usage := e.buffer
	if !r.Buffer {
		usage = e.image
		if u.layout != layout || !slices.Contains(e.layouts, layout) {
			object("%v in layout %v finds %v", use, layout, u.layout)
		}
	}
	if usage&^m.plan.Resources[s.id].Usage != 0 {
		object("%s lacks the usage for %v", r.Name, use)
	}
	if e.stages == 0 {
		e.stages = shader
	}
	var op operation
	if use >= ColorLoad && use <= DepthClear {
		op.scope = m.scope
	}
	u.access(e.stages, e.access, op)
	return u
}

// choose decides what changes and what is skipped, and lets the owners of imported resources use them.
func (m *model) choose(frame int, random *rand.Rand) {
	sometimes := func(oneIn int) bool { return random == nil || random.IntN(oneIn) == 0 }
	for id, pass := range m.Passes {
		changed := pass.When != Cached || frame == 0 || sometimes(5)
		if changed {
			m.inputs[id]++
		}
		m.skipped[id] = pass.When == Conditional && !sometimes(2)
		m.running[id] = pass.When != Always && changed && !m.skipped[id]
	}
	for id, r := range m.Resources {
		m.where = func() string { return "the owner of " + r.Name }
		if r.Life != Imported {
			continue
		}
		change := sometimes(3)
		for s := range subsOf(ResourceID(id), whole(r)) {
			m.outsider(s, r, change)
		}
		for i, pass := range m.Passes {
			if change && pass.When == Cached && slices.ContainsFunc(pass.Accesses, func(a Access) bool { return a.Resource == ResourceID(id) }) {
				m.running[i] = true
			}
		}
	}
	m.plan.Schedule(m.running)
}

func (m *model) outsider(s sub, r Resource, change bool) {
	u, rest := m.unit(s), r.Rest
	if u.layout != rest.Layout && (u.touched || !r.Blank) {
		object("it is left in layout %v", u.layout)
	}
	u.touched = false
	outside := operation{outside: true}
	u.access(allStages(rest.Stages), allAccesses(rest.Access), outside)
	switch {
	case r.Blank:
		u.layout, u.value = vk.LayoutUndefined, 0
		return
	case !change:
		return
	case allAccesses(rest.Access)&modelWrites == 0: // an upload, from rest and back
		upload := State{vk.StageTransfer, vk.AccessTransferWrite, rest.Layout}
		u.barrier(State{rest.Stages, 0, rest.Layout}, upload, false)
		u.access(upload.Stages, upload.Access, outside)
		u.past = u.past[len(u.past)-1:]
		u.barrier(upload, rest, false)
	}
	u.value = mix(u.value, 7)
	m.start[s] = u.value
}

func (m *model) frame() {
	var ran []PassID
	for _, step := range m.plan.Steps {
		m.barriers(step.Barriers)
		if m.running[step.Passes[0]] {
			ran = append(ran, m.step(step)...)
		}
	}
	m.barriers(m.plan.Final)
	for id, pass := range m.Passes {
		m.where = func() string { return "the end of " + pass.Name }
		readsBack := slices.ContainsFunc(pass.Accesses, func(a Access) bool { return a.Use == HostRead })
		didRun := slices.Contains(ran, PassID(id))
		if didRun && m.skipped[id] || !didRun && !m.skipped[id] && pass.When != Cached && (pass.Keep || readsBack) {
			object("it ran: %v; it was to be skipped: %v", didRun, m.skipped[id])
		}
		for _, a := range pass.Accesses {
			if s := (sub{id: a.Resource}); didRun && a.Use == HostRead && m.touch(s).value != m.value(s, a.Version) {
				object("the host reads the wrong contents")
			}
		}
	}
	for id, r := range m.Resources {
		m.where = func() string { return "the end of " + r.Name }
		for s := range subsOf(ResourceID(id), whole(r)) {
			written := slices.ContainsFunc(m.makers[id], func(p PassID) bool { return !m.skipped[p] && m.writes(p, s) })
			if written && (r.Keep || r.Life == Imported) && m.unit(s).value != m.final(s) {
				object("it holds the wrong contents")
			}
		}
	}
	for id, r := range m.plan.Resources {
		if r.History != None {
			m.objects[id], m.objects[r.History] = m.objects[r.History], m.objects[id]
		}
	}
	m.endFrame()
}

// step runs a step, and returns the passes that ran.
func (m *model) step(step Step) (ran []PassID) {
	m.scope++
	m.where = func() string { return fmt.Sprintf("the scope of %s", m.Passes[step.Passes[0]].Name) }
	targets := slices.Clone(step.Colors)
	if step.Depth != nil {
		targets = append(targets, *step.Depth)
	}
	for _, t := range targets {
		for s := range subsOf(t.Resource, t.Range) {
			if u := m.useTarget(s, t, t.Load != vk.Load); t.Load != vk.Load {
				u.value = 0
			}
		}
	}
	for i, id := range step.Passes {
		if m.running[id] {
			m.pass(id, targets, i == 0, i == len(step.Passes)-1)
			ran = append(ran, id)
		}
	}
	for _, t := range targets {
		last := step.Passes[len(step.Passes)-1]
		if t.Resolve != None && (!m.running[last] || !m.writes(last, sub{t.Resolve, t.ResolveRange.Mip, t.ResolveRange.Layer})) {
			object("it resolves unasked")
		}
		for s := range subsOf(t.Resource, t.Range) {
			if t.Resolve != None {
				m.unit(s).access(vk.StageColorOutput, vk.AccessColorRead, operation{scope: m.scope})
			}
			if u := m.useTarget(s, t, t.Store != vk.StoreNone); t.Store == vk.StoreDontCare {
				u.value = 0
			}
		}
	}
	return ran
}

// useTarget performs a load or store operation.
func (m *model) useTarget(s sub, t Attachment, writes bool) *unit {
	switch {
	case !m.Resources[s.id].IsDepth:
		return m.use(s, ColorLoad, 0, t.Layout)
	case writes:
		return m.use(s, DepthWrite, 0, t.Layout)
	}
	return m.use(s, DepthTest, 0, t.Layout)
}

func (m *model) pass(id PassID, targets []Attachment, first, last bool) {
	pass := m.Passes[id]
	slot, attached := 0, 0
	for i, a := range pass.Accesses {
		m.where = func() string { return fmt.Sprintf("%s, %v of %s", pass.Name, a.Use, m.Resources[a.Resource].Name) }
		layout := a.Use.Layout(m.Resources[a.Resource].IsDepth)
		switch {
		case a.Use == Resolve:
			from := pass.Accesses[a.From]
			if !last || !slices.ContainsFunc(targets, func(t Attachment) bool {
				return t.Resource == from.Resource && t.Range == from.Range && t.Resolve == a.Resource && t.ResolveRange == a.Range
			}) {
				object("the scope does not resolve it after this pass")
			}
		case a.Use >= ColorLoad && a.Use <= DepthClear:
			t := targets[len(targets)-1]
			if a.Use <= ColorOverwrite {
				t, slot = targets[min(slot, len(targets)-1)], slot+1
			}
			clears := a.Use == ColorClear || a.Use == DepthClear
			if t.Resource != a.Resource || t.Range != a.Range || clears && (!first || t.Load != vk.LoadClear || t.Access != i) ||
				effects[a.Use].writes && t.Store == vk.StoreNone {
				object("the scope has %+v in its place", t)
			}
			layout, attached = t.Layout, attached+1
		}
		for s := range subsOf(a.Resource, a.Range) {
			u := m.use(s, a.Use, a.Stages, layout)
			if want := m.value(s, a.Version); effects[a.Use].reads && u.value != want {
				object("%v holds %#x, not %#x", s, u.value, want)
			}
			if effects[a.Use].writes {
				u.value = m.value(s, a.Version+1)
			}
		}
	}
	if attached != len(targets) {
		object("the scope has %d attachments, and the pass %d", len(targets), attached)
	}
}
