package yamldoc

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func drawValue(t *rapid.T, depth int) any {
	switch kind := rapid.IntRange(0, 5).Draw(t, "kind"); {
	case kind == 0 && depth > 0:
		return drawMap(t, depth-1)
	case kind == 1 && depth > 0:
		return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) any { return drawValue(t, depth-1) }), 0, 4).Draw(t, "list")
	case kind == 2:
		return rapid.StringMatching(`[a-zé #:,"\\/]{0,6}`).Draw(t, "text")
	case kind == 3:
		return rapid.SampledFrom([]any{true, false, nil}).Draw(t, "word")
	}
	return rapid.Float64Range(-1e30, 1e30).Draw(t, "number")
}

func drawMap(t *rapid.T, depth int) map[string]any {
	value := rapid.Custom(func(t *rapid.T) any { return drawValue(t, depth) })
	return rapid.MapOfN(rapid.StringMatching(`[a-c]{1,3}`), value, 0, 4).Draw(t, "map")
}

func TestJSONReadsAsYAMLDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := drawMap(t, 3)
		text, _ := json.Marshal(value)
		if rapid.Bool().Draw(t, "indented") {
			text, _ = json.MarshalIndent(value, "", "  ")
		}
		fast, slow := &Doc{name: "a"}, &Doc{name: "a"}
		err := fast.readJSON(string(text))
		if err == nil {
			slow.tape, err = slow.readYAML(string(text), &origin{"a", true})
		}
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if got, want := dump(fast.Root(), true), dump(slow.Root(), true); got != want {
			t.Fatalf("%s\nas JSON %s\nas YAML %s", text, got, want)
		}
	})
}

func TestSetChangesOneValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		read := func(value any) *Doc {
			text, _ := json.Marshal(value)
			d, err := Parse("a.json", text)
			if err != nil {
				t.Fatal(err)
			}
			return d
		}
		value := drawMap(t, 3)
		d, path := read(value), ""
		for holder := value; ; path += "." {
			key := "z" // sorts last, where Set adds it
			for candidate, inner := range holder {
				if _, isMap := inner.(map[string]any); isMap && candidate < key {
					key = candidate
				}
			}
			path += key
			if key == "z" || rapid.Bool().Draw(t, "stop") {
				holder[key] = []int{1, 2}
				break
			}
			holder = holder[key].(map[string]any)
		}
		if err := d.Set(path + "=[1, 2]"); err != nil {
			t.Fatal(err)
		}
		if got, want := dump(d.Root(), false), dump(read(value).Root(), false); got != want {
			t.Fatalf("%s\ngot  %s\nwant %s", path, got, want)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add("a: &x {b: [1, 2.5e3], c: 'd'}\ne:\n  <<: *x\n  f:\n  - name: g\n    h: |\n      i\n", "e.f.g.j=[1]")
	f.Add(`{"a": [1, {"name": "b\u00e9", "c": null}], "d": true}`, "a.2.x=#fff")
	f.Fuzz(func(t *testing.T, text, assignment string) {
		d, err := Parse("a.yaml", []byte(text))
		if err == nil {
			err = d.Set(assignment)
		}
		if err != nil && strings.Contains(err.Error(), "\n") {
			t.Fatalf("the error has several lines: %q", err)
		}
		if d == nil {
			return
		}
		if d.Root().end() != len(d.tape) {
			t.Fatalf("the root takes %d entries of %d", d.Root().end(), len(d.tape))
		}
		if len(d.tape) < 1000 {
			dump(d.Root(), true)
			_ = Node{d, len(d.tape) - 1}.Errorf("the last value")
		}
	})
}

func BenchmarkParse(b *testing.B) {
	for _, format := range []struct{ name, head, item, tail string }{
		{"JSON", `{"objects": [`, `{"mesh": "cube", "material": "paint-1", "position": [%d.5, -2.125, 3.25], "rotation": [10.5, 20.5, 30.5], "scale": 0.75},` + "\n", "{}]}"},
		{"YAML", "objects:\n", "- mesh: cube\n  material: paint-1\n  position: [%d.5, -2.125, 3.25]\n  rotation: [10.5, 20.5, 30.5]\n  scale: 0.75\n", ""},
	} {
		for _, count := range []int{5000, 20000} {
			text := []byte(format.head)
			for i := range count {
				text = fmt.Appendf(text, format.item, i)
			}
			text = append(text, format.tail...)
			b.Run(fmt.Sprint(format.name, count), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Parse("a", text); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
