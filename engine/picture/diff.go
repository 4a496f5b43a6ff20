package picture

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// A Difference says how far apart two pictures are. Errors are in shares of white: 1/255 is one 8-bit code.
type Difference struct {
	RMSE   float64     // the root of the mean squared error
	PSNR   float64     // -20 log10(RMSE), in decibels; +Inf for equal pictures
	SSIM   float64     // the mean structural similarity of the channels; 1 for equal pictures
	Max    float64     // the largest error in any channel
	MaxAt  image.Point // the first pixel that has it, from the top left
	Pixels int         // how many pixels differ at all

	size   image.Point
	errors []float32 // each pixel's largest
}

// Diff compares two pictures of one size. It compares sRGB values, or linear ones if both are a [*Float].
// Colour is weighted by alpha, and alpha is a fourth channel unless both pictures are opaque.
func Diff(a, b image.Image) (*Difference, error) {
	linear, err := checkPair(a, b)
	if err != nil {
		return nil, err
	}
	size, first, second := a.Bounds().Size(), planes(a, linear), planes(b, linear)
	channels, seeThrough := 3, func(alpha float32) bool { return alpha != 1 }
	if slices.ContainsFunc(first[3], seeThrough) || slices.ContainsFunc(second[3], seeThrough) {
		channels = 4
	}
	d := &Difference{size: size, errors: make([]float32, size.X*size.Y)}
	var squares float64
	for c := range channels {
		for i, v := range first[c] {
			e := math.Abs(float64(v) - float64(second[c][i]))
			squares += e * e
			d.errors[i] = max(d.errors[i], float32(e))
		}
		d.SSIM += ssim(first[c], second[c], size)
	}
	d.SSIM /= float64(channels)
	d.RMSE = math.Sqrt(squares / float64(channels*len(d.errors)))
	d.PSNR = -20 * math.Log10(d.RMSE)
	for i, e := range d.errors {
		if e > 0 {
			d.Pixels++
		}
		if float64(e) > d.Max {
			d.Max, d.MaxAt = float64(e), image.Pt(i%size.X, i/size.X)
		}
	}
	return d, nil
}

// checkPair refuses pictures that cannot be compared, and reports whether both hold linear light.
func checkPair(a, b image.Image) (linear bool, err error) {
	if size, other := a.Bounds().Size(), b.Bounds().Size(); size != other {
		return false, fmt.Errorf("the pictures differ in size: %dx%d and %dx%d", size.X, size.Y, other.X, other.Y)
	}
	if a.Bounds().Empty() {
		return false, errors.New("the pictures have no pixels")
	}
	_, linearA := a.(*Float)
	_, linearB := b.(*Float)
	return linearA && linearB, nil
}

// planes returns the premultiplied channels of img.
func planes(img image.Image, linear bool) (out [4][]float32) {
	bounds := img.Bounds()
	for c := range out {
		out[c] = make([]float32, 0, bounds.Dx()*bounds.Dy())
	}
	row, codes := make([]float32, 4*bounds.Dx()), make([]byte, 4*bounds.Dx())
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		readRow(row, codes, img, y, linear)
		for p := row; len(p) >= 4; p = p[4:] {
			for c, v := range [4]float32{p[0] * p[3], p[1] * p[3], p[2] * p[3], p[3]} {
				if math.IsNaN(float64(v)) {
					v = 0
				}
				out[c] = append(out[c], min(max(v, -1e30), 1e30))
			}
		}
	}
	return out
}

// readRow fills row with straight RGBA at the picture's full depth. Codes is scratch space.
func readRow(row []float32, codes []byte, img image.Image, y int, linear bool) {
	if linear {
		copy(row, img.(*Float).Row(y))
		return
	}
	switch img.(type) {
	case *image.RGBA64, *image.NRGBA64, *image.Gray16:
		for x := range len(row) / 4 {
			c := img.(image.RGBA64Image).RGBA64At(img.Bounds().Min.X+x, y)
			alpha := float32(max(c.A, 1))
			copy(row[4*x:], []float32{float32(c.R) / alpha, float32(c.G) / alpha, float32(c.B) / alpha, float32(c.A) / 0xffff})
		}
	default:
		pixel.Row8(codes, img, y)
		for i, code := range codes {
			row[i] = float32(code) / 255
		}
	}
}

// ssim is the index of Wang, Bovik, Sheikh and Simoncelli 2004, "Image Quality Assessment: From Error Visibility to
// Structural Similarity", over every 11x11 Gaussian window that fits. A smaller picture gets a smaller window.
func ssim(a, b []float32, size image.Point) float64 {
	const c1, c2 = 0.01 * 0.01, 0.03 * 0.03
	across, down := gaussian(min(size.X, 11)), gaussian(min(size.Y, 11))
	type moments struct{ a, b, squares, product float64 }
	columns := make([]moments, size.X)
	width, height := size.X-len(across)+1, size.Y-len(down)+1
	var total float64
	for y := range height {
		clear(columns)
		for j, w := range down {
			rowA, rowB := a[(y+j)*size.X:][:size.X], b[(y+j)*size.X:][:size.X]
			for x := range columns {
				p, q, m := float64(rowA[x]), float64(rowB[x]), &columns[x]
				m.a, m.b, m.squares, m.product = m.a+w*p, m.b+w*q, m.squares+w*(p*p+q*q), m.product+w*(p*q)
			}
		}
		for x := range width {
			var m moments
			for i, w := range across {
				n := columns[x+i]
				m = moments{m.a + w*n.a, m.b + w*n.b, m.squares + w*n.squares, m.product + w*n.product}
			}
			means, product := m.a*m.a+m.b*m.b, m.a*m.b
			total += (2*product + c1) * (2*(m.product-product) + c2) / ((means + c1) * (max(m.squares-means, 2*(m.product-product)) + c2))
		}
	}
	return total / float64(width*height)
}

// gaussian returns n weights of deviation 1.5 that add up to 1.
func gaussian(n int) []float64 {
	weights, sum := make([]float64, n), 0.0
	for i := range weights {
		x := (float64(i) - float64(n-1)/2) / 1.5
		weights[i] = math.Exp(-x * x / 2)
		sum += weights[i]
	}
	for i := range weights {
		weights[i] /= sum
	}
	return weights
}

// HeatMap shows each pixel's largest error: black for none, then through purple, red and yellow to white for
// an error of 1. The scale is the error's cube root, so one code shows, and maps of different pairs compare.
func (d *Difference) HeatMap() *image.NRGBA {
	ramp := [...][3]float64{{0, 0, 0}, {80, 20, 150}, {225, 50, 60}, {255, 200, 30}, {255, 255, 255}}
	img := image.NewNRGBA(image.Rectangle{Max: d.size})
	for i, e := range d.errors {
		t := math.Cbrt(float64(pixel.Unit(e))) * float64(len(ramp)-1)
		stop := min(int(t), len(ramp)-2)
		for c, from := range ramp[stop] {
			img.Pix[4*i+c] = uint8(from + (ramp[stop+1][c]-from)*(t-float64(stop)) + 0.5)
		}
		img.Pix[4*i+3] = 255
	}
	return img
}
