package obj

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A definition is a material as an MTL file gives it. Keys are statements, in lower case.
type definition struct {
	name    string
	at      place
	colors  map[string]scene.Color
	scalars map[string]float32
	maps    map[string]textureRef
}

// A textureRef is a map statement.
type textureRef struct {
	at            place
	file          string
	scale, offset [2]float32
	strength      float32 // -bm
	clamp         bool
	channel       byte // -imfchan: r, g, b, m or l; zero: none is given
}

// parseMTL never fails: what it cannot read is a warning, as the model can be drawn without it.
func parseMTL(text []byte, path string, notes *warnings) []*definition {
	var all []*definition
	s := &scanner{place: place{path: path}, text: text}
	for s.next() {
		for s.more() { // some files have a second statement on a line
			written := s.word()
			keyword := string(bytes.ToLower(written))
			if keyword == "newmtl" {
				all = append(all, &definition{name: s.name(), at: s.place})
				break
			}
			if len(all) == 0 {
				notes.add(s.place, "%+.40q comes before any newmtl, and is skipped", written)
				break
			}
			if err := all[len(all)-1].statement(s, keyword); err != nil {
				notes.add(s.place, "%+.40q is skipped: %v", written, err)
				break
			}
		}
	}
	return all
}

func set[T any](m *map[string]T, key string, value T) {
	if *m == nil {
		*m = map[string]T{}
	}
	(*m)[key] = value
}

func (d *definition) statement(s *scanner, keyword string) error {
	switch keyword {
	case "ka", "kd", "ks", "ke":
		v, err := readValue(s, 3)
		if err == nil {
			set(&d.colors, keyword, v)
		}
		return err
	case "ns", "ni", "d", "tr", "illum", "pr", "pm":
		if s.more() && bytes.HasPrefix(s.rest, []byte("-halo")) {
			s.word()
		}
		v, err := readValue(s, 1)
		if err == nil {
			set(&d.scalars, keyword, v[0])
		}
		return err
	case "map_bump":
		return d.statement(s, "bump")
	case "map_kn", "map_norm":
		return d.statement(s, "norm")
	case "map_kd", "map_ke", "map_d", "map_pr", "map_pm", "bump", "norm":
		ref, err := readMap(s)
		if err == nil && ref.file != "" {
			set(&d.maps, keyword, ref)
		}
		return err
	case "tf", "sharpness", "ps", "pc", "pcr", "aniso", "anisor", "disp", "decal", "refl", "km", "kt":
	default:
		if !strings.HasPrefix(keyword, "map_") {
			return errors.New("it is not an MTL statement")
		}
	}
	s.rest = nil // known, but nothing that we draw
	return nil
}

// readValue reads the wanted 1 or 3 numbers; one alone stands for all three. Negative ones count as 0.
func readValue(s *scanner, want int) (scene.Color, error) {
	var v [4]float64 // some exporters add an alpha
	n := s.numbers(v[:])
	switch {
	case n < want && s.more():
		return scene.Color{}, fmt.Errorf("%+.40q is not a number", s.word())
	case n == 0, n == 2:
		return scene.Color{}, fmt.Errorf("it has %d numbers", n)
	case !usable(v[:n]):
		return scene.Color{}, errors.New("a number is not finite")
	case n == 1:
		v[1], v[2] = v[0], v[0]
	}
	return scene.Color{float32(max(v[0], 0)), float32(max(v[1], 0)), float32(max(v[2], 0))}, nil
}

// readMap reads options and then a file's name, which may hold spaces. Options may follow the name too.
func readMap(s *scanner) (textureRef, error) {
	ref := textureRef{at: s.place, scale: [2]float32{1, 1}, strength: 1}
	words := &scanner{rest: s.tail()}
	var name []byte
	for words.more() || len(words.rest) > 0 {
		before := words.rest
		word := words.word()
		if len(word) == 0 { // a "#" within the name
			words.rest = words.rest[1:]
			continue
		}
		known, err := ref.option(strings.ToLower(string(word)), words)
		switch {
		case err != nil:
			return ref, err
		case known:
			continue
		case name == nil:
			name = before
		}
		ref.file = unquote(string(name[:min(len(name)-len(words.rest), maxPath)]))
	}
	return ref, nil
}

// maxPath is longer than any file's name.
const maxPath = 4096

// option reads the arguments of a map's option, if word is one.
func (ref *textureRef) option(word string, s *scanner) (known bool, err error) {
	var v [3]float64
	count := 0
	switch word {
	case "-s":
		v, count = [3]float64{1, 1}, 3
	case "-o", "-t":
		count = 3
	case "-mm":
		count = 2
	case "-bm", "-boost", "-texres":
		count = 1
	case "-clamp":
		ref.clamp = bytes.EqualFold(s.word(), []byte("on"))
	case "-imfchan":
		if channel := bytes.ToLower(s.word()); len(channel) > 0 {
			ref.channel = channel[0]
		}
	case "-blendu", "-blendv", "-cc", "-type", "-colorspace":
		s.word()
	default:
		return false, nil
	}
	if count > 0 && (s.numbers(v[:count]) == 0 || !usable(v[:])) {
		return true, fmt.Errorf("%s needs a finite number", word)
	}
	switch word {
	case "-s":
		ref.scale = [2]float32{float32(v[0]), float32(v[1])}
	case "-o":
		ref.offset = [2]float32{float32(v[0]), float32(v[1])}
	case "-bm":
		ref.strength = float32(v[0])
	}
	return true, nil
}

// use returns the map that shows t as ref asks.
func (ref textureRef) use(t *scene.Texture) scene.Map {
	m := scene.Map{Texture: t}
	if s, o := ref.scale, ref.offset; s != [2]float32{1, 1} || o != [2]float32{} {
		m.Transform = [6]float32{s[0], 0, o[0], 0, s[1], 1 - s[1] - o[1]} // uv * s + o, where v points up
	}
	if ref.clamp {
		m.WrapU, m.WrapV = scene.Clamp, scene.Clamp
	}
	return m
}
