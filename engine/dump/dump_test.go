package dump

import (
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// read draws a frame whose first step is build, and returns what the tap of this name gives.
func read(t *testing.T, device *graph.Device, name string, build func(*engine.Builder)) (*Array, error) {
	t.Helper()
	tap, err := NewTap(name)
	if err != nil {
		return nil, err
	}
	recipe, s := passes.Standard(), scene.New()
	recipe.Steps = slices.Insert(recipe.Steps, 0, engine.Step{Name: "make", Build: func(b *engine.Builder) error { build(b); return nil }})
	s.Output.Size = image.Pt(4, 2)
	r, err := engine.NewRenderer(Attach(recipe, tap), &engine.Options{Device: device})
	if err != nil {
		t.Fatal(err)
	}
	defer func() {
		if err := r.Close(); err != nil {
			t.Error(err)
		}
	}()
	frame, err := r.Draw(s, 0)
	if err != nil {
		return nil, err
	}
	return tap.Read(frame)
}

func TestEveryFormat(t *testing.T) {
	device := graphtest.Open(t)
	for format := graph.R8; format <= graph.Depth32F; format++ {
		value := [4]float32{0.25, 0.5, 0.75, 1}
		want := value
		switch {
		case format.IsInteger():
			value, want = [4]float32{1, 2, 70000, 4}, [4]float32{1, 2, 70000, 4}
		case strings.HasSuffix(format.String(), "srgb"):
			want = [4]float32{0.5371, 0.7354, 0.8808, 1}
		}
		a, err := read(t, device, "mine", func(b *engine.Builder) {
			if img, p := b.Graph().Image("mine", graph.ImageDesc{Format: format}), b.Pass("clear"); format.IsDepth() {
				b.SetImage("mine", p.ClearDepth(img, value[0]))
			} else {
				b.SetImage("mine", p.Clear(img, value))
			}
		})
		if err != nil {
			t.Fatal(format, err)
		}
		if a.Shape[0] != 2 || a.Shape[1] != 4 || a.Len() != 8*a.Shape[2] {
			t.Fatalf("%v: %d values of shape %v", format, a.Len(), a.Shape)
		}
		for i := range a.Len() {
			if math.Abs(a.At(i)-float64(want[i%a.Shape[2]])) > 1.0/255 {
				t.Fatalf("%v: got %v, want %v", format, a, want)
			}
		}
	}
}

func TestPartsAndBuffers(t *testing.T) {
	device := graphtest.Open(t)
	build := func(b *engine.Builder) {
		g := b.Graph()
		b.SetBuffer("count", g.Fill("fill", g.Buffer("count", graph.BufferDesc{Size: 8}), math.Float32bits(-2)))
		img := g.Image("stack", graph.ImageDesc{Format: graph.R32F, Layers: 2, Mips: 2})
		for i := range 4 {
			img = b.Pass("clear "+string(rune('a'+i))).Clear(img.Mip(i/2).Layer(i%2), [4]float32{float32(i)}).Whole()
		}
		b.SetImage("stack", img)
	}
	for name, want := range map[string]struct {
		shape []int
		last  float64
	}{
		"count": {[]int{2}, 0xc0000000}, "count:int": {[]int{2}, -0x40000000}, "count:float": {[]int{2}, -2},
		"stack": {[]int{2, 2, 4, 1}, 1}, "stack:mip=1:layer=0": {[]int{1, 2, 1}, 2}, "stack:mip=1": {[]int{2, 1, 2, 1}, 3},
	} {
		if a, err := read(t, device, name, build); err != nil || !slices.Equal(a.Shape, want.shape) || a.At(a.Len()-1) != want.last {
			t.Errorf("%s: got %v, %v, want %v", name, a, err, want)
		}
	}
	for name, want := range map[string]string{"stack:layer=2": "2 layers", "stack:int": "for a buffer", "count:mip=1": "no mips", "nothing": "no image", "a:b": "write NAME"} {
		if _, err := read(t, device, name, build); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
