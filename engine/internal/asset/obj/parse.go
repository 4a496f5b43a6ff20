package obj

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A geometry is the contents of an OBJ file.
type geometry struct {
	positions []mgl64.Vec3
	colors    []mgl32.Vec4 // as written; may be fewer than positions, and a negative alpha marks a gap
	uvs       []mgl32.Vec2
	normals   []mgl32.Vec3 // of unit length, or zero

	corners  []corner
	elements []element
	parts    []part

	libraries []mention
	materials []mention // the first is the nameless default
	smoothing bool      // the file has an "s" statement
}

// A corner holds indices from 0, or -1 for none.
type corner struct{ position, uv, normal int32 }

// An element is a face, a polyline or some points. Its corners run up to the first of the next.
type element struct{ first, part, smoothing int32 }

// A part is the elements that make one surface.
type part struct {
	object, group string
	material      int
	topology      scene.Topology
}

// A mention is a name and where it is first used.
type mention struct {
	name string
	at   place
}

func (g *geometry) cornersOf(i int) []corner {
	if i+1 < len(g.elements) {
		return g.corners[g.elements[i].first:g.elements[i+1].first]
	}
	return g.corners[g.elements[i].first:]
}

type parser struct {
	*geometry
	scanner
	notes *warnings

	current     part
	currentID   int32 // of current, or -1 if that has changed
	group       int32 // the smoothing group; 0 is off
	partIDs     map[part]int32
	materialIDs map[string]int

	holes bool // some position is NaN

	highest [3]struct{ index, line int } // for each field of a corner; an index may come before its vertex
}

func parse(text []byte, path string, notes *warnings, stopped func() error) (*geometry, error) {
	p := &parser{
		geometry: &geometry{materials: []mention{{}}},
		scanner:  scanner{place: place{path: path}, text: text},
		notes:    notes, currentID: -1, partIDs: map[part]int32{}, materialIDs: map[string]int{"": 0},
	}
	if bytes.HasPrefix(text, []byte("version https://git-lfs")) {
		return nil, fmt.Errorf("%s: this is a Git LFS pointer, not the model itself: run git lfs pull", path)
	}
	if bytes.IndexByte(bytes.TrimRight(text[:min(len(text), 16)], "\x00"), 0) >= 0 {
		return nil, fmt.Errorf("%s: this is not a text file, or not one in UTF-8: save it as UTF-8", path)
	}
	p.reserve(text)
	for warned := false; p.next(); {
		if p.line%4096 == 0 && stopped() != nil {
			return nil, stopped()
		}
		if err := p.statement(); err != nil {
			return nil, fmt.Errorf("%v: %w", p.place, err)
		}
		if p.commas && !warned {
			notes.add(p.place, "commas in numbers are read as decimal points")
			warned = true
		}
	}
	if len(p.positions) == 0 && len(p.elements) == 0 {
		return nil, fmt.Errorf(`%s: there are no vertices ("v" lines): is this a Wavefront OBJ file?`, path)
	}
	if len(p.elements) == 0 {
		p.addCloud()
	}
	if err := p.checkIndices(); err != nil {
		return nil, err
	}
	if p.holes {
		p.dropUnplaced()
	}
	if len(p.corners) == 0 {
		return nil, fmt.Errorf("%s: there is nothing to draw, as the positions are not finite", path)
	}
	return p.geometry, nil
}

// dropUnplaced removes the faces, line segments and points that have a corner without a position.
func (g *geometry) dropUnplaced() {
	unplaced := func(c corner) bool { return math.IsNaN(g.positions[c.position][0]) }
	var elements []element
	corners := make([]corner, 0, len(g.corners))
	for i, e := range g.elements {
		rest, topology := g.cornersOf(i), g.parts[e.part].topology
		if topology == scene.Triangles && slices.ContainsFunc(rest, unplaced) {
			continue
		}
		for len(rest) > 0 {
			n := slices.IndexFunc(rest, unplaced)
			if n < 0 {
				n = len(rest)
			}
			if n >= 3-int(topology) {
				e.first = int32(len(corners))
				elements, corners = append(elements, e), append(corners, rest[:n]...)
			}
			rest = rest[min(n+1, len(rest)):]
		}
	}
	g.elements, g.corners = elements, corners
	for i, p := range g.positions {
		if math.IsNaN(p[0]) {
			g.positions[i] = mgl64.Vec3{}
		}
	}
}

