package selftest

import (
	"errors"
	"fmt"
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// tolerance is in steps of 1/255. It leaves room for rounding to 8 bits, for half floats, and for the tuning's
// approximations.
const tolerance = 2.5

type vec = mgl64.Vec3

// An answer gives the linear light at a place in the picture, where y runs up from -1 to 1 and x has the same
// scale. The light is continuous within a region. Devices may differ in where an edge between regions falls.
type answer func(x, y float64) (light vec, in region)

// A region identifies the discrete decisions that led to a pixel's colour.
type region uint64

func (r *region) note(decision int) { *r = (*r+1)*1099511628211 ^ region(decision) }

// judge compares every pixel that is not beside an edge with the answer, and returns the largest error.
func judge(img *image.NRGBA, out scene.Output, want answer) (worst float64, err error) {
	size := img.Rect.Size()
	if size != out.Size {
		return 0, fmt.Errorf("the picture's size is %v, want %v", size, out.Size)
	}
	// A border of one pixel finds the edges that lie just outside.
	stride := size.X + 2
	lights, regions := make([]vec, stride*(size.Y+2)), make([]region, stride*(size.Y+2))
	for i := range lights {
		x, y := i%stride-1, i/stride-1
		lights[i], regions[i] = want(float64(2*x+1-size.X)/float64(size.Y), float64(size.Y-2*y-1)/float64(size.Y))
	}
	judged, wrong, example := 0, 0, ""
	for y := range size.Y {
		for x := range size.X {
			i, inside := (y+1)*stride+x+1, true
			for k := range 9 {
				inside = inside && regions[i+(k/3-1)*stride+k%3-1] == regions[i]
			}
			if !inside {
				continue
			}
			c, right := img.NRGBAAt(x, y), develop(lights[i], out).Mul(255)
			got := vec{float64(c.R), float64(c.G), float64(c.B)}
			d := each(got.Sub(right), math.Abs)
			off := max(d[0], d[1], d[2], float64(255-c.A))
			if judged++; !(off <= tolerance) {
				wrong++
			}
			if off > worst {
				worst, example = off, fmt.Sprintf("%d,%d is %.0f with alpha %d, want %.0f", x, y, got, c.A, right)
			}
		}
	}
	switch {
	case wrong > 0:
		return worst, fmt.Errorf("%d of %d pixels are wrong: %s", wrong, judged, example)
	case 2*judged < size.X*size.Y:
		return worst, errors.New("too few pixels could be judged")
	}
	return worst, nil
}

// develop exposes, tone-maps (only by Reinhard's curve) and encodes to sRGB (IEC 61966-2-1).
func develop(light vec, out scene.Output) vec {
	return each(light.Mul(float64(out.Exposure)), func(v float64) float64 {
		if out.ToneMap == scene.Reinhard {
			v /= 1 + v
		}
		if v = saturate(v); v <= 0.0031308 {
			return 12.92 * v
		}
		return 1.055*math.Pow(v, 1/2.4) - 0.055
	})
}

func decode(code uint32) float64 {
	v := float64(code>>8) / 255
	if v <= 0.04045 {
		return v / 12.92
	}
	return math.Pow((v+0.055)/1.055, 2.4)
}

func widen(c scene.Color) vec { return vec{float64(c[0]), float64(c[1]), float64(c[2])} }

func times(a, b vec) vec { return vec{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }

func mix(a, b vec, share float64) vec { return a.Add(b.Sub(a).Mul(share)) }

func each(c vec, f func(float64) float64) vec { return vec{f(c[0]), f(c[1]), f(c[2])} }

func saturate(v float64) float64 { return mgl64.Clamp(v, 0, 1) }
