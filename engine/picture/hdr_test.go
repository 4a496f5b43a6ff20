package picture

import (
	"bytes"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

const hdrHead = "#?RADIANCE\n# a note\nFORMAT=32-bit_rle_rgbe\n\n"

func reds(img image.Image) (values []float32) {
	for p := range slices.Chunk(img.(*Float).Pix, 4) {
		values = append(values, p[0])
	}
	return values
}

func TestHDRLayouts(t *testing.T) {
	var six string // at exponent 136 a mantissa is the value
	for v := range byte(6) {
		six += string([]byte{v + 1, 0, 0, 136})
	}
	for body, want := range map[string][]float32{
		"-Y 2 +X 3\n" + six: {1, 2, 3, 4, 5, 6}, "+Y 2 +X 3\n" + six: {4, 5, 6, 1, 2, 3},
		"-Y 2 -X 3\n" + six: {3, 2, 1, 6, 5, 4}, "+Y 2 -X 3\n" + six: {6, 5, 4, 3, 2, 1},
		"+X 3 -Y 2\n" + six: {1, 3, 5, 2, 4, 6}, "-X 3 +Y 2\r\n" + six: {6, 4, 2, 5, 3, 1},
		"-Y 1 +X 3\n\x80\x00\x00\x80\x01\x01\x01\x02":                             {0.5, 0.5, 0.5},
		"-Y 1 +X 8\n\x02\x02\x00\x08\x02\x07\x09\x86\x01\x88\x00\x88\x00\x88\x89": {14, 18, 2, 2, 2, 2, 2, 2},
	} {
		if got := reds(mustDecode(t, []byte(hdrHead+body))); !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", body, got, want)
		}
	}
}

func TestDamagedHDR(t *testing.T) {
	for body, want := range map[string]string{
		"-Y 1 +X 40000\n": "the limit is 32768", "-Y 30000 +X 30000\n": "the limit is 268435456", "-Y 16000 +X 16000\n": "cut short",
		"-Y 1 +Y 1\n": "not a size", "-Y 0 +X 1\n": "no pixels", "-Y 1 +X 8\n\x02\x02\x00\x08\xff\x01": "scanline 1: a run",
	} {
		if _, err := Decode([]byte(hdrHead + body)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", body, err, want)
		}
	}
}

func TestHDRRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		img := NewFloat(image.Rect(3, 4, 3+rapid.IntRange(1, 300).Draw(t, "width"), 6))
		values := rapid.SliceOfN(rapid.Float32Range(1e-6, 1e6), 1, 7).Draw(t, "values")
		run := rapid.IntRange(1, 900).Draw(t, "run")
		for i := range img.Pix {
			if img.Pix[i] = values[i/run%len(values)]; i%4 == 3 {
				img.Pix[i] = 1
			}
		}
		got := mustDecode(t, mustEncode(t, img, HDR)).(*Float)
		for i, want := range img.Pix {
			if largest := slices.Max(img.Pix[i&^3:][:3]); math.Abs(float64(got.Pix[i]-want)) > float64(largest)/255 {
				t.Fatalf("value %d is %v, want %v", i, got.Pix[i], want)
			}
		}
	})
}

func FuzzHDR(f *testing.F) {
	f.Add(mustEncode(f, gradient(9, 3, false), HDR))
	f.Add([]byte("#?RGBE\nFORMAT=32-bit_rle_xyze\n\n+X 1 -Y 3\n\x80\x00\x00\x80\x01\x01\x01\x02"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if bytes.Contains(data, []byte("\x01\x01\x01")) && len(data) > 200 {
			t.Skip("old runs can rightly make a huge picture")
		}
		img, err := decodeHDR(data)
		if err != nil {
			return
		}
		for _, v := range img.(*Float).Pix {
			if !(v >= 0 && v <= math.MaxFloat32) {
				t.Fatalf("a value of %v", v)
			}
		}
	})
}
