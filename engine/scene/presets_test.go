package scene_test

import (
	"testing"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestPresets(t *testing.T) {
	names := scene.Presets()
	if names[0] != "emerald" || names[23] != "yellow-rubber" {
		t.Errorf("the classic 24 do not come first: %v", names)
	}
	for _, name := range names {
		if m, ok := scene.Preset(name); !ok || m.Name != name || m.Shininess < 1 || m.Shininess > 128 || m.Transparent() {
			t.Errorf("%s: got %+v", name, m)
		}
	}
	rubber, _ := scene.Preset("Yellow rubber")
	if rubber.Shininess != 10 || rubber.Specular != (scene.Color{0.7, 0.7, 0.04}) {
		t.Errorf("yellow rubber is %+v", rubber)
	}
	if again, _ := scene.Preset("yellow_rubber"); again == rubber || *again != *rubber {
		t.Error("each call must give a new, equal material")
	}
	if _, ok := scene.Preset("cheese"); ok {
		t.Error("there is a preset for cheese")
	}
}
