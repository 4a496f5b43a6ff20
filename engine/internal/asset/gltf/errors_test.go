package gltf

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// edited returns a fixture as a GLB, with the first of some text in its JSON replaced.
func edited(f *fixture, old, with string) []byte {
	return glb(bytes.Replace(f.json(""), []byte(old), []byte(with), 1), f.bin)
}

func nodes(list string) []byte { return newFixture().set("nodes", "%s", list).glb() }

func TestMalformed(t *testing.T) {
	plain, whole := newFixture(), newFixture().glb()
	beyond, unsorted := newFixture(), clipFixture()
	beyond.primitive(`"attributes":{"POSITION":0},"indices":%d`, beyond.values("SCALAR", false, []uint16{0, 1, 65535}))
	unsorted.accessors[1] = unsorted.accessors[unsorted.floats("SCALAR", 1, 0)]
	for want, data := range map[string][]byte{
		"is not a glTF file":                          nil,
		"git lfs pull":                                []byte("version https://git-lfs.github.com/spec/v1\n"),
		"asset.version: is missing":                   []byte("{}"),
		"cut short within its header":                 whole[:9],
		"the file is cut short: it has":               whole[:len(whole)-1],
		`the chunk "JSON" claims`:                     append(append(whole[:12:12], 0xff, 0xff, 0xff, 0xff), whole[16:]...),
		"nodes[1].scale[2]: line 6, column 27":        nodes(`[{},{"scale":[1,1,NaN]}]`),
		"nodes[1].scale[0]: must be a finite":         nodes(`[{"name":"\"[{\\"},{"scale":[1e999,1,1]}]`),
		"nodes[0].children: must be an array":         nodes(`[{"children":{}}]`),
		"nodes[0].rotation: must have 4":              nodes(`[{"rotation":[1,2,3]}]`),
		"nodes[0].matrix: its last row":               nodes(`[{"matrix":[1,0,0,5, 0,1,0,0, 0,0,1,0, 0,0,0,1]}]`),
		"nodes[1]: its transform":                     nodes(`[{"scale":[1e30,1,1],"children":[1]},{"scale":[1e30,1,1]}]`),
		"nodes[0].mesh: there is no meshes[1]":        nodes(`[{"mesh":1}]`),
		"nodes[0].mesh: must be a whole number":       nodes(`[{"mesh":0.5}]`),
		"nodes[0].children[0]: there is no":           nodes(`[{"children":[1]}]`),
		"nodes[0]: is its own ancestor":               nodes(`[{"children":[0]}]`),
		"nodes[1]: is its own ancestor":               nodes(`[{},{"children":[2,0]},{"children":[1]}]`),
		"nodes[1].children[0]: nodes[2] is already":   nodes(`[{"children":[2]},{"children":[2]},{}]`),
		"nodes[0].camera: there is no":                nodes(`[{"camera":0}]`),
		"scene: there is no scenes[0]":                newFixture().set("scene", "0").glb(),
		"accessors[0]: 4 elements from offset 0":      edited(plain, `"count":3`, `"count":4`),
		"accessors[0]: 1000000000000 elements":        edited(plain, `"count":3`, `"count":1e12`),
		"accessors[0].count: must be a whole":         edited(plain, `"count":3`, `"count":1e19`),
		"accessors[0].byteOffset: must be":            edited(plain, `"count":3`, `"count":3,"byteOffset":-4`),
		"accessors[0].componentType":                  edited(plain, `5126`, `5124`),
		`is of type "VEC2", not VEC3`:                 edited(plain, `VEC3`, `VEC2`),
		"bufferViews[0].byteStride: must be from 12":  edited(plain, `"buffer":0`, `"buffer":0,"byteStride":4`),
		"bufferViews[0]: ends at byte 40":             edited(plain, `"byteOffset":0`, `"byteOffset":4`),
		"bufferViews[0].buffer: is missing":           edited(plain, `"buffer":0,`, ``),
		"buffers[0]: is cut short":                    edited(plain, `36,"uri"`, `37,"uri"`),
		"buffers[0]: has no uri":                      plain.json(""),
		"buffers[0].uri: the data URI is damaged":     plain.json("data:;base64,*"),
		"primitives[0].mode":                          edited(plain, `"attributes"`, `"mode":7,"attributes"`),
		"primitives[0].material: there is no":         edited(plain, `"attributes"`, `"material":0,"attributes"`),
		"indices: holds 65535, but there are only 3":  beyond.glb(),
		"must hold unsigned integers":                 edited(beyond, `5123`, `5122`),
		"COLOR_0: accessors[0] has 2 elements":        edited(sparseFixture(), `"count":3`, `"count":2`),
		"sparse.indices: index 0 is 9":                edited(sparseFixture(), `"byteOffset":1,`, ``),
		"sparse.count: must be from 0":                edited(sparseFixture(), `"count":1,`, `"count":1e9,`),
		"EXT_meshopt_compression: 45 compressed":      edited(meshoptFixture("EXT_meshopt_compression"), `"count":2,"mode"`, `"count":1e6,"mode"`),
		"uses joint 5, but skins[0] has only 5":       edited(skinFixture(), `5,6],"inv`, `5],"inv`),
		"has 6 matrices for 7 joints":                 edited(skinFixture(), `5,6],"inv`, `5,6,0],"inv`),
		"has JOINTS_1, but no WEIGHTS_1":              edited(skinFixture(), `WEIGHTS_1`, `_W`),
		"SCALE: accessors[0] has 3 elements":          edited(crowdFixture(), `"SCALE":3`, `"SCALE":0`),
		"samplers[0].input: accessors[1] must hold":   unsorted.glb(),
		"has 12 elements, but 2 keys need 4":          edited(clipFixture(), `CUBICSPLINE`, `LINEAR`),
		"baseColorTexture.index: there is no texture": edited(fullMaterial(), `{"index":0}`, `{"index":3}`),
	} {
		_, err := plain.read(data)
		if _, ok := errors.AsType[*FormatError](err); !ok || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "a/m.glb: ") {
			t.Errorf("got %v, want a FormatError with %q", err, want)
		}
	}
}

