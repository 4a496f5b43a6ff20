package bench

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"
)

// Colours that read on light and dark pages, and stay apart for most colour-blind readers.
const (
	blue   = "#3b82d6"
	orange = "#e8842c"
	green  = "#2aa187"
	grey   = "#858c99"
)

func passColor(i int) string {
	colors := [...]string{blue, orange, green, "#a56cd6", "#d9548a", "#c9a820", "#4fb8d9", "#a0724f", "#7fae3a", grey}
	return colors[i%len(colors)]
}

// A plot is an SVG picture in the making, with linear axes.
type plot struct {
	strings.Builder
	left, top, right, bottom float64 // the area within the axes, in pixels
	x, y                     axis
	width, height            float64
}

// An axis is a range of values that ends on round numbers.
type axis struct{ from, to, step float64 }

func axisOver(from, to float64, ticks int) axis {
	if !(to-from > 1e-9*max(to, 1)) {
		to = from + max(from/100, 0.001)
	}
	rough := (to - from) / float64(ticks)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range [...]float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	return axis{math.Floor(from/step) * step, math.Ceil(to/step) * step, step}
}

func (a axis) ticks() []float64 {
	var ticks []float64
	for i := 0.0; i < 50 && a.from+i*a.step <= a.to+a.step/1000; i++ {
		ticks = append(ticks, a.from+i*a.step)
	}
	return ticks
}

func newPlot(title string, width, height float64) *plot {
	p := &plot{left: 48, top: 28, right: width - 20, bottom: height - 42, width: width, height: height}
	fmt.Fprintf(p, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" role="img" aria-label="%s" font-family="system-ui, sans-serif" font-size="12">`,
		width, height, escape(title))
	return p
}

// stacked returns one picture with a plot above another of the same width.
func stacked(above, below *plot) *plot {
	p, y := newPlot("Two plots", above.width, above.height+below.height), 0.0
	for _, part := range [...]*plot{above, below} {
		fmt.Fprintf(p, `<svg y="%g" height="%g"%s`, y, part.height, strings.TrimPrefix(part.finish(), "<svg"))
		y += part.height
	}
	return p
}

// escape makes text safe for XML, which also forbids control characters and two non-characters.
func escape(s string) string {
	return html.EscapeString(strings.NewReplacer("\ufffe", " ", "\uffff", " ").Replace(printable(s)))
}

func (p *plot) px(x float64) float64 { return p.left + (x-p.x.from)/(p.x.to-p.x.from)*(p.right-p.left) }

// py puts a value that is off the scale just above it.
func (p *plot) py(y float64) float64 {
	return p.bottom - (min(y, p.y.to+(p.y.to-p.y.from)/100)-p.y.from)/(p.y.to-p.y.from)*(p.bottom-p.top)
}

func (p *plot) text(x, y float64, anchor, s string) {
	fmt.Fprintf(p, `<text x="%.1f" y="%.1f" text-anchor="%s" fill="currentColor">%s</text>`, x, y, anchor, escape(s))
}

func (p *plot) rule(x1, y1, x2, y2, opacity float64) {
	fmt.Fprintf(p, `<path d="M%.1f %.1fL%.1f %.1f" stroke="currentColor" stroke-opacity="%g"/>`, x1, y1, x2, y2, opacity)
}

