package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// The measures of the chart, in pixels.
const (
	margin      = 24
	columnWidth = 48
	rowHeight   = 36
	memoryWidth = 150
	longestName = 36 // characters
)

const style = `text{font-family:system-ui,"Segoe UI",Helvetica,Arial,sans-serif;font-size:13px;fill:` + ink + `}
.title{font-size:18px;font-weight:600}
.small{font-size:11px;fill:` + muted + `}
.culled{fill:#9ca3af;text-decoration:line-through}
.middle{text-anchor:middle}
.badge{font-size:10px;font-weight:700;fill:#fff;text-anchor:middle}`

// A chart is a report laid out as a grid, with a column for each pass and a row for each resource.
type chart struct {
	canvas
	*Report
	rows                     []int // by resource
	left, top, right, bottom int   // of the grid
}

// WriteSVG draws the report as a chart of passes against resources, with lifetimes,
// barriers and the places of resources in shared memory. Each mark has the details
// as its tooltip. The picture has no scripts and refers to nothing outside itself.
func (r *Report) WriteSVG(w io.Writer) error {
	c := &chart{Report: r}
	width := c.layOut()
	c.text(margin, margin+14, "title", "Render graph")
	c.text(margin, margin+34, "small", r.summary())
	c.drawPasses()
	for i := range r.Resources {
		c.drawResource(i)
	}
	for i, pass := range r.Passes {
		c.drawAccesses(i, pass)
		c.drawBarriers(i, pass.Barriers)
	}
	c.drawBarriers(c.liveCount(), r.Final)
	width = max(width, c.drawLegend(c.bottom+48)+margin)
	height := c.bottom + 72 + margin
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">`+
		"\n<style>%s</style>\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n", width, height, style, c.Bytes())
	return err
}

// layOut places the grid, and returns the width that it needs.
func (c *chart) layOut() int {
	// Rows go by first use, which makes a frame read from the top left to the bottom right.
	order := make([]int, len(c.Resources))
	for i, res := range c.Resources {
		order[i] = i
		c.left = max(c.left, textWidth(shorten(res.Name), 13), textWidth(res.shape(), 11))
	}
	slices.SortStableFunc(order, func(a, b int) int {
		steps := len(c.Passes) + 1 // so that -1, for unused, comes last
		return (c.Resources[a].FirstStep+steps)%steps - (c.Resources[b].FirstStep+steps)%steps
	})
	c.rows = make([]int, len(order))
	for row, i := range order {
		c.rows[i] = row
	}
	slant := 0 // how far a name at 45 degrees reaches up and to the right
	for _, pass := range c.Passes {
		slant = max(slant, max(textWidth(shorten(pass.Name), 13), textWidth(caption(pass), 11)+14)*71/100)
	}
	c.left += margin + 20
	c.top = margin + 64 + slant
	c.right, c.bottom = c.left+columnWidth*len(c.Passes), c.top+rowHeight*len(c.Resources)
	return margin + max(c.right+max(slant, 32+memoryWidth+70), margin+textWidth(c.summary(), 11))
}

func (c *chart) liveCount() int {
	if i := slices.IndexFunc(c.Passes, func(p Pass) bool { return p.Culled != "" }); i >= 0 {
		return i
	}
	return len(c.Passes)
}

// x is the left edge of a pass's column, and y the middle of a resource's row.
func (c *chart) x(pass int) int     { return c.left + columnWidth*pass }
func (c *chart) y(resource int) int { return c.top + rowHeight*c.rows[resource] + rowHeight/2 }

func (c *chart) drawPasses() {
	for i, pass := range c.Passes {
		x, class := c.x(i), ""
		if pass.Culled != "" {
			class = "culled"
		} else if !c.merged(i) {
			c.drawStep(i)
		}
		c.group(pass.details(), func() {
			fmt.Fprintf(c, `<g transform="translate(%d %d) rotate(-45)">`, x+columnWidth/2-6, c.top-8)
			c.text(0, 0, class, shorten(pass.Name))
			c.text(12, 13, "small", caption(pass))
			c.WriteString("</g>\n")
		})
	}
	c.text(c.right+32, c.bottom+18, "small", "memory, and the place in a shared block")
}

// caption says what sets a pass apart from one that draws in every frame.
func caption(pass Pass) string {
	return strings.TrimPrefix(strings.TrimPrefix(pass.label(), "graphics"), ", ")
}

// drawStep shades the columns of the step that begins with a pass.
func (c *chart) drawStep(first int) {
	n := 1
	for c.merged(first + n) {
		n++
	}
	x, label := c.x(first), fmt.Sprint(c.Passes[first].Step)
	c.rect(x+2, c.top, n*columnWidth-4, c.bottom-c.top+26, 6, band)
	if n > 1 {
		label += ": one scope"
	}
	c.text(x+n*columnWidth/2, c.bottom+18, "small middle", label)
	if first == 0 {
		c.text(margin, c.bottom+18, "small", "step")
	}
}

