package selftest

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func open(t *testing.T, tuning string) *graph.Device {
	t.Helper()
	device, err := graph.Open(graph.Options{Validate: true, Tuning: tuning})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := device.Close(); err != nil {
			t.Error(err)
		}
	})
	return device
}

func TestChecksPass(t *testing.T) {
	for _, tuning := range []string{"software", "gpu"} {
		t.Run(tuning, func(t *testing.T) {
			device := open(t, tuning)
			for _, c := range Checks() {
				if o := c.Run(t.Context(), device, passes.Standard()); !o.Passed || o.Warnings != nil {
					t.Errorf("%+v", o)
				}
			}
		})
	}
}

func TestChecksMissAPassThatIsLeftOut(t *testing.T) {
	device, checks := open(t, ""), Checks()
	for step, names := range map[string][]string{
		"shadow":      {"sun shadow", "spot shadow", "point shadow", "planar shadow", "edits"},
		"skybox":      {"skybox"},
		"fog":         {"fog"},
		"transparent": {"sorted transparency", "exact transparency"},
		"output":      {"exposure and tone map"},
	} {
		recipe := passes.Standard()
		if err := recipe.Replace(step); err != nil {
			t.Fatal(err)
		}
		for _, name := range names {
			c := checks[slices.IndexFunc(checks, func(c Check) bool { return c.Name == name })]
			if o := c.Run(t.Context(), device, recipe); o.Passed || !strings.Contains(o.Failure, "pixels are wrong") {
				t.Errorf("without %s: %+v", step, o)
			}
		}
	}
}

func TestJudge(t *testing.T) {
	out := scene.Output{Size: image.Pt(16, 16), Exposure: 1}
	halves := func(x, _ float64) (vec, region) {
		if x < 0 {
			return vec{}, 0
		}
		return vec{1, 1, 1}, 1
	}
	for _, c := range []struct {
		name       string
		x, channel int
		value      uint8
		passes     bool
	}{
		{"rounding", 2, 0, 2, true},
		{"one wrong pixel", 2, 1, 3, false},
		{"a hole", 12, 3, 0, false},
		{"beside the edge", 7, 0, 255, true},
		{"two from the edge", 6, 0, 255, false},
	} {
		img := image.NewNRGBA(image.Rectangle{Max: out.Size})
		for i := range img.Pix {
			if i%4 == 3 || i/4%16 >= 8 {
				img.Pix[i] = 255
			}
		}
		img.Pix[img.PixOffset(c.x, 5)+c.channel] = c.value
		if _, err := judge(img, out, halves); (err == nil) != c.passes {
			t.Errorf("%s: the error is %v", c.name, err)
		}
	}
}
