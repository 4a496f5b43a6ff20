package report

import (
	"bytes"
	"fmt"
	"html"
	"strings"
)

// The colours of the charts. Reads and writes also differ in their letters.
const (
	ink          = "#1f2937"
	muted        = "#6b7280"
	rule         = "#e5e7eb"
	band         = "#f5f6f8"
	readColor    = "#2563eb"
	writeColor   = "#ea580c"
	barrierColor = "#be123c"
)

func lifeColor(life string) string {
	switch life {
	case "persistent":
		return "#bbf0d2"
	case "imported":
		return "#e0d7fb"
	case "history":
		return "#fbe7a6"
	}
	return "#cfe3f7"
}

// A canvas collects SVG elements. All text passes through escape.
type canvas struct{ bytes.Buffer }

func escape(text string) string { return html.EscapeString(printable(text)) }

func (c *canvas) rect(x, y, width, height, radius int, fill string) {
	fmt.Fprintf(c, `<rect x="%d" y="%d" width="%d" height="%d" rx="%d" fill="%s"/>`+"\n", x, y, width, height, radius, fill)
}

func (c *canvas) text(x, y int, class, text string) {
	fmt.Fprintf(c, `<text x="%d" y="%d" class="%s">%s</text>`+"\n", x, y, class, escape(text))
}

// group draws elements under one tooltip.
func (c *canvas) group(tooltip []string, draw func()) {
	lines := make([]string, len(tooltip))
	for i, line := range tooltip {
		lines[i] = escape(line)
	}
	fmt.Fprintf(c, "<g><title>%s</title>\n", strings.Join(lines, "\n"))
	draw()
	c.WriteString("</g>\n")
}

// badge marks a read, a write or both, around a centre.
func (c *canvas) badge(x, y int, reads, writes bool) {
	switch {
	case reads && writes:
		c.rect(x-14, y-9, 28, 18, 9, writeColor)
		fmt.Fprintf(c, `<path d="M%d %dh-5a9 9 0 0 0 0 18h5z" fill="%s"/>`+"\n", x, y-9, readColor)
		c.text(x-6, y+4, "badge", "R")
		c.text(x+6, y+4, "badge", "W")
	case writes:
		c.rect(x-9, y-9, 18, 18, 9, writeColor)
		c.text(x, y+4, "badge", "W")
	default:
		c.rect(x-9, y-9, 18, 18, 9, readColor)
		c.text(x, y+4, "badge", "R")
	}
}

// barrier marks a barrier around a centre: a bar, or a diamond if it changes the layout.
func (c *canvas) barrier(x, y int, transition bool) {
	if transition {
		fmt.Fprintf(c, `<path d="M%d %dl5 7l-5 7l-5 -7z" fill="%s"/>`+"\n", x, y-7, barrierColor)
	} else {
		c.rect(x-2, y-7, 4, 14, 1, barrierColor)
	}
}

// textWidth is a generous guess, since the font is the viewer's.
func textWidth(text string, size int) int {
	tenths := 0
	for _, r := range text {
		switch {
		case r >= 0x2e80: // East Asian scripts and emoji
			tenths += 110
		case strings.ContainsRune(" ,.:;'()-fijlrt", r):
			tenths += 42
		case strings.ContainsRune("mwMW", r):
			tenths += 100
		default:
			tenths += 66
		}
	}
	return tenths * size / 100
}

func shorten(text string) string {
	if runes := []rune(text); len(runes) > longestName {
		return string(runes[:longestName-1]) + "…"
	}
	return text
}
