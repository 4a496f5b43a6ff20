package texel

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/color/palette"
	"image/draw"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

// everyType returns a noisy picture of each type.
func everyType(r image.Rectangle) []image.Image {
	random := rand.NewChaCha8([32]byte{})
	source, float := image.NewNRGBA(r), picture.NewFloat(r)
	_, _ = random.Read(source.Pix)
	for i, v := range source.Pix {
		float.Pix[i] = float32(v) / 200
	}
	all := []image.Image{source, float}
	for _, img := range []draw.Image{
		image.NewRGBA(r), image.NewRGBA64(r), image.NewNRGBA64(r), image.NewGray(r), image.NewGray16(r),
		image.NewCMYK(r), image.NewPaletted(r, palette.WebSafe[:20]),
	} {
		draw.Draw(img, r, source, r.Min, draw.Src)
		all = append(all, img)
	}
	for ratio := range image.YCbCrSubsampleRatio410 + 1 {
		img := image.NewNYCbCrA(r, ratio)
		for _, plane := range [][]byte{img.Y, img.Cb, img.Cr, img.A} {
			_, _ = random.Read(plane)
		}
		all = append(all, img, &img.YCbCr)
	}
	return all
}

func TestRGBA8MatchesPackageColor(t *testing.T) {
	r := image.Rect(-3, 1, 10, 8)
	got := make([]byte, 4*r.Dx()*r.Dy())
	for _, img := range everyType(r) {
		if n := testing.AllocsPerRun(20, func() { RGBA8(got, img) }); n > 0 {
			t.Errorf("%T: %v allocations", img, n)
		}
		for i := range len(got) / 4 {
			want := color.NRGBA64Model.Convert(img.At(r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx())).(color.NRGBA64)
			for c, v := range []uint16{want.R, want.G, want.B, want.A} {
				if want.A > 0 && math.Abs(float64(got[4*i+c])-float64(v)/257) > 1.5 {
					t.Fatalf("%T: pixel %d is %v, want %v", img, i, got[4*i:][:4], want)
				}
			}
		}
	}
}

func TestHalf(t *testing.T) {
	img := &picture.Float{Pix: []float32{1, 1e9, float32(math.NaN()), 0.5, 7, 7, -2, 0, 0, 1}, Stride: 6, Rect: image.Rect(2, 3, 3, 5)}
	got := make([]byte, 16)
	if Half(got, img); !bytes.Equal(got, []byte{0, 0x3c, 0xff, 0x7b, 0, 0, 0, 0x38, 0, 0xc0, 0, 0, 0, 0, 0, 0x3c}) {
		t.Errorf("got % x", got)
	}
}

// mean works a smaller picture's value out by cutting each texel into so many cells that none is shared.
func mean(src []byte, w, h, toW, toH, i int, srgb bool) float64 {
	x, y, c := i/4%toW, i/4/toW, i%4
	var sum float64
	for cell := range w * h {
		v := float64(src[4*((y*h+cell/w)/toH*w+(x*w+cell%w)/toW)+c]) / 255
		if srgb && c < 3 {
			v = pixel.Decode(v)
		}
		sum += v / float64(w*h)
	}
	if srgb && c < 3 {
		sum = pixel.Encode(sum)
	}
	return 255 * sum
}

func TestScalingTakesTheMeanOfAnArea(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w, h, srgb := rapid.IntRange(1, 9).Draw(t, "w"), rapid.IntRange(1, 9).Draw(t, "h"), rapid.Bool().Draw(t, "srgb")
		src := rapid.SliceOfN(rapid.Byte(), 4*w*h, 4*w*h).Draw(t, "texels")
		check := func(got []byte, toW, toH int, srgb bool) {
			for i, v := range got[:4*toW*toH] {
				if want := mean(src, w, h, toW, toH, i, srgb); math.Abs(float64(v)-want) > 0.6 {
					t.Fatalf("%dx%d: value %d is %d, want %v", toW, toH, i, v, want)
				}
			}
		}
		inPlace := slices.Clone(src)
		Halve(inPlace, inPlace, w, h, srgb)
		check(inPlace, max(w/2, 1), max(h/2, 1), srgb)
		toW, toH := rapid.IntRange(1, 9).Draw(t, "toW"), rapid.IntRange(1, 9).Draw(t, "toH")
		check(Resize(&image.NRGBA{Pix: src, Stride: 4 * w, Rect: image.Rect(0, 0, w, h)}, toW, toH).(*image.NRGBA).Pix, toW, toH, false)
	})
}

func TestFit(t *testing.T) {
	img := picture.NewFloat(image.Rect(1, 1, 9, 5))
	img.SetFloat(1, 1, [4]float32{160, 0, 0, 1})
	if got := Fit(img, 2).(*picture.Float); got.Rect != image.Rect(0, 0, 2, 1) || got.Pix[0] != 10 {
		t.Errorf("got %v", got)
	}
	if Fit(img, 8) != image.Image(img) {
		t.Error("a picture that fits was copied")
	}
}

func BenchmarkRGBA8(b *testing.B) {
	dst := make([]byte, 4<<20)
	for _, img := range everyType(image.Rect(0, 0, 1024, 1024))[:11] {
		b.Run(fmt.Sprintf("%T", img), func(b *testing.B) {
			b.SetBytes(int64(len(dst)))
			for b.Loop() {
				RGBA8(dst, img)
			}
		})
	}
}

func BenchmarkHalve(b *testing.B) {
	src, dst := make([]byte, 4<<20), make([]byte, 1<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(src)
	for _, side := range []int{1024, 1023} {
		for _, srgb := range []bool{false, true} {
			b.Run(fmt.Sprint(side, "/srgb=", srgb), func(b *testing.B) {
				for b.Loop() {
					Halve(dst, src, side, side, srgb)
				}
			})
		}
	}
}
