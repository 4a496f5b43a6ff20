package gltf

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A fixture is a file in the making. It starts as one node that shows a triangle, whose positions are accessor 0.
type fixture struct {
	bin              []byte
	views, accessors []string
	top              map[string]string // JSON by key, in place of the default
	beside           fstest.MapFS
	opts             model.Options
	warnings         []string
}

func newFixture() *fixture {
	f := &fixture{top: map[string]string{}, beside: fstest.MapFS{}}
	f.floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0)
	return f.set("asset", `{"version":"2.0"}`).set("nodes", `[{"mesh":0}]`).primitive(`"attributes":{"POSITION":0}`)
}

func (f *fixture) set(key, format string, args ...any) *fixture {
	f.top[key] = fmt.Sprintf(format, args...)
	return f
}

func (f *fixture) primitive(format string, args ...any) *fixture {
	return f.set("meshes", `[{"primitives":[{`+format+`}]}]`, args...)
}

// view adds a buffer view, with more properties if there are any, and returns its index.
func (f *fixture) view(data any, more ...string) int {
	start := len(f.bin)
	var err error
	if f.bin, err = binary.Append(f.bin, binary.LittleEndian, data); err != nil {
		panic(err)
	}
	more = append(more, fmt.Sprintf(`"buffer":0,"byteOffset":%d,"byteLength":%d`, start, len(f.bin)-start))
	f.views = append(f.views, "{"+strings.Join(more, ",")+"}")
	f.bin = append(f.bin, make([]byte, -len(f.bin)&3)...)
	return len(f.views) - 1
}

func (f *fixture) accessor(format string, args ...any) int {
	f.accessors = append(f.accessors, "{"+fmt.Sprintf(format, args...)+"}")
	return len(f.accessors) - 1
}

// values adds an accessor of a slice of numbers.
func (f *fixture) values(kind string, normalized bool, data any) int {
	v := reflect.ValueOf(data)
	componentType := map[reflect.Kind]int{
		reflect.Int8: 5120, reflect.Uint8: 5121, reflect.Int16: 5122, reflect.Uint16: 5123, reflect.Uint32: 5125, reflect.Float32: 5126,
	}[v.Type().Elem().Kind()]
	width := map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}[kind]
	return f.accessor(`"bufferView":%d,"type":%q,"componentType":%d,"count":%d,"normalized":%t`,
		f.view(data), kind, componentType, v.Len()/width, normalized)
}

func (f *fixture) floats(kind string, values ...float32) int { return f.values(kind, false, values) }

func (f *fixture) json(uri string) []byte {
	top := map[string]string{
		"bufferViews": "[" + strings.Join(f.views, ",") + "]",
		"accessors":   "[" + strings.Join(f.accessors, ",") + "]",
		"buffers":     fmt.Sprintf(`[{"byteLength":%d,"uri":%q}]`, len(f.bin), uri),
	}
	maps.Copy(top, f.top)
	var lines []string
	for _, key := range slices.Sorted(maps.Keys(top)) {
		lines = append(lines, fmt.Sprintf("%q:%s", key, top[key]))
	}
	return []byte("{" + strings.Join(lines, ",\n") + "}")
}

func dataURI(data []byte) string {
	return "data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString(data)
}

func (f *fixture) gltf() []byte { return f.json(dataURI(f.bin)) }

func (f *fixture) glb() []byte {
	text := f.json("")
	return glb(append(text, "   "[:-len(text)&3]...), f.bin)
}

func glb(text, bin []byte) []byte {
	le := binary.LittleEndian
	data := le.AppendUint32([]byte("glTF\x02\x00\x00\x00"), uint32(28+len(text)+len(bin)))
	data = append(append(le.AppendUint32(data, uint32(len(text))), "JSON"...), text...)
	return append(append(le.AppendUint32(data, uint32(len(bin))), "BIN\x00"...), bin...)
}

func (f *fixture) read(data []byte) (*model.Model, error) {
	f.beside["a/m.glb"] = &fstest.MapFile{Data: data}
	f.warnings = nil
	f.opts.Warn = func(message string) { f.warnings = append(f.warnings, message) }
	return Read(files.New(f.beside, nil), "a/m.glb", f.opts)
}

// load reads the fixture, which must give just these warnings.
func (f *fixture) load(t testing.TB, warnings ...string) *model.Model {
	t.Helper()
	m, err := f.read(f.glb())
	if err != nil {
		t.Fatal(err)
	}
	if !slices.EqualFunc(f.warnings, warnings, strings.Contains) {
		t.Errorf("got the warnings %q, want %q", f.warnings, warnings)
	}
	return m
}

func first(m *model.Model) *scene.Object { return m.Root.Children()[0] }

func firstMesh(m *model.Model) scene.MeshData { return first(m).Surfaces()[0].Mesh.Data() }

func firstMaterial(m *model.Model) *scene.Material { return first(m).Surfaces()[0].Material }

func blankPNG(width int) []byte {
	var b bytes.Buffer
	if err := png.Encode(&b, image.NewNRGBA(image.Rect(0, 0, width, 1))); err != nil {
		panic(err)
	}
	return b.Bytes()
}

func same[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

// near compares numbers, in arrays of any depth, to 32-bit precision.
func near[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	flat := func(v T) (numbers []float64) {
		text := "[" + strings.Join(strings.Fields(strings.NewReplacer("[", " ", "]", " ").Replace(fmt.Sprintf("%.9f", any(v)))), ",") + "]"
		if err := json.Unmarshal([]byte(text), &numbers); err != nil {
			t.Fatalf("%s: %s: %v", what, text, err)
		}
		return numbers
	}
	if !slices.EqualFunc(flat(got), flat(want), func(a, b float64) bool { return max(a-b, b-a) <= 1e-6*max(1, b, -b) }) {
		t.Errorf("%s: got %v, want %v", what, flat(got), flat(want))
	}
}

func Read(r *files.Reader, path string, opts model.Options) (*model.Model, error) {
	data, err := r.Read(path)
	if err != nil {
		return nil, err
	}
	return Decode(r, path, data, opts)
}
