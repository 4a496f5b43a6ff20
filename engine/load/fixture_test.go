package load_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"image"
	"image/png"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// gltfFile returns a file whose mesh 0 is a triangle that faces +Z, with the nodes and whatever else is in rest.
func gltfFile(rest string) []byte {
	positions, _ := binary.Append(nil, binary.LittleEndian, []float32{0, 0, 0, 1, 0, 0, 0, 1, 0})
	return fmt.Appendf(nil, `{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
		"buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,%s"}],
		"bufferViews": [{"buffer": 0, "byteLength": 36}],
		"accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]}],
		"meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}], %s}`, base64.StdEncoding.EncodeToString(positions), rest)
}

func pngFile(width, height int) []byte {
	var out bytes.Buffer
	_ = png.Encode(&out, image.NewGray(image.Rect(0, 0, width, height)))
	return out.Bytes()
}

// folder returns a file system with text as scene.yaml, and the files that the tests' scenes name.
func folder(text string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, data := range map[string][]byte{
		"scene.yaml": []byte(text),
		"a.png":      pngFile(2, 2), "b.png": pngFile(2, 2), "wide.png": pngFile(4, 2), "large.png": pngFile(4, 4),
		"shaders/toon.frag":      []byte("#include \"fogbow/frame.glsl\"\n#include \"lib/bands.glsl\"\n"),
		"shaders/lib/bands.glsl": []byte("#include \"../toon.frag\"\n#include \"steps.glsl\"\n"),
		"shaders/lib/steps.glsl": []byte("// steps\n"),
		"flag.obj":               []byte("mtllib flag.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"),
		"flag.mtl":               []byte("newmtl red\nKd 1 0 0\nmap_Kd lost.png\n"),
		"plain.gltf":             gltfFile(`"nodes": [{"mesh": 0}]`),
		"moved.gltf":             gltfFile(`"nodes": [{"mesh": 0, "translation": [0, 5, 0]}]`),
		"stage.gltf": gltfFile(`"extensionsUsed": ["KHR_lights_punctual"],
			"extensions": {"KHR_lights_punctual": {"lights": [{"type": "directional", "intensity": 3000}]}},
			"cameras": [{"type": "perspective", "perspective": {"yfov": 0.5, "znear": 0.25}}],
			"nodes": [{"mesh": 0, "children": [1, 2]}, {"name": "sun", "extensions": {"KHR_lights_punctual": {"light": 0}}},
				{"name": "Close-up", "camera": 0, "translation": [0, 0, 4]}]`),
	} {
		fsys[name] = &fstest.MapFile{Data: data}
	}
	for _, face := range strings.Fields("px nx py ny pz nz") {
		fsys["sky/"+face+".png"] = fsys["a.png"]
	}
	return fsys
}

func tryScene(text string, set ...string) (*scene.Scene, error) {
	return load.Scene("scene.yaml", &load.Options{FS: folder(text), Set: set})
}

func readScene(t testing.TB, text string, set ...string) *scene.Scene {
	t.Helper()
	s, err := tryScene(text, set...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\ngot  %+v\nwant %+v", what, got, want)
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v\nwant one with %s", err, want)
	}
}

func surface(s *scene.Scene, object int) scene.Surface {
	return s.Root().Children()[object].Surfaces()[0]
}
