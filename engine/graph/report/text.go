package report

import (
	"bytes"
	"fmt"
	"io"
	"text/tabwriter"
)

// WriteText writes the report for a terminal.
func (r *Report) WriteText(w io.Writer) error {
	var out bytes.Buffer
	fmt.Fprintln(&out, r.summary())
	for i, pass := range r.Passes {
		switch {
		case pass.Culled != "":
			fmt.Fprintf(&out, "\nculled: %s (%s)\n", printable(pass.Name), pass.Kind)
			item(&out, "why", pass.Culled)
		case r.merged(i):
			fmt.Fprintf(&out, "     and %s (%s)\n", printable(pass.Name), pass.label())
		default:
			fmt.Fprintf(&out, "\nstep %d: %s (%s)\n", pass.Step, printable(pass.Name), pass.label())
		}
		pass.writeText(&out)
	}
	if len(r.Final) > 0 {
		fmt.Fprintln(&out, "\nend of frame")
		writeBarriers(&out, r.Final)
	}
	fmt.Fprintln(&out)
	if err := r.writeResources(&out); err != nil {
		return err
	}
	_, err := w.Write(out.Bytes())
	return err
}

func item(out *bytes.Buffer, key, text string) {
	fmt.Fprintf(out, "  %-8s %s\n", key, printable(text))
}

func (p Pass) writeText(out *bytes.Buffer) {
	for _, note := range p.Notes {
		item(out, "note", note)
	}
	for _, a := range p.Reads {
		item(out, "reads", a.label()+": "+a.Use)
	}
	for _, a := range p.Writes {
		item(out, "writes", a.label()+": "+a.Use)
	}
	for _, a := range p.Attachments {
		item(out, "target", a.label()+": "+a.operations())
	}
	writeBarriers(out, p.Barriers)
}

func writeBarriers(out *bytes.Buffer, barriers []Barrier) {
	for _, b := range barriers {
		item(out, "barrier", b.label()+": "+b.Reason)
		item(out, "", "  "+b.masks())
	}
}

func (r *Report) writeResources(out *bytes.Buffer) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "resource\twhat\tsteps\tmemory\tlife")
	for _, res := range r.Resources {
		steps, memory, life := "unused", "-", res.Life
		switch {
		case res.FirstStep < 0:
		case res.FirstStep == res.LastStep:
			steps = fmt.Sprint(res.FirstStep)
		default:
			steps = fmt.Sprintf("%d-%d", res.FirstStep, res.LastStep)
		}
		if res.Bytes > 0 {
			memory = byteSize(res.Bytes)
		}
		if res.Block >= 0 {
			memory += fmt.Sprintf(" at %s of block %d", byteSize(res.Offset), res.Block)
		}
		if res.Note != "" {
			life += ": " + res.Note
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", printable(res.Name), printable(res.shape()), steps, memory, printable(life))
	}
	return table.Flush()
}
