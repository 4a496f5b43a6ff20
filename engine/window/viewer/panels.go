//go:build !nowindow

package viewer

import (
	"fmt"
	"image"
	"slices"
	"strings"
)

// paint fills the overlay. Text lies over all boxes, so each panel keeps clear of those before it.
func (v *Viewer) paint() {
	o := v.window.Overlay()
	if o == nil {
		return
	}
	p := &painter{overlay: o, scale: v.window.Scale(), size: v.window.Size(), line: o.Measure("").Y}
	free := image.Rectangle{Max: p.size}.Inset(p.px(margin + padding))
	for i := range v.tuner.knobs {
		v.tuner.knobs[i].row = image.Rectangle{}
	}
	if v.help {
		p.help()
		return
	}
	if v.mistake != nil {
		free.Max.Y = p.mistake(free, v.mistake.Error())
	}
	if v.notice != "" {
		free.Max.Y = p.notice(free, v.notice)
	}
	width := p.px(panelWidth)
	if n := &v.inspector; v.panels && free.Dx() >= width && n.on() {
		n.list = v.imageList()
		p.inspector(image.Rect(free.Min.X, free.Min.Y, free.Min.X+min(width*3/2, free.Dx()), free.Max.Y), n)
		free.Min.X += width / 2
	} else if v.panels && free.Dx() >= width {
		p.stats(image.Rect(free.Min.X, free.Min.Y, free.Min.X+width, free.Max.Y), &v.stats, v.state())
	}
	if v.panels && free.Dx() >= 2*width+p.px(margin+2*padding) {
		p.knobs(image.Rect(free.Max.X-width, free.Min.Y, free.Max.X, free.Max.Y), &v.tuner)
	}
}

// state says what the viewer is doing.
func (v *Viewer) state() string {
	switch {
	case v.rig.moving() || v.running():
		if rate := v.stats.shown.rate; rate >= 10 {
			return fmt.Sprintf("%.0f fps", rate)
		}
		return fmt.Sprintf("%.1f fps", v.stats.shown.rate)
	case v.referring && v.frames > 2: // the last two only redraw the panels
		return "converging"
	case v.paused:
		return fmt.Sprintf("paused at %.2f s", v.time)
	}
	return "at rest"
}

// mistake draws a message along the bottom of free, and returns where what is left of that ends.
func (p *painter) mistake(free image.Rectangle, message string) int {
	indent := p.px(12)
	lines := p.wrap(message, free.Dx()-indent, max(free.Dy()*2/3/p.line, 1))
	free.Min.Y = free.Max.Y - len(lines)*p.line
	p.panel(free, mistakeColor)
	p.box(image.Rect(free.Min.X, free.Min.Y, free.Min.X+p.px(3), free.Max.Y), p.px(1), alarmColor)
	for i, line := range lines {
		p.text(free.Min.X+indent, free.Min.Y+i*p.line, line, textColor)
	}
	return free.Min.Y - p.px(margin+2*padding)
}

// notice is like mistake, for one centred line.
func (p *painter) notice(free image.Rectangle, text string) int {
	text = p.shorten(text, free.Dx())
	width := p.width(text)
	r := image.Rect(0, -p.line, width, 0).Add(image.Pt((p.size.X-width)/2, free.Max.Y+p.px(4)))
	p.box(image.Rectangle{r.Min.Sub(image.Pt(p.px(14), p.px(6))), r.Max.Add(image.Pt(p.px(14), p.px(6)))}, p.size.Y, panelColor)
	p.text(r.Min.X, r.Min.Y, text, textColor)
	return r.Min.Y - p.px(margin+padding+6)
}

// stats draws the plot of frame times and a bar for each pass, in as much of free as it needs.
func (p *painter) stats(free image.Rectangle, s *stats, state string) {
	plotHeight, gap, m := p.px(44), p.px(6), &s.shown
	fixed := 3*p.line + plotHeight + 3*gap
	if free.Dy() < fixed {
		return
	}
	passes := m.passes[:min(len(m.passes), (free.Dy()-fixed)/p.line)]
	free.Max.Y = free.Min.Y + fixed + len(passes)*p.line
	p.panel(free, panelColor)

	p.row(free, fmt.Sprintf("%d × %d", p.size.X, p.size.Y), dimColor, state, textColor)
	free.Min.Y += p.line + gap
	p.plot(image.Rect(free.Min.X, free.Min.Y, free.Max.X, free.Min.Y+plotHeight), s)
	free.Min.Y += plotHeight + gap
	p.row(free, fmt.Sprintf("GPU %.2f ms", m.gpu), gpuColor, fmt.Sprintf("CPU %.2f ms", m.cpu), cpuColor)
	free.Min.Y += p.line + gap
	for _, pass := range passes {
		bar := image.Rect(0, p.px(1), int(float64(free.Dx())*min(pass.gpu/max(m.gpu, 1e-9), 1)), p.line-p.px(1))
		p.box(bar.Add(free.Min).Sub(image.Pt(p.px(3), 0)), p.px(3), barColor)
		p.row(free, pass.name, textColor, fmt.Sprintf("%.2f", pass.gpu), textColor)
		free.Min.Y += p.line
	}
	p.row(free, thousands(m.triangles)+" triangles", dimColor, choose(m.skipped > 0, fmt.Sprint(m.skipped, " cached"), ""), dimColor)
}

