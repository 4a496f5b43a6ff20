package picture

import (
	"bytes"
	"cmp"
	"math"
	"slices"
)

type rgb [3]byte

// A tally is a colour and the number of pixels that have it.
type tally struct {
	color rgb
	count int64
}

// A colorBox is the colours that one palette entry stands for.
type colorBox struct {
	colors []tally
	mean   [3]float64
	axis   int     // the channel that varies most
	spread float64 // the sum of squared errors
}

func newColorBox(colors []tally) colorBox {
	var count int64
	var sum, squares [3]int64 // integers, so that the order of colours has no effect
	for _, t := range colors {
		count += t.count
		for c, v := range t.color {
			sum[c] += t.count * int64(v)
			squares[c] += t.count * int64(v) * int64(v)
		}
	}
	box, widest := colorBox{colors: colors}, 0.0
	for c := range box.mean {
		box.mean[c] = float64(sum[c]) / float64(count)
		spread := float64(squares[c]) - box.mean[c]*float64(sum[c])
		if spread > widest {
			box.axis, widest = c, spread
		}
		box.spread += spread
	}
	if len(colors) == 1 {
		box.spread = 0
	}
	return box
}

func (b colorBox) split() (low, high colorBox) {
	n := 0
	for i, t := range b.colors {
		if float64(t.color[b.axis]) <= b.mean[b.axis] {
			b.colors[n], b.colors[i] = t, b.colors[n]
			n++
		}
	}
	return newColorBox(b.colors[:n]), newColorBox(b.colors[n:])
}

// choosePalette returns at most 255 colours, in order of green, for the pixels that mask does not clear.
// It keeps cutting the box of colours with the most error at its mean, so a picture of few colours stays exact.
func choosePalette(pix, mask []byte) []rgb {
	colors := tallyColors(pix, mask)
	if len(colors) == 0 {
		return nil
	}
	boxes := []colorBox{newColorBox(colors)}
	for len(boxes) < gifClear {
		worst := 0
		for i := range boxes {
			if boxes[i].spread > boxes[worst].spread {
				worst = i
			}
		}
		if boxes[worst].spread <= 0 {
			break
		}
		low, high := boxes[worst].split()
		boxes[worst], boxes = low, append(boxes, high)
	}
	palette := make([]rgb, len(boxes))
	for i, box := range boxes {
		palette[i] = rgb{byte(box.mean[0] + 0.5), byte(box.mean[1] + 0.5), byte(box.mean[2] + 0.5)}
	}
	slices.SortFunc(palette, func(a, b rgb) int { return cmp.Or(cmp.Compare(a[1], b[1]), bytes.Compare(a[:], b[:])) })
	return palette
}

func (c rgb) key() uint32 { return uint32(c[0])<<16 | uint32(c[1])<<8 | uint32(c[2]) }

func tallyColors(pix, mask []byte) []tally {
	var colors []tally
	places, at := map[uint32]int{}, -1
	for i, m := range mask {
		if m == gifClear {
			continue
		}
		if c := rgb(pix[4*i:]); at < 0 || colors[at].color != c {
			var known bool
			if at, known = places[c.key()]; !known {
				at, colors = len(colors), append(colors, tally{color: c})
				places[c.key()] = at
			}
		}
		colors[at].count++
	}
	return colors
}

// A matcher finds a colour's nearest palette entry, and remembers recent answers.
type matcher struct {
	palette []rgb
	recent  [1 << 16]uint32 // a colour's key, then its entry plus 1
}

func (m *matcher) nearest(c rgb) byte {
	slot := &m.recent[c.key()*0x9e3779b1>>16]
	if *slot>>8 == c.key() && byte(*slot) != 0 {
		return byte(*slot) - 1
	}
	// Search both ways from the same green, until green alone is further off than the best so far.
	start, _ := slices.BinarySearchFunc(m.palette, c[1], func(p rgb, green byte) int { return int(p[1]) - int(green) })
	best, least := 0, math.MaxInt
	for _, step := range [...]int{1, -1} {
		for i := start + min(step, 0); i >= 0 && i < len(m.palette); i += step {
			p := m.palette[i]
			r, g, b := int(p[0])-int(c[0]), int(p[1])-int(c[1]), int(p[2])-int(c[2])
			if g*g >= least {
				break
			}
			if d := r*r + g*g + b*b; d < least {
				best, least = i, d
			}
		}
	}
	*slot = c.key()<<8 | uint32(best+1)
	return byte(best)
}

// dither sets each index that is not gifClear, by Floyd and Steinberg's error diffusion along a serpentine path.
func dither(indices, pix []byte, width int, palette []rgb) {
	const maxError = 16 // a colour that the palette cannot mix would else pile up error, and smear it
	m := &matcher{palette: palette}
	here, below := make([][3]int, width+2), make([][3]int, width+2) // in sixteenths, with a margin on each side
	for y := range len(indices) / width {
		x, step := 0, 1
		if y%2 == 1 {
			x, step = width-1, -1
		}
		for ; x >= 0 && x < width; x += step {
			i := y*width + x
			if indices[i] == gifClear {
				continue
			}
			var want rgb
			for c := range want {
				want[c] = byte(min(max(int(pix[4*i+c])+(here[x+1][c]+8)>>4, 0), 255))
			}
			indices[i] = m.nearest(want)
			for c, got := range palette[indices[i]] {
				e := min(max(int(want[c])-int(got), -maxError), maxError)
				here[x+1+step][c] += 7 * e
				below[x+1-step][c] += 3 * e
				below[x+1][c] += 5 * e
				below[x+1+step][c] += e
			}
		}
		here, below = below, here
		clear(below)
	}
}
