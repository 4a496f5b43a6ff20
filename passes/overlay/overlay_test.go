package overlay

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// TestAgainstImageDraw compares with package image/draw, on targets of either kind.
func TestAgainstImageDraw(t *testing.T) {
	r, err := engine.NewRenderer(new(engine.Recipe), &engine.Options{Open: graph.Options{Validate: true}})
	if err != nil {
		t.Fatal(err)
	}
	s, o := scene.New(), New()
	s.Output.Size = image.Pt(260, 90)
	const text = "Fogbow ÄжΩ 42\t日"
	white, shade, black := color.NRGBA{255, 255, 255, 255}, color.NRGBA{A: 160}, color.NRGBA{A: 255}
	for format, scale := range map[graph.Format]float64{graph.BGRA8: 1, graph.RGBA8: 1.5, graph.BGRA8SRGB: 2} {
		paper := engine.Step{Name: "paper", Build: func(b *engine.Builder) error {
			b.SetImage("color", b.Pass("paper").Clear(b.Graph().Image("picture", graph.ImageDesc{Format: format}), [4]float32{1, 1, 1, 1}))
			return nil
		}}
		if err := r.SetRecipe(&engine.Recipe{Steps: []engine.Step{paper, o.Step()}}); err != nil {
			t.Fatal(err)
		}
		want := image.NewNRGBA(image.Rectangle{Max: s.Output.Size})
		fill := func(r image.Rectangle, c color.NRGBA) {
			draw.Draw(want, r, image.NewUniform(c), image.Point{}, draw.Over)
		}
		fill(want.Rect, white)
		o.Reset(scale)
		for _, box := range []struct {
			r image.Rectangle
			c color.NRGBA
		}{{image.Rect(-5, 3, 255, 50), black}, {image.Rect(10, 60, 40, 200), shade}, {image.Rect(50, 60, 51, 61), color.NRGBA{200, 100, 50, 255}}} {
			o.Box(box.r, 0, box.c)
			fill(box.r, box.c)
		}
		o.Text(image.Pt(4, 8), text, white)
		pen := font.Drawer{Dst: want, Src: image.White, Face: o.font.face, Dot: fixed.P(4, 8+(3*o.Measure("").Y+1)/4)}
		pen.DrawString("Fogbow ÄжΩ 42 \ufffd")
		if got, want := o.Measure(text).X, pen.Dot.X.Round()-4; got != want {
			t.Errorf("%v: the text measures %d, want %d", format, got, want)
		}
		round := image.Rect(100, 60, 120, 80)
		o.Box(round, 99, black)

		got, err := r.Render(s, 0)
		if err != nil {
			t.Fatal(err)
		}
		if got.NRGBAAt(101, 61) != white || got.NRGBAAt(102, 70) != black {
			t.Errorf("%v: the round box has a corner, or lacks a side", format)
		}
		draw.Draw(want, round, got, round.Min, draw.Src)
		for i := range want.Pix {
			if d := int(got.Pix[i]) - int(want.Pix[i]); max(d, -d) > 1 {
				t.Fatalf("%v: pixel %d,%d is %d, want %d", format, i/4%260, i/4/260, got.Pix[i], want.Pix[i])
			}
		}
	}
	if err := r.Close(); err != nil {
		t.Error(err)
	}
}

func TestGlyphsStayWithinEveryDevicesLimit(t *testing.T) {
	o := New()
	o.Reset(8)
	for r := range rune(0x500) {
		o.Text(image.Point{}, string(r), color.NRGBA{})
	}
	if n := len(o.font.texels()); n > maxCoverage || !o.font.full {
		t.Errorf("%d bytes of glyphs, want them stopped at %d", n, maxCoverage)
	}
	o.Reset(8)
	if o.Text(image.Point{}, "я", color.NRGBA{}); len(o.quads[glyphShape]) != 1 {
		t.Error("a reset makes no room")
	}
}

func TestLinesPicturesAndLabels(t *testing.T) {
	s, o := scene.New(), New()
	paper := engine.Step{Name: "paper", Build: func(b *engine.Builder) error {
		b.SetImage("color", b.Pass("paper").Clear(b.Graph().Image("picture", graph.ImageDesc{Format: graph.RGBA8}), [4]float32{3: 1}))
		return nil
	}}
	r, err := engine.NewRenderer(&engine.Recipe{Steps: []engine.Step{paper, o.Step()}}, &engine.Options{Open: graph.Options{Validate: true}})
	if err != nil {
		t.Fatal(err)
	}
	s.Output.Size, s.Camera = image.Pt(200, 100), scene.Camera{Position: mgl64.Vec3{2: 5}, Orthographic: true, Height: 10}
	icon := image.NewNRGBA(image.Rect(3, 3, 5, 4))
	icon.Pix = []byte{0, 0, 200, 255, 0, 0, 100, 128}
	o.Image(image.Rect(0, 90, 2, 91), icon)
	o.Line(mgl64.Vec2{10, 10}, mgl64.Vec2{40, 50}, 6, color.NRGBA{R: 255, A: 255})
	o.Label(mgl64.Vec3{5, -2, 0}, "H", 40, color.NRGBA{G: 255, A: 255})
	o.Label(mgl64.Vec3{0, 0, 9}, "behind", 40, color.NRGBA{G: 255, A: 255})
	got, err := r.Render(s, 0)
	if err = errors.Join(err, r.Close()); err != nil {
		t.Fatal(err)
	}
	area, letter := 0.0, image.Rectangle{}
	for i := range 200 * 100 {
		c := got.NRGBAAt(i%200, i/200)
		if area += float64(c.R) / 255; c.G > 127 {
			letter = letter.Union(image.Rect(0, 0, 1, 1).Add(image.Pt(i%200, i/200)))
		}
	}
	if want := 50*6 + math.Pi*9; math.Abs(area-want) > 2 {
		t.Errorf("the line covers %.1f pixels, want %.1f", area, want)
	}
	if a, b := got.NRGBAAt(0, 90).B, got.NRGBAAt(1, 90).B; a != 200 || b != 50 {
		t.Errorf("the picture's pixels are %d and %d, want 200 and 50", a, b)
	}
	// The point is at 150, 70, and a capital of this font is 0.72 of its size.
	if middle := (letter.Min.X + letter.Max.X) / 2; middle < 148 || middle > 152 || letter.Max.Y > 70 || letter.Max.Y < 50 || letter.Dy() < 28 || letter.Dy() > 30 {
		t.Errorf("the label covers %v", letter)
	}
}