func thousands(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", thousands(n/1000), n%1000)
}

// plot draws a column for each frame, the latest on the right.
func (p *painter) plot(r image.Rectangle, s *stats) {
	p.box(r, p.px(3), wellColor)
	ceiling := s.ceiling()
	for i, f := range s.frames {
		at := plotted - len(s.frames) + i
		left, right := r.Min.X+at*r.Dx()/plotted, r.Min.X+(at+1)*r.Dx()/plotted
		top := func(ms float64) int { return r.Max.Y - max(int(float64(r.Dy())*min(ms/ceiling, 1)), 1) }
		p.box(image.Rect(left, top(f.gpu), right, r.Max.Y), 0, barColor)
		p.box(image.Rect(left, top(f.gpu), right, top(f.gpu)+p.px(1)), 0, gpuColor)
		p.box(image.Rect(left, top(f.cpu), right, top(f.cpu)+p.px(1)), 0, cpuColor)
	}
	p.text(r.Min.X+p.px(4), r.Min.Y, fmt.Sprintf("%.6g ms", ceiling), dimColor)
}

// knobs lists the page of parameters that holds the chosen one, under the names of their steps.
func (p *painter) knobs(free image.Rectangle, t *tuner) {
	pitch := p.line + p.px(3)
	page := free.Dy() / pitch / 2 // each may need a heading
	if len(t.knobs) == 0 || page < 1 {
		return
	}
	first, y := t.chosen/page*page, free.Min.Y
	knobs := t.knobs[first:min(first+page, len(t.knobs))]
	for i := range knobs {
		if k := &knobs[i]; i == 0 || k.step != knobs[i-1].step {
			p.text(free.Min.X, y, p.shorten(k.step, free.Dx()), dimColor)
			y += pitch
		}
		knobs[i].row, y = image.Rect(free.Min.X, y, free.Max.X, y+p.line), y+pitch
	}
	free.Max.Y = y - p.px(3)
	p.panel(free, panelColor)
	for i := range knobs {
		k, color := &knobs[i], uint32(textColor)
		if first+i == t.chosen {
			color = cpuColor
		}
		value, bar := k.value(), k.row
		bar.Max.X = bar.Min.X + int(float64(bar.Dx())*min(max(0.5+(value-k.start)/(2*notches*k.notch), 0), 1))
		p.box(k.row, p.px(3), wellColor)
		p.box(bar, p.px(3), barColor)
		p.row(image.Rect(k.row.Min.X+p.px(5), k.row.Min.Y, k.row.Max.X-p.px(5), k.row.Max.Y), k.label, color, fmt.Sprintf("%.5g", value), color)
	}
}

// help draws the controls in two columns, in the middle of the window.
func (p *painter) help() {
	rows := helpRows()
	split := slices.Index(rows, [2]string{"Inspect"})
	columns := [...][][2]string{rows[:split], rows[split:]}
	var keys, widths [2]int
	height, gap := 0, p.px(8)
	for i, column := range columns {
		y := -gap
		for _, row := range column {
			keys[i], widths[i] = max(keys[i], p.width(row[0])+2*gap), max(widths[i], p.width(row[1]))
			if y += p.line; row[1] == "" {
				y += gap
			}
		}
		height = max(height, y)
	}
	size := image.Pt(keys[0]+widths[0]+3*gap+keys[1]+widths[1], height)
	at := p.size.Sub(size).Div(2)
	at = image.Pt(max(at.X, gap), max(at.Y, gap))
	p.panel(image.Rectangle{at, at.Add(size)}.Inset(-gap), sheetColor)
	for i, column := range columns {
		y := at.Y - gap
		for _, row := range column {
			if row[1] == "" {
				y += gap
				p.text(at.X, y, strings.ToUpper(row[0]), dimColor)
			} else {
				p.text(at.X, y, row[0], gpuColor)
				p.text(at.X+keys[i], y, row[1], textColor)
			}
			y += p.line
		}
		at.X += keys[i] + widths[i] + 3*gap
	}
}