func (c *chart) drawResource(i int) {
	res, y := c.Resources[i], c.y(i)
	tooltip := []string{res.Name + ": " + res.shape(), res.Life}
	if res.Note != "" {
		tooltip = append(tooltip, res.Note)
	}
	c.group(tooltip, func() {
		c.rect(margin, y+rowHeight/2, c.right+32+memoryWidth+70-margin, 1, 0, rule)
		c.text(margin, y+12, "small", res.shape())
		if res.FirstStep < 0 {
			c.text(margin, y-2, "culled", shorten(res.Name))
			return
		}
		c.text(margin, y-2, "", shorten(res.Name))
		first := slices.IndexFunc(c.Passes, func(p Pass) bool { return p.Step == res.FirstStep })
		end := slices.IndexFunc(c.Passes, func(p Pass) bool { return p.Step > res.LastStep })
		if end < 0 {
			end = c.liveCount()
		}
		if res.Life != "transient" {
			c.rect(c.left-10, y-2, c.x(c.liveCount())-c.left+20, 4, 2, lifeColor(res.Life))
		}
		if first >= 0 && end > first {
			c.rect(c.x(first)+7, y-11, c.x(end)-c.x(first)-14, 22, 11, lifeColor(res.Life))
		}
		c.drawMemory(res, y)
	})
}

// drawMemory shows where in its block a resource lies. Those that overlap share memory.
func (c *chart) drawMemory(res Resource, y int) {
	x := c.right + 32
	if res.Bytes > 0 {
		c.text(x, y+4, "small", byteSize(res.Bytes))
	}
	if res.Block < 0 || res.Block >= len(c.Memory.Blocks) {
		return
	}
	// The blocks stand side by side, to one scale.
	var start, total uint64
	for i, size := range c.Memory.Blocks {
		if i < res.Block {
			start += size
		}
		total += size
	}
	scale := func(n uint64) int { return int(float64(n) / float64(max(total, 1)) * (memoryWidth - 2)) }
	c.rect(x+66, y-5, memoryWidth, 10, 2, rule)
	c.rect(x+66+scale(start+res.Offset), y-5, scale(res.Bytes)+2, 10, 2, "#5b8fc7")
}

func (c *chart) drawAccesses(column int, pass Pass) {
	all := slices.Concat(pass.Reads, pass.Writes)
	if pass.Culled != "" {
		c.WriteString(`<g opacity="0.3">`)
		defer c.WriteString("</g>\n")
	}
	for i, a := range all {
		if !c.has(a.Part) || slices.ContainsFunc(all[:i], func(b Access) bool { return b.Resource == a.Resource }) {
			continue
		}
		var reads, writes bool
		tooltip := []string{pass.Name}
		for j, b := range all {
			if b.Resource == a.Resource {
				reads, writes = reads || j < len(pass.Reads) || b.Loads, writes || j >= len(pass.Reads)
				tooltip = append(tooltip, b.label()+": "+b.Use)
			}
		}
		for _, target := range pass.Attachments {
			if target.Resource == a.Resource {
				tooltip = append(tooltip, target.operations())
			}
		}
		c.group(tooltip, func() { c.badge(c.x(column)+columnWidth/2, c.y(a.Resource), reads, writes) })
	}
}

// drawBarriers draws one mark for each resource of a batch, before the given column.
func (c *chart) drawBarriers(column int, barriers []Barrier) {
	for i, b := range barriers {
		if slices.ContainsFunc(barriers[:i], func(a Barrier) bool { return a.Resource == b.Resource }) {
			continue
		}
		var tooltip []string
		transition := false
		for _, a := range barriers[i:] {
			if a.Resource == b.Resource {
				tooltip = append(tooltip, a.label()+": "+a.Reason, a.masks())
				transition = transition || a.From.Layout != a.To.Layout
			}
		}
		c.group(tooltip, func() {
			if c.has(b.Part) {
				c.barrier(c.x(column), c.y(b.Resource), transition)
			} else {
				c.rect(c.x(column)-1, c.top, 2, c.bottom-c.top, 0, barrierColor)
			}
		})
	}
}

// drawLegend returns its right edge.
func (c *chart) drawLegend(y int) int {
	x := margin
	entry := func(label string, draw func(x int)) {
		draw(x + 14)
		c.text(x+34, y+4, "small", label)
		x += 34 + textWidth(label, 11) + 10
	}
	entry("read", func(x int) { c.badge(x, y, true, false) })
	entry("write", func(x int) { c.badge(x, y, false, true) })
	entry("both", func(x int) { c.badge(x, y, true, true) })
	entry("barrier", func(x int) { c.barrier(x, y, false) })
	entry("barrier that changes the layout", func(x int) { c.barrier(x, y, true) })
	right := x
	x, y = margin, y+24
	for _, life := range []string{"transient", "persistent", "history", "imported"} {
		entry(life, func(x int) { c.rect(x-14, y-7, 28, 14, 7, lifeColor(life)) })
	}
	return max(right, x)
}
