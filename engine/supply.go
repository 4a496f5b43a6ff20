package engine

import (
	"maps"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/lighting"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// reserved starts the names of the variables in the built-in includes.
const reserved = "fogbow"

type published struct {
	image   graph.Image
	sampler graph.Sampler
}

// supplied is a variable that a pass has been given.
type supplied struct {
	pass     *graph.Pass
	variable string
}

// Publish has every later pass of this view read img through a variable, if its shaders or those of the materials
// that it draws use that. The built-in materials use two: fogbowOpenness for ambient occlusion, and fogbowAir for
// volumetric fog. See fogbow/published.glsl. A material that an earlier pass draws, such as a screen in its own
// picture, finds a black 2D image there.
func (b *Builder) Publish(variable string, img graph.Image, sampler graph.Sampler) {
	b.view.published[variable] = published{img, sampler}
	if !strings.HasPrefix(variable, reserved) {
		b.built.published = append(b.built.published, variable)
	}
}

// withPublished adds the switches that have materials read what fogbow/published.glsl describes.
func (b *Builder) withPublished(constants []graph.Constant) []graph.Constant {
	has := func(variable string) bool { return b.view.published[variable].image.Valid() }
	bits := abi.If(has(abi.OpennessVariable), abi.HasOpenness) | abi.If(has(abi.AirVariable), abi.HasAir)
	if bits == 0 {
		return constants
	}
	return append(slices.Clip(constants), graph.Constant{ID: abi.PublishedSwitchesID, Bits: bits})
}

// supply declares the light clusters and the published images that shaders use. If asking, it has missing ones made.
func (b *Builder) supply(p *graph.Pass, asking bool, using ...*graph.Shader) {
	using = slices.Clone(using)
	for i, s := range using {
		using[i] = b.state.Device.Variant(s)
	}
	for _, variable := range slices.Sorted(maps.Keys(b.images.offered)) {
		if asking && strings.HasPrefix(variable, reserved) && shaders.Uses(variable, using...) {
			b.want(variable)
		}
	}
	if asking && shaders.Uses(abi.ShadowAtlasVariable, using...) {
		b.checkShadows(p)
	}
	if shaders.Uses(abi.DeviceBinListsVariable, using...) {
		if clusters := b.deviceClusters(); clusters != nil && b.firstUse(p, abi.DeviceBinListsVariable) {
			clusters.Declare(p)
		}
	}
	used := func(variable string) bool { return shaders.Uses(variable, using...) }
	b.supplyPublished(p, used)
	b.supplyScene(used)
}

// supplyMaterials is supply for a pass that draws each surface with its material's shader.
func (b *Builder) supplyMaterials(p *graph.Pass) {
	b.supply(p, false, b.Shader("lit.frag"))
	used := func(variable string) bool {
		return Depend(b, func(f *Frame) bool {
			return slices.ContainsFunc(f.state.Store.Materials, func(m *resident.Material) bool {
				vertex, fragment, _ := f.state.OwnShaders(m)
				return vertex != nil && vertex.Shader.Uses(variable) || fragment != nil && fragment.Shader.Uses(variable)
			})
		})
	}
	b.supplyLighting(p, used)
	b.supplyPublished(p, func(variable string) bool { return !strings.HasPrefix(variable, reserved) && used(variable) })
	b.supplyScene(used)
}

func (b *Builder) supplyPublished(p *graph.Pass, used func(variable string) bool) {
	for _, variable := range slices.Sorted(maps.Keys(b.view.published)) {
		if it := b.view.published[variable]; used(variable) && b.firstUse(p, variable) {
			p.Sample(variable, it.image, it.sampler)
		}
	}
}

func (b *Builder) firstUse(p *graph.Pass, variable string) bool {
	first := !b.supplied[supplied{p, variable}]
	b.supplied[supplied{p, variable}] = true
	return first
}

// deviceClusters returns the pass that clusters the view's lights, or nil if the host does. The first to ask adds it.
func (b *Builder) deviceClusters() *lighting.DeviceClusters {
	v := b.view
	if b.state.DeviceCulling && !v.hasClusters {
		if v.hasClusters = true; Depend(b, func(f *Frame) bool { return f.view.Lights.FitsDevice() }) {
			v.built.passes.Clusters = lighting.NewDeviceClusters(b.state, v.graph)
		} else if !b.state.FullDetail && !b.state.Specialized() {
			b.fail(lighting.PrepareDeviceClusters(b.state))
		}
	}
	return v.built.passes.Clusters
}

// supplyLists ends a step: its painters get the passes that cull the lists that it has asked for.
func (b *Builder) supplyLists() {
	v := b.view
	for _, p := range v.painters {
		if len(v.asked) > 0 {
			b.checkDepthBits(p.pass)
		}
		for i, l := range v.asked {
			if slices.Index(v.asked, l) < i || l.list.Roles&^p.phased == 0 {
				continue
			}
			if culler := b.addCuller(p, l.list.Roles, 1); culler != nil {
				culler.Prepare(func() error { return p.Prepare(l) })
			}
		}
	}
	v.painters, v.asked = nil, nil
}

// roomFor returns what the device can cull for a painter, with the table if the painter can draw from that.
func (b *Builder) roomFor(p *Painter, roles world.Kind, lists int) (table *visibility.Table, _ visibility.Room) {
	if !b.state.DeviceCulling {
		return nil, visibility.Room{}
	}
	if p.painter.Tabled() {
		table = &b.cache.Table
	}
	return table, Depend(b, func(f *Frame) visibility.Room { return visibility.RoomFor(f.state, table, roles, lists) })
}

// addCuller returns nil if the host culls.
func (b *Builder) addCuller(p *Painter, roles world.Kind, lists int) *visibility.Culler {
	table, room := b.roomFor(p, roles, lists)
	if room == (visibility.Room{}) {
		return nil
	}
	culler := visibility.NewCuller(b.state, table, b.graph, p.pass, roles, room)
	p.painter.Cullers = append(p.painter.Cullers, culler)
	if room.HasTable() {
		b.supplyPosed(culler)
	}
	return culler
}

// supplyPosed gives cullers of the table its skinned and morphed vertices. The first to ask adds the pass that makes them.
func (b *Builder) supplyPosed(cullers ...*visibility.Culler) {
	type key struct{}
	table := &b.cache.Table
	poser := Once(b, key{}, func() *visibility.Poser {
		room := Depend(b, func(*Frame) visibility.PosedRoom { return table.PosedRoom() })
		if room == (visibility.PosedRoom{}) {
			return nil
		}
		return visibility.NewPoser(b.state, table, b.graph, room)
	})
	for i := 0; poser != nil && i < len(cullers); i++ {
		cullers[i].ReadPosed(poser)
	}
}
