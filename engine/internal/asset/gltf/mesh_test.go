package gltf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/go-gl/mathgl/mgl32"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func triangle() []mgl32.Vec3 { return []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}} }

func TestContainers(t *testing.T) {
	f := newFixture()
	for _, name := range []string{"a/größe 1.bin", "a/100%25.bin", "bin/b.bin"} {
		f.beside[name] = &fstest.MapFile{Data: f.bin}
	}
	wide, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+string(f.gltf()))))
	text := f.json("")
	for name, data := range map[string][]byte{
		"GLB":               f.glb(),
		"unaligned GLB":     glb(append(text, "    "[:1+-len(text)&3]...), f.bin),
		"zero-padded GLB":   glb(append(f.json(""), 0, 0), f.bin),
		"data URI":          f.gltf(),
		"escaped slashes":   bytes.ReplaceAll(f.gltf(), []byte("/"), []byte(`\/`)),
		"byte-order mark":   append([]byte("\ufeff"), bytes.ReplaceAll(f.gltf(), []byte("\n"), []byte("\r\n"))...),
		"UTF-16":            wide,
		"integers as reals": bytes.ReplaceAll(f.gltf(), []byte(`"count":3`), []byte(`"count":0.3e1`)),
		"encoded name":      f.json("gr%C3%B6%C3%9Fe%201.bin"),
		"plain name":        f.json("größe 1.bin"),
		"per cent sign":     f.json("100%25.bin"),
		"folder above":      f.json(`..\BIN\b.bin`),
	} {
		if m, err := f.read(data); err != nil {
			t.Errorf("%s: %v", name, err)
		} else {
			same(t, name, firstMesh(m).Positions, triangle())
		}
	}
}

func TestPackedDataIsNotCopied(t *testing.T) {
	f := newFixture()
	data := f.primitive(`"attributes":{"POSITION":0},"indices":%d`, f.values("SCALAR", false, []uint32{0, 1, 2})).glb()
	m, err := newDecoder(files.New(f.beside, nil), "m.glb", model.Options{}).decode(data)
	if err != nil {
		t.Fatal(err)
	}
	clear(data)
	same(t, "positions", firstMesh(m).Positions, make([]mgl32.Vec3, 3))
	same(t, "indices", firstMesh(m).Indices, make([]uint32, 3))
}

func TestModes(t *testing.T) {
	for mode, want := range []struct {
		topology scene.Topology
		corners  string
	}{
		{scene.Points, "012345"}, {scene.Lines, "012345"}, {scene.Lines, "011223344550"}, {scene.Lines, "0112233445"},
		{scene.Triangles, "012345"}, {scene.Triangles, "012132234354"}, {scene.Triangles, "120230340450"},
	} {
		for _, indices := range []any{nil, []uint8{5, 4, 3, 2, 1, 0}, []uint16{5, 4, 3, 2, 1, 0}, []uint32{5, 4, 3, 2, 1, 0}} {
			f := newFixture()
			positions, more := make([]float32, 18), ""
			for i := range 6 {
				if positions[3*i] = float32(i); indices != nil {
					positions[3*i] = float32(5 - i)
				}
			}
			if indices != nil {
				more = fmt.Sprintf(`,"indices":%d`, f.values("SCALAR", false, indices))
			}
			data := firstMesh(f.primitive(`"attributes":{"POSITION":%d},"mode":%d%s`, f.floats("VEC3", positions...), mode, more).load(t))
			var got string
			for _, p := range corners(data) {
				got += fmt.Sprint(p[0])
			}
			if data.Topology != want.topology || got != want.corners {
				t.Errorf("mode %d with %T: got %d and %s, want %v", mode, indices, data.Topology, got, want)
			}
		}
	}
}

func corners(data scene.MeshData) (list []mgl32.Vec3) {
	if len(data.Indices) == 0 {
		return data.Positions
	}
	for _, i := range data.Indices {
		list = append(list, data.Positions[i])
	}
	return list
}

