package yamldoc

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"
)

// dump writes a value on one line, with the place of each part if places is set.
func dump(n Node, places bool) string {
	var parts []string
	text := ""
	switch {
	case n.IsMap():
		for key, value := range n.Pairs() {
			parts = append(parts, key+place(Node{n.doc, value.index - 1}, places)+":"+dump(value, places))
		}
		text = "{" + strings.Join(parts, " ") + "}"
	case n.IsList():
		for _, item := range n.Items() {
			parts = append(parts, dump(item, places))
		}
		text = "[" + strings.Join(parts, " ") + "]"
	case n.kind() == quoted:
		text = strconv.Quote(n.Word())
	case n.kind() == null:
		text = "null"
	default:
		text = n.Word()
	}
	return text + place(n, places)
}

func place(n Node, wanted bool) string {
	if !wanted {
		return ""
	}
	e := n.doc.errorAt(n.doc.tape[n.index], nil)
	return fmt.Sprintf("@%d:%d", e.Line, e.Column)
}

func parse(t testing.TB, text string) *Doc {
	t.Helper()
	d, err := Parse("a.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v\nwant one with %s", err, want)
	}
}

func utf16Text(text string, big bool) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		if big {
			unit = unit>>8 | unit<<8
		}
		out = append(out, byte(unit), byte(unit>>8))
	}
	return string(out)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const text, want = "name: café\nfog:\n  color: [1, 0.5, 0]\n", "{name:café fog:{color:[1 0.5 0]}}"
	for name, variant := range map[string]string{
		"clean":           text,
		"BOM":             "\ufeff" + text,
		"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(text, "\n", "\r"),
		"UTF-16LE":        utf16Text(text, false),
		"UTF-16BE":        utf16Text(text, true),
		"Latin-1":         "# caf\xe9\n" + text,
		"no-break spaces": strings.ReplaceAll(text, " ", "\u00a0"),
		"tabs between":    strings.NewReplacer(": ", ":\t", ", ", ",\t", "\n", "\t\n").Replace(text),
		"tabs in a list":  strings.ReplaceAll(text, ", ", ",\n\t\t\t\t"),
		"document marks":  "%YAML 1.2\n---\n" + text + "...\n",
		"no last newline": strings.TrimSpace(text),
		"flow":            "{name: café, fog: {color: [1, 0.5, 0]}}",
	} {
		t.Run(name, func(t *testing.T) {
			if got := dump(parse(t, variant).Root(), false); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestTrees(t *testing.T) {
	for text, want := range map[string]string{
		"a: &x [1, 2]\nb: *x":                                  "{a:[1 2] b:[1 2]}",
		"a: &x {p: 1, q: 2}\nb: {q: 3, <<: *x}":                "{a:{p:1 q:2} b:{q:3 p:1}}",
		"a: &x {p: 1}\nb: &y {p: 2, q: 2}\nc:\n  <<: [*x, *y]": "{a:{p:1} b:{p:2 q:2} c:{p:1 q:2}}",
		"a:\n  <<: &x {p: 1}\nb: *x":                           "{a:{p:1} b:{p:1}}",
		"a: !!float 1\nb: ~\nc: |\n  text\n":                   `{a:1 b:null c:"text\n"}`,
		"a: #fade in\n  b: 1":                                  "{a:{b:1}}",
		"// note\n{\"a\": 1}":                                  "{a:1}",
		"a: #bad\n  b: 1":                                      "{a:{b:1}}",
		"{\"a\": [1, 2,], // note\n \"b\": \"\\u00e9\\/\"}":    `{a:[1 2] b:"é/"}`,
		"{\n\t\"a\": null\n}":                                  "{a:null}",
	} {
		if got := dump(parse(t, text).Root(), false); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		"a: 1\nb: 2\na: 3":                    `a.yaml:3:1: the key "a" is given twice, first on line 1`,
		"{\"a\": 1,\n \"a\": 2}":              `a.yaml:2:2: the key "a" is given twice, first on line 1`,
		"a:\n\tb: 1":                          "a.yaml:2:1: this line is indented with a tab",
		"a: #ff8000\nb: 1":                    `a.yaml:1:4: YAML takes #ff8000 for a comment; put it in quotes: "#ff8000"`,
		"b: 1\na: #ff8000":                    `a.yaml:2:4: YAML takes #ff8000`,
		"a: {b: #ff8000}\nc: 1":               `a.yaml:1:8: YAML takes #ff8000`,
		"a:\n- #ff8000\n- 1":                  `a.yaml:2:3: YAML takes #ff8000`,
		"a: [1, 2\nb: 3\nc: 4":                "a.yaml:3:2: invalid YAML: a comma is missing before this key, or the bracket on line 1 is not closed",
		"```yaml\na: 1\n```":                  "a Markdown fence",
		"a: *x":                               `a.yaml:1:4: no anchor named "x"`,
		"a: &x [*x]":                          `a.yaml:1:8: the alias "x" stands within its own anchor`,
		"a: {<<: 1}":                          "a.yaml:1:9: << takes a map",
		"a: 1\n---\nb: 2":                     "a.yaml:3:1: another document",
		"a: !include b.yaml":                  `a.yaml:1:4: the tag "!include"`,
		"a: [1, 2\nb: 3":                      "invalid YAML",
		"a: \"maps\\wood.png\"":               "write a path with /",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR": "a.yaml: this is not a text file",
	} {
		_, err := Parse("a.yaml", []byte(text))
		wantError(t, err, want)
	}
	_, err := Parse("a.json", []byte("{\"a\": [1,\n 2"))
	wantError(t, err, "a.json:2:3: invalid JSON: expected ',' or ']', but the file ends")
}

func TestManyKeysGivenTwice(t *testing.T) {
	var text strings.Builder
	for i := range 40 {
		fmt.Fprintf(&text, "k%d: 1\n", i)
	}
	for _, i := range []int{0, 15, 16, 39} {
		_, err := Parse("a.yaml", fmt.Appendf(nil, "%sk%d: 2\n", text.String(), i))
		wantError(t, err, fmt.Sprintf("first on line %d", i+1))
	}
}

func TestLimits(t *testing.T) {
	laughs, chain := "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n", "a0: &a0 [1]\n"
	for i := 1; i < 300; i++ {
		laughs += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 8))
		chain += fmt.Sprintf("a%d: &a%[1]d [*a%d]\n", i, i-1)
	}
	var keys strings.Builder
	for i := range 40000 {
		fmt.Fprintf(&keys, "k%d: 1\n", i)
	}
	for name, c := range map[string]struct{ text, want string }{
		"aliases of aliases": {laughs, "aliases stand for more than"},
		"nested by aliases":  {chain, "nested more than 256 deep"},
		"nested brackets":    {strings.Repeat("[", 50000), "nested more than 256 deep"},
		"nested dashes":      {strings.Repeat("- ", 50000), "nested more than 256 deep"},
		"nested JSON":        {strings.Repeat(`{"a":`, 50000), "nested more than 256 deep"},
		"a long key":         {strings.Repeat("k", 2000) + ": [1]", "longer than the limit of 1024"},
		"a huge block map":   {keys.String(), "write the file as JSON"},
		"empty values":       {strings.Repeat("-\n", 50000), "write the file as JSON"},
		"documents":          {strings.Repeat("---\n", 50000), "another document"},
		"blank lines":        {"a: |" + strings.Repeat("\n", 50000), "blank lines in a row"},
		"less-than signs":    {strings.Repeat("<", 100000), "< signs"},
		"punctuation":        {"[" + strings.Repeat(",", 2_000_001), "over YAML's limit"},
		"bytes":              {"a: " + strings.Repeat("b", 8<<20), "over the limit of 8388608"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := Parse("a.yaml", []byte(c.text))
			wantError(t, err, c.want)
		})
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{
		"1e3": 1000, "1E+3": 1000, ".5": 0.5, "5.": 5, "+1": 1, "-.5e1": -5, "1_000": 1000, "010": 10, "−2": -2, `"0.25"`: 0.25,
	} {
		d := parse(t, "a: "+text)
		if got := d.Root().Get("a").Float(0); got != want || d.Err() != nil {
			t.Errorf("%s: got %v and %v, want %v", text, got, d.Err(), want)
		}
	}
	for text, want := range map[string]string{
		".nan": "not a finite", "-.inf": "not a finite", "NaN": "not a finite", "Infinity": "not a finite",
		"1e999": "too large", "1e39": "too large", "0,5": "decimal point", "1,000.5": "decimal point",
		"0x10": `expected a number, found "0x10"`, "": "found nothing", "[1]": "found a list of 1", "“1”": "curly quotes",
	} {
		d := parse(t, "a: "+text)
		d.Root().Get("a").Float(0)
		wantError(t, d.Err(), want)
	}
}

func TestGetterErrors(t *testing.T) {
	const text = "lights:\n  - type: spott\n    cutof: 0.5\n    at: [0,5, 1, 2]\nfog: {density: 0,3}\n"
	light := func(root Node) Node {
		for _, item := range root.Get("lights").Items() {
			return item
		}
		return Node{}
	}
	for want, read := range map[string]func(Node){
		`a.yaml:3:5: lights.0: unknown key "cutof"; did you mean "cutoff"?`:            func(n Node) { light(n).Keys("type", "cutoff") },
		`a.yaml:3:5: lights.0: unknown key "cutof"; the keys here are type, range`:     func(n Node) { light(n).Keys("type", "range") },
		`a.yaml:2:11: lights.0.type: unknown value "spott"; did you mean "spot"?`:      func(n Node) { light(n).Get("type").Choice(0, "point", "spot") },
		`a.yaml:2:5: lights.0: the key "color" is required`:                            func(n Node) { light(n).Need("color") },
		`a.yaml:3:12: lights.0.cutof: must be from 1 to 90, not 0.5`:                   func(n Node) { light(n).Get("cutof").Between(0, 1, 90) },
		`a.yaml:3:12: lights.0.cutof: must be a whole number, not 0.5`:                 func(n Node) { light(n).Get("cutof").Int(0, 0, 9) },
		`a.yaml:3:12: lights.0.cutof: expected true or false, found "0.5"`:             func(n Node) { light(n).Get("cutof").Bool(false) },
		`a.yaml:4:9: lights.0.at: expected a list of 3 numbers, found a list of 4; a `: func(n Node) { light(n).Get("at").Floats(make([]float64, 3)) },
		`a.yaml:5:18: fog: unknown key "3"; write a number with a decimal point`:       func(n Node) { n.Get("fog").Keys("density") },
		`a.yaml:2:3: lights: expected a map of keys, found a list of 1`:                func(n Node) { n.Get("lights").Keys() },
	} {
		d := parse(t, text)
		read(d.Root())
		d.Root().Failf("a later mistake")
		wantError(t, d.Err(), want)
	}
}

func TestSet(t *testing.T) {
	const text = "l: [&x {name: a, s: true}, {name: b.1, children: [{name: c}]}]\nm: *x\n"
	const a, b, m = "{name:a s:true}", "{name:b.1 children:[{name:c}]}", " m:{name:a s:true}"
	for assignment, want := range map[string]string{
		"fog.density=0.3":  "{l:[" + a + " " + b + "]" + m + " fog:{density:0.3}}",
		"l.0.s=false":      "{l:[{name:a s:false} " + b + "]" + m + "}",
		"l[0].s=[1, 2]":    "{l:[{name:a s:[1 2]} " + b + "]" + m + "}",
		"l.a.s.radius=2":   "{l:[{name:a s:{radius:2}} " + b + "]" + m + "}",
		"l.b.1.children=~": "{l:[" + a + " {name:b.1 children:null}]" + m + "}",
		"l.c.color=#ff0":   "{l:[" + a + ` {name:b.1 children:[{name:c color:"#ff0"}]}]` + m + "}",
		"l.2.name=d=e":     "{l:[" + a + " " + b + " {name:d=e}]" + m + "}",
		"n.0.type=spot":    "{l:[" + a + " " + b + "]" + m + " n:[{type:spot}]}",
	} {
		d := parse(t, text)
		if err := d.Set(assignment); err != nil {
			t.Error(err)
		} else if got := dump(d.Root(), false); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", assignment, got, want)
		}
	}
	for assignment, want := range map[string]string{
		"fog":        "--set fog: expected key=value",
		"l..s=1":     "expected key=value",
		"l.3.s=1":    `--set l.3.s=1: there is no item "3" in a list of 2`,
		"l.b1.s=1":   `no item of the list is named "b1"; did you mean "b.1"?`,
		"m.name.x=1": `cannot set "x" within "a", which is not a map`,
		"m=[1":       "--set m=[1: invalid YAML",
	} {
		wantError(t, parse(t, text).Set(assignment), want)
	}
	d := parse(t, `{"fog": {"density": 1}}`)
	if err := d.Set("fog.densty=2"); err != nil {
		t.Fatal(err)
	}
	d.Root().Get("fog").Keys("density")
	wantError(t, d.Err(), `--set fog.densty=2: fog: unknown key "densty"; did you mean "density"?`)
}
