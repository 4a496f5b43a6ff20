// Package texel turns pictures into the texels that a device takes, and scales them down.
// Single values are converted by package pixel: sRGB tables and half floats.
package texel

import (
	"encoding/binary"
	"image"
	"math"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

// RGBA8 writes img to dst as tight rows of 8-bit RGBA with straight alpha, 4 bytes a pixel. The colour under
// transparent pixels is kept. It allocates nothing for the picture types of package image.
func RGBA8(dst []byte, img image.Image) {
	bounds := img.Bounds()
	stride := 4 * bounds.Dx()
	if src, ok := img.(*image.NRGBA); ok && src.Stride == stride {
		copy(dst[:stride*bounds.Dy()], src.Pix)
		return
	}
	for y := range bounds.Dy() {
		pixel.Row8(dst[y*stride:], img, bounds.Min.Y+y)
	}
}

// Half writes img to dst as tight rows of RGBA half floats, 8 bytes a pixel.
// Values are clamped to ±65504, and NaN becomes 0.
func Half(dst []byte, img *picture.Float) {
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for p := img.Row(y); len(p) >= 4; p, dst = p[4:], dst[8:] {
			binary.LittleEndian.PutUint64(dst, uint64(pixel.ToHalf(p[0]))|uint64(pixel.ToHalf(p[1]))<<16|
				uint64(pixel.ToHalf(p[2]))<<32|uint64(pixel.ToHalf(p[3]))<<48)
		}
	}
}

// Float is Half for whole floats, 16 bytes a pixel. Values are clamped to ±1e30, so that sums of them stay finite.
func Float(dst []byte, img *picture.Float) {
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for _, v := range img.Row(y) {
			if v = min(max(v, -1e30), 1e30); math.IsNaN(float64(v)) {
				v = 0
			}
			binary.LittleEndian.PutUint32(dst, math.Float32bits(v))
			dst = dst[4:]
		}
	}
}

// Peak returns the largest value of any colour in img, and at least 0.
func Peak(img *picture.Float) (peak float32) {
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for i, v := range img.Row(y) {
			if v > peak && i%4 != 3 {
				peak = v
			}
		}
	}
	return peak
}
