package formats

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	textSTL = "solid a part\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1e0 0\nendloop\nendfacet\nendsolid a part\n"
	textOBJ = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
	xyz     = "property float x\nproperty float y\nproperty float z\n"
	oneFace = "element face 1\nproperty list uchar int vertex_indices\n"
	textPLY = "ply\nformat ascii 1.0\nelement vertex 3\n" + xyz + oneFace + "end_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n"
)

func pack(order binary.ByteOrder, values ...any) string {
	var data []byte
	for _, v := range values {
		data, _ = binary.Append(data, order, v)
	}
	return string(data)
}

func binarySTL(title string, spares ...uint16) string {
	data := title + strings.Repeat(" ", 80-len(title)) + pack(binary.LittleEndian, uint32(len(spares)))
	for _, spare := range spares {
		data += pack(binary.LittleEndian, []float32{0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0}, spare)
	}
	return data
}

// binaryPLY has an element and properties that mean nothing to us, and its data starts with a line feed.
func binaryPLY(name string, order binary.ByteOrder) string {
	return "ply\nformat " + name + " 1.0\nelement junk 1\nproperty uchar a\nproperty list short double b\nelement vertex 3\n" +
		"property double x\nproperty short y\nproperty int quality\nproperty float z\n" + oneFace + "end_header\n" +
		pack(order, uint8('\n'), int16(1), 7.0, 0.0, int16(0), int32(-1), float32(0), 1.0, int16(0), int32(9), float32(0),
			0.0, int16(1), int32(9), float32(0), uint8(3), []int32{0, 1, 2})
}

func zipped(namesAndContents ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for pair := range slices.Chunk(namesAndContents, 2) {
		f, _ := w.CreateHeader(&zip.FileHeader{Name: pair[0]})
		_, _ = f.Write([]byte(pair[1]))
	}
	_ = w.Close()
	return b.String()
}

// picture returns a PNG whose pixels have these alphas.
func picture(alphas ...uint8) string {
	img := image.NewNRGBA(image.Rect(0, 0, len(alphas), 1))
	for i, a := range alphas {
		img.Pix[4*i+3] = a
	}
	var b bytes.Buffer
	_ = png.Encode(&b, img)
	return b.String()
}

type result struct {
	surfaces []scene.Surface
	corners  []mgl64.Vec3 // in the world
	warnings []string
}

func (r result) mesh() scene.MeshData { return r.surfaces[0].Mesh.Data() }

// try reads the first of some files.
func try(namesAndContents ...string) (r result, err error) {
	fsys := fstest.MapFS{}
	for pair := range slices.Chunk(namesAndContents, 2) {
		fsys[pair[0]] = &fstest.MapFile{Data: []byte(pair[1])}
	}
	m, err := Read(files.New(fsys, nil), namesAndContents[0], model.Options{Warn: func(w string) { r.warnings = append(r.warnings, w) }})
	if err != nil {
		return r, err
	}
	for o := range m.Root.All() {
		for _, s := range o.Surfaces() {
			d := s.Mesh.Data()
			for i := range cmp.Or(len(d.Indices), len(d.Positions)) {
				if len(d.Indices) > 0 {
					i = int(d.Indices[i])
				}
				p := d.Positions[i]
				r.corners = append(r.corners, o.World(0).Mul4x1(mgl64.Vec4{float64(p[0]), float64(p[1]), float64(p[2]), 1}).Vec3())
			}
			r.surfaces = append(r.surfaces, s)
		}
	}
	return r, nil
}