func (p *plot) box(x, y, width, height float64, color, tip string) {
	fmt.Fprintf(p, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"><title>%s</title></rect>`, x, y, width, height, color, escape(tip))
}

func (p *plot) dot(x, y float64, color, tip string) {
	if y > p.y.to {
		fmt.Fprintf(p, `<path d="M%.1f %.1fl4 7h-8z" fill="%s"><title>%s</title></path>`, p.px(x), p.py(y)-4, color, escape(tip))
		return
	}
	fmt.Fprintf(p, `<circle cx="%.1f" cy="%.1f" r="3.5" fill="%s"><title>%s</title></circle>`, p.px(x), p.py(y), color, escape(tip))
}

// plotCeiling returns the largest value that a scale should hold, so that a few outliers do not flatten the rest.
func plotCeiling(values []float64) float64 {
	s := slices.Sorted(slices.Values(values))
	usual := s[(len(s)-1)*95/100]
	if usual == 0 {
		return s[len(s)-1]
	}
	end, _ := slices.BinarySearch(s, math.Nextafter(2*usual, math.Inf(1)))
	return s[end-1]
}

func shorten(text string, longest int) string {
	if letters := []rune(text); len(letters) > longest {
		return string(letters[:longest-1]) + "…"
	}
	return text
}

func (p *plot) drawX(label string, gridOpacity float64) {
	for _, x := range p.x.ticks() {
		p.rule(p.px(x), p.top, p.px(x), p.bottom, gridOpacity)
		p.text(p.px(x), p.bottom+17, "middle", fmt.Sprintf("%.6g", x))
	}
	p.text((p.left+p.right)/2, p.bottom+36, "middle", label)
}

func (p *plot) drawY(label string) {
	for _, y := range p.y.ticks() {
		p.rule(p.left, p.py(y), p.right, p.py(y), 0.15)
		p.text(p.left-8, p.py(y)+4, "end", fmt.Sprintf("%.6g", y))
	}
	p.text(p.left-30, 14, "start", label)
}

// line draws one value for each x from 0. Of more values than pixels it keeps each pixel's extremes, so that no
// spike is lost.
func (p *plot) line(ys []float64, color string) {
	fmt.Fprintf(p, `<polyline fill="none" stroke="%s" stroke-width="1.5" stroke-linejoin="round" stroke-linecap="round" points="%.1f,%.1f`, color, p.px(0), p.py(ys[0]))
	x := 0
	for group := range slices.Chunk(ys, 1+len(ys)/int(p.right-p.left)) {
		fmt.Fprintf(p, " %.1f,%.1f", p.px(float64(x)), p.py(slices.Max(group)))
		if len(group) > 1 {
			fmt.Fprintf(p, " %.1f,%.1f", p.px(float64(x)), p.py(slices.Min(group)))
		}
		x += len(group)
	}
	p.WriteString(`"/>`)
}

func (p *plot) finish() string { return p.String() + "</svg>" }

func (r *Result) framePlot() string {
	frames, cpu, gpu := r.gather(frameTimes), r.gather(cpuTimes), r.gather(gpuTimes)
	p := newPlot("The time of every frame", 1000, 280)
	p.x = axisOver(0, float64(max(len(frames), 10)), 10)
	p.x.to = float64(max(len(frames), 2))
	p.y = axisOver(0, max(plotCeiling(frames), plotCeiling(cpu), plotCeiling(gpu)), 5)
	numberOf := func(i int) int { return r.Warmup + i%r.Frames }
	for _, x := range p.x.ticks() {
		if int(x) < len(frames) {
			p.text(p.px(x), p.bottom+17, "middle", fmt.Sprint(numberOf(int(x))))
		}
	}
	p.text((p.left+p.right)/2, p.bottom+36, "middle", "frame"+offScale(frames, p.y.to))
	p.drawY("ms")
	for i := 0; i < len(r.Runs) && len(r.Runs) > 1 && len(r.Runs) <= 20; i++ {
		x := p.px(float64(i * r.Frames))
		p.rule(x, p.top, x, p.bottom, 0.3)
		p.text(x+5, p.top-6, "start", fmt.Sprint("run ", i))
	}
	p.line(cpu, green)
	p.line(gpu, orange)
	p.line(frames, blue)
	marked := math.Inf(-1)
	for i, ms := range frames {
		if x := p.px(float64(i)); ms > p.y.to && x >= marked+4 {
			p.dot(float64(i), ms, blue, fmt.Sprintf("run %d, frame %d: %s ms", i/r.Frames, numberOf(i), millis(ms)))
			marked = x
		}
	}
	return p.finish()
}

// offScale says what an axis that ends at top leaves out.
func offScale(frames []float64, top float64) string {
	over := slices.DeleteFunc(slices.Clone(frames), func(ms float64) bool { return ms <= top })
	if len(over) == 0 {
		return ""
	}
	return fmt.Sprintf(" (%s off the scale, up to %.1f ms)", plural(len(over), "frame"), slices.Max(over))
}

func (r *Result) histogram() string {
	frames := r.gather(frameTimes)
	p := newPlot("How many frames took how long", 480, 284)
	p.top += 14 // for the marks, below the name of the axis
	p.x = axisOver(slices.Min(frames), plotCeiling(frames), 7)
	bins := make([]float64, 6*max(len(p.x.ticks())-1, 1))
	width := (p.x.to - p.x.from) / float64(len(bins))
	for _, ms := range frames {
		if ms <= p.x.to {
			bins[min(max(int((ms-p.x.from)/width), 0), len(bins)-1)]++
		}
	}
	p.y = axisOver(0, max(slices.Max(bins), 4), 4)
	p.drawX("frame time, ms"+offScale(frames, p.x.to), 0)
	p.drawY("frames")
	for i, n := range bins {
		if from := p.x.from + float64(i)*width; n > 0 {
			height := max(p.bottom-p.py(n), 2)
			p.box(p.px(from)+0.5, p.bottom-height, p.px(from+width)-p.px(from)-1, height, blue,
				fmt.Sprintf("%s from %s to %s ms", plural(int(n), "frame"), millis(from), millis(from+width)))
		}
	}
	median, p99 := p.px(r.FrameMS.Median), p.px(r.FrameMS.P99)
	p.rule(median, p.top-4, median, p.bottom, 0.8)
	p.text(median, p.top-8, "middle", "median")
	if p99-median > 40 && r.FrameMS.P99 <= p.x.to {
		p.rule(p99, p.top-4, p99, p.bottom, 0.8)
		p.text(p99, p.top-8, "middle", "p99")
	}
	return p.finish()
}

// A bar is a row of a bar chart.
type bar struct {
	label, color string
	ms           float64
	low, high    float64 // an interval, if high is above 0
	note         string
}

func barChart(title, unit string, width float64, bars []bar) *plot {
	const row, letter, longest = 30.0, 6.8, 34
	p := newPlot(title, width, 50+row*float64(len(bars)))
	p.top = 8
	most, labels, notes := 0.0, 0, 0
	for i, b := range bars {
		bars[i].label = shorten(b.label, longest)
		most, labels, notes = max(most, b.ms, b.high), max(labels, len([]rune(bars[i].label))), max(notes, len(b.note))
	}
	p.left, p.right = 16+letter*float64(labels), width-24-letter*float64(notes)
	p.x = axisOver(0, most, 5)
	p.drawX(unit, 0.15)
	for i, b := range bars {
		y := p.top + row*(float64(i)+0.5)
		p.text(p.left-8, y+4, "end", b.label)
		p.box(p.left, y-9, p.px(b.ms)-p.left, 18, b.color, millis(b.ms)+" ms")
		if b.high > 0 {
			p.rule(p.px(b.low), y, p.px(b.high), y, 1)
			p.rule(p.px(b.low), y-5, p.px(b.low), y+5, 1)
			p.rule(p.px(b.high), y-5, p.px(b.high), y+5, 1)
		}
		p.text(p.px(max(b.ms, b.high))+8, y+4, "start", b.note)
	}
	return p
}

func (r *Result) passPlot() string {
	var bars []bar
	for i, p := range r.Passes {
		b := bar{label: p.Name, color: passColor(i), ms: r.perFrame(p), note: millis(r.perFrame(p))}
		if p.Ran == 0 {
			b.note = "did not run"
		}
		bars = append(bars, b)
	}
	return barChart("Device time by pass", "device time per frame, ms", 480, bars).finish()
}
