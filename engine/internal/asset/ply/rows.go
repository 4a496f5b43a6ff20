package ply

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

var errShort = errors.New("the file is cut short")

// A table reads the rows of one element after another.
type table struct {
	model.Words
	encoding encoding
	stopped  func() error

	values []float64   // the current row, by column
	lists  [][]float64 // likewise
}

// check refuses an element that cannot fit in the rest of the file, before memory is taken for it.
func (t *table) check(e *element) error {
	least := 0
	for _, p := range e.properties {
		if t.encoding == ascii {
			least += 2
		} else {
			least += cmp.Or(p.length.size, p.value.size)
		}
	}
	room := len(t.Rest)
	if t.encoding == ascii {
		room++ // the last line may lack its end
	}
	if least > 0 && e.count > room/least {
		return fmt.Errorf("%w: %d bytes cannot hold %d of the element %+.40q", errShort, len(t.Rest), e.count, e.name)
	}
	return nil
}

// each reads the rows of e, and calls use after each one.
func (t *table) each(e *element, use func(row int) error) error {
	if len(e.properties) == 0 {
		return nil
	}
	t.values, t.lists = make([]float64, len(e.properties)), make([][]float64, len(e.properties))
	for row := range e.count {
		if row%4096 == 0 && t.stopped() != nil {
			return t.stopped()
		}
		err := t.row(e)
		if err == nil {
			err = use(row)
		}
		if err == nil {
			continue
		}
		if err = fmt.Errorf("%.40s %d of %d: %w", strings.ToValidUTF8(e.name, "?"), row+1, e.count, err); t.encoding == ascii {
			err = fmt.Errorf("line %d: %w", t.Line, err)
		}
		return err
	}
	return nil
}

func (t *table) row(e *element) (err error) {
	for i := range e.properties {
		p := &e.properties[i]
		if t.encoding == ascii && i > 0 && p.length.size == 0 && t.EndOfLine() {
			return errors.New("the line has too few numbers")
		}
		if p.length.size == 0 {
			if t.values[i], err = t.number(p.value); err != nil {
				return err
			}
			continue
		}
		t.lists[i] = t.lists[i][:0]
		if t.encoding == ascii && i > 0 && t.EndOfLine() { // some exporters declare a list that they never write
			continue
		}
		if t.lists[i], err = t.list(t.lists[i], p); err != nil {
			return err
		}
	}
	if t.encoding == ascii {
		t.SkipLine() // a row is a line, and values that the header does not declare must not shift the next
	}
	return nil
}

func (t *table) list(dst []float64, p *property) ([]float64, error) {
	length, err := t.number(p.length)
	switch {
	case err != nil:
		return nil, err
	case length < 0 || length != math.Trunc(length):
		return nil, fmt.Errorf("a list cannot have %g items", length)
	case length > float64(len(t.Rest)):
		return nil, errShort
	}
	if err := limits.Check("items in a list", int(length), limits.ScanVertices); err != nil {
		return nil, err
	}
	for range int(length) {
		v, err := t.number(p.value)
		if err != nil {
			return nil, err
		}
		dst = append(dst, v)
	}
	return dst, nil
}

func (t *table) number(s scalar) (float64, error) {
	if t.encoding == ascii {
		word := t.Next()
		v, ok := model.Number(word)
		switch {
		case ok:
			return v, nil
		case len(word) == 0:
			return 0, errShort
		}
		return 0, fmt.Errorf("%+.40q is not a number", word)
	}
	if len(t.Rest) < s.size {
		return 0, errShort
	}
	var raw uint64
	switch s.size {
	case 1:
		raw = uint64(t.Rest[0])
	case 2:
		raw = uint64(binary.LittleEndian.Uint16(t.Rest))
	case 4:
		raw = uint64(binary.LittleEndian.Uint32(t.Rest))
	default:
		raw = binary.LittleEndian.Uint64(t.Rest)
	}
	spare := 64 - 8*s.size
	if t.Rest = t.Rest[s.size:]; t.encoding == bigEndian {
		raw = bits.ReverseBytes64(raw) >> spare
	}
	switch {
	case s.signed:
		return float64(int64(raw<<spare) >> spare), nil
	case !s.float:
		return float64(raw), nil
	case s.size == 2:
		return float64(pixel.FromHalf(uint16(raw))), nil
	case s.size == 4:
		return float64(math.Float32frombits(uint32(raw))), nil
	}
	return math.Float64frombits(raw), nil
}
