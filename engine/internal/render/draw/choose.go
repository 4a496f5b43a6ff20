package draw

import (
	"cmp"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// pipelines is what a painter knows of its variants.
type pipelines struct {
	choices     map[key]*choice
	fresh       []*choice       // new to the painter, in the plan that is being made
	waiting     []*choice       // for the device to build them in the background
	standIns    map[key]*choice // the last that became ready, by key.general
	frames      int             // that it has drawn something in
	precompiled uint32          // world.Layout when pipelines were last precompiled
}

// A choice is a variant in one painter's pass.
type choice struct {
	*variant
	key   key
	ready bool // the device has built it for the pass
	first int  // the first run that has it, in the plan that is being sorted
}

func (p *Painter) beginFrame() {
	if p.frames++; len(p.choices) >= maxVariants {
		p.pipelines = pipelines{choices: map[key]*choice{}}
	}
	p.poll()
}

// choose finds each run's variant, and makes those that are new.
func (p *Painter) choose(made *plan) error {
	l, f, seen := made.list, p.frame, p.seenFrom(made)
	made.choices, p.fresh = slices.Grow(made.choices[:0], cap(l.Visible.Runs)), p.fresh[:0]
	for i := 0; !p.occluders && i < len(l.Visible.Runs); i++ {
		run := &l.Visible.Runs[i]
		if f.Store.Meshes[run.Group.Mesh.Index].Levels[run.Level].Count == 0 || p.skips(run.Group) || f.Store.Waits(run.Group) {
			made.choices = append(made.choices, nil)
		} else {
			made.choices = append(made.choices, p.find(p.keyOf(run, &seen), run))
		}
	}
	p.chooseClasses(made, &seen)
	// Unless the picture is a single one, what may come into view is prepared now, so that it causes no hitch.
	var possible []state
	precompile := !f.FullDetail && !p.occluders && p.precompiled != f.World.Layout
	if precompile {
		for run := range f.World.PossibleRuns(l.Roles, made.jobs.HostGroups()) {
			if !p.skips(run.Group) {
				possible = append(possible, p.stateOf(&run, p.find(p.keyOf(&run, &seen), &run)))
			}
		}
	}
	if err := p.makeFresh(made); err != nil {
		for _, c := range p.fresh {
			delete(p.choices, c.key)
		}
		return err
	}
	if precompile {
		p.precompiled = f.World.Layout
		for _, each := range possible {
			if each.mesh.Waiting {
				continue
			}
			if err := each.mesh.Upload(each.variant.streams); err != nil {
				return err
			}
		}
	}
	return p.replaceUnready(made)
}

// find returns a run's variant, which it lists as fresh if it is new to the painter.
func (p *Painter) find(k key, run *world.Run) *choice {
	c := p.choices[k]
	if c == nil {
		c = &choice{variant: p.cache.variants[cacheKey{p.identity, k}], key: k}
		if c.variant == nil {
			c.variant = &variant{material: p.frame.Store.Materials[run.Group.Material.Index]}
		}
		p.choices[k], p.fresh = c, append(p.fresh, c)
	}
	return c
}

// makeFresh specializes, on all cores, the shaders of the fresh variants that the cache lacks.
func (p *Painter) makeFresh(made *plan) error {
	if len(p.fresh) == 0 {
		return nil
	}
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, c := range p.fresh {
		if c.pipeline != nil {
			continue
		}
		own, plain, err := p.sources(c.key)
		if err != nil {
			return cmp.Or(err, workers.Wait())
		}
		workers.Go(func() error { return p.make(c.variant, c.key, made.view, own, plain) })
	}
	if err := workers.Wait(); err != nil {
		return err
	}
	for _, c := range p.fresh {
		if p.cache.add(cacheKey{p.identity, c.key}, c.variant); c.warning != "" {
			p.frame.Warn(c.warning)
		}
	}
	p.waiting = append(p.waiting, p.fresh...)
	return nil
}

// replaceUnready has the waiting pipelines built. Where that may go on in the background, the runs that need one are
// drawn with an older pipeline meanwhile, or left out. A pass's first frame has none, and shadow maps are kept, so those wait.
func (p *Painter) replaceUnready(made *plan) error {
	if len(p.waiting) == 0 {
		return nil
	}
	if !p.frame.Background || p.frame.Specialized() || p.frames < 2 || made.list.Roles == world.Caster {
		return p.buildWaiting()
	}
	p.poll()
	replace := func(c **choice) {
		if *c != nil && !(*c).ready {
			*c, p.frame.Incomplete = p.standIns[(*c).key.general()], true
		}
	}
	for i := range made.choices {
		replace(&made.choices[i])
	}
	for i := range made.classes {
		replace(&made.classes[i].choice)
	}
	return nil
}

func (p *Painter) buildWaiting() error {
	list := make([]*graph.Pipeline, len(p.waiting))
	for i, c := range p.waiting {
		list[i] = c.pipeline
	}
	err := p.frame.Device.Prepare(p.pass, list...)
	for _, c := range p.waiting {
		if err != nil {
			delete(p.choices, c.key)
		} else {
			p.setReady(c)
		}
	}
	p.waiting = p.waiting[:0]
	return err
}

// poll finds out which pipelines the device has built in the background, and has it go on with the others.
func (p *Painter) poll() {
	p.waiting = slices.DeleteFunc(p.waiting, func(c *choice) bool {
		if p.frame.Device.Ready(p.pass, c.pipeline) {
			p.setReady(c)
		}
		return c.ready
	})
}

func (p *Painter) setReady(c *choice) {
	if p.standIns == nil {
		p.standIns = map[key]*choice{}
	}
	c.ready, p.standIns[c.key.general()] = true, c
}
