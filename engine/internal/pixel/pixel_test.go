package pixel

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestSRGB(t *testing.T) {
	if got := Decode(0.5); math.Abs(got-0.214041) > 1e-6 {
		t.Errorf("Decode(0.5) = %v", got)
	}
	tables := Tables()
	for i := range 256 {
		code := uint8(i)
		if tables.Encode8(tables.Decode8(code)) != code || tables.Mean4(code, code, code, code) != code {
			t.Errorf("code %d does not come back", code)
		}
		edge := float32(Decode((float64(i) + 0.5) / 255))
		for _, v := range []float32{math.Nextafter32(edge, 0), edge, math.Nextafter32(edge, 2), -1, float32(math.NaN())} {
			if got, want := tables.Encode8(v), uint8(math.Round(255*Encode(float64(v)))); got != want {
				t.Errorf("Encode8(%v) = %d, want %d", v, got, want)
			}
		}
		for j := range 256 {
			want := 255 * Encode((Decode(float64(i)/255)+3*Decode(float64(j)/255))/4)
			if got := tables.Mean4(code, uint8(j), uint8(j), uint8(j)); math.Abs(float64(got)-want) > 0.6 {
				t.Fatalf("the mean of %d and three of %d is %d, want %v", i, j, got, want)
			}
		}
	}
}

func TestHalf(t *testing.T) {
	for v, want := range map[float32]uint16{
		1: 0x3c00, -2: 0xc000, 65504: 0x7bff, 1e9: 0x7bff, float32(math.Inf(-1)): 0xfbff, float32(math.NaN()): 0,
		0x1p-24: 1, 0x1p-25: 0, 0x3p-25: 2, 0x1p-14: 0x400, 1 + 0x1p-11: 0x3c00, 1 + 0x3p-11: 0x3c02,
	} {
		if got := ToHalf(v); got != want {
			t.Errorf("ToHalf(%v) = %#x, want %#x", v, got, want)
		}
	}
	for i := range 1 << 16 {
		if h := uint16(i); h&0x7c00 != 0x7c00 && ToHalf(FromHalf(h)) != h {
			t.Fatalf("%#x does not come back", h)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.Float32Range(0x1p-23, 65000).Draw(t, "v")
		off := func(h uint16) float64 { return math.Abs(float64(FromHalf(h)) - float64(v)) }
		if h := ToHalf(v); off(h) > off(h-1) || off(h) > off(h+1) {
			t.Fatalf("%#x is not the nearest", h)
		}
	})
}
