package bench

import (
	"fmt"
	"io"
	"strings"
)

func (t *TimeChange) label() string {
	switch t.Statistic {
	case Robust, "":
		return t.Name
	case fastest:
		return t.Name + " (fastest)"
	case Low1:
		return t.Name + " (slowest 1%)"
	}
	return t.Name + " (" + string(t.Statistic) + ")"
}

func (t *TimeChange) interval() string {
	if t.High == unbounded {
		return "open for lack of rounds"
	}
	return percent(t.Low) + " to " + percent(t.High)
}

// timeTable leaves out the means of all but the frame, unless they failed.
func (c *Comparison) timeTable(indent string) table {
	times := table{{"ms per frame, p10", "old", "new", "change", "95% interval", "verdict"}}
	for t := range c.all() {
		if t.Statistic == Mean && (t.Pass || t.Name != "frame") && !t.failed {
			continue
		}
		row := []string{t.label(), millis(t.OldMS), millis(t.NewMS), "", "", string(t.Verdict)}
		if t.Pass {
			row[0] = indent + row[0]
		}
		if t.judged() {
			row[3], row[4] = percent(t.Change), t.interval()
		}
		times = append(times, row)
	}
	return times
}

func (c *Comparison) countTable() table {
	counts := table{{"count", "old", "new", "change"}}
	for _, n := range c.Counts {
		row := []string{n.Name, count(n.Old), count(n.New), "same"}
		if n.New != n.Old {
			row[3] = fmt.Sprintf("%+.6g", n.New-n.Old)
		}
		counts = append(counts, row)
	}
	return counts
}

// heading names the two sides, if they have labels, and counts the rounds, if there were any.
func (c *Comparison) heading() string {
	var parts []string
	if c.OldLabel != "" {
		parts = append(parts, "old: "+c.OldLabel)
	}
	if c.NewLabel != "" {
		parts = append(parts, "new: "+c.NewLabel)
	}
	if c.Rounds > 0 {
		parts = append(parts, plural(c.Rounds, "paired round"))
	}
	return strings.Join(parts, "; ")
}

// WriteTable writes the times and the counts for people to read. Warnings and Failures are the caller's to show.
func (c *Comparison) WriteTable(w io.Writer) error {
	text := c.timeTable("  ").String() + "\n" + c.countTable().String()
	if heading := c.heading(); heading != "" {
		text = printable(heading) + "\n\n" + text
	}
	if c.PictureChanged {
		text += "\nThe picture changed.\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

// WriteMarkdown writes the failures, the tables and the warnings for a pull request, in GitHub's Markdown.
func (c *Comparison) WriteMarkdown(w io.Writer) error {
	var b strings.Builder
	bullets := func(heading string, items []string) {
		if len(items) > 0 {
			b.WriteString("\n**" + heading + "**\n\n")
		}
		for _, item := range items {
			b.WriteString("- " + literal(item) + "\n")
		}
	}
	b.WriteString("### fogbow compare\n")
	if heading := c.heading(); heading != "" {
		b.WriteString("\n" + literal(heading) + "\n")
	}
	bullets("Failed", c.Failures)
	b.WriteString("\n" + c.timeTable("↳ ").markdown() + "\n" + c.countTable().markdown())
	bullets("Warnings", c.Warnings)
	_, err := io.WriteString(w, b.String())
	return err
}

func (t table) markdown() string {
	var b strings.Builder
	for i, row := range t {
		for _, cell := range row {
			b.WriteString("| " + literal(cell) + " ")
		}
		b.WriteString("|\n")
		if i == 0 {
			b.WriteString("| :--" + strings.Repeat(" | --:", len(row)-1) + " |\n")
		}
	}
	return b.String()
}

// literal keeps text from being read as Markdown or HTML. A word joiner after @ keeps it from notifying anyone.
func literal(text string) string {
	var b strings.Builder
	for _, r := range printable(text) {
		if strings.ContainsRune("\\`*_[]<>|~&#!$:", r) {
			b.WriteByte('\\')
		}
		if b.WriteRune(r); r == '@' {
			b.WriteRune('\u2060')
		}
	}
	return b.String()
}

// WriteJSON writes the comparison as JSON.
func (c *Comparison) WriteJSON(w io.Writer) error { return writeJSON(w, c) }