func TestQuantizedAttributes(t *testing.T) {
	f := newFixture()
	f.primitive(`"attributes":{"POSITION":%d,"NORMAL":%d,"TEXCOORD_0":%d,"TEXCOORD_1":%d,"COLOR_0":%d},"mode":0`,
		f.values("VEC3", false, []int16{-300, 2, 7}), f.values("VEC3", true, []int8{-128, -127, 127}),
		f.values("VEC2", true, []uint16{65535, 13107}), f.values("VEC2", true, []int16{-32768, 32767}),
		f.values("VEC3", true, []uint8{255, 51, 0}))
	same(t, "mesh", firstMesh(f.load(t)), scene.MeshData{
		Topology: scene.Points, Positions: []mgl32.Vec3{{-300, 2, 7}}, Normals: []mgl32.Vec3{{-1, -1, 1}},
		UVs: []mgl32.Vec2{{1, 0.2}}, UVs2: []mgl32.Vec2{{-1, 1}}, Colors: []mgl32.Vec4{{1, 0.2, 0, 1}},
	})
}

func sparseFixture() *fixture {
	f := newFixture()
	sparse := fmt.Sprintf(`"type":"VEC3","componentType":5126,"count":3,"sparse":{"count":1,`+
		`"indices":{"bufferView":%d,"byteOffset":1,"componentType":5121},"values":{"bufferView":%d}}`,
		f.view([]uint8{9, 2}), f.view([]float32{4, 5, 6}))
	return f.primitive(`"attributes":{"POSITION":%d,"COLOR_0":0},"targets":[{"POSITION":%d}]`,
		f.accessor(`"bufferView":0,%s`, sparse), f.accessor("%s", sparse))
}

func TestSparse(t *testing.T) {
	data := firstMesh(sparseFixture().load(t))
	same(t, "over a view", data.Positions, []mgl32.Vec3{{}, {1, 0, 0}, {4, 5, 6}})
	same(t, "over zeros", data.Targets[0].Positions, []mgl32.Vec3{{}, {}, {4, 5, 6}})
	same(t, "another use of the view", data.Colors, []mgl32.Vec4{{0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}})
}

// meshoptFixture holds the points (1, 2, 3) and (2, 1, 3) as bytes, and a fallback buffer that does not exist.
func meshoptFixture(extension string) *fixture {
	f := newFixture()
	stream := []byte{0xa0, 1, 0x20, 0, 0, 0, 1, 0x10, 0, 0, 0, 0, 0} // planes of 2-bit deltas: 0 +1, 0 -1, none, none
	stream = append(append(stream, make([]byte, 28)...), 1, 2, 3, 0)
	start := len(f.bin)
	f.view(stream)
	f.views[1] = fmt.Sprintf(`{"buffer":1,"byteLength":8,"byteStride":4,"extensions":{%q:`+
		`{"buffer":0,"byteOffset":%d,"byteLength":%d,"byteStride":4,"count":2,"mode":"ATTRIBUTES"}}}`, extension, start, len(stream))
	f.set("buffers", `[{"byteLength":%d},{"byteLength":8}]`, len(f.bin)).set("extensionsRequired", `[%q]`, extension)
	return f.primitive(`"attributes":{"POSITION":%d},"mode":1`, f.accessor(`"bufferView":1,"type":"VEC3","componentType":5121,"count":2`))
}

func TestMeshopt(t *testing.T) {
	for _, extension := range []string{"EXT_meshopt_compression", "KHR_meshopt_compression"} {
		same(t, extension, firstMesh(meshoptFixture(extension).load(t)).Positions, []mgl32.Vec3{{1, 2, 3}, {2, 1, 3}})
	}
}

