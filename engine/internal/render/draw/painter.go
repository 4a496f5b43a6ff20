// Package draw turns draw lists into commands. It chooses a pipeline for each run of a list, specializes the
// shaders of those that are new, and keeps them for as long as the renderer lives.
package draw

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// A Style has the fields of engine.Style, which describes them.
type Style struct {
	Vertex, Fragment *graph.Shader
	Params           *graph.Params
	Constants        []graph.Constant
	Outputs          []int
	DepthOnly        bool
	BothFaces        bool
	DepthTest        graph.Compare
	NoDepthWrite     bool
	Blend            []graph.Blend
	Stencil          graph.Stencil

	SolidPixels, SeeThroughPixels bool
}

// UsesMaterials reports whether each surface is drawn with its material's fragment shader.
func (s *Style) UsesMaterials() bool { return s.Fragment == nil && !s.DepthOnly }

// Lighting is what a step adds to the style of a pass that draws materials.
type Lighting struct {
	Hooks   shaders.Hooks
	Visible bool // the pass reads fogbowVisible
}

func (l *Lighting) hooked() bool { return l.Hooks != shaders.Hooks{} }

// A Painter draws lists in one pass.
type Painter struct {
	Lighting

	// Cullers are the passes whose results this one reads. What they have no room for is culled on the host.
	Cullers []*visibility.Culler

	cache            *Cache
	frame            *frame.State
	view             *view.View
	pass             *graph.Pass
	style            Style
	identity         uint64 // of the style
	shades           bool   // its shaders read the lights
	vertex, fragment *shaders.Source

	covered     string   // the built-in shader that materials' discards are put into, if any
	ofMaterials []string // the variables that materials have bound
	shifted     bool     // it has bound a frame block with another eye

	pipelines
	plans   []plan // of this frame
	planned uint64 // the serial of that frame
	next    int    // the plan that is likely to be drawn next

	recording bool // it is too late to give the cullers jobs
	occluders bool // it draws the first phase of occlusion culling
	redrawn   bool // and the second draws the same surfaces again
}

// A plan is a list that is ready to be recorded.
type plan struct {
	asked    *visibility.List
	list     *visibility.Result // the host's share; nil: nothing is drawn
	jobs     visibility.Jobs    // the device's
	classes  []classDraw
	view     *view.View
	choices  []*choice // for each run; nil: it is left out
	order    []int32   // the runs that are drawn
	meshlets []meshletDraw
}

// NewPainter returns a painter for a pass of view v.
func (c *Cache) NewPainter(v *view.View, pass *graph.Pass, style Style, lighting Lighting) *Painter {
	p := &Painter{
		Lighting: lighting, cache: c, frame: c.frame, view: v, pass: pass, style: style, pipelines: pipelines{choices: map[key]*choice{}},
		vertex: c.frame.Shaders.Of(style.Vertex), fragment: c.frame.Shaders.Of(style.Fragment),
		shades: style.UsesMaterials() || shaders.Uses(abi.LightsVariable, style.Fragment), covered: coverable(&c.frame.Shaders, &style),
	}
	style.Vertex, style.Fragment, style.Params = nil, nil, nil
	var hooked *shaders.Source
	if p.hooked() {
		hooked, _ = c.frame.Shaders.Composed(shaders.Lit(shaders.Own{}, p.Hooks)) // a mistake is reported with the pass's reads
	}
	p.identity = maphash.String(c.seed, fmt.Sprint(pass.Name(), p.vertex.Hash(), p.fragment.Hash(), hooked.Hash(), p.Visible,
		style, style.Outputs == nil, style.Blend == nil))
	return p
}

// Prepare does all that drawing l in this frame takes, but for the recording.
func (p *Painter) Prepare(l *visibility.List) error {
	_, err := p.plan(l)
	return err
}

// plan returns this frame's plan for a list, or nil if that has never been culled.
func (p *Painter) plan(l *visibility.List) (*plan, error) {
	switch {
	case !l.Set(), !l.Current(p.frame) && l.Len() == 0:
		return nil, nil
	case !l.Current(p.frame):
		return nil, errors.New("the list is not of this renderer's current frame: cull it in a function given to EachFrame")
	case p.planned != p.frame.Serial:
		p.plans, p.planned = p.plans[:0], p.frame.Serial
		p.beginFrame()
	}
	for i := range p.plans {
		if at := (p.next + i) % len(p.plans); p.plans[at].asked == l {
			p.next = at + 1
			return &p.plans[at], nil
		}
	}
	p.plans = slices.Grow(p.plans, 1)[:len(p.plans)+1] // with the slices of an earlier frame's
	made := &p.plans[len(p.plans)-1]
	if err := p.fill(made, l); err != nil {
		made.asked, made.order = nil, made.order[:0]
		return nil, err
	}
	return made, nil
}

func (p *Painter) fill(made *plan, l *visibility.List) (err error) {
	if made.asked, made.view, made.order = l, p.view, made.order[:0]; p.shades && l.View != p.view {
		if l, made.view, err = l.Shaded(p.view); err != nil {
			return err
		}
	}
	if made.list, err = p.divide(made, l); err != nil || made.list == nil {
		return err
	}
	if err := p.choose(made); err != nil {
		return err
	}
	p.sort(made)
	p.cullMeshlets(made)
	return p.upload(made)
}

