package picture

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// Sheet returns a contact sheet of cells, which holds each row's pictures at their own size. The labels of rows
// stand to the left and those of columns on top; either may be nil. A nil cell stays empty.
// A label too long for its place is wrapped, and at last cut short.
func Sheet(cells [][]image.Image, rows, columns []string) (*image.NRGBA, error) {
	cell, count := measureCells(cells)
	if cell.X < 1 || cell.Y < 1 {
		return nil, errors.New("a contact sheet needs at least one picture")
	}
	l, err := newLabeller(min(max(cell.X/20, 12), 40))
	if err != nil {
		return nil, err
	}
	gap, origin := l.height/2, image.Point{}
	for _, label := range rows {
		origin.X = max(origin.X, min(l.width(label), 14*l.height)+gap)
	}
	for _, label := range columns {
		origin.Y = max(origin.Y, len(l.wrap(label, cell.X, 3))*l.height+gap)
	}
	pitch := cell.Add(image.Pt(gap, gap))
	origin = origin.Add(image.Pt(gap, gap))
	size := origin.Add(image.Pt(count*pitch.X, len(cells)*pitch.Y))
	if err := limits.Picture(size.X, size.Y); err != nil {
		return nil, fmt.Errorf("contact sheet: %w", err)
	}
	sheet := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(sheet, sheet.Rect, image.NewUniform(color.RGBA{32, 33, 36, 255}), image.Point{}, draw.Src)
	for x, label := range columns[:min(len(columns), count)] {
		left := origin.X + x*pitch.X
		l.draw(sheet, label, image.Rect(left, gap, left+cell.X, origin.Y-gap))
	}
	for y, row := range cells {
		top := origin.Y + y*pitch.Y
		if y < len(rows) {
			l.draw(sheet, rows[y], image.Rect(gap, top, origin.X-gap, top+cell.Y))
		}
		for x, img := range row {
			if img != nil {
				corner := image.Pt(origin.X+x*pitch.X, top).Add(cell.Sub(img.Bounds().Size()).Div(2))
				draw.Draw(sheet, image.Rectangle{corner, corner.Add(img.Bounds().Size())}, img, img.Bounds().Min, draw.Over)
			}
		}
	}
	return (*image.NRGBA)(sheet), nil // the same thing, as it is opaque
}

// measureCells returns the size that holds any of the pictures, and the length of the longest row.
func measureCells(cells [][]image.Image) (size image.Point, count int) {
	for _, row := range cells {
		count = max(count, len(row))
		for _, img := range row {
			if img != nil {
				size = image.Pt(max(size.X, img.Bounds().Dx()), max(size.Y, img.Bounds().Dy()))
			}
		}
	}
	return size, count
}

type labeller struct {
	face   font.Face
	height int // of a line
}

func newLabeller(pixels int) (labeller, error) {
	typeface, err := opentype.Parse(gomedium.TTF)
	if err != nil {
		return labeller{}, err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(pixels), DPI: 72, Hinting: font.HintingFull})
	if err != nil {
		return labeller{}, err
	}
	return labeller{face, face.Metrics().Height.Ceil()}, nil
}

func (l labeller) width(text string) int { return font.MeasureString(l.face, text).Ceil() }

// wrap breaks text into at most limit lines, after a space or a punctuation mark where it can.
func (l labeller) wrap(text string, width, limit int) (lines []string) {
	rest := []rune(strings.Join(strings.Fields(text), " "))
	for len(rest) > 0 && len(lines) < limit {
		n := 1
		for n < len(rest) && l.width(string(rest[:n+1])) <= width {
			n++
		}
		if n < len(rest) && len(lines) == limit-1 {
			return append(lines, string(rest[:max(n-2, 0)])+"…")
		}
		for i := n; n < len(rest) && i > n/3; i-- {
			if strings.ContainsRune(" =,/", rest[i-1]) {
				n = i
				break
			}
		}
		lines, rest = append(lines, strings.TrimSpace(string(rest[:n]))), rest[n:]
	}
	return lines
}

// draw centres text in box, on whole pixels so that it is crisp.
func (l labeller) draw(dst draw.Image, text string, box image.Rectangle) {
	lines := l.wrap(text, box.Dx(), max(box.Dy()/l.height, 1))
	pen := font.Drawer{Dst: dst, Src: image.NewUniform(color.Gray{232}), Face: l.face}
	baseline := box.Min.Y + (box.Dy()-len(lines)*l.height)/2 + l.face.Metrics().Ascent.Round()
	for i, line := range lines {
		pen.Dot = fixed.P(box.Min.X+(box.Dx()-l.width(line))/2, baseline+i*l.height)
		pen.DrawString(line)
	}
}