// reserve sizes the slices by a quick count, as growing them would need several times the memory.
func (g *geometry) reserve(text []byte) {
	var positions, uvs, normals, faces, corners int
	for line := range bytes.Lines(text) {
		if len(line) < len("v 0 0 0") {
			continue
		}
		switch string(line[:2]) {
		case "v ":
			positions++
		case "vt":
			uvs++
		case "vn":
			normals++
		case "f ":
			faces, corners = faces+1, corners+min(bytes.Count(line, []byte(" ")), 4)
		}
	}
	g.positions, g.uvs, g.normals = make([]mgl64.Vec3, 0, positions), make([]mgl32.Vec2, 0, uvs), make([]mgl32.Vec3, 0, normals)
	g.elements, g.corners = make([]element, 0, faces), make([]corner, 0, corners)
}

func (p *parser) statement() error {
	keyword := p.word()
	switch string(keyword) {
	case "":
	case "v":
		return p.vertex()
	case "vt":
		return p.uv()
	case "vn":
		return p.normal()
	case "f", "fo":
		return p.element(scene.Triangles)
	case "l":
		return p.element(scene.Lines)
	case "p":
		return p.element(scene.Points)
	case "s":
		p.smoothingGroup()
	case "o":
		p.current.object, p.current.group, p.currentID = p.name(), "", -1
	case "g":
		p.current.group, p.currentID = p.name(), -1
	case "usemtl":
		p.useMaterial(p.name())
	case "mtllib":
		p.libraries = append(p.libraries, mention{unquote(string(p.tail())), p.place})
	case "vp", "cstype", "deg", "bmat", "step", "curv", "curv2", "surf", "parm", "trim", "hole", "scrv", "sp", "end", "con":
		p.notes.add(p.place, "free-form curves and surfaces are left out: export them as polygons")
	case "mg", "bevel", "c_interp", "d_interp", "lod", "maplib", "usemap", "shadow_obj", "trace_obj", "ctech", "stech":
	default:
		return p.unknown(keyword)
	}
	return nil
}

// unknown passes over a statement, unless that may lose a vertex and so shift every later index.
func (p *parser) unknown(keyword []byte) error {
	letters := bytes.TrimFunc(keyword, func(c rune) bool { return c < 'A' || c > 'z' })
	switch lower := string(bytes.ToLower(letters)); lower {
	case "v", "vt", "vn", "f":
		return fmt.Errorf("unknown statement %+.40q: write %q and then a plain space", keyword, lower)
	}
	if c := keyword[0]; c-'0' <= 9 && len(p.elements) > 0 {
		return fmt.Errorf(`%.40q starts the line: end the line before with \ to continue it`, keyword)
	}
	p.notes.add(p.place, "unknown statement %.40q is skipped", keyword)
	return nil
}

// vector reads the numbers of a statement, of which there must be at least need.
func (p *parser) vector(keyword string, dst []float64, need int) (int, error) {
	n := p.numbers(dst)
	if n < len(dst) && p.more() {
		return 0, fmt.Errorf("%s: %+.40q is not a number", keyword, p.word())
	}
	if n < need {
		return 0, fmt.Errorf("%s needs %d numbers, but has %d", keyword, need, n)
	}
	return n, nil
}

func (p *parser) vertex() error {
	v := [7]float64{6: 1}
	n, err := p.vector("v", v[:], 3)
	if err != nil {
		return err
	}
	if !usable(v[:3]) {
		p.notes.add(p.place, "positions that are not finite, or beyond 1e36, are left out, with what is drawn on them")
		v[0], p.holes = math.NaN(), true
	}
	if n >= 6 && usable(v[3:]) { // a fourth number alone is the weight of a rational curve
		if p.colors == nil {
			p.colors = make([]mgl32.Vec4, 0, cap(p.positions))
		}
		for len(p.colors) < len(p.positions) {
			p.colors = append(p.colors, mgl32.Vec4{3: -1})
		}
		p.colors = append(p.colors, mgl32.Vec4{float32(v[3]), float32(v[4]), float32(v[5]), 1})
	}
	p.positions = append(p.positions, mgl64.Vec3(v[:3]))
	return nil
}

func (p *parser) uv() error {
	var v [3]float64
	_, err := p.vector("vt", v[:], 1)
	if !usable(v[:2]) {
		p.notes.add(p.place, "texture coordinates that are not finite are read as 0")
		v = [3]float64{}
	}
	p.uvs = append(p.uvs, mgl32.Vec2{float32(v[0]), float32(1 - v[1])}) // OBJ's v points up
	return err
}

func (p *parser) normal() error {
	var v mgl64.Vec3
	_, err := p.vector("vn", v[:], 3)
	if p.normals = append(p.normals, unit(v)); p.normals[len(p.normals)-1] == (mgl32.Vec3{}) && err == nil {
		p.notes.add(p.place, "normals that are zero or not finite are replaced")
	}
	return err
}

// unit returns zero for a vector that has no direction.
func unit(v mgl64.Vec3) mgl32.Vec3 {
	length := v.Len()
	if !(length > 0 && length <= math.MaxFloat64) {
		return mgl32.Vec3{}
	}
	return mgl32.Vec3{float32(v[0] / length), float32(v[1] / length), float32(v[2] / length)}
}

