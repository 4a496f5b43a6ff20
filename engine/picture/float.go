// Package picture reads, writes and compares pictures.
//
// It reads PNG, JPEG, WebP, GIF, BMP, TGA, Radiance HDR and OpenEXR, and writes PNG, JPEG, animated GIF,
// Radiance HDR, OpenEXR and NumPy arrays. Pictures of 8 or 16 bits are taken to be sRGB; a [Float] holds linear light.
package picture

import (
	"image"
	"image/color"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// A Float is a picture of linear light, with straight alpha. Values above 1 are fine.
// As an [image.Image] it shows its colours clamped and sRGB-encoded.
type Float struct {
	Pix    []float32 // red, green, blue and alpha of each pixel in turn
	Stride int       // the floats from one row to the next
	Rect   image.Rectangle
}

// NewFloat returns a transparent black picture.
func NewFloat(r image.Rectangle) *Float {
	return &Float{Pix: make([]float32, 4*r.Dx()*r.Dy()), Stride: 4 * r.Dx(), Rect: r}
}

// Bounds returns p.Rect.
func (p *Float) Bounds() image.Rectangle { return p.Rect }

// ColorModel returns the model of the colours that At gives.
func (p *Float) ColorModel() color.Model { return color.NRGBA64Model }

// At returns a pixel as a screen would show it.
func (p *Float) At(x, y int) color.Color {
	v := p.FloatAt(x, y)
	encode := func(v float32) uint16 { return uint16(pixel.Encode(float64(v))*0xffff + 0.5) }
	return color.NRGBA64{encode(v[0]), encode(v[1]), encode(v[2]), uint16(pixel.Unit(v[3])*0xffff + 0.5)}
}

// FloatAt returns a pixel's red, green, blue and alpha, which are zero outside the picture.
func (p *Float) FloatAt(x, y int) [4]float32 {
	if !image.Pt(x, y).In(p.Rect) {
		return [4]float32{}
	}
	return [4]float32(p.Row(y)[4*(x-p.Rect.Min.X):])
}

// SetFloat sets a pixel's red, green, blue and alpha. Outside the picture it does nothing.
func (p *Float) SetFloat(x, y int, v [4]float32) {
	if image.Pt(x, y).In(p.Rect) {
		copy(p.Row(y)[4*(x-p.Rect.Min.X):], v[:])
	}
}

// Row returns the part of Pix that holds row y, which must lie within the picture.
func (p *Float) Row(y int) []float32 {
	return p.Pix[(y-p.Rect.Min.Y)*p.Stride:][:4*p.Rect.Dx()]
}

// toFloat returns the linear light of img: img itself if it is a Float.
func toFloat(img image.Image) *Float {
	if same, ok := img.(*Float); ok {
		return same
	}
	out, srgb := NewFloat(img.Bounds()), pixel.Tables()
	codes := make([]byte, out.Stride)
	for y := out.Rect.Min.Y; y < out.Rect.Max.Y; y++ {
		pixel.Row8(codes, img, y)
		row := out.Row(y)
		for i, code := range codes {
			if i%4 == 3 {
				row[i] = float32(code) / 255
			} else {
				row[i] = srgb.Decode8(code)
			}
		}
	}
	return out
}

// EncodeSRGB returns the sRGB value, 0..1, of linear light. It clamps.
func EncodeSRGB(linear float32) float32 { return float32(pixel.Encode(float64(pixel.Unit(linear)))) }

// DecodeSRGB returns the linear light of an sRGB value. It clamps to 0..1.
func DecodeSRGB(encoded float32) float32 { return float32(pixel.Decode(float64(pixel.Unit(encoded)))) }