// sort lists the runs to draw. On a GPU, those that share a pipeline are brought together: opaque ones each near to far,
// and transparent ones as far as they do not overlap.
func (p *Painter) sort(made *plan) {
	made.order = slices.Grow(made.order[:0], cap(made.choices))
	for i, chosen := range slices.Backward(made.choices) {
		if chosen != nil {
			made.order, chosen.first = append(made.order, int32(i)), i
		}
	}
	switch slices.Reverse(made.order); {
	case p.frame.Info.Tuning.NearToFar:
	case made.list.Roles&world.Transparent != 0:
		p.bundle(made)
	default:
		// Depth alone comes out the same in any order, so a list starts with the pipeline that the one before has left bound.
		if n := len(p.plans); p.commutes() && n > 1 && len(p.plans[n-2].order) > 0 {
			before := &p.plans[n-2]
			before.choices[before.order[len(before.order)-1]].first = -1
		}
		slices.SortFunc(made.order, func(a, b int32) int { return cmp.Or(made.choices[a].first-made.choices[b].first, int(a-b)) })
	}
}

// commutes reports whether the order of the draws makes no difference.
func (p *Painter) commutes() bool {
	s := &p.style
	return s.DepthOnly && s.Fragment == nil && s.DepthTest == 0 && s.Stencil == graph.Stencil{}
}

// upload writes all that the plan's draws read.
func (p *Painter) upload(made *plan) error {
	made.list.Instances().Block()
	var last state
	for _, i := range made.order {
		run, chosen := &made.list.Visible.Runs[i], made.choices[i]
		now, v := p.stateOf(run, chosen), chosen.variant
		if run.Deferred {
			visibility.NoteRead(p.frame, v.instances)
		} else if v != last.variant || last.deferred {
			for _, s := range v.instances {
				made.list.Instances().Stream(s)
			}
		}
		if v.readsBlock || v.readsLobes {
			p.frame.Store.Spans(now.material)
		}
		if v != last.variant || now.mesh != last.mesh {
			if err := now.mesh.Upload(v.streams); err != nil {
				return err
			}
		}
		last = now
	}
	return p.uploadClasses(made)
}

// state is what has to be bound for a run.
type state struct {
	variant  *variant
	material *resident.Material
	mesh     *resident.Mesh
	deferred bool
}

func (p *Painter) stateOf(run *world.Run, chosen *choice) state {
	store := p.frame.Store
	return state{chosen.variant, store.Materials[run.Group.Material.Index], store.Meshes[run.Group.Mesh.Index], run.Deferred}
}

// Draw records the draws of a list. It prepares one that has not been.
func (p *Painter) Draw(c *graph.Commands, l *visibility.List) {
	p.recording = true
	made, err := p.plan(l)
	p.recording = false
	if c.Fail(err); made == nil || made.list == nil || p.occluders && !made.jobs.BeginOccluders(c.Area()) {
		return
	}
	if made.view != p.view {
		c.Bind(made.view.Bindings)
		defer c.Bind(nil)
	}
	c.BindSpan(abi.ViewVariable, made.list.Instances().Block())
	p.bindFrame(c, made)
	p.drawClasses(c, made)
	var last state
	meshlets := made.meshlets
	for _, i := range made.order {
		run := &made.list.Visible.Runs[i]
		now := p.stateOf(run, made.choices[i])
		p.bind(c, made.list.Instances(), &now, &last)
		if now.variant.readsMarks && now != last {
			c.BindSpan(abi.MarksVariable, p.frame.Store.Marks(now.material, now.mesh, made.list.From.Origin))
		}
		switch level, lean := &now.mesh.Levels[run.Level], p.leanLevel(run, made.choices[i], now.mesh); {
		case run.Deferred:
			made.jobs.DrawBatch(c, run, now.mesh, now.variant.instances)
		case lean.Count > 0:
			c.Indices(now.mesh.LeanIndices(), now.mesh.Wide)
			p.drawLevel(c, &lean, run)
			now.mesh = nil // so that the next run binds its own indices
		case p.cullsMeshlets(made.list, run, now.mesh):
			for ; len(meshlets) > 0 && meshlets[0].run == i; meshlets = meshlets[1:] {
				c.DrawIndexed(meshlets[0].Count, 1, meshlets[0].First, 0, meshlets[0].instance)
			}
		case now.mesh.Indexed:
			p.drawLevel(c, level, run)
		default:
			c.Draw(level.Count, run.Count, 0, run.First)
		}
		last = now
	}
}

func (p *Painter) use(c *graph.Commands, v *variant) {
	if c.Use(v.pipeline); p.style.Params != nil {
		c.Push(p.style.Params.Bytes())
	}
}

// bind binds what differs from the last run's.
func (p *Painter) bind(c *graph.Commands, instances *visibility.Instances, now, last *state) {
	v, changed := now.variant, now.variant != last.variant
	if changed {
		p.use(c, v)
	}
	if !now.deferred && (changed || last.deferred) {
		for i, s := range v.instances {
			c.Vertices(i, instances.Stream(s))
		}
	}
	if changed || now.material != last.material {
		p.bindMaterial(c, v, now.material)
	}
	if changed || now.mesh != last.mesh {
		v.bindMesh(c, now.mesh)
	}
}
