package engine_test

import (
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

var (
	long = flag.Bool("long", false, "run the soak and the tests of big input at full size, without validation")

	// commonDevice serves most tests, so that each pipeline is built once.
	commonDevice *graph.Device

	black, white     = color.NRGBA{A: 255}, color.NRGBA{255, 255, 255, 255}
	red, green, blue = color.NRGBA{R: 255, A: 255}, color.NRGBA{G: 255, A: 255}, color.NRGBA{B: 255, A: 255}
)

func TestMain(m *testing.M) {
	flag.Parse()
	var err error
	if commonDevice, err = graph.Open(graph.Options{Validate: !*long}); err == nil {
		m.Run()
		err = commonDevice.Close()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// rendererOn returns a renderer whose closing, with any validation message, is checked when the test ends.
func rendererOn(t testing.TB, recipe *engine.Recipe, opts engine.Options) *engine.Renderer {
	t.Helper()
	r, err := engine.NewRenderer(recipe, &opts)
	must(t, err)
	t.Cleanup(func() {
		if err := r.Close(); err != nil {
			t.Error(err)
		}
	})
	return r
}

func standardRenderer(t testing.TB) *engine.Renderer {
	t.Helper()
	return rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice})
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got the error %v, want one with %q", err, text)
	}
}

func pictureOf(t testing.TB, r *engine.Renderer, s *scene.Scene, time float64) *image.NRGBA {
	t.Helper()
	img, err := r.Render(s, time)
	must(t, err)
	return img
}

// board returns a black scene that shows -4..4 of X and Y, with 8 pixels to the unit.
func board(objects ...*scene.Object) *scene.Scene {
	s := scene.New()
	s.Output.Size, s.Background, s.Lighting.Ambient = image.Pt(64, 64), scene.Color{}, scene.Color{}
	s.Camera = scene.Camera{Position: mgl64.Vec3{0, 0, 10}, Orthographic: true, Height: 8}
	s.Add(objects...)
	return s
}

// A spot is a place on a board, with the colour that it should have.
type spot struct {
	x, y float64
	want color.NRGBA
}

func wantSpots(t *testing.T, img *image.NRGBA, spots ...spot) {
	t.Helper()
	size := img.Rect.Size()
	scale := float64(size.Y) / 8
	for _, s := range spots {
		got := img.NRGBAAt(img.Rect.Min.X+int(float64(size.X)/2+s.x*scale), img.Rect.Min.Y+int((4-s.y)*scale))
		if apart(got.R, s.want.R) > 1 || apart(got.G, s.want.G) > 1 || apart(got.B, s.want.B) > 1 || got.A != s.want.A {
			t.Errorf("at (%v, %v): got %v, want %v", s.x, s.y, got, s.want)
		}
	}
}

func apart(a, b uint8) uint8 { return max(a, b) - min(a, b) }

func wantSame(t *testing.T, what string, got, want *image.NRGBA) {
	t.Helper()
	if !slices.Equal(got.Pix, want.Pix) {
		t.Errorf("%s: the pictures differ", what)
	}
}

// square returns a unit square around (x, y) that faces +Z.
func square(x, y float32) scene.MeshData {
	return scene.MeshData{
		Positions: []mgl32.Vec3{{x - 0.5, y - 0.5}, {x + 0.5, y - 0.5}, {x + 0.5, y + 0.5}, {x - 0.5, y + 0.5}},
		Normals:   slices.Repeat([]mgl32.Vec3{{2: 1}}, 4),
		UVs:       []mgl32.Vec2{{0, 1}, {1, 1}, {1, 0}, {0, 0}},
		Indices:   []uint32{0, 1, 2, 0, 2, 3},
	}
}

func meshOf(t testing.TB, data scene.MeshData) *scene.Mesh {
	t.Helper()
	mesh, err := scene.NewMesh(data)
	must(t, err)
	return mesh
}

func unlit(c color.NRGBA) *scene.Material {
	m := scene.NewMaterial()
	m.Model = scene.Unlit
	m.SetColor(scene.Hex(uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B)))
	return m
}

func matt() *scene.Material {
	m := scene.NewMaterial()
	m.SetColor(scene.Grey(1))
	m.Specular = scene.Color{}
	return m
}

func sun(direction mgl64.Vec3) *scene.Light {
	l := scene.NewLight(scene.Directional)
	l.Direction = direction
	return l
}

func filled(side int, c color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	fill(img, c)
	return img
}

func fill(img *image.NRGBA, c color.NRGBA) {
	draw.Draw(img, img.Rect, image.NewUniform(c), image.Point{}, draw.Src)
}

// busyScene has something for every standard pass, and every kind of data that is uploaded.
func busyScene(t testing.TB) *scene.Scene {
	t.Helper()
	textured, glass := matt(), matt()
	textured.Texture.Texture, glass.Opacity = scene.NewTexture(filled(4, green)), 0.5
	ball, pane, joint := scene.NewObject(scene.Sphere(16), textured), scene.NewObject(scene.Cube(), glass), new(scene.Object)
	ball.SetInstances([]scene.Instance{{Transform: mgl32.Translate3D(-2, 0, 0)}, {Transform: mgl32.Translate3D(-1, 1, 1)}})
	pane.SetSpin(mgl64.Vec3{0, 40, 0})
	joint.SetSpin(mgl64.Vec3{0, 0, 30})

	data := skinnedSquare(2, 0, mgl32.Vec4{1})
	data.Targets = []scene.MorphTarget{{Positions: slices.Repeat([]mgl32.Vec3{{1: 1}}, 4)}}
	bent := scene.NewObject(meshOf(t, data), textured)
	bent.SetSkin(&scene.Skin{Joints: []*scene.Object{joint}})
	bent.SetWeights([]float32{0.5})

	s := board(ball, pane, joint, bent)
	s.Output.Size, s.Camera = image.Pt(32, 32), scene.Camera{Position: mgl64.Vec3{0, 0, 7}}
	s.Environment = scene.NewPanorama(scene.NewTexture(filled(4, blue)))
	s.Fog = &scene.Fog{Mode: scene.ExpFog, Density: 0.05, Color: scene.Grey(0.5)}
	lamp := scene.NewLight(scene.Spot)
	lamp.Position, lamp.Target, lamp.Shadow = mgl64.Vec3{1, 3, 6}, new(mgl64.Vec3), &scene.Shadow{Resolution: 64}
	s.Lights = append(s.Lights, lamp)
	return s
}
