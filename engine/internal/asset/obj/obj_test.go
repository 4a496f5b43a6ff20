package obj

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
	cube     = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n" +
		"f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n"
)

// A folder holds files by name; the model is m.obj.
type folder map[string]string

type result struct {
	root     *scene.Object
	surfaces []scene.Surface
	warnings []string
}

func (f folder) try(pbr bool) (result, error) {
	fsys := fstest.MapFS{}
	for name, text := range f {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	var r result
	m, err := Read(files.New(fsys, nil), "m.obj", model.Options{PBR: pbr, Warn: func(s string) { r.warnings = append(r.warnings, s) }})
	if err != nil {
		return r, err
	}
	r.root = m.Root
	for o := range m.Root.All() {
		r.surfaces = append(r.surfaces, o.Surfaces()...)
	}
	return r, nil
}

func (f folder) read(t testing.TB) result {
	t.Helper()
	r, err := f.try(false)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func meshOf(t testing.TB, text string) scene.MeshData {
	t.Helper()
	return folder{"m.obj": text}.read(t).surfaces[0].Mesh.Data()
}

func TestSpellingsGiveOneMesh(t *testing.T) {
	const clean = "v 0 0 0\nv 1.5 0 0\nv 0 -0.25 0\nvt 0 0.25\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1\n"
	want := scene.MeshData{
		Positions: []mgl32.Vec3{{0, 0, 0}, {1.5, 0, 0}, {0, -0.25, 0}}, Indices: []uint32{0, 1, 2},
		Normals: slices.Repeat([]mgl32.Vec3{{0, 0, 1}}, 3), UVs: slices.Repeat([]mgl32.Vec2{{0, 0.75}}, 3),
	}
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(clean)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	for name, text := range map[string]string{
		"clean": clean, "BOM": "\ufeff" + clean, "UTF-16": string(wide), "no last line end": clean[:len(clean)-1],
		"CRLF": swap("\n", "\r\n"), "CR": swap("\n", "\r"), "tabs": swap(" ", " \t", "\n", " \n\n  "),
		"comments": "# from C:\\models\\\n" + swap("\n", " # caf\xe9\n"), "continued": swap(" ", " \\\r\n"),
		"exponents": swap("1.5", "+15E-1", "-0.25", "-.025d+1"), "commas": swap(".", ","), "weights": swap("1.5 0 0", "1.5 0 0 1"),
		"long digits": swap("1.5", "1.50000000000000000000"), "long normal": swap("vn 0 0 1", "vn 0 0 7"),
		"negative": swap("1/1/1 2/1/1 3/1/1", "-3/-1/-1 -2/-1/-1 -1/-1/-1"), "face first": "f 1/1/1 2/1/1 3/1/1\n" + swap("f ", "#"),
	} {
		if got := meshOf(t, text); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestErrorsNameLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "m.obj: there are no vertices",
		"<html>\n":                          "is this a Wavefront OBJ file",
		"v 1 2\n":                           "m.obj:1: v needs 3 numbers, but has 2",
		"\nv 1 \\\n2 3\nv 1 x 3\n":          `m.obj:4: v: "x" is not a number`,
		"v 1 nan 3\n":                       "not finite",
		"v 1 1e999 3\n":                     "not finite",
		"v\u00a01 2 3\n":                    `m.obj:1: unknown statement "v\u00a01"`,
		triangle + "f 1 2 4\n":              "m.obj:4: vertex 4 is used, but the file has only 3",
		triangle + "f 0 1 2\n":              "counted from 1",
		triangle + "f 1 2 -4\n":             "only 3 vertices come before",
		triangle + "f 1 2 3.5\n":            `"3.5": not a corner`,
		triangle + "f 1 2 99999999999999\n": "the file has only 3",
	} {
		if _, err := (folder{"m.obj": text}).try(false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestWarningsLeaveTheModel(t *testing.T) {
	for text, want := range map[string]string{
		"mtllib gone.mtl\nusemtl a\n": "m.obj:1: materials are missing: gone.mtl",
		"usemtl a\n":                  `no MTL file defines the material "a"`,
		"cstype bezier\nend\n":        "free-form",
		"f 1 2\nf 2 3\n":              "too few corners",
		"f 1/7 2/7 3/7\n":             "texture coordinate 7",
		"vt 1.#QNAN -nan(ind)\n":      "not finite",
	} {
		r := folder{"m.obj": text + triangle + "f 1 2 3\n"}.read(t)
		if len(r.warnings) != 1 || !strings.Contains(r.warnings[0], want) || len(r.surfaces) != 1 {
			t.Errorf("%q: got %q, want one warning of %q", text, r.warnings, want)
		}
	}
}

func TestNumbersMatchStrconv(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`-?[0-9]{1,12}(\.[0-9]{0,12})?(e-?[0-9])?`).Draw(t, "text")
		want, _ := strconv.ParseFloat(text, 64)
		var got [1]float64
		if s := (scanner{rest: []byte(text)}); s.numbers(got[:]) != 1 || got[0] != want {
			t.Fatalf("got %v, want %v", got[0], want)
		}
	})
}

func TestNormals(t *testing.T) {
	for _, c := range []struct {
		name, prefix string
		vertices     int
	}{{"creases", "", 24}, {"off", "s off\n", 24}, {"one group", "s 1\n", 8}} {
		d := meshOf(t, c.prefix+cube)
		if len(d.Positions) != c.vertices {
			t.Fatalf("%s: %d vertices, want %d", c.name, len(d.Positions), c.vertices)
		}
		for i, n := range d.Normals {
			want := float32(0.5) // the distance of a face from the centre
			if c.vertices == 8 {
				want = float32(math.Sqrt(0.75))
			}
			if got := n.Dot(d.Positions[i].Sub(mgl32.Vec3{0.5, 0.5, 0.5})); math.Abs(float64(got-want)) > 1e-6 {
				t.Errorf("%s: normal %v at %v", c.name, n, d.Positions[i])
			}
		}
	}
	// Two slopes that meet at 22.6 degrees along the Z axis, with or without shared vertices.
	const roof = "v 0 0 0\nv 0 0 1\nv 5 -1 0\nv -5 -1 0\nv 0 0 0\nv -0 0 1\n"
	for faces, smooth := range map[string]bool{
		"f 1 2 3\nf 2 1 4": true, "f 1 2 3\nf 6 5 4": true, "s 1\nf 1 2 3\ng b\nf 2 1 4": true,
		"s 1\nf 1 2 3\ns 2\nf 2 1 4": false, "s 0\nf 1 2 3\nf 2 1 4": false, "vn nan 0 0\nf 1//1 2//1 3//1\nf 2 1 4": true,
	} {
		want := mgl32.Vec3{1, 5, 0}.Normalize()
		if smooth {
			want = mgl32.Vec3{0, 1, 0}
		}
		if got := meshOf(t, roof+faces).Normals[0]; got.Sub(want).Len() > 1e-6 {
			t.Errorf("%q: the ridge's normal is %v, want %v", faces, got, want)
		}
	}
}

func TestLinesPointsAndColors(t *testing.T) {
	s := folder{"m.obj": triangle + "l 1 2 3\np 3 1\n"}.read(t).surfaces
	if d := s[0].Mesh.Data(); d.Topology != scene.Lines || !slices.Equal(d.Indices, []uint32{0, 1, 1, 2}) || d.Normals != nil {
		t.Errorf("lines: %v", d)
	}
	if d := s[1].Mesh.Data(); d.Topology != scene.Points || len(d.Indices) != 2 {
		t.Errorf("points: %v", d)
	}
	for _, color := range []string{"1 0.2 0", "255 51 0"} {
		d := meshOf(t, "v 0 0 0\nv 1 0 0 "+color+"\n")
		if want := (mgl32.Vec4{1, 0.0331048, 0, 1}); d.Topology != scene.Points || d.Colors[0] != (mgl32.Vec4{1, 1, 1, 1}) || d.Colors[1].Sub(want).Len() > 1e-6 {
			t.Errorf("a cloud of %s: %v", color, d)
		}
	}
}

func TestObjectsAndGroups(t *testing.T) {
	const face = "f 1 2 3\n"
	r := folder{"m.obj": triangle + "o car\ng wheel\nusemtl a\n" + face + "usemtl b\n" + face + "g door\n" + face + "g wheel\n" + face + "o road\n" + face}.read(t)
	wheel := r.root.Find("wheel")
	if s := wheel.Surfaces(); wheel.Parent() != r.root.Find("car") || len(s) != 2 || s[1].Mesh.Triangles() != 2 || len(r.root.Find("road").Surfaces()) != 1 {
		t.Errorf("the wheel has %v", s)
	}
	text := triangle + "o heap\n"
	for i := range 2 * manyParts {
		text += fmt.Sprintf("g %d\n%s", i, face)
	}
	if s := (folder{"m.obj": text}).read(t).root.Find("heap").Surfaces(); len(s) != 1 || s[0].Mesh.Triangles() != 2*manyParts {
		t.Errorf("tiny groups make %d surfaces", len(s))
	}
}

func TestFarFromOrigin(t *testing.T) {
	r := folder{"m.obj": "v 6378137.001 5e6 0\nv 6378137.002 5e6 0\nv 6378137.001 5000000.001 0\nf 1 2 3\n"}.read(t)
	p := r.surfaces[0].Mesh.Data().Positions[1]
	got := mgl64.TransformCoordinate(mgl64.Vec3{float64(p[0]), float64(p[1]), float64(p[2])}, r.root.Children()[0].World(0))
	if got.Sub(mgl64.Vec3{6378137.002, 5e6, 0}).Len() > 1e-8 || r.root.Position() != (mgl64.Vec3{}) {
		t.Errorf("got %v", got)
	}
}

// TestRealModels compares with counts and boxes from an independent reader.
func TestRealModels(t *testing.T) {
	const assets = "../../../../../shared/assets"
	facts, err := os.ReadFile(filepath.Join(assets, "facts.tsv"))
	if err != nil {
		t.Skip("the third-party models are absent")
	}
	for line := range strings.Lines(string(facts)) {
		var path string
		var want int
		var low, high mgl32.Vec3
		if _, err := fmt.Sscan(line, &path, &want, &low[0], &low[1], &low[2], &high[0], &high[1], &high[2]); err != nil || filepath.Ext(path) != ".obj" {
			continue
		}
		m, err := Read(files.New(nil, nil), filepath.Join(assets, path), model.Options{Warn: func(s string) { t.Log(s) }})
		if err != nil {
			t.Fatal(err)
		}
		got, from, to := 0, mgl32.Vec3{1e30, 1e30, 1e30}, mgl32.Vec3{-1e30, -1e30, -1e30}
		for o := range m.Root.All() {
			for _, s := range o.Surfaces() {
				got += s.Mesh.Triangles()
				a, b := s.Mesh.Bounds()
				for i := range 3 {
					from[i], to[i] = min(from[i], a[i]), max(to[i], b[i])
				}
			}
		}
		if slack := 1e-5 * high.Sub(low).Len(); got != want || from.Sub(low).Len() > slack || to.Sub(high).Len() > slack {
			t.Errorf("%s: %d triangles in %v..%v, want %d in %v..%v", path, got, from, to, want, low, high)
		}
	}
}

func grid(n int, attributes bool) []byte {
	var b bytes.Buffer
	for i := range n * n {
		x, z := float64(i%n)/float64(n), float64(i/n)/float64(n)
		fmt.Fprintf(&b, "v %f %f %f\n", x, math.Sin(9*x)*z/9, z)
		if attributes {
			fmt.Fprintf(&b, "vt %f %f\nvn %.4f 1 %.4f\n", x, z, x, z)
		}
	}
	format := "f %d %d %d %d\n"
	if attributes {
		format = "f %[1]d/%[1]d/%[1]d %[2]d/%[2]d/%[2]d %[3]d/%[3]d/%[3]d %[4]d/%[4]d/%[4]d\n"
	}
	for i := 1; i < n*(n-1); i++ {
		if i%n != 0 {
			fmt.Fprintf(&b, format, i, i+n, i+n+1, i+1)
		}
	}
	return b.Bytes()
}

func TestLinesDoNotAllocate(t *testing.T) {
	count := func(n int) float64 {
		text := grid(n, true)
		return testing.AllocsPerRun(1, func() {
			if _, err := parse(text, "m.obj", new(warnings), func() error { return nil }); err != nil {
				t.Fatal(err)
			}
		})
	}
	if small, large := count(5), count(50); large > small+10 {
		t.Errorf("%v allocations for 100 lines, and %v for 10,000", small, large)
	}
}

func BenchmarkRead(b *testing.B) {
	for _, attributes := range []bool{true, false} {
		b.Run(fmt.Sprint("normals=", attributes), func(b *testing.B) {
			data := grid(500, attributes)
			r := files.New(fstest.MapFS{"m.obj": {Data: data}}, nil)
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Read(r, "m.obj", model.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func FuzzOBJ(f *testing.F) {
	f.Add(cube)
	f.Add("s 1\no a\ng b\nusemtl c\nmtllib d.mtl e.mtl\n" + cube + "l 1 -1\np 2\nf 1 3 2 4 \\\n 6 7 1\n")
	f.Add("v 0 0 0 1 .5 0\nv 1e3 0,5 0\nv 0 1 0\nvt 0 1\nvn 0 0 1\nf 1/1/1 2//1 -1/-1\n")
	f.Fuzz(func(t *testing.T, text string) {
		r, _ := folder{"m.obj": text}.try(false)
		for _, s := range r.surfaces {
			d := s.Mesh.Data()
			if d.Topology == scene.Triangles && len(d.Normals) == 0 {
				t.Fatal("faces without normals")
			}
			for _, n := range d.Normals {
				if !(math.Abs(float64(n.Len())-1) < 1e-3) {
					t.Fatalf("a normal of %v", n)
				}
			}
		}
	})
}

func Read(r *files.Reader, path string, opts model.Options) (*model.Model, error) {
	data, err := r.Read(path)
	if err != nil {
		return nil, err
	}
	return Decode(r, path, data, opts)
}
