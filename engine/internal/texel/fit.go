package texel

import (
	"image"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

// Fit returns img itself if neither side is above maxSide, and else a copy of the same shape that fits. See [Resize].
func Fit(img image.Image, maxSide int) image.Image {
	size := img.Bounds().Size()
	longest, maxSide := max(size.X, size.Y), max(maxSide, 1)
	if longest <= maxSide || img.Bounds().Empty() {
		return img
	}
	return Resize(img, max((size.X*maxSide+longest/2)/longest, 1), max((size.Y*maxSide+longest/2)/longest, 1))
}

// Resize returns a w by h copy of img, each pixel the mean of the area that it covers. A *picture.Float stays one,
// and anything else becomes an *image.NRGBA. Stored values are averaged, which is right for normals and other data.
func Resize(img image.Image, w, h int) image.Image {
	from := img.Bounds()
	if src, ok := img.(*picture.Float); ok {
		out := picture.NewFloat(image.Rect(0, 0, w, h))
		resample(from.Size(), out.Rect.Size(),
			func(y int) []float32 { return src.Row(from.Min.Y + y) },
			func(y int, row []float32) { copy(out.Row(y), row) })
		return out
	}
	out := image.NewNRGBA(image.Rect(0, 0, w, h))
	if from.Size() == image.Pt(2*w, 2*h) {
		upper, lower := make([]byte, 8*w), make([]byte, 8*w)
		for y := range h {
			pixel.Row8(upper, img, from.Min.Y+2*y)
			pixel.Row8(lower, img, from.Min.Y+2*y+1)
			halveCodes(out.Pix[y*out.Stride:][:out.Stride], upper, lower)
		}
		return out
	}
	codes := make([]byte, 4*from.Dx())
	resample(from.Size(), out.Rect.Size(),
		func(y int) []byte { pixel.Row8(codes, img, from.Min.Y+y); return codes },
		func(y int, row []float32) {
			for i, v := range row {
				out.Pix[y*out.Stride+i] = uint8(min(v+0.5, 255))
			}
		})
	return out
}

// resample is a box filter that holds one row at a time.
func resample[T byte | float32](from, to image.Point, read func(y int) []T, write func(y int, row []float32)) {
	wide, narrow := make([]float32, 4*from.X), make([]float32, 4*to.X)
	for y := range to.Y {
		clear(wide)
		for j := y * from.Y / to.Y; j*to.Y < (y+1)*from.Y; j++ {
			weight := overlap(j, from.Y, y, to.Y)
			for i, v := range read(j)[:len(wide)] {
				wide[i] += weight * float32(v)
			}
		}
		clear(narrow)
		for x := range to.X {
			sum := (*[4]float32)(narrow[4*x:])
			for i := x * from.X / to.X; i*to.X < (x+1)*from.X; i++ {
				weight := overlap(i, from.X, x, to.X)
				for c, v := range (*[4]float32)(wide[4*i:]) {
					sum[c] += weight * v
				}
			}
		}
		write(y, narrow)
	}
}

// overlap returns the share of cell j of m that cell i of n covers.
func overlap(i, n, j, m int) float32 {
	return float32(min((i+1)*m, (j+1)*n)-max(i*m, j*n)) / float32(n)
}
