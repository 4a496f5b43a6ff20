package picture

import (
	"image"
	"image/color"
	"math"
	"testing"
)

// The wanted values are those of the authors' Python version. Its single precision is 3e-6 off for black and white,
// where the value is the paper's formula.
func TestFLIP(t *testing.T) {
	bounds := image.Rect(0, 0, 40, 30)
	paint := func(code func(x, y int) [3]int) (*image.NRGBA, *Float) {
		ldr, hdr := image.NewNRGBA(bounds), NewFloat(bounds)
		light := func(code int) float32 { return float32(math.Exp2(float64(code)/16 - 8)) }
		for y := range bounds.Dy() {
			for x := range bounds.Dx() {
				c := code(x, y)
				ldr.SetNRGBA(x, y, color.NRGBA{uint8(c[0]), uint8(c[1]), uint8(c[2]), 255})
				hdr.SetFloat(x, y, [4]float32{light(c[0]), light(c[1]), light(c[2]), 1})
			}
		}
		return ldr, hdr
	}
	pattern := func(s int) (*image.NRGBA, *Float) {
		return paint(func(x, y int) [3]int { return [3]int{6 * x, ((x+s)/5 + y/7) % 2 * 200, x * y * (3 + s) % 256} })
	}
	black, _ := paint(func(int, int) [3]int { return [3]int{} })
	white, _ := paint(func(int, int) [3]int { return [3]int{255, 255, 255} })
	ldrA, hdrA := pattern(0)
	ldrB, hdrB := pattern(1)
	for name, c := range map[string]struct {
		reference, test image.Image
		want            float64
	}{"equal": {hdrA, hdrA, 0}, "black and white": {black, white, 0.9673798}, "LDR": {ldrA, ldrB, 0.4233510}, "HDR": {hdrA, hdrB, 0.5152043}} {
		if got, err := FLIP(c.reference, c.test); err != nil || !(math.Abs(got-c.want) < 2e-6) {
			t.Errorf("%s: got %.7f, %v, want %.7f", name, got, err, c.want)
		}
	}
	dark := NewFloat(bounds)
	for range 2 { // all black, then black in the median
		if got, err := FLIP(dark, hdrA); err != nil || !(got > 0 && got <= 1) {
			t.Errorf("a dark reference gives %v, %v", got, err)
		}
		dark.SetFloat(3, 3, [4]float32{float32(math.Inf(1)), 1, float32(math.NaN()), 1})
	}
}
