//go:build !nowindow

package viewer

import (
	"image"
	"image/color"
	"math"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/window"
)

// The colours of the panels, as 0xRRGGBBAA.
const (
	panelColor   = 0x14171cdd
	sheetColor   = 0x14171cf2
	wellColor    = 0xffffff14
	textColor    = 0xeef1f5ff
	dimColor     = 0x9aa4b2ff
	gpuColor     = 0x5fb4ffff
	cpuColor     = 0xffc05fff
	barColor     = 0x5fb4ff48
	mistakeColor = 0x3a1216f2
	alarmColor   = 0xff6b6bff
)

// Lengths of the layout, in points.
const (
	margin     = 10
	padding    = 10
	corner     = 7
	panelWidth = 220
)

// A painter lays things out on an overlay.
type painter struct {
	overlay window.Overlay
	scale   float64
	size    image.Point
	line    int // from one line of text to the next
}

func rgba(c uint32) color.NRGBA {
	return color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
}

// px returns a length in pixels.
func (p *painter) px(points float64) int { return max(int(math.Round(points*p.scale)), 1) }

func (p *painter) width(text string) int { return p.overlay.Measure(text).X }

func (p *painter) box(r image.Rectangle, radius int, c uint32) { p.overlay.Box(r, radius, rgba(c)) }

func (p *painter) text(x, y int, text string, c uint32) {
	p.overlay.Text(image.Pt(x, y), text, rgba(c))
}

// panel draws a panel round a rectangle of content.
func (p *painter) panel(content image.Rectangle, c uint32) {
	p.box(content.Inset(-p.px(padding)), p.px(corner), c)
}

// row writes a name and a value at the two ends of a line.
func (p *painter) row(r image.Rectangle, name string, nameColor uint32, value string, valueColor uint32) {
	width := p.width(value)
	p.text(r.Min.X, r.Min.Y, p.shorten(name, r.Dx()-width-p.px(8)), nameColor)
	p.text(r.Max.X-width, r.Min.Y, value, valueColor)
}

// fitting returns the length in bytes of as much of text as fits a width.
func (p *painter) fitting(text string, width int) int {
	for i, r := range text {
		if width -= p.width(string(r)); width < 0 {
			return i
		}
	}
	return len(text)
}

func (p *painter) shorten(text string, width int) string {
	if p.fitting(text, width) == len(text) {
		return text
	}
	return text[:p.fitting(text, width-p.width("…"))] + "…"
}

// wrap breaks text into at most so many lines, between words where it can.
func (p *painter) wrap(text string, width, most int) (lines []string) {
	for line := range strings.Lines(text) {
		for line = strings.TrimRight(line, " \r\n"); line != ""; {
			end := p.fitting(line, width)
			if len(lines) == most || end == 0 {
				return lines
			}
			if space := strings.LastIndexByte(line[:end], ' '); end < len(line) && space > 0 {
				end = space
			}
			lines, line = append(lines, line[:end]), strings.TrimLeft(line[end:], " ")
		}
	}
	return lines
}