// Whatever the layout, and whichever vertices are left out, each corner keeps its own attributes.
func TestCornersSurviveAnyLayout(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		count, stride := rapid.IntRange(1, 20).Draw(t, "count"), rapid.IntRange(5, 9).Draw(t, "stride")
		offset := rapid.IntRange(0, stride-5).Draw(t, "offset")
		values := rapid.SliceOfN(rapid.Float32Range(-9, 9), count*stride, count*stride).Draw(t, "values")
		f := newFixture()
		view := f.view(values, fmt.Sprintf(`"byteStride":%d`, 4*stride))
		const layout = `"bufferView":%d,"byteOffset":%d,"type":%q,"componentType":5126,"count":%d`
		position, uv := f.accessor(layout, view, 4*offset, "VEC3", count), f.accessor(layout, view, 4*offset+12, "VEC2", count)
		lists := rapid.SliceOfN(rapid.SliceOfN(rapid.Uint16Max(uint16(count-1)), 1, 30), 1, 3).Draw(t, "indices")
		var primitives []string
		for _, list := range lists {
			primitives = append(primitives, fmt.Sprintf(`"attributes":{"POSITION":%d,"TEXCOORD_0":%d},"targets":[{"POSITION":%[1]d}],"mode":0,"indices":%[3]d`,
				position, uv, f.values("SCALAR", false, list)))
		}
		m, err := f.read(f.primitive("%s", strings.Join(primitives, "},{")).glb())
		if err != nil {
			t.Fatal(err)
		}
		for s, list := range lists {
			data := first(m).Surfaces()[s].Mesh.Data()
			if len(data.Positions) > len(list) {
				t.Fatalf("%d vertices for %d corners", len(data.Positions), len(list))
			}
			for k, i := range list {
				want, j := values[int(i)*stride+offset:], data.Indices[k]
				if data.Positions[j] != mgl32.Vec3(want) || data.Targets[0].Positions[j] != mgl32.Vec3(want) || data.UVs[j] != mgl32.Vec2(want[3:]) {
					t.Fatalf("corner %d: got %v and %v, want %v", k, data.Positions[j], data.UVs[j], want[:5])
				}
			}
		}
	})
}

func TestFlawsThatAreWarnings(t *testing.T) {
	f, nan := newFixture(), float32(math.NaN())
	f.primitive(`"attributes":{"POSITION":0,"NORMAL":%d,"TEXCOORD_0":%d},"indices":%d},{"attributes":{}},{"attributes":{"POSITION":0},"indices":%d`,
		f.floats("VEC3", 0, 0, 1, nan, 0, 0, 0, 0, 1), f.floats("VEC2", 1, 2, 3, 4, nan, 6),
		f.values("SCALAR", false, []uint8{0, 1, 2, 1}), f.values("SCALAR", false, []uint8{}))
	m := f.load(t, "4 vertices do not make whole", "TEXCOORD_0: element 2", "normals that are zero or not finite are replaced (1)",
		"primitives[1]: has no POSITION", "primitives[2]: has too few")
	same(t, "surfaces", len(first(m).Surfaces()), 1)
	same(t, "mesh", firstMesh(m), scene.MeshData{
		Positions: triangle(), Normals: []mgl32.Vec3{{0, 0, 1}, {0, 0, 1}, {0, 0, 1}}, UVs: []mgl32.Vec2{{1, 2}, {3, 4}, {0, 6}}, Indices: []uint32{0, 1, 2},
	})
}

// gridFixture is a textured square of 2 * side * side triangles.
func gridFixture(side int) *fixture {
	var positions, normals, uvs []float32
	var indices []uint32
	for i := range uint32((side + 1) * (side + 1)) {
		row := uint32(side + 1)
		x, y := float32(i%row), float32(i/row)
		positions, normals, uvs = append(positions, x, y, 0), append(normals, 0, 0, 1), append(uvs, x, y)
		if i%row < row-1 && i/row < row-1 {
			indices = append(indices, i, i+1, i+row, i+row, i+1, i+row+1)
		}
	}
	f := newFixture()
	return f.primitive(`"attributes":{"POSITION":%d,"NORMAL":%d,"TEXCOORD_0":%d},"indices":%d`,
		f.floats("VEC3", positions...), f.floats("VEC3", normals...), f.floats("VEC2", uvs...), f.values("SCALAR", false, indices))
}

func TestMeshOver128MiB(t *testing.T) {
	const count = 12_000_000
	f := newFixture()
	f.views[0] = fmt.Sprintf(`{"buffer":0,"byteLength":%d}`, 12*count)
	f.accessors[0] = fmt.Sprintf(`{"bufferView":0,"type":"VEC3","componentType":5126,"count":%d}`, count)
	f.beside["a/big.bin"] = &fstest.MapFile{Data: make([]byte, 12*count)}
	m, err := f.read(f.json("big.bin"))
	if err != nil {
		t.Fatal(err)
	}
	same(t, "triangles", first(m).Surfaces()[0].Mesh.Triangles(), count/3)
}

func BenchmarkDecode(b *testing.B) {
	for _, side := range []int{317, 708} {
		data := gridFixture(side).glb()
		b.Run(fmt.Sprint(2*side*side, "-triangles"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := newDecoder(files.New(nil, nil), "grid.glb", model.Options{}).decode(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