func read(t *testing.T, namesAndContents ...string) result {
	t.Helper()
	r, err := try(namesAndContents...)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func triangle() []mgl64.Vec3 { return []mgl64.Vec3{{}, {1, 0, 0}, {0, 1, 0}} }

func TestOneTriangleInEveryForm(t *testing.T) {
	for name, data := range map[string]string{
		"text.stl": textSTL, "capitals.STL": strings.ToUpper(textSTL), "crlf.stl": "\ufeff" + strings.ReplaceAll(textSTL, "\n", "\r\n"),
		"binary.stl": binarySTL("", 0), "solid.stl": binarySTL("solid facet", 0),
		"text.ply": textPLY, "crlf.ply": strings.ReplaceAll(textPLY, "\n", "\r\n"), "cr.ply": strings.ReplaceAll(textPLY, "\n", "\r"),
		"bom.ply":    "\ufeff" + textPLY,
		"little.ply": binaryPLY("binary_little_endian", binary.LittleEndian), "big.ply": binaryPLY("binary_big_endian", binary.BigEndian),
		"strip.ply": strings.NewReplacer("face", "tristrips", "3 0 1 2", "4 0 1 2 -1").Replace(textPLY),
		"a.obj":     textOBJ, "really-ply.obj": textPLY, "a.zip": zipped("__MACOSX/._a.obj", "junk", "a/b.obj", textOBJ),
	} {
		for _, name := range []string{name, "upload"} {
			r := read(t, name, data)
			same(t, name, r.corners, triangle())
			same(t, name+": warnings", r.warnings, nil)
		}
	}
	same(t, "padded", read(t, "a.stl", binarySTL("solid a", 0)+"\n").corners, triangle())
}

func TestMistakes(t *testing.T) {
	for _, c := range [][3]string{
		{"a.stl", binarySTL("solid", 0, 0)[:150], "a.stl: the file is cut short: it has 1 of its 2 triangles"},
		{"a.stl", textSTL[:55], "line 4: the file is cut short"},
		{"a.stl", strings.Replace(textSTL, "vertex 1 0 0\n", "", 1), "line 6: a facet needs 3 vertices, but has 2"},
		{"a.stl", "solid\nendsolid\n", "nothing to draw"},
		{"a.ply", strings.Replace(textPLY, "1 2\n", "1 3\n", 1), "line 13: face 1 of 1: there is no vertex 3"},
		{"a.ply", strings.Replace(textPLY, "1 0 0\n", "1 0\n", 1), "line 11: vertex 2 of 3: the line has too few numbers"},
		{"a.ply", strings.Replace(textPLY, "vertex 3", "vertex 200000000", 1), "cut short"},
		{"a.ply", strings.Replace(textPLY, "vertex 3", "vertex 2000000000", 1), "the limit is 268435456"},
		{"a.ply", strings.Replace(textPLY, "float y", "real y", 1), `line 5: "real" is not a type`},
		{"a.zip", zipped("a.txt", ""), "holds no model"},
		{"a.zip", strings.Replace(zipped("a.obj", textOBJ), "v 1", "v 2", 1), "a.zip: a.obj: zip: checksum error"},
		{"upload", "hello", "upload: not a .glb, .gltf, .obj, .ply, .stl or .zip file"},
	} {
		if _, err := try(c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %q", err, c[2])
		}
	}
}

func TestPositionsThatAreNotFiniteAreLeftOut(t *testing.T) {
	for name, data := range map[string]string{
		"a.obj":      textOBJ + "v nan 0 0\nv 0 inf 0\nf 1 2 4\ng other\nl 1 5\n",
		"a.stl":      textSTL + strings.Replace(textSTL, "1 0 0", "1.#QNAN 0 0", 1),
		"a.ply":      strings.NewReplacer("vertex 3", "vertex 4", "face 1", "face 2", "3 0 1 2", "nan 0 0\n3 0 1 3\n3 0 1 2").Replace(textPLY),
		"points.ply": "ply\nformat ascii 1.0\nelement vertex 4\n" + xyz + "end_header\n0 0 0\nnan nan nan\n1 0 0\n0 1 0",
	} {
		r := read(t, name, data)
		same(t, name, r.corners, triangle())
		same(t, name+": warnings", len(r.warnings), 1)
	}
}

func TestSurveysKeepTheirDigits(t *testing.T) {
	far := strings.NewReplacer("0 0 0\n", "5000000.001 0 0\n", "1 0 0\n", "5000001.002 0 0\n", "0 1 0\n", "5000000.003 1 0\n", "0 1e0 0", "5000000.003 1 0")
	for name, text := range map[string]string{"a.ply": textPLY, "a.stl": textSTL} {
		for i, p := range read(t, name, far.Replace(text)).corners {
			if want := []float64{5000000.001, 5000001.002, 5000000.003}[i]; math.Abs(p[0]-want) > 1e-6 {
				t.Errorf("%s: got %f, want %f", name, p[0], want)
			}
		}
	}
}

func TestColors(t *testing.T) {
	const grey = 0.033104766 // sRGB's 0.2
	cloud := func(kind, values string) string {
		return "ply\nformat ascii 1.0\nelement vertex 1\n" + xyz +
			fmt.Sprintf("property %s red\nproperty %[1]s green\nproperty %[1]s blue\nend_header\n0 0 0 %s", kind, values)
	}
	for data, want := range map[string]mgl32.Vec4{
		cloud("uchar", "255 51 0"): {1, grey, 0, 1}, cloud("float", "1 0.2 0"): {1, grey, 0, 1},
		cloud("float", "255 51 0"): {1, grey, 0, 1}, cloud("ushort", "65535 13107 0"): {1, grey, 0, 1},
		strings.NewReplacer("end_header", "property uchar r\nproperty uchar g\nproperty uchar b\nend_header", "1 2", "1 2 0 255 0").Replace(textPLY): {0, 1, 0, 1},
		binarySTL("COLOR=\x00\xff\x00\xff", 31): {1, 0, 0, 1}, binarySTL("COLOR=\x00\xff\x00\xff", 0x8000): {0, 1, 0, 1},
		binarySTL("", 0x8000|31, 0): {0, 0, 1, 1},
	} {
		if got := read(t, "upload", data).mesh().Colors[0]; got.Sub(want).Len() > 1e-6 {
			t.Errorf("%q: got %v, want %v", data, got, want)
		}
	}
}

func TestPLYWithTextures(t *testing.T) {
	r := read(t, "a.ply", "ply\nformat ascii 1.0\ncomment TextureFile a b.png\ncomment TextureFile c.png\nelement vertex 4\n"+xyz+
		"element face 2\nproperty list uchar int vertex_indices\nproperty list uchar float texcoord\nproperty int texnumber\nend_header\n"+
		"0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2 6 0 0 1 0 1 1 1\n4 0 1 2 3 8 0 0.25 0 0 0 0 0 0 0\n", "a b.png", picture(255), "c.png", picture(255))
	same(t, "first", []any{r.surfaces[0].Material.Texture.Texture.Name, r.surfaces[0].Mesh.Triangles(), r.mesh().UVs[0]}, []any{"a b.png", 2, mgl32.Vec2{0, 0.75}})
	same(t, "second", []any{r.surfaces[1].Material.Texture.Texture.Name, r.surfaces[1].Mesh.Data().UVs}, []any{"c.png", []mgl32.Vec2{{0, 1}, {1, 1}, {1, 0}}})
}

const texturedOBJ = "mtllib a.mtl\nusemtl m\n" + textOBJ

func TestAlphaOfAColorMap(t *testing.T) {
	for data, want := range map[string][2]bool{
		picture(255, 0): {true, false}, picture(128, 128): {false, true}, picture(255, 255): {}, picture(0, 0): {},
	} {
		m := read(t, "a.zip", zipped("a.obj", texturedOBJ, "a.mtl", "newmtl m\nmap_Kd a.png", "a.png", data)).surfaces[0].Material
		same(t, "cut-out and blended", [2]bool{m.AlphaCutoff > 0, m.Transparent()}, want)
	}
}

func TestNamesThatAreNotUTF8(t *testing.T) {
	for written, stored := range map[string]string{"caf\xe9.png": "caf\xe9.png", "\xc4\xbe\xce.png": "\xc4\xbe\xce.png", "th\xe9.png": "thé.png"} {
		t.Chdir(t.TempDir())
		for name, data := range map[string]string{"a.obj": texturedOBJ, "a.mtl": "newmtl m\nmap_Kd " + written, stored: picture(255), "caf\xe8.png": ""} {
			if err := os.WriteFile(name, []byte(data), 0o600); err != nil {
				t.Skip(err) // some file systems take only UTF-8
			}
		}
		if _, err := Read(files.New(nil, nil), "a.obj", model.Options{Warn: func(w string) { t.Error(w) }}); err != nil {
			t.Error(err)
		}
	}
}

func TestAnArchiveReadsNothingOutsideItself(t *testing.T) {
	r := read(t, "a.zip", zipped("a.obj", texturedOBJ), "a.mtl", "newmtl m\n")
	if len(r.warnings) != 1 || !strings.HasPrefix(r.warnings[0], "a.zip: a.obj:1: materials are missing") {
		t.Errorf("got %q", r.warnings)
	}
}

func TestAPointCloudTakesLittleMemory(t *testing.T) {
	const points = 200_000
	data := fmt.Appendf(nil, "ply\nformat binary_little_endian 1.0\nelement vertex %d\n%sproperty uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n", points, xyz)
	r := files.New(fstest.MapFS{"a.ply": {Data: append(data, make([]byte, 15*points)...)}}, nil)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Read(r, "a.ply", model.Options{})
	runtime.ReadMemStats(&after)
	if times := float64(after.TotalAlloc-before.TotalAlloc) / (15 * points); err != nil || times > 3.2 {
		t.Errorf("allocated %.1f times the file's size: %v", times, err)
	}
}

// The counts are those that the files state: in their headers, or as lines.
func TestRealFiles(t *testing.T) {
	for name, corners := range map[string]int{
		"PLY/Wuson.ply": 3 * 3732, "PLY/cube.ply": 36, "PLY/cube_binary.ply": 36, "PLY/cube_uv.ply": 36, "PLY/float-color.ply": 3,
		"PLY/issue623.ply": 24, "PLY/points.ply": 4,
		"STL/3DSMaxExport.STL": 3 * 2000, "STL/Spider_ascii.stl": 3 * 1368, "STL/Spider_binary.stl": 3 * 1368, "STL/Wuson.stl": 3 * 3732,
		"STL/formatDetection": 3, "STL/sphereWithHole.stl": 3 * 285, "STL/triangle_with_empty_solid.stl": 3, "STL/triangle_with_two_solids.stl": 6,
	} {
		data, err := os.ReadFile("/usr/share/assimp/models/" + name)
		if err != nil {
			t.Skip("Debian's assimp-testmodels is not installed")
		}
		same(t, name, len(read(t, name, string(data)).corners), corners)
	}
}

func fuzz(f *testing.F, name string, seeds ...string) {
	f.Helper()
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		if _, err := try(name, data); err != nil && !strings.HasPrefix(err.Error(), name) {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}

func FuzzSTL(f *testing.F) { fuzz(f, "a.stl", textSTL, binarySTL("COLOR=abcd", 1, 0x8000)) }

func FuzzPLY(f *testing.F) {
	fuzz(f, "a.ply", textPLY, binaryPLY("binary_big_endian", binary.BigEndian), "ply\nformat ascii 1.0\ncomment TextureFile a\nelement vertex 3\n"+xyz+oneFace+
		"property list uchar float texcoord\nproperty int texnumber\nend_header\n0 0 0\n1 0 0\n0 1 0\n4 0 1 2 1 2 0 0 1\n")
}

func FuzzZip(f *testing.F) { fuzz(f, "upload", zipped("a.obj", texturedOBJ, "a.mtl", "newmtl m")) }
