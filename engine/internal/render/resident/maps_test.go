package resident

import (
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestTheLeastImportantMapsAreLeftOut(t *testing.T) {
	r, s, m := newRig(t, 1<<30), scene.New(), scene.NewMaterial()
	r.info.Limits.MaxSamplers = 16
	m.Model, m.Clearcoat.Factor, m.Sheen.Color = scene.PBR, 1, scene.Grey(1)
	for _, slot := range lobes.Slots {
		slot.Field(m).Texture = scene.NewTexture(blank(1))
	}
	s.Add(scene.NewObject(scene.Cube(), m))
	r.show(s)
	var kept []string
	for _, b := range r.Materials[0].Textures {
		kept = append(kept, lobes.Slots[b.Slot].Path())
	}
	slices.Sort(kept)
	if want := []string{"emission_map", "metallic_roughness_map", "normal_map", "occlusion_map", "sheen.color_map", "texture"}; !slices.Equal(kept, want) {
		t.Errorf("kept %v, want %v", kept, want)
	}
	if len(r.warnings) != 1 || !strings.Contains(r.warnings[0], "clearcoat.normal_map") {
		t.Errorf("the warnings are %q, want one that names the maps", r.warnings)
	}
}
