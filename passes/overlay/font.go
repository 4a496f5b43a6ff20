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
	// maxCoverage is the largest texel buffer that every device can read.
	maxCoverage = texelBytes << 16
)

// A typeface rasterises each glyph when it is first used. The zero typeface has a scale of 1.
type typeface struct {
	scale    float64
	face     font.Face
	glyphs   map[rune]glyph
	coverage []byte // of all glyphs, each row by row and padded to whole texels
	full     bool
}

type glyph struct {
	bounds  image.Rectangle // from the pen, at the top of the line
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
	*t = typeface{scale: scale, face: basicfont.Face7x13, glyphs: map[rune]glyph{}, coverage: make([]byte, texelBytes)}
	if outlines, err := opentype.Parse(gomedium.TTF); err == nil {
		options := opentype.FaceOptions{Size: math.Round(fontPoints * scale), DPI: 72, Hinting: font.HintingFull}
		if face, err := opentype.NewFace(outlines, &options); err == nil {
			t.face = face
		}
	}
}

func (t *typeface) load() {
	if t.face == nil {
		t.reset(1)
	}
}

func (t *typeface) lineHeight() int {
	t.load()
	return int(math.Round(linePoints * t.scale))
}

func (t *typeface) texels() []byte {
	t.load()
	return t.coverage
}

func (t *typeface) glyph(r rune) glyph {
	if unicode.IsSpace(r) || unicode.IsControl(r) {
		r = ' '
	}
	g, ok := t.glyphs[r]
	if !ok {
		g = t.rasterise(r)
	}
	return g
}

func (t *typeface) rasterise(r rune) glyph {
	baseline := (t.lineHeight()*3 + 1) / 4
	bounds, mask, corner, advance, ok := t.face.Glyph(fixed.P(0, baseline), r)
	if !ok && r != unicode.ReplacementChar {
		return t.glyph(unicode.ReplacementChar)
	}
	g := glyph{advance: advance.Round(), start: uint32(len(t.coverage))}
	if len(t.coverage)+bounds.Dx()*bounds.Dy() > maxCoverage {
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
	t.glyphs[r] = g
	return g
}
