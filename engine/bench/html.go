package bench

import (
	_ "embed"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"
)

//go:embed report.css
var styleSheet string

// A page is an HTML document in the making. Its methods escape all text, and take markup only from one another
// and from the plots.
type page struct{ strings.Builder }

func newPage(title, subtitle string, warnings []string) *page {
	p := new(page)
	fmt.Fprintf(p, `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>%[1]s · fogbow bench</title>
<style>%[3]s</style>
<header><p class="brand">fogbow bench</p><h1>%[1]s</h1><p>%[2]s</p></header>
<main>
`, escape(title), escape(subtitle), styleSheet)
	for _, w := range warnings {
		fmt.Fprintf(p, "<p class=\"warning wide\">%s</p>\n", escape(w))
	}
	return p
}

func (p *page) figure(label, value, unit string) {
	fmt.Fprintf(p, "<div><span>%s</span><b>%s</b> %s</div>", escape(label), escape(value), escape(unit))
}

func (p *page) section(class, heading string, markup ...string) {
	fmt.Fprintf(p, "<section class=%q><h2>%s</h2>%s</section>\n", class, escape(heading), strings.Join(markup, "\n"))
}

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.String()+"</main>\n</html>\n")
	return err
}

// html returns the table's markup, with a head if its first row is one.
func (t table) html(head bool) string {
	var b strings.Builder
	for i, row := range t {
		tag := "td"
		if head && i == 0 {
			tag = "th"
		}
		b.WriteString("<tr>")
		for _, cell := range row {
			fmt.Fprintf(&b, "<%s>%s</%[1]s>", tag, breakable(cell))
		}
		b.WriteString("</tr>\n")
	}
	return `<div class="table"><table>` + b.String() + "</table></div>"
}

// breakable escapes text, and lets a joint name of passes wrap after each +.
func breakable(text string) string {
	if text == "" || !unicode.IsLetter(rune(text[0])) {
		return escape(text)
	}
	return strings.ReplaceAll(escape(text), "+", "+<wbr>")
}

func (r *Result) conditions() table {
	t := table{{"device", r.Device}, {"driver", r.Driver}, {"fogbow", r.Engine}, {"host", r.Host}, {"validation", fmt.Sprint(r.Validation)}}
	for _, key := range slices.Sorted(maps.Keys(r.Settings)) {
		t = append(t, []string{key, r.Settings[key]})
	}
	return t
}

// WriteHTML writes a report as one page that needs no other file and no script: the time of every frame, their
// histogram, the passes, the counts and the conditions.
func (r *Result) WriteHTML(w io.Writer) error {
	if err := r.check(); err != nil {
		return err
	}
	p := newPage(r.title(), r.method()+", on "+r.Device, r.Warnings)
	p.WriteString(`<div class="figures wide">`)
	p.figure("Mean frame", fmt.Sprintf("%.2f", r.FrameMS.Mean), "ms")
	p.figure("Frame rate", fmt.Sprintf("%.1f", perSecond(r.FrameMS.Mean)), "fps")
	p.figure("1% low", fmt.Sprintf("%.1f", r.Low1FPS), "fps")
	p.figure("0.1% low", fmt.Sprintf("%.1f", r.Low01FPS), "fps")
	p.figure("Engine CPU", fmt.Sprintf("%.2f", r.CPUMS.Mean), "ms")
	p.figure("Device", fmt.Sprintf("%.2f", r.GPUMS.Mean), "ms")
	p.WriteString("</div>\n")
	legend := fmt.Sprintf(`<p class="legend"><i style="background:%s"></i>frame <i style="background:%s"></i>gpu <i style="background:%s"></i>cpu</p>`, blue, orange, green)
	p.section("wide", "Frame times", legend, r.framePlot())
	p.section("", "Distribution", r.histogram(), r.timeTable().html(true))
	p.section("", "Time by pass", r.passPlot())
	p.section("wide", "Passes", r.passTable().html(true))
	if causes := r.causeTable(); len(causes) > 1 {
		p.section("wide", "Slow frames", causes.html(true), slowTable(r.Slowest(10)).html(true))
	}
	if len(r.Costs) > 0 {
		p.section("", "What costs most", r.costTable().html(true))
	}
	if len(r.Counters) > 0 {
		p.section("", "Counters", r.counterTable().html(true))
	}
	if r.Error != nil {
		p.section("", "Error of the last frame", table{errorHeadings(), r.Error.cells()}.html(true))
	}
	work := append(r.countTable()[1:], []string{"memory", r.memory()})
	p.section("facts", "Work per frame", work.html(false))
	conditions := append(r.conditions(), []string{"scene hash", r.SceneHash}, []string{"picture hash", r.PictureHash})
	p.section("facts", "Conditions", conditions.html(false))
	return p.writeTo(w)
}
