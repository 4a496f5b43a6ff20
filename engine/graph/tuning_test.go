package graph

import (
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestOnlyASoftwareDeviceHasChoicesSet(t *testing.T) {
	for _, kind := range []Kind{Other, Integrated, Discrete, Virtual, Software} {
		tuning := reflect.ValueOf(tuningOf(kind))
		for field, value := range tuning.Fields() {
			if value.Bool() != (kind == Software && field.Name != "WalkRays") {
				t.Errorf("a device of the kind %v has %s = %v", kind, field.Name, value)
			}
		}
	}
}

func TestTuningText(t *testing.T) {
	software, lessOne := tuningOf(Software), tuningOf(Software)
	lessOne.InlineUniforms = false
	for text, want := range map[string]Tuning{"": software, "gpu": {}, "gpu, +host-culling": {HostCulling: true}, "-inline-uniforms": lessOne} {
		if got, err := software.with(text); got != want || err != nil {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
	if _, err := software.with("gpu,host-culling"); err == nil || !strings.Contains(err.Error(), `"host-culling" is not`) {
		t.Errorf("a name without its sign gives the error %v", err)
	}
}

func TestTuningSurvivesItsText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want, start := rapid.Make[Tuning]().Draw(t, "tuning"), rapid.Make[Tuning]().Draw(t, "start")
		if got, err := start.with(want.String()); got != want || err != nil {
			t.Errorf("%v comes back as %v, %v", want, got, err)
		}
	})
}

func FuzzTuning(f *testing.F) {
	f.Add("software,-small-draws +trim-heap")
	f.Fuzz(func(t *testing.T, text string) {
		if tuning, err := (Tuning{}).with(text); err == nil {
			if again, err := (Tuning{}).with(tuning.String()); again != tuning || err != nil {
				t.Errorf("%q gives %v, and that %v, %v", text, tuning, again, err)
			}
		}
	})
}
