package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/internal/clock"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Grouping says what costs are ranked by.
type Grouping string

// The groupings.
const (
	ByObject   Grouping = "object"
	ByMaterial Grouping = "material"
)

// A Cost is the time that an object or a material adds to a frame in which nothing else is drawn.
type Cost struct {
	Name string  `json:"name"`
	MS   float64 `json:"ms"`
}

const maxRanked = 10

// A candidate is an object or a material, with the surfaces that it stands for.
type candidate struct {
	name     string
	surfaces []placedSurface
}

type placedSurface struct {
	object *scene.Object
	scene.Surface
}

func candidatesOf(s *scene.Scene, by Grouping) (all []candidate) {
	type key struct {
		object   *scene.Object
		material *scene.Material
	}
	places := map[key]int{}
	for o := range s.Root().All() {
		for _, surface := range o.Surfaces() {
			k, name := key{object: o}, o.Name
			if m := surface.Material; by == ByMaterial {
				if k, name = (key{material: m}), ""; m != nil {
					name = m.Name
				}
			}
			if _, known := places[k]; !known {
				places[k], all = len(all), append(all, candidate{name: cmp.Or(name, unnamed(by, len(all), o))})
			}
			all[places[k]].surfaces = append(all[places[k]].surfaces, placedSurface{o, surface})
		}
	}
	return all
}

func unnamed(by Grouping, index int, user *scene.Object) string {
	for o := user; o != nil; o = o.Parent() {
		if o.Name != "" {
			return fmt.Sprintf("%s %d, in %s", by, index, o.Name)
		}
	}
	return fmt.Sprint(by, " ", index)
}

// rank draws groups of candidates alone, and halves the group with the highest mean until enough single ones are found.
func (b *benchmark) rank(ctx context.Context) (costs []Cost, err error) {
	all := candidatesOf(b.scene, b.By)
	restore, err := b.emptyScene()
	if err != nil {
		return nil, err
	}
	defer restore()
	empty, err := b.timeAlone(ctx, nil)
	type group struct {
		members []candidate
		ms      float64
	}
	mean := func(g group) float64 { return g.ms / float64(len(g.members)) }
	var groups []group
	add := func(members []candidate) {
		if g := (group{members: members}); err == nil && len(members) > 0 {
			g.ms, err = b.timeAlone(ctx, members)
			g.ms = max(g.ms-empty, 0)
			groups = append(groups, g)
		}
	}
	for add(all); err == nil && len(groups) > 0 && len(costs) < maxRanked; {
		slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(mean(b), mean(a)) })
		g := groups[0]
		if groups = groups[1:]; len(g.members) == 1 {
			costs = append(costs, Cost{g.members[0].name, g.ms})
			continue
		}
		add(g.members[:len(g.members)/2])
		add(g.members[len(g.members)/2:])
	}
	slices.SortStableFunc(costs, func(a, b Cost) int { return cmp.Compare(b.MS, a.MS) })
	return costs, err
}

// emptyScene takes all surfaces away, and fixes the camera, which might frame what is left.
func (b *benchmark) emptyScene() (restore func(), err error) {
	s, settings := b.scene, b.renderer.Settings()
	c, err := b.renderer.Camera(s, b.lastTime())
	if err != nil {
		return nil, err
	}
	camera, surfaces := s.Camera, map[*scene.Object][]scene.Surface{}
	s.Camera = scene.Camera{Position: c.Eye, Target: c.Eye.Add(c.Forward), Up: c.Up, FOV: c.FOV, Orthographic: c.Orthographic, Height: 2 * c.Spread[1], Near: camera.Near, Far: camera.Far}
	for o := range s.Root().All() {
		surfaces[o] = slices.Clone(o.Surfaces())
		o.SetSurfaces()
	}
	uncached := settings // time stands still here, which must not save a pass that the runs drew in every frame
	uncached.Compile.Statistics, uncached.Compile.NoCaching = false, !slices.ContainsFunc(b.result.Runs[0].Passes, func(p PassSeries) bool { return 2*len(p.Frames) < b.Frames })
	b.renderer.SetSettings(uncached)
	return func() {
		s.Camera = camera
		for o, own := range surfaces {
			o.SetSurfaces(own...)
		}
		b.renderer.SetSettings(settings)
	}, nil
}

// timeAlone returns the least time of a few frames that show only these.
func (b *benchmark) timeAlone(ctx context.Context, members []candidate) (float64, error) {
	const frames = 5
	shown := map[*scene.Object][]scene.Surface{}
	for _, m := range members {
		for _, s := range m.surfaces {
			shown[s.object] = append(shown[s.object], s.Surface)
		}
	}
	for o, surfaces := range shown {
		o.SetSurfaces(surfaces...)
		defer o.SetSurfaces()
	}
	least := time.Duration(math.MaxInt64)
	for range frames {
		start := clock.Now()
		_, err := b.renderer.Draw(b.scene, b.lastTime())
		if err = cmp.Or(err, b.drain(func(engine.Timing) {}), ctx.Err()); err != nil {
			return 0, err
		}
		least = min(least, clock.Since(start))
	}
	return ms(least), nil
}

func (r *Result) costTable() table {
	t := table{{"drawn alone", "ms"}}
	for _, c := range r.Costs {
		t = append(t, []string{c.Name, millis(c.MS)})
	}
	return t
}
