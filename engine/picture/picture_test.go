package picture

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"image"
	"image/color"
	"image/gif"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

func mustEncode(t rapid.TB, img image.Image, format Format) []byte {
	var b bytes.Buffer
	if err := Encode(&b, img, format); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func mustDecode(t rapid.TB, data []byte) image.Image {
	img, err := Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func mustDiff(t rapid.TB, a, b image.Image) *Difference {
	d, err := Diff(a, b)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// gradient returns a sky with a shaded, grainy ball in it: smooth and noisy areas, as a rendered picture has.
func gradient(w, h int, alpha bool) *image.NRGBA {
	img, noise := image.NewNRGBA(image.Rect(0, 0, w, h)), rand.New(rand.NewPCG(1, 2))
	for i := range w * h {
		u, v := float64(i%w)/float64(w), float64(i/w)/float64(h)
		c := color.NRGBA{uint8(60 + 120*v), uint8(90 + 100*v + 20*u), uint8(200 + 30*u), 255}
		if r := math.Hypot(u-0.5, v-0.5); r < 0.3 {
			light := (1-3*r)*200 + 8*noise.Float64()
			c = color.NRGBA{uint8(light), uint8(light / 2), uint8(light * u), 255}
		} else if alpha {
			c.A = uint8(255 * u)
		}
		img.SetNRGBA(i%w, i/w, c)
	}
	return img
}

func flat(w, h int, c color.NRGBA) *image.NRGBA {
	return &image.NRGBA{Pix: bytes.Repeat([]byte{c.R, c.G, c.B, c.A}, w*h), Stride: 4 * w, Rect: image.Rect(0, 0, w, h)}
}

func TestSaveAndLoad(t *testing.T) {
	img := gradient(64, 48, false)
	for name, psnr := range map[string]float64{"a.png": math.Inf(1), "a.JPG": 28, "a.gif": 38, "a.hdr": 45} {
		path := filepath.Join(t.TempDir(), name)
		if err := Save(path, img); err != nil {
			t.Fatal(err)
		}
		got, err := Load(path)
		if err != nil {
			t.Fatal(err)
		}
		if d := mustDiff(t, got, img); d.PSNR < psnr {
			t.Errorf("%s: PSNR %v, want %v", name, d.PSNR, psnr)
		}
	}
	if err := Save(filepath.Join(t.TempDir(), "a.tif"), img); err == nil || !strings.Contains(err.Error(), ".exr") {
		t.Errorf("an unknown ending: %v", err)
	}
	if err := Save(os.DevNull, img); err != nil {
		t.Error(err)
	}
}

func TestDecodeErrors(t *testing.T) {
	photo := mustEncode(t, gradient(32, 32, false), JPEG)
	huge := slices.Clone(photo)
	copy(huge[bytes.Index(huge, []byte("\xff\xc0"))+5:], "\x3e\x80\x3e\x80")
	for data, want := range map[string]string{
		"": "empty", "hello": "not a PNG", "\xabKTX 11": "KTX 1 pictures are not read", "version https://git-lfs.github.com": "git lfs pull",
		string(photo[:200]): "cut short", string(huge): "cut short", string(pngFile(40000, 1, 8, 2, nil)): "the limit is 32768",
		string(pngFile(16000, 16000, 8, 2, nil)): "cut short", string(pngFile(1, 1, 8, 2, []byte{9, 0, 0, 0})): "unknown filter",
	} {
		if _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %q", data, err, want)
		}
	}
}

func tgaFile(kind, bits, flags byte, body string) []byte {
	return append([]byte{0, 0, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, bits, flags}, body...)
}

func TestOtherFormats(t *testing.T) {
	mapped := tgaFile(1, 8, 0x20, "\x03\x02\x01\x06\x05\x04\x01\x00")
	mapped[1], mapped[5], mapped[7] = 1, 2, 24
	var bitmap bytes.Buffer
	if err := bmp.Encode(&bitmap, flat(1, 2, color.NRGBA{1, 2, 3, 255})); err != nil {
		t.Fatal(err)
	}
	for i, c := range []struct{ file, want []byte }{
		{tgaFile(2, 24, 0, "\x03\x02\x01\x06\x05\x04"), []byte{4, 5, 6, 255, 1, 2, 3, 255}},
		{tgaFile(10, 32, 0x28, "\x81\x03\x02\x01\x80"), []byte{1, 2, 3, 128, 1, 2, 3, 128}},
		{tgaFile(10, 32, 0x20, "\x01\x03\x02\x01\x00\x06\x05\x04\x00"), []byte{1, 2, 3, 255, 4, 5, 6, 255}},
		{tgaFile(3, 8, 0x20, "\x07\x09"), []byte{7, 7, 7, 255, 9, 9, 9, 255}},
		{tgaFile(2, 16, 0x20, "\x00\x7c\x1f\x00"), []byte{255, 0, 0, 255, 0, 0, 255, 255}},
		{mapped, []byte{4, 5, 6, 255, 1, 2, 3, 255}},
		{bitmap.Bytes(), []byte{1, 2, 3, 255, 1, 2, 3, 255}},
		// A lossless WebP of one pixel, with five codes of one symbol each: green 2, red 1, blue 3, alpha 255, distance 0.
		{webpPixel(2, 1, 3, 255, 0), []byte{1, 2, 3, 255}},
	} {
		if got := pixel.NRGBA(mustDecode(t, c.file)).Pix; !bytes.Equal(got, c.want) {
			t.Errorf("file %d: got %v, want %v", i, got, c.want)
		}
	}
}

func TestLossyWebPHasFullRange(t *testing.T) {
	img, err := Load("testdata/red.webp") // libwebp's encoding of one colour, at quality 100
	if err != nil {
		t.Fatal(err)
	}
	if d := mustDiff(t, img, flat(8, 8, color.NRGBA{240, 20, 10, 255})); d.Max > 2.5/255 {
		t.Errorf("got %v", pixel.NRGBA(img).At(0, 0))
	}
}

func webpPixel(symbols ...uint64) []byte {
	var stream uint64
	for i, symbol := range symbols {
		stream |= (0b101 | symbol<<3) << (3 + 11*i)
	}
	return append(binary.LittleEndian.AppendUint64([]byte("RIFF\x1a\x00\x00\x00WEBPVP8L\x0e\x00\x00\x00\x2f\x00\x00\x00\x00"), stream), 0)
}

func FuzzDecode(f *testing.F) {
	f.Add(tgaFile(10, 32, 0x28, "\x81\x03\x02\x01\x80"))
	f.Add(pngFile(1, 2, 8, 2, []byte{4, 1, 2, 3, 3, 4, 5, 6}))
	f.Fuzz(func(t *testing.T, data []byte) {
		if format, _ := sniff(data); format != "PNG" && format != "TGA" {
			t.Skip("not one of our own decoders")
		}
		if img, err := Decode(data); err == nil && len(pixel.NRGBA(img).Pix) == 0 {
			t.Fatal("an empty picture")
		}
	})
}

func TestEXR(t *testing.T) {
	img := NewFloat(image.Rect(0, 0, 40, 17))
	for i := range 40 * 17 {
		img.SetFloat(i%40, i/40, [4]float32{4, 2, 1e9, 0.5})
	}
	data, le := mustEncode(t, img, EXR), binary.LittleEndian
	second := data[le.Uint64(data[len(exrHeader(40, 17, halfRGBA()))+8:]):]
	if le.Uint32(second) != 16 || int(le.Uint32(second[4:])) != len(second)-8 {
		t.Fatalf("the second block starts % x", second[:8])
	}
	z, err := zlib.NewReader(bytes.NewReader(second[8:]))
	if err != nil {
		t.Fatal(err)
	}
	b, err := io.ReadAll(z)
	if err != nil || len(b) != 8*40 {
		t.Fatal(len(b), err)
	}
	for i := 1; i < len(b); i++ {
		b[i] += b[i-1] - 128
	}
	for channel, want := range []uint16{0x3800, 0x7bff, 0x3c00, 0x4000} { // A 0.5, then premultiplied B 65504, G 1, R 2
		if got := uint16(b[40*channel]) | uint16(b[160+40*channel])<<8; got != want {
			t.Errorf("channel %d is %#x, want %#x", channel, got, want)
		}
	}
}

func TestGIFAnimation(t *testing.T) {
	frames := []*image.NRGBA{gradient(96, 64, false), gradient(96, 64, false), gradient(96, 64, true)}
	frames[1].SetNRGBA(5, 5, color.NRGBA{1, 2, 3, 255})
	var b bytes.Buffer
	w := NewGIFWriter(&b, 30)
	for _, frame := range frames {
		if err := w.Add(frame); err != nil {
			t.Fatal(err)
		}
	}
	if w.Add(gradient(2, 2, false)) == nil {
		t.Error("a frame of another size was taken")
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	g, err := gif.DecodeAll(&b)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(g.Delay, []int{3, 4, 3}) || !slices.Equal(g.Disposal, []byte{gif.DisposalNone, gif.DisposalBackground, gif.DisposalNone}) || g.LoopCount != 0 {
		t.Errorf("delays %v, disposals %v, loops %v", g.Delay, g.Disposal, g.LoopCount)
	}
	changed, bare := pixel.NRGBA(g.Image[1]), pixel.NRGBA(g.Image[2])
	if changed.NRGBAAt(5, 5) != frames[1].NRGBAAt(5, 5) || changed.NRGBAAt(6, 5).A != 0 || bare.NRGBAAt(0, 0).A != 0 || bare.NRGBAAt(48, 32).A != 255 {
		t.Error("only changed pixels belong in the second frame, and only solid ones in the third")
	}
}

// With greys 17 codes apart, the nearest one alone makes bands that are up to 8 codes off.
// Dithered, each strip of columns must keep its mean.
func TestDitherLeavesNoBands(t *testing.T) {
	const side = 256
	var greys []rgb
	for v := range byte(16) {
		greys = append(greys, rgb{17 * v, 17 * v, 17 * v})
	}
	ramp, indices := make([]byte, 4*side*side), make([]byte, side*side)
	for i := range ramp {
		ramp[i] = byte(i / 4 % side)
	}
	dither(indices, ramp, side, greys)
	for left := 0; left < side; left += 8 {
		var off float64
		for i := range 8 * side {
			x := left + i%8
			off += float64(17*int(indices[i/8*side+x])-x) / (8 * side)
		}
		if math.Abs(off) > 0.5 {
			t.Errorf("the 8 columns from %d are %.2f codes off", left, off)
		}
	}
}

func TestDiff(t *testing.T) {
	a, b := flat(20, 12, color.NRGBA{51, 51, 51, 255}), flat(20, 12, color.NRGBA{102, 102, 102, 255})
	near := func(got, want float64) bool { return math.Abs(got-want) < 1e-5 }
	// Flat pictures have no structure, which leaves SSIM's luminance term.
	if d := mustDiff(t, a, b); !near(d.RMSE, 0.2) || !near(d.PSNR, 13.9794) || !near(d.Max, 0.2) || d.Pixels != 240 || !near(d.SSIM, 0.1601/0.2001) {
		t.Errorf("two greys: %+v", d)
	}
	a, b = gradient(30, 5, true), gradient(30, 5, true)
	if d := mustDiff(t, a, b); d.RMSE != 0 || !math.IsInf(d.PSNR, 1) || !near(d.SSIM, 1) {
		t.Errorf("equal pictures: %+v", d)
	}
	b.Pix[b.PixOffset(7, 1)+3]++
	d := mustDiff(t, a, b)
	if heat := d.HeatMap(); d.MaxAt != image.Pt(7, 1) || d.Pixels != 1 || heat.NRGBAAt(7, 1).B < 50 || heat.NRGBAAt(0, 0) != (color.NRGBA{A: 255}) {
		t.Errorf("one code of alpha: %v, %v", d.MaxAt, heat.NRGBAAt(7, 1))
	}
	bright, dim := NewFloat(image.Rect(0, 0, 1, 1)), NewFloat(image.Rect(0, 0, 1, 1))
	bright.SetFloat(0, 0, [4]float32{9, 0, 0, 1})
	dim.SetFloat(0, 0, [4]float32{2, 0, 0, 1})
	if d := mustDiff(t, bright, dim); d.Max != 7 {
		t.Errorf("linear pictures differ by %v", d.Max)
	}
	if _, err := Diff(a, dim); err == nil {
		t.Error("pictures of two sizes were compared")
	}
}

func TestSheet(t *testing.T) {
	red, blue := color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 0, 255, 255}
	cells := [][]image.Image{{flat(60, 40, red), flat(60, 40, blue)}, {nil, flat(60, 40, red)}}
	sheet, err := Sheet(cells, []string{"one", "two"}, []string{"a=1", strings.Repeat("a long label ", 99)})
	if err != nil {
		t.Fatal(err)
	}
	counts, text := map[color.NRGBA]int{}, 0
	for p := range slices.Chunk(sheet.Pix, 4) {
		if counts[color.NRGBA{p[0], p[1], p[2], p[3]}]++; p[1] > 128 {
			text++
		}
	}
	if counts[red] != 2*2400 || counts[blue] != 2400 || text < 100 || sheet.Rect.Dy() > 170 {
		t.Errorf("%d red, %d blue and %d lettered pixels in %v", counts[red], counts[blue], text, sheet.Rect)
	}
	if _, err := Sheet(nil, nil, nil); err == nil {
		t.Error("a sheet of nothing was made")
	}
}