func (p *parser) smoothingGroup() {
	p.smoothing = true
	word := p.word()
	switch {
	case len(word) == 0 || bytes.EqualFold(word, []byte("off")):
		p.group = 0
	default:
		n, err := strconv.ParseInt(string(word), 10, 64)
		if err != nil { // "on"
			n = 1
		}
		p.group = int32(uint32(n)) // 3ds Max writes 32 flags as one number
	}
}

func (p *parser) useMaterial(name string) {
	id, known := p.materialIDs[name]
	if !known {
		id, p.materials = len(p.materials), append(p.materials, mention{name, p.place})
		p.materialIDs[name] = id
	}
	p.current.material, p.currentID = id, -1
}

func (p *parser) element(topology scene.Topology) error {
	first := len(p.corners)
	for p.more() {
		before := p.rest
		if err := p.corner(); err != nil {
			p.rest = before
			return fmt.Errorf("%+.40q: %w", p.word(), err)
		}
	}
	if len(p.corners)-first < 3-int(topology) {
		p.notes.add(p.place, "faces and lines with too few corners are left out")
		p.corners = p.corners[:first]
		return nil
	}
	p.elements = append(p.elements, element{int32(first), p.partFor(topology), p.group})
	return nil
}

func (p *parser) partFor(topology scene.Topology) int32 {
	if p.currentID < 0 || p.current.topology != topology {
		p.current.topology = topology
		id, known := p.partIDs[p.current]
		if !known {
			id, p.parts = int32(len(p.parts)), append(p.parts, p.current)
			p.partIDs[p.current] = id
		}
		p.currentID = id
	}
	return p.currentID
}

var errCorner = errors.New("not a corner such as 1, 1/2, 1//3 or 1/2/3")

// corner reads v, v/vt, v//vn or v/vt/vn. A vt or vn of 0 is none.
func (p *parser) corner() error {
	text, i := p.rest, 0
	indices, counts := [3]int{}, [3]int{len(p.positions), len(p.uvs), len(p.normals)}
	for field := range indices {
		negative := i < len(text) && text[i] == '-'
		if negative || i < len(text) && text[i] == '+' {
			i++
		}
		n, start := 0, i
		for ; i < len(text) && text[i]-'0' <= 9; i++ {
			n = min(n*10+int(text[i]-'0'), math.MaxInt32)
		}
		switch {
		case field == 0 && i == start:
			return errCorner
		case field == 0 && n == 0:
			return errors.New("there is no vertex 0: they are counted from 1")
		case field == 0 && negative && n > counts[0]:
			return fmt.Errorf("only %d vertices come before this line", counts[0])
		case negative && n > 0:
			n = max(counts[field]+1-n, 0)
		case n > p.highest[field].index:
			p.highest[field].index, p.highest[field].line = n, p.line
		}
		indices[field] = n
		if i == len(text) || text[i] != '/' {
			break
		}
		i++
	}
	if i < len(text) && text[i] > ' ' && text[i] != '#' {
		return errCorner
	}
	p.rest = text[i:]
	p.corners = append(p.corners, corner{int32(indices[0] - 1), int32(indices[1] - 1), int32(indices[2] - 1)})
	return nil
}

// addCloud makes each vertex a point, as scanners mean it.
func (p *parser) addCloud() {
	p.elements = append(p.elements, element{part: p.partFor(scene.Points)})
	p.corners = make([]corner, len(p.positions))
	for i := range p.corners {
		p.corners[i] = corner{int32(i), -1, -1}
		if len(p.normals) == len(p.positions) {
			p.corners[i].normal = int32(i)
		}
	}
}

// checkIndices leaves each index of a corner either -1 or that of a usable value.
func (p *parser) checkIndices() error {
	if h := p.highest[0]; h.index > len(p.positions) {
		return fmt.Errorf("%v: vertex %d is used, but the file has only %d", place{p.path, h.line}, h.index, len(p.positions))
	}
	if h := p.highest[1]; h.index > len(p.uvs) {
		p.notes.add(place{p.path, h.line}, "texture coordinate %d is used, but the file has only %d", h.index, len(p.uvs))
	}
	if h := p.highest[2]; h.index > len(p.normals) {
		p.notes.add(place{p.path, h.line}, "normal %d is used, but the file has only %d", h.index, len(p.normals))
	}
	for i := range p.corners {
		c := &p.corners[i]
		if int(c.uv) >= len(p.uvs) {
			c.uv = -1
		}
		if c.normal >= 0 && (int(c.normal) >= len(p.normals) || p.normals[c.normal] == mgl32.Vec3{}) {
			c.normal = -1
		}
	}
	return nil
}