func TestMissingBuffer(t *testing.T) {
	f := newFixture()
	if _, err := f.read(f.json("gone.bin")); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "buffers[0].uri: a/gone.bin") {
		t.Errorf("got %v", err)
	}
}

func TestUnsupported(t *testing.T) {
	requires := func(name string) []byte {
		return newFixture().set("extensionsRequired", `["KHR_materials_unlit",%q]`, name).glb()
	}
	for want, data := range map[string][]byte{
		"needs glTF 1.0,": []byte(`{"nodes":{"a":{}},"asset":{"version":"1.0"}}`),
		"needs glTF 1,":   []byte("glTF\x01\x00\x00\x00\x0c\x00\x00\x00"),
		"needs glTF 3.0,": edited(newFixture(), `"2.0"`, `"3.0"`),
		"needs glTF 2.1,": edited(newFixture(), `"2.0"`, `"2.1","minVersion":"2.1"`),

		"engine/load/draco); convert it with: npx @gltf-transform/cli copy a/m.glb m-plain.glb": requires("KHR_draco_mesh_compression"),

		"gltfpack -noq -i a/m.glb": requires("ACME_fur"),
	} {
		_, err := newFixture().read(data)
		if _, ok := errors.AsType[*UnsupportedError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an UnsupportedError with %q", err, want)
		}
	}
}

func TestUnknownOptionalExtensionsAreOneWarning(t *testing.T) {
	newFixture().set("asset", `{"version":"2.7"}`).set("extensionsUsed", `["B_b","KHR_texture_transform","A_a"]`).load(t, "not supported: A_a, B_b")
}

func TestLimits(t *testing.T) {
	zeros := func(f *fixture, count int) int {
		return f.accessor(`"type":"VEC3","componentType":5126,"count":%d`, count)
	}
	filled, crowd, heavy := newFixture(), newFixture(), newFixture()
	const instanced = `[{"mesh":0,"extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"SCALE":%d}}}}]`
	filled.primitive(`"attributes":{"POSITION":%d}`, zeros(filled, 3e9))
	crowd.set("nodes", instanced, zeros(crowd, 1e9))
	heavy.primitive(`"attributes":{"POSITION":%d}`, zeros(heavy, 3e4)).set("nodes", instanced, zeros(heavy, 1e6))
	var chain strings.Builder
	for i := range limits.GLTFDepth {
		fmt.Fprintf(&chain, `{"children":[%d]},`, i+1)
	}
	for want, data := range map[string][]byte{
		"accessors[1]: 36000000000 bytes": filled.glb(),
		"EXT_mesh_gpu_instancing":         crowd.glb(),
		"triangles drawn":                 heavy.glb(),
		"levels of nodes":                 nodes("[" + chain.String() + "{}]"),
		"levels of nesting":               nodes(strings.Repeat("[", 1e5)),
		"entries in a list":               nodes("[" + strings.Repeat("{},", limits.GLTFEntries) + "{}]"),
		"morph targets":                   edited(newFixture(), `"attributes"`, `"targets":[`+strings.Repeat("{},", limits.GLTFTargets)+`{}],"attributes"`),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := newFixture().read(data)
		runtime.ReadMemStats(&after)
		if _, ok := errors.AsType[*limits.Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a limit with %q", err, want)
		}
		if spent := after.TotalAlloc - before.TotalAlloc; spent > 32<<20 {
			t.Errorf("%s: %d bytes were allocated before the refusal", want, spent)
		}
	}
}
