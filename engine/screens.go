package engine

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A screen is a texture that a camera fills, at its latest version in the graph.
type screen struct {
	resident.Screen
	image graph.Image
	drawn bool
}

// importScreens starts a graph with what the screens showed in the last frame.
func (b *Builder) importScreens() {
	screens := slices.Clone(b.state.Store.Screens)
	Depend(b, func(f *Frame) bool { return slices.Equal(screens, f.state.Store.Screens) })
	for _, s := range screens {
		b.screens = append(b.screens, screen{Screen: s, image: b.graph.ImportTexture(s.Device)})
	}
}

// Screens returns the textures from [scene.NewScreen] that materials use. The graph is built again when they change.
func (b *Builder) Screens() (textures []*scene.Texture) {
	for _, s := range b.screens {
		textures = append(textures, s.Source)
	}
	return textures
}

// SetScreen has later passes see img in one of [Builder.Screens]. Earlier ones see what it held in the last frame.
func (b *Builder) SetScreen(t *scene.Texture, img graph.Image) {
	i := slices.IndexFunc(b.screens, func(s screen) bool { return s.Source == t })
	if i < 0 {
		b.fail(fmt.Errorf("the texture is none of the scene's %d screens", len(b.screens)))
		return
	}
	s := &b.screens[i]
	for mip := range s.image.Desc().Mips {
		img = b.graph.Copy(fmt.Sprintf("screen %d mip %d", i, mip), img, s.image.Mip(mip))
		s.image, s.drawn = img.Whole(), true
	}
}

// supplyScreens declares the screens for a pass that draws materials, which bind them by themselves.
func (b *Builder) supplyScreens(p *graph.Pass) {
	for i, s := range b.screens {
		if variable := fmt.Sprint(reserved, "Screen", i); b.firstUse(p, variable) {
			p.Sample(variable, s.image, graph.Sampler{})
		}
	}
}

// checkScreens ends a graph. It warns if no step has drawn the screens or the mirrors.
func (b *Builder) checkScreens() {
	const advice = "no step draws the scene's %s; give the recipe the Helpers of passes.Standard"
	if slices.ContainsFunc(b.screens, func(s screen) bool { return !s.drawn }) {
		b.warnWhile(func(*Frame) bool { return true }, advice, "screens")
	}
	if _, drawn := b.view.published[abi.MirrorsVariable]; !drawn && b.Frame().AnyMaterial(func(m *scene.Material) bool { return m.Mirror > 0 }) {
		b.warnWhile(func(*Frame) bool { return true }, advice, "mirrors")
	}
}
