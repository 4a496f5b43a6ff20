package bench

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// The limits on a result.
const (
	maxFileSize = 512 << 20
	maxFrames   = 1 << 20 // in all runs together
	maxPasses   = 4096
	maxMS       = 1e12
)

// WriteJSON writes the whole result, in the form that [Read] reads.
func (r *Result) WriteJSON(w io.Writer) error { return writeJSON(w, r) }

func writeJSON[T Result | Comparison | Sweep | Trend](w io.Writer, v *T) error {
	data, err := json.MarshalIndent(v, "", "  ")
	if err != nil {
		return err
	}
	_, err = w.Write(append(joinNumbers(data), '\n'))
	return err
}

// joinNumbers puts each array of numbers in indented JSON on one line. No string holds a raw line break, so a line
// that starts with a digit is an element of such an array.
func joinNumbers(data []byte) []byte {
	out, joining := make([]byte, 0, len(data)/2), false
	for line := range bytes.SplitSeq(data, []byte("\n")) {
		text := bytes.TrimLeft(line, " ")
		number := text[0] == '-' || '0' <= text[0] && text[0] <= '9'
		switch {
		case number && joining:
			out = append(append(out, ' '), text...)
		case number || joining || len(out) == 0:
			out = append(out, text...)
		default:
			out = append(append(out, '\n'), line...)
		}
		joining = number
	}
	return out
}

// Load reads the result in a file. See [Read].
func Load(path string) (*Result, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // only read
	if info, err := f.Stat(); err == nil && info.Size() > maxFileSize {
		return nil, fmt.Errorf("%s: %w", path, errTooLarge)
	}
	r, err := Read(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return r, nil
}

var errTooLarge = fmt.Errorf("a bench result is at most %d MiB", maxFileSize>>20)

// Read reads a result that [Result.WriteJSON] wrote, of this version of the format or an earlier one, in UTF-8 or
// UTF-16. It ignores keys that it does not know, and refuses more than 512 MiB.
func Read(from io.Reader) (*Result, error) {
	decoded := transform.NewReader(from, unicode.BOMOverride(transform.Nop))
	data, err := io.ReadAll(io.LimitReader(decoded, maxFileSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileSize {
		return nil, errTooLarge
	}
	// The version comes first, since a later one may give a key another type.
	var head struct {
		Version int `json:"version"`
	}
	if err := json.Unmarshal(data, &head); err != nil {
		return nil, placed(data, err)
	}
	switch {
	case head.Version < 1:
		return nil, errors.New(`not a bench result: it has no "version"`)
	case head.Version > Version:
		return nil, fmt.Errorf("the result's format is version %d, and this fogbow reads up to %d", head.Version, Version)
	}
	r := new(Result)
	if err := json.Unmarshal(data, r); err != nil {
		return nil, placed(data, err)
	}
	if err := r.check(); err != nil {
		return nil, err
	}
	return r, nil
}

// placed gives an error of encoding/json its line, and says it without Go's types.
func placed(data []byte, err error) error {
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n")) }
	var syntax *json.SyntaxError
	var kind *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntax):
		return fmt.Errorf("line %d: not JSON: %w", line(syntax.Offset), err)
	case errors.As(err, &kind):
		return fmt.Errorf("line %d: %s cannot be this %s", line(kind.Offset), cmp.Or(kind.Field, "a bench result"), kind.Value)
	}
	return err
}

// check makes sure that the samples fit together, which the writers and Compare rely on.
func (r *Result) check() error {
	switch {
	case len(r.Runs) == 0 || r.Frames < 1:
		return errors.New(`not a bench result: it has no "runs" or no "frames"`)
	case r.Frames > maxFrames/len(r.Runs):
		return fmt.Errorf("more than %d frames in all runs", maxFrames)
	case len(r.Passes) > maxPasses:
		return fmt.Errorf("more than %d passes", maxPasses)
	}
	for i, c := range r.Counters {
		if len(c.Values) != r.Frames {
			return fmt.Errorf("counters.%d: %d values for %d frames", i, len(c.Values), r.Frames)
		}
	}
	for i, run := range r.Runs {
		if err := cmp.Or(checkSamples("frame_ms", run.FrameMS, r.Frames), run.check(r.Frames), run.Work.check(r.Frames)); err != nil {
			return fmt.Errorf("runs.%d.%w", i, err)
		}
		if len(run.Passes) > len(r.Passes) {
			return fmt.Errorf("runs.%d has %d passes, and the result %d", i, len(run.Passes), len(r.Passes))
		}
		for j, p := range run.Passes {
			if err := p.check(len(p.Frames)); err != nil {
				return fmt.Errorf("runs.%d.passes.%d.%w", i, j, err)
			}
			if n := len(p.Frames); n > 0 && (!slices.IsSorted(p.Frames) || p.Frames[0] < 0 || p.Frames[n-1] >= r.Frames) {
				return fmt.Errorf("runs.%d.passes.%d.frames: they must ascend from 0 to %d", i, j, r.Frames-1)
			}
		}
	}
	return nil
}

func (s *Spans) check(n int) error {
	return cmp.Or(checkSamples("cpu_ms", s.CPUMS, n), checkSamples("gpu_ms", s.GPUMS, n),
		checkSamples("cpu_start_ms", s.CPUStartMS, n), checkSamples("gpu_start_ms", s.GPUStartMS, n))
}

func checkSamples(key string, ms []float64, n int) error {
	if len(ms) != n {
		return fmt.Errorf("%s: %d samples for %d frames", key, len(ms), n)
	}
	if i := slices.IndexFunc(ms, func(x float64) bool { return !(x >= 0 && x <= maxMS) }); i >= 0 {
		return fmt.Errorf("%s.%d: %g is not a time", key, i, ms[i])
	}
	return nil
}
