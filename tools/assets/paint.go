package main

import (
	"image"
	"image/color"
	"math"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

// A field gives a number for each place of a picture, with u and v from 0 to 1 and from the top left.
type field func(u, v float64) float64

// paint returns the picture of a linear colour at each pixel's centre.
func paint(width, height int, shade func(u, v float64) vec) *picture.Float {
	img := picture.NewFloat(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			c := shade((float64(x)+0.5)/float64(width), (float64(y)+0.5)/float64(height))
			img.SetFloat(x, y, [4]float32{float32(c[0]), float32(c[1]), float32(c[2]), 1})
		}
	}
	return img
}

// stencil returns a white picture with this alpha.
func stencil(size int, alpha field) image.Image {
	img := image.NewNRGBA(image.Rect(0, 0, size, size))
	for y := range size {
		for x := range size {
			a := alpha((float64(x)+0.5)/float64(size), (float64(y)+0.5)/float64(size))
			img.SetNRGBA(x, y, color.NRGBA{255, 255, 255, toByte(a)})
		}
	}
	return img
}

// heightmap returns heights from 0 to 1 in 16 bits, with pixels on the very edges.
func heightmap(size int, height field) image.Image {
	img := image.NewGray16(image.Rect(0, 0, size, size))
	for y := range size {
		for x := range size {
			h := height(float64(x)/float64(size-1), float64(y)/float64(size-1))
			img.SetGray16(x, y, color.Gray16{Y: uint16(math.Round(saturate(h) * 0xffff))})
		}
	}
	return img
}

// normalMap returns the normals of a surface whose height is in units of the picture's width.
func normalMap(width, height int, surface field) image.Image {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	du, dv := 1/float64(width), 1/float64(height)
	for y := range height {
		for x := range width {
			u, v := (float64(x)+0.5)*du, (float64(y)+0.5)*dv
			n := vec{surface(u-du/2, v) - surface(u+du/2, v), surface(u, v+dv/2) - surface(u, v-dv/2), du}.Normalize()
			img.SetNRGBA(x, y, color.NRGBA{toByte(0.5 + n[0]/2), toByte(0.5 + n[1]/2), toByte(0.5 + n[2]/2), 255})
		}
	}
	return img
}

func toByte(x float64) uint8 { return uint8(math.Round(255 * saturate(x))) }
