package passes_test

import (
	"encoding/json"
	"fmt"
	"image"
	"image/draw"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// A rule lets Share of the pixels lie, by more than Tolerance in a channel, outside the range of the other
// picture's pixels within Radius. That forgives where an edge falls, not a wrong value.
type rule struct {
	Radius, Tolerance int
	Share             float64
}

// sameButEdges is for two pictures of one scene that were reached by different arithmetic.
func sameButEdges() rule { return rule{Radius: 1, Tolerance: 3, Share: 0.001} }

func (r rule) judge(t *testing.T, what string, got, want image.Image) {
	t.Helper()
	a, b := premultiplied(got), premultiplied(want)
	if a.Rect != b.Rect {
		t.Fatalf("%s: the size is %v, want %v", what, a.Rect.Max, b.Rect.Max)
	}
	if blank((*image.NRGBA)(b)) {
		t.Fatalf("%s: the picture to compare with is blank", what)
	}
	var off []image.Point
	for y := range a.Rect.Dy() {
		for x := range a.Rect.Dx() {
			if r.outside(a, b, x, y) || r.outside(b, a, x, y) {
				off = append(off, image.Pt(x, y))
			}
		}
	}
	if share := float64(len(off)) / float64(len(a.Pix)/4); share > r.Share {
		t.Errorf("%s: %.2f%% of the pixels are off, such as %v; %.2f%% may be", what, 100*share, off[len(off)/2], 100*r.Share)
	}
}

func (r rule) outside(a, b *image.RGBA, x, y int) bool {
	at := a.PixOffset(x, y)
	for channel := range 4 {
		v, own := int(a.Pix[at+channel]), int(b.Pix[at+channel])
		if max(v-own, own-v) <= r.Tolerance {
			continue
		}
		low, high := own, own
		near := image.Rect(x-r.Radius, y-r.Radius, x+r.Radius+1, y+r.Radius+1).Intersect(b.Rect)
		for j := near.Min.Y; j < near.Max.Y; j++ {
			for i := near.Min.X; i < near.Max.X; i++ {
				other := int(b.Pix[b.PixOffset(i, j)+channel])
				low, high = min(low, other), max(high, other)
			}
		}
		if v < low-r.Tolerance || v > high+r.Tolerance {
			return true
		}
	}
	return false
}

// premultiplied makes the colour of invisible pixels not count.
func premultiplied(img image.Image) *image.RGBA {
	rgba := image.NewRGBA(img.Bounds())
	draw.Draw(rgba, rgba.Rect, img, image.Point{}, draw.Src)
	return rgba
}

type referenceCase struct {
	rule
	Name, Graph string
	Flags       []string
}

func TestReference(t *testing.T) {
	text, err := os.ReadFile("testdata/cases.json")
	must(t, err)
	var cases []referenceCase
	must(t, json.Unmarshal(text, &cases))
	if len(cases) < 50 {
		t.Fatalf("there are only %d cases", len(cases))
	}
	underBothTunings(t, func(t *testing.T, device *graph.Device) {
		for _, c := range cases {
			t.Run(c.Name, func(t *testing.T) { c.run(t, device) })
		}
	})
}

func (c referenceCase) run(t *testing.T, device *graph.Device) {
	stem := filepath.Join("testdata", "cases", c.Name)
	s, err := load.Scene(stem+".yaml", nil)
	must(t, err)
	want, err := picture.Load(stem + ".png")
	must(t, err)
	time := 0.0
	if len(c.Flags) > 0 {
		if len(c.Flags) != 2 || c.Flags[0] != "--time" {
			t.Fatalf("unknown flags %q", c.Flags)
		}
		time, err = strconv.ParseFloat(c.Flags[1], 64)
		must(t, err)
	}
	r, recipe := newRigOn(t, device, engine.Settings{}), passes.Standard()
	if c.Graph != "" {
		recipe, err = graphfile.Load(filepath.Join("testdata", c.Graph), recipe, nil)
		must(t, err)
	}
	draw := func(settings engine.Settings) *image.NRGBA {
		r.SetSettings(settings)
		got := r.render(s, time)
		c.judge(t, fmt.Sprintf("isolated %v, full detail %v", settings.Isolate, settings.FullDetail), got, want)
		return got
	}
	for _, full := range []bool{false, true} {
		must(t, r.SetRecipe(recipe))
		folded, isolated := draw(engine.Settings{FullDetail: full}), draw(engine.Settings{FullDetail: full, Isolate: true})
		if c.Graph == "" && string(folded.Pix) != string(isolated.Pix) {
			r.forgiveClamping(s, time, folded, isolated)
		}
		alike(t, folded, isolated, 2)
	}
}

// forgiveClamping allows for the one liberty of drawing straight into 8 bits: light above 1 may be clamped
// before a blend. Where such light lies behind glass, the folded picture may be the darker.
func (r *rig) forgiveClamping(s *scene.Scene, time float64, folded, isolated *image.NRGBA) {
	glass := false
	for o := range s.Root().All() {
		glass = glass || slices.ContainsFunc(o.Surfaces(), func(s scene.Surface) bool { return s.Material != nil && s.Material.Transparent() })
	}
	if !glass {
		return
	}
	recipe := passes.Standard()
	must(r.t, recipe.Replace("transparent"))
	must(r.t, r.SetRecipe(recipe))
	for i, light := range r.float(s, time).Pix {
		if light > 1 {
			folded.Pix[i] = max(folded.Pix[i], isolated.Pix[i])
		}
	}
}
