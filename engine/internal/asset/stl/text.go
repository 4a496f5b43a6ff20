package stl

import (
	"bytes"
	"fmt"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/polygon"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// A parser reads a text file. Keywords are in any letter case, and a loop may have more than three vertices.
type parser struct {
	model.Words
	origin  mgl64.Vec3
	corners []mgl32.Vec3
	loop    []mgl64.Vec3
	clipper polygon.Clipper
	inFacet bool
}

// decodeText returns the corners of all triangles, measured from origin.
func decodeText(text []byte, origin mgl64.Vec3, stopped func() error) ([]mgl32.Vec3, error) {
	p := &parser{Words: model.Words{Rest: text, Line: 1}, origin: origin}
	for word := p.Next(); len(word) > 0; word = p.Next() {
		if p.Line%4096 == 0 && stopped() != nil {
			return nil, stopped()
		}
		if err := p.statement(word); err != nil {
			return nil, fmt.Errorf("line %d: %w", p.Line, err)
		}
	}
	if p.inFacet || len(p.loop) > 0 {
		return nil, fmt.Errorf("line %d: the file is cut short within a facet", p.Line)
	}
	return p.corners, nil
}

func (p *parser) statement(word []byte) error {
	is := func(keyword string) bool { return len(word) == len(keyword) && bytes.EqualFold(word, []byte(keyword)) }
	switch {
	case is("vertex"):
		var v mgl64.Vec3
		for k := range v {
			var ok bool
			word = p.Next()
			if v[k], ok = model.Number(word); !ok {
				return fmt.Errorf("a vertex needs 3 numbers, but has %+.40q", word)
			}
		}
		p.loop = append(p.loop, v.Sub(p.origin))
	case is("facet"):
		p.inFacet = true
		return p.closeLoop()
	case is("endloop"), is("endfacet"):
		p.inFacet = false
		return p.closeLoop()
	case is("solid"), is("endsolid"), is("color"), word[0] == '#':
		p.SkipLine()
	case is("normal"):
		for i := 0; i < 3 && !p.EndOfLine(); i++ {
			p.Next()
		}
	case is("outer"), is("loop"), is("end"):
	default:
		return fmt.Errorf("%+.40q is not a word of STL", word)
	}
	return nil
}

func (p *parser) closeLoop() (err error) {
	order := []uint32{0, 1, 2}
	switch n := len(p.loop); {
	case n == 0:
		return nil
	case n < 3:
		return fmt.Errorf("a facet needs 3 vertices, but has %d", n)
	case n > 3:
		ring := make([]uint32, n)
		for i := range ring {
			ring[i] = uint32(i)
		}
		if order, err = p.clipper.Append(nil, ring, p.loop); err != nil {
			return err
		}
	}
	for _, i := range order {
		v := p.loop[i]
		p.corners = append(p.corners, mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])})
	}
	p.loop = p.loop[:0]
	return limits.Check("corners of triangles", len(p.corners), limits.ScanVertices)
}
