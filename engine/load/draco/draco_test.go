//go:build unix && cgo && !nodraco

package draco

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/draco"
	"github.com/fogbow-engine/fogbow/engine/load"
)

// grid returns a stream of 8 x 8 unit squares in the plane z = x, from the library's own encoder.
func grid(t testing.TB) []byte {
	t.Helper()
	if _, err := exec.LookPath("draco_encoder"); err != nil {
		t.Skip("there is no draco_encoder")
	}
	var text bytes.Buffer
	for i := range 81 {
		fmt.Fprintln(&text, "v", i%9, i/9, i%9)
	}
	for i := range 64 {
		v := i/8*9 + i%8 + 1
		fmt.Fprintf(&text, "f %d %d %d\nf %d %d %d\n", v, v+1, v+10, v, v+10, v+9)
	}
	path := filepath.Join(t.TempDir(), "grid.obj")
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.Command("draco_encoder", "-qp", "16", "-i", path, "-o", path+".drc").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	stream, err := os.ReadFile(path + ".drc")
	if err != nil {
		t.Fatal(err)
	}
	return stream
}

func holding(stream []byte) *load.Options {
	return &load.Options{FS: fstest.MapFS{"m.bin": {Data: stream}, "m.gltf": {Data: fmt.Appendf(nil, `{"asset":{"version":"2.0"},
		"extensionsRequired":["KHR_draco_mesh_compression"],"nodes":[{"mesh":0}],"meshes":[{"primitives":[{"attributes":{"POSITION":0},
		"extensions":{"KHR_draco_mesh_compression":{"bufferView":0,"attributes":{"POSITION":0}}}}]}],
		"accessors":[{"type":"VEC3","componentType":5126,"count":3}],"bufferViews":[{"buffer":0,"byteLength":%d}],
		"buffers":[{"uri":"m.bin","byteLength":%[1]d}]}`, len(stream))}}}
}

func TestDecodesAMesh(t *testing.T) {
	root, _, err := load.Model("m.gltf", holding(grid(t)))
	if err != nil {
		t.Fatal(err)
	}
	d := root.Children()[0].Surfaces()[0].Mesh.Data()
	var area mgl32.Vec3
	for i := 0; i < len(d.Indices); i += 3 {
		a, b, c := d.Positions[d.Indices[i]], d.Positions[d.Indices[i+1]], d.Positions[d.Indices[i+2]]
		area = area.Add(b.Sub(a).Cross(c.Sub(a)).Mul(0.5))
	}
	if len(d.Positions) != 81 || len(d.Indices) != 384 || area.Sub(mgl32.Vec3{-64, 0, 64}).Len() > 0.01 {
		t.Errorf("got %d vertices, %d indices and the area %v", len(d.Positions), len(d.Indices), area)
	}
}

func TestDamageIsAnError(t *testing.T) {
	stream, random := grid(t), rand.New(rand.NewPCG(1, 1))
	for _, size := range []int{0, 5, 12, len(stream) / 2} {
		if _, _, err := load.Model("m.gltf", holding(stream[:size])); err == nil || !strings.Contains(err.Error(), "Draco stream is damaged") {
			t.Errorf("cut to %d bytes: got %v", size, err)
		}
	}
	for range 200 { // some changes give another valid mesh
		damaged := bytes.Clone(stream)
		damaged[random.IntN(len(damaged))] = byte(random.Uint32())
		if _, _, err := load.Model("m.gltf", holding(damaged)); err != nil && !strings.HasPrefix(err.Error(), "m.gltf: meshes[0]") {
			t.Errorf("the error has no place: %v", err)
		}
	}
}

func TestADecoderThatDiesIsAnError(t *testing.T) {
	stream, w := grid(t), new(worker)
	defer w.Close()
	if err := w.start(); err != nil {
		t.Fatal(err)
	}
	if err := w.process.Kill(); err != nil {
		t.Fatal(err)
	}
	decode := func() (*draco.Mesh, error) {
		return w.Decode(t.Context(), stream, nil, func(int64) error { return nil })
	}
	if _, err := decode(); err == nil || !strings.Contains(err.Error(), "the decoder stopped") {
		t.Errorf("got %v", err)
	}
	if m, err := decode(); err != nil || m.Vertices != 81 {
		t.Errorf("afterwards: got %v, %v", m, err)
	}
}
