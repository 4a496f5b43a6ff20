package load_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestProductLookYieldsToWhatIsGiven(t *testing.T) {
	opts := &load.Options{Look: load.Product, Set: []string{"ground.opacity=0.5"}, FS: fstest.MapFS{
		"a.yaml": {Data: []byte("{output: {samples: 8}, lights: [{type: spot, shadow: true}]}")},
		"a.obj":  {Data: []byte("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")},
	}}
	for name, samples := range map[string]int{"a.yaml": 8, "a.obj": 4} {
		s, err := load.Scene(name, opts)
		if err != nil {
			t.Fatal(err)
		}
		equal(t, name, [2]int{s.Output.Samples, s.Output.Anisotropy}, [2]int{samples, 16})
		equal(t, name, s.Ground, &scene.Ground{Opacity: 0.5})
		equal(t, name, s.Effects, scene.Effects{"occlusion": nil})
		for _, l := range s.Lights {
			equal(t, name, l.Shadow.Filter, true)
		}
	}
	opts.Look = "shop"
	if _, err := load.Scene("a.obj", opts); err == nil || !strings.Contains(err.Error(), `no look "shop"`) {
		t.Errorf("an unknown look gives %v", err)
	}
}

func TestAWhiteModelGetsAGreyBackdrop(t *testing.T) {
	const triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
	files := fstest.MapFS{
		"a.mtl":     {Data: []byte("newmtl white\nKd 1 1 1\nnewmtl red\nKd 1 0 0\n")},
		"white.obj": {Data: []byte("mtllib a.mtl\nusemtl white\n" + triangle)},
		"red.obj":   {Data: []byte("mtllib a.mtl\nusemtl red\n" + triangle)},
	}
	for _, c := range []struct {
		name string
		set  []string
		want float32
	}{{"white.obj", nil, 0.45}, {"red.obj", nil, 0.92}, {"white.obj", []string{"background=0.92"}, 0.92}} {
		s, err := load.Scene(c.name, &load.Options{Look: load.Product, Set: c.set, FS: files})
		if err != nil {
			t.Fatal(err)
		}
		equal(t, c.name, s.Background, scene.Grey(c.want))
	}
}
