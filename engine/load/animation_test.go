package load_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// cast returns a scene of n objects, each playing its own clip of one file. Even clips move the node, whose
// matrix puts it at x = 7, to the origin; odd ones scale it to nothing.
func cast(n int) *load.Options {
	var clips, objects []string
	for i := range n {
		clips = append(clips, fmt.Sprintf(`{"name": "clip%d", "samplers": [{"input": 1, "output": 2}],
"channels": [{"sampler": 0, "target": {"node": 0, "path": %q}}]}`, i, []string{"translation", "scale"}[i%2]))
		objects = append(objects, fmt.Sprintf("{mesh: actor.gltf, animation: clip%d}", i))
	}
	file := string(gltfFile(`"nodes": [{"mesh": 0, "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 7,0,0,1]}], "animations": [` + strings.Join(clips, ",") + "]"))
	file = strings.Replace(file, `"max": [1, 1, 0]}`, `"max": [1, 1, 0]},
{"bufferView": 0, "componentType": 5126, "count": 1, "type": "SCALAR"}, {"bufferView": 0, "componentType": 5126, "count": 1, "type": "VEC3"}`, 1)
	return &load.Options{FS: fstest.MapFS{
		"actor.gltf": {Data: []byte(file)}, "scene.yaml": {Data: []byte("objects: [" + strings.Join(objects, ",") + "]")},
	}}
}

func TestAnimationsOfOneFileShareItsMeshes(t *testing.T) {
	s, err := load.Scene("scene.yaml", cast(4))
	if err != nil {
		t.Fatal(err)
	}
	surfaces := map[scene.Surface]int{}
	for i, o := range s.Root().Children() {
		node := o.Children()[0].Children()[0]
		surfaces[node.Surfaces()[0]]++
		m := node.Local(0)
		equal(t, "scale and x", [2]float64{m[0], m[12]}, [][2]float64{{1, 0}, {0, 7}}[i%2])
	}
	equal(t, "distinct meshes and materials", len(surfaces), 1)
}

func BenchmarkAnimationsOfOneFile(b *testing.B) {
	opts := cast(200)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := load.Scene("scene.yaml", opts); err != nil {
			b.Fatal(err)
		}
	}
}
