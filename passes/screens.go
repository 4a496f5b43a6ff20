package passes

import (
	"fmt"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
)

// screens returns the helper that draws the scene's screens, once for all viewports.
func screens() engine.Step { return builtIn("screens", buildScreens) }

func buildScreens(b *engine.Builder) error {
	type key struct{}
	drawn := engine.Once(b, key{}, func() *bool { return new(bool) })
	if *drawn {
		return nil
	}
	*drawn = true
	for i, t := range b.Screens() {
		inner, err := b.View(fmt.Sprint("screen ", i), engine.ViewOptions{Camera: t.Camera(), Size: t.Size(), OuterHeadlights: true}, sceneSteps(b)...)
		if err != nil {
			return err
		}
		b.SetScreen(t, inner.Image("color"))
	}
	return nil
}

// sceneSteps returns the steps of a view that the scene asks for. It has shadows, sky and fog if b's view does.
func sceneSteps(b *engine.Builder) []engine.Step {
	return slices.DeleteFunc([]engine.Step{Shadow(), Lit(), Skybox(), Fog(), Transparent()}, func(s engine.Step) bool {
		return s.Kind != litKind && s.Kind != transparentKind && !hasStep(b, s.Kind)
	})
}

func hasStep(b *engine.Builder, kind string) bool {
	steps, _ := b.Steps()
	return slices.ContainsFunc(steps, func(s engine.Step) bool { return s.Kind == kind })
}
