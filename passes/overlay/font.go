package overlay

import (
	"image"
	"image/color"
	"math"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

const (
	fontPoints = 13
	linePoints = 18
	texelBytes = 16
	// maxTextPixels is the largest size of text.
	maxTextPixels = 1024
	// maxCoverage is the largest texel buffer that every device can read.
	maxCoverage = texelBytes << 16
)

// A typeface rasterizes each glyph when it is first used at a size. The zero typeface has a scale of 1.
type typeface struct {
	scale    float64
	face     font.Face         // of the usual size
	faces    map[int]font.Face // by their size in pixels
	glyphs   map[sizedRune]glyph
	coverage []byte // of all glyphs, each row by row and padded to whole texels
	full     bool
	room     int // for coverage, where the device has more than maxCoverage
}

type sizedRune struct {
	r      rune
	pixels int
}

type glyph struct {
	bounds  image.Rectangle // from the pen, on the baseline
	advance int
	start   uint32 // in coverage
}

func (t *typeface) reset(scale float64) {
	if math.IsNaN(scale) || scale <= 0 {
		scale = 1
	}
	if scale = min(max(scale, 0.5), 8); scale == t.scale && !t.full {
		return
	}
	*t = typeface{scale: scale, room: t.room, faces: map[int]font.Face{}, glyphs: map[sizedRune]glyph{}, coverage: make([]byte, texelBytes)}
	t.face = t.faceOf(t.pixels(fontPoints))
}

func (t *typeface) faceOf(pixels int) font.Face {
	if t.faces[pixels] == nil {
		t.faces[pixels] = basicfont.Face7x13
		if outlines, err := opentype.Parse(gomedium.TTF); err == nil {
			if face, err := opentype.NewFace(outlines, &opentype.FaceOptions{Size: float64(pixels), DPI: 72, Hinting: font.HintingFull}); err == nil {
				t.faces[pixels] = face
			}
		}
	}
	return t.faces[pixels]
}

func (t *typeface) load() {
	if t.faces == nil {
		t.reset(1)
	}
}

// pixels converts a size in points.
func (t *typeface) pixels(points float64) int {
	if t.load(); !(points > 0) {
		points = fontPoints
	}
	return int(max(min(math.Round(points*t.scale), maxTextPixels), 1))
}

func (t *typeface) lineHeight(points float64) int {
	if t.load(); !(points > 0) {
		points = fontPoints
	}
	return int(math.Round(min(points*t.scale, maxTextPixels) * linePoints / fontPoints))
}

func (t *typeface) texels() []byte {
	t.load()
	return t.coverage
}

func (t *typeface) glyph(r rune, pixels int) glyph {
	if unicode.IsSpace(r) || unicode.IsControl(r) {
		r = ' '
	}
	g, ok := t.glyphs[sizedRune{r, pixels}]
	if !ok {
		g = t.rasterize(r, pixels)
	}
	return g
}

func (t *typeface) rasterize(r rune, pixels int) glyph {
	bounds, mask, corner, advance, ok := t.faceOf(pixels).Glyph(fixed.Point26_6{}, r)
	if !ok && r != unicode.ReplacementChar {
		return t.glyph(unicode.ReplacementChar, pixels)
	}
	g := glyph{advance: advance.Round(), start: uint32(len(t.coverage))}
	if len(t.coverage)+bounds.Dx()*bounds.Dy() > max(maxCoverage, t.room) {
		t.full = true // it is left blank, and the next reset starts afresh
		return g
	}
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			t.coverage = append(t.coverage, color.AlphaModel.Convert(mask.At(corner.X+x, corner.Y+y)).(color.Alpha).A)
		}
	}
	t.coverage = append(t.coverage, make([]byte, -len(t.coverage)&(texelBytes-1))...)
	g.bounds = bounds
	t.glyphs[sizedRune{r, pixels}] = g
	return g
}
