package scene

import "math"

// A Color is linear red, green and blue. Values above 1 are fine.
type Color [3]float32

// Grey returns the colour with v in each channel.
func Grey(v float32) Color { return Color{v, v, v} }

// Hex returns the linear colour of one picked on a screen, such as 0xff8000.
func Hex(rgb uint32) Color {
	var c Color
	for i := range c {
		// IEC 61966-2-1.
		v := float64(rgb>>(16-8*i)&0xff) / 255
		if v <= 0.04045 {
			c[i] = float32(v / 12.92)
		} else {
			c[i] = float32(math.Pow((v+0.055)/1.055, 2.4))
		}
	}
	return c
}

// Scale returns c with each channel multiplied by f.
func (c Color) Scale(f float32) Color { return Color{c[0] * f, c[1] * f, c[2] * f} }
