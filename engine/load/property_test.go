package load_test

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"github.com/goccy/go-yaml"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func drawVector(t *rapid.T) (v mgl64.Vec3) {
	for i := range v {
		v[i] = float64(rapid.Int64Range(-4e10, 4e10).Draw(t, "millimetres")) / 1000
	}
	return v
}

func TestCameraYAMLReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		some := func(values ...float64) float64 { return rapid.SampledFrom(values).Draw(t, "value") }
		want := scene.Camera{
			Position: drawVector(t), Target: drawVector(t), Up: mgl64.Vec3{some(0, -1), 0, some(0, 0.5)},
			Orthographic: rapid.Bool().Draw(t, "orthographic"), Height: some(0, 3), FOV: some(0, 60),
			Near: some(0, 1e-7), Far: some(0, 1e21), Orbit: some(0, -12),
		}
		if want.Position == want.Target {
			want.Position, want.Target = mgl64.Vec3{}, mgl64.Vec3{}
		}
		for i := range rapid.IntRange(0, 2).Draw(t, "keyframes") {
			want.Path = append(want.Path, scene.Keyframe{Time: float64(i), Position: drawVector(t), Target: mgl64.Vec3{1e9, 0, 0}})
		}
		s, err := tryScene(load.CameraYAML(want))
		if err != nil || !reflect.DeepEqual(s.Camera, want) {
			t.Fatalf("%sgave %+v and %v", load.CameraYAML(want), s, err)
		}
	})
}

func TestYAMLAndJSONPlaceObjectsAlike(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		object, want := map[string]any{"name": "leaf", "mesh": "plane"}, mgl64.Ident4()
		for range rapid.IntRange(1, 4).Draw(t, "depth") {
			p, angle := drawVector(t), rapid.Float64Range(-360, 360).Draw(t, "angle")
			object = map[string]any{"position": p, "rotation": []float64{0, angle, 0}, "children": []any{object}}
			want = mgl64.Translate3D(p[0], p[1], p[2]).Mul4(mgl64.HomogRotate3DY(mgl64.DegToRad(angle))).Mul4(want)
		}
		for _, marshal := range []func(any) ([]byte, error){json.Marshal, yaml.Marshal} {
			text, _ := marshal(map[string]any{"objects": []any{object}})
			s, err := tryScene(string(text))
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }
			if got := s.Root().Find("leaf").World(0); !got.ApproxFuncEqual(want, near) {
				t.Fatalf("%s\ngot  %v\nwant %v", text, got, want)
			}
		}
	})
}

func BenchmarkCrowd(b *testing.B) {
	text := []byte(`{"materials": {"paint": {"color": 0.5}}, "objects": [`)
	for i := range 20000 {
		text = fmt.Appendf(text, `{"mesh": "cube", "material": "paint", "position": [%d.5, -2.125, 3.25], "rotation": [10.5, 20.5, 30.5], "scale": 0.75},`+"\n", i)
	}
	opts := &load.Options{FS: folder(string(text) + "{}]}")}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := load.Scene("scene.yaml", opts); err != nil {
			b.Fatal(err)
		}
	}
}
