package load_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func firstSurfaces(t *testing.T, name, text string) (s *scene.Scene, all []scene.Surface) {
	t.Helper()
	s, err := load.Scene(name, &load.Options{FS: fstest.MapFS{name: {Data: []byte(text)}}})
	if err != nil {
		t.Fatal(err)
	}
	for o := range s.Root().All() {
		all = append(all, o.Surfaces()...)
	}
	return s, all
}

func TestKeysOfMarksAndClipping(t *testing.T) {
	_, all := firstSurfaces(t, "s.yaml", `
clip: [{normal: [0, 1, 0]}]
objects:
  - mesh: {topology: lines, positions: [0, 0, 0, 1, 1, 1], scalars: {heat: [3, 4]}}
    material:
      {point_size: 2, line_width: 3, size_units: world, round_points: true, clip: [{point: [1, 2, 3], normal: [1, 0, 0]}],
       color_map: {palette: turbo, scalar: heat, range: [0, 5]}}
  - mesh: cube
`)
	want := *scene.NewMaterial()
	want.SetColor(scene.Grey(1))
	want.Marks = scene.Marks{PointSize: 2, LineWidth: 3, InWorld: true, Round: true}
	want.ColorMap = scene.ColorMap{Palette: scene.Turbo, Scalar: "heat", High: 5}
	want.Clip[0] = scene.ClipPlane{Point: mgl64.Vec3{1, 2, 3}, Normal: mgl64.Vec3{1}}
	if *all[0].Material != want || !slices.Equal(all[0].Mesh.Data().Scalars[0].Values, []float32{3, 4}) {
		t.Errorf("got %+v with the scalars %v", *all[0].Material, all[0].Mesh.Data().Scalars)
	}
	if m := all[1].Material; !m.Clips(mgl64.Vec3{1: 1}) || m.Clips(mgl64.Vec3{1: -1}) {
		t.Errorf("the cube has the planes %v, want the scene's", m.Clip)
	}
}

func TestBareCloudIsDressed(t *testing.T) {
	var file strings.Builder
	file.WriteString("ply\nformat ascii 1.0\nelement vertex 901\nproperty float x\nproperty float y\nproperty float z\nproperty int gain\nend_header\nnan 0 0 -1\n")
	for i := range 900 {
		fmt.Fprintln(&file, i%30*10, i/30*10, 0, i)
	}
	s, all := firstSurfaces(t, "c.ply", file.String())
	m, scalars := all[0].Material, all[0].Mesh.Data().Scalars
	if size := float64(m.Marks.PointSize); size < 10*math.Sqrt2 || size > 30 || !m.Marks.InWorld || m.ColorMap.Scalar != "z" {
		t.Errorf("a flat grid of 10 gets %+v and %+v", m.Marks, m.ColorMap)
	}
	if len(scalars) != 1 || scalars[0].Name != "gain" || len(scalars[0].Values) != 900 || scalars[0].Values[7] != 7 {
		t.Errorf("the scalars are %v", scalars)
	}
	if _, on := s.Effects["eye_dome"]; !on {
		t.Error("there is no eye-dome lighting")
	}
}
