package edittest_test

import (
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

type edit struct {
	name  string
	apply func()
}

// edit makes the edits between two frames, and returns their names. Most often there is one, because a second may
// refresh what the first has left stale. They are dealt from a shuffled deck, so a short run has every kind.
func (e *editor) edit() (names []string) {
	for range pick(e, 1, 1, 1, 2, 4) {
		if len(e.deck) == 0 {
			e.deck = slices.Concat(e.objectEdits(), e.surfaceEdits(), e.lightEdits(), e.viewEdits(), e.rendererEdits())
			e.Shuffle(len(e.deck), func(i, j int) { e.deck[i], e.deck[j] = e.deck[j], e.deck[i] })
		}
		e.deck[0].apply()
		names, e.deck = append(names, e.deck[0].name), e.deck[1:]
	}
	return names
}

func (e *editor) objectEdits() []edit {
	return []edit{
		{"move", func() { e.someObject().SetPosition(e.place()) }},
		{"turn", func() { e.turn(e.someObject()) }},
		{"spin", func() { e.someObject().SetSpin(e.vec(-90, 90)) }},
		{"add", func() { e.parent().Add(e.object()) }},
		{"clone", func() {
			o := e.someObject().Clone()
			o.SetPosition(e.place())
			e.scene.Add(o)
		}},
		{"remove", func() {
			o := e.someObject()
			o.Remove()
			e.removed = append(e.removed, o)
		}},
		{"move a removed object and add it again", func() {
			if n := len(e.removed); n > 0 {
				e.removed[n-1].SetPosition(e.place())
				e.parent().Add(e.removed[n-1])
				e.removed = e.removed[:n-1]
			}
		}},
		{"hide", func() { e.someObject().SetHidden(true) }},
		{"show all", func() {
			for _, o := range e.objects() {
				o.SetHidden(false)
			}
		}},
		{"reparent", func() { pick(e, e.scene.Root(), e.someObject(), e.someObject()).Add(e.someObject()) }},
		{"add many", func() { e.addGravel(pick(e, 10, 40, 200)) }},
		{"remove, hide and move many", func() {
			for _, o := range slices.Clone(e.gravel.Children()) {
				switch e.IntN(10) {
				case 0:
					o.Remove()
				case 1:
					o.SetHidden(!o.Hidden())
				case 2:
					o.SetPosition(e.place())
				}
			}
		}},
		{"cast shadow", func() { e.someObject().SetCastShadow(e.oneIn(3)) }},
		{"receive shadow", func() { e.someObject().SetReceiveShadow(e.oneIn(3)) }},
		{"set instances", func() { e.someObject().SetInstances(e.instances()) }},
		{"change instances in place", func() {
			for _, o := range e.objects() {
				for i := range o.Instances() {
					o.Instances()[i].Transform[12] += 0.4
				}
			}
			for _, o := range e.objects() { // only now, as clones share their instances
				if list := o.Instances(); len(list) > 0 {
					o.SetInstances(list[:len(list)-e.IntN(2)])
				}
			}
		}},
	}
}

func (e *editor) surfaceEdits() []edit {
	return []edit{
		{"material's values", func() { e.recolor(pick(e, e.materials...)) }},
		{"floor's values", func() { e.recolor(e.floor.Surfaces()[0].Material) }},
		{"material's kind", func() { e.restyle(pick(e, e.materials...)) }},
		{"new material", func() {
			o, m := e.someObject(), e.material()
			e.materials = append(e.materials, m)
			o.SetSurfaces(scene.Surface{Mesh: o.Surfaces()[0].Mesh, Material: m})
		}},
		{"new mesh", func() {
			o, m := e.someObject(), e.mesh()
			e.meshes = append(e.meshes, m)
			o.SetSurfaces(scene.Surface{Mesh: m, Material: o.Surfaces()[0].Material})
		}},
		{"replace a mesh's data", func() { must(e.t, pick(e, e.meshes...).Update(e.mesh().Data())) }},
		{"move a mesh's vertices", func() {
			m, shift := pick(e, e.meshes...), mgl32.Vec3(e.color(-0.4, 0.4))
			data := m.Data()
			for i, p := range data.Positions {
				data.Positions[i] = p.Mul(1.1).Add(shift)
			}
			must(e.t, m.Update(data))
		}},
		{"replace a texture's picture", func() { pick(e, e.textures...).Update(e.picture()) }},
		{"repaint the textures", func() {
			for _, t := range e.textures {
				img := t.Image().(*image.NRGBA)
				e.paint(img)
				t.Update(img)
			}
		}},
	}
}

func (e *editor) lightEdits() []edit {
	s, ranged := e.scene, func(l *scene.Light) bool { return l.Range > 0 }
	return []edit{
		{"move a light", func() { e.moveLight(e.someLight()) }},
		{"light's colour", func() { e.someLight().SetColor(e.color(0.4, 1)) }},
		{"light's type", func() { e.someLight().Type = pick(e, scene.Point, scene.Directional, scene.Spot) }},
		{"light's orbit", func() { e.someLight().Orbit = e.in(-60, 60) }},
		{"light's shadow", func() {
			e.someLight().Shadow = pick(e, nil, &scene.Shadow{Resolution: 128}, &scene.Shadow{Resolution: 256},
				&scene.Shadow{Resolution: 256, Radius: 0.3}, &scene.Shadow{Resolution: 256, Plane: mgl64.Vec4{0, 1, 0, 0}})
		}},
		{"add a light", func() {
			if l := e.light(); len(slices.DeleteFunc(slices.Clone(s.Lights), ranged)) < maxLights {
				l.Shadow = pick(e, nil, &scene.Shadow{Resolution: 128})
				s.Lights = slices.Insert(s.Lights, e.IntN(len(s.Lights)+1), l)
			}
		}},
		{"remove a light", func() {
			if n := len(s.Lights); n > 1 {
				at := e.IntN(n)
				s.Lights = slices.Delete(s.Lights, at, at+1)
			}
		}},
		{"switch a light", func() {
			if l := e.someLight(); len(s.Lights) > 1 {
				l.Disabled = !l.Disabled
			}
		}},
		{"many lights with a range", func() {
			s.Lights = slices.DeleteFunc(s.Lights, ranged)
			for range pick(e, 0, 3, 12, 40) {
				l := scene.NewLight(scene.Point)
				l.Position, l.Range, l.Intensity = e.place(), e.in(1, 3), 0.06
				s.Lights = append(s.Lights, l)
			}
		}},
		{"ambient light", func() { s.Lighting.Ambient = e.color(0, 0.15) }},
	}
}

func (e *editor) viewEdits() []edit {
	s := e.scene
	return []edit{
		{"time", func() { e.time += e.in(-0.5, 2) }},
		{"camera", e.moveCamera},
		{"lens", func() { s.Camera.FOV, s.Camera.Orthographic = e.in(35, 70), e.oneIn(3) }},
		{"size", e.resize},
		{"fog", func() {
			s.Fog = &scene.Fog{
				Mode: pick(e, scene.LinearFog, scene.ExpFog, scene.Exp2Fog), Color: e.color(0.1, 0.6), Density: e.in(0.02, 0.08),
				Start: e.in(0, 6), End: e.in(20, 40), Radial: e.oneIn(2), Sky: pick[float32](e, 0, 0.5, 1),
			}
		}},
		{"fog's values, or no fog", func() {
			if s.Fog == nil || e.oneIn(2) {
				s.Fog = nil
			} else {
				s.Fog.Color, s.Fog.Density, s.Fog.End = e.color(0.1, 0.6), e.in(0.02, 0.08), e.in(20, 40)
			}
		}},
		{"background", func() { s.Background = e.color(0, 0.5) }},
		{"environment", func() {
			if s.Environment = nil; e.oneIn(3) {
				s.Environment = scene.NewPanorama(pick(e, e.textures...))
				s.Environment.Intensity, s.Environment.Rotation = 0.2, e.in(0, 360)
			}
		}},
		{"output", func() {
			s.Output.ToneMap = pick(e, scene.NoToneMap, scene.NoToneMap, scene.Neutral, scene.ACES, scene.Reinhard)
			s.Output.Exposure, s.Output.Samples = pick[float32](e, 1, 1, 0.7, 1.5), pick(e, 1, 1, 4)
		}},
		{"transparency", func() { s.Transparency = pick(e, scene.Sorted, scene.Exact) }},
	}
}

func (e *editor) rendererEdits() []edit {
	each := func(f func(r *engine.Renderer) error) {
		for _, r := range e.renderers {
			must(e.t, f(r))
		}
	}
	return []edit{
		{"settings", func() {
			e.settings = engine.Settings{
				Isolate: e.oneIn(5), FullDetail: e.largeMeshes || e.oneIn(3), NoFrustumCulling: e.oneIn(5),
				Culling: pick(e, engine.Auto, engine.OnHost, engine.OnDevice),
				Compile: graph.CompileOptions{NoMerging: e.oneIn(4), Poison: e.oneIn(3), Timing: e.oneIn(3), Shuffle: e.Uint64N(3)},
			}
		}},
		{"frames that are not read", func() { // for what a renderer does only once something has lasted, or has gone
			count := pick(e, 1, 3, 130)
			each(func(r *engine.Renderer) (err error) {
				for i := 0; i < count && err == nil; i++ {
					_, err = r.Draw(e.scene, e.time)
				}
				return err
			})
		}},
		{"pick", func() {
			each(func(r *engine.Renderer) error {
				_, err := r.Pick(e.scene, e.time, e.scene.Output.Size.Div(2))
				return err
			})
		}},
		{"draw another scene", func() {
			other := scene.New()
			other.Output = e.scene.Output
			other.Add(e.object())
			each(func(r *engine.Renderer) error {
				_, err := r.Draw(other, 0)
				return err
			})
		}},
	}
}
