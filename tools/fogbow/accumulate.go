package main

import (
	"context"
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// maxAccumulated bounds --accumulate.
const maxAccumulated = 1 << 20

// subpixel returns point i of n that cover a pixel evenly, around its centre. They are Hammersley's set.
func subpixel(i, n int) mgl64.Vec2 {
	y, share := 0.0, 0.5
	for bits := i; bits > 0; bits, share = bits/2, share/2 {
		y += share * float64(bits%2)
	}
	cell := math.Exp2(-math.Ceil(math.Log2(float64(n))))
	return mgl64.Vec2{(float64(i)+0.5)/float64(n) - 0.5, y + cell/2 - 0.5}
}

// accumulated returns the mean of jittered pictures of one frame, which shaders see under the numbers from index on.
// Like the samples of a multisampled pixel, they are averaged as light, and after the tone map if there is one.
func (f film) accumulated(ctx context.Context, frame, index int) (img image.Image, err error) {
	if f.paths > 0 {
		return f.traced(ctx, frame)
	}
	defer f.renderer.SetJitter(nil)
	sum := accumulator{encoded: f.input.scene.Output.Encoding != scene.NoEncoding}
	for i := range f.accumulate {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f.renderer.SetJitter(new(subpixel(i, f.accumulate)))
		shot, err := f.draw(frame, index+i)
		if err != nil {
			return nil, err
		}
		if img, err = f.read(shot, img); err != nil {
			return nil, err
		}
		sum.add(img)
	}
	sum.store(img)
	return img, nil
}

// An accumulator adds up pictures of one size and kind, weighted by their alpha.
type accumulator struct {
	encoded bool // 8-bit pictures are sRGB
	sums    []float64
	count   float64
}

func (a *accumulator) add(img image.Image) {
	if size := img.Bounds().Size(); a.sums == nil {
		a.sums = make([]float64, 4*size.X*size.Y)
	}
	a.count++
	add := func(i int, r, g, b, alpha float64) {
		s := a.sums[i:][:4]
		s[0], s[1], s[2], s[3] = s[0]+r*alpha, s[1]+g*alpha, s[2]+b*alpha, s[3]+alpha
	}
	switch img := img.(type) {
	case *picture.Float:
		for i, p := 0, img.Pix; i < len(p); i += 4 {
			add(i, float64(p[i]), float64(p[i+1]), float64(p[i+2]), float64(p[i+3]))
		}
	case *image.NRGBA:
		var light [256]float64
		for code := range light {
			if light[code] = float64(code) / 255; a.encoded {
				light[code] = float64(picture.DecodeSRGB(float32(code) / 255))
			}
		}
		for i, p := 0, img.Pix; i < len(p); i += 4 {
			add(i, light[p[i]], light[p[i+1]], light[p[i+2]], float64(p[i+3])/255)
		}
	}
}

// store puts the mean into a picture like those that were added.
func (a *accumulator) store(img image.Image) {
	for i, sum := range a.sums {
		isAlpha, v := i%4 == 3, float32(sum/a.count)
		if alpha := a.sums[i|3]; !isAlpha && alpha != 0 {
			v = float32(sum / alpha)
		}
		switch img := img.(type) {
		case *picture.Float:
			img.Pix[i] = v
		case *image.NRGBA:
			if a.encoded && !isAlpha {
				v = picture.EncodeSRGB(v)
			}
			img.Pix[i] = uint8(255*v + 0.5)
		}
	}
}
