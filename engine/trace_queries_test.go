package engine_test

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// Even rows have the camera's rays, as Raycast has. Odd ones have every kind, and some of them start within the scene
// or end there. Red is the distance, green the triangle and blue the instance. Alpha tells which way traced them.
const kindsShader = `#version 450
#include "fogbow/trace.glsl"
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    bool plain = pixel.y % 2 == 0;
    int kind = plain ? 0 : (pixel.x + 7 * (pixel.y / 2)) % 32;
    vec3 origin = positionFromDepth(uv, 1.0), direction = unit(origin);
    if (!plain && pixel.x % 3 == 0) origin += 7.0 * direction;
    float speed = plain ? 1.0 : 2.5, reach = !plain && pixel.x % 5 == 0 ? 2.7 : 1e30;
    Hit hit = trace(origin, speed * direction, reach, kind);
    result = vec4(0.0, 0.0, 0.0, 0.5);
#ifdef FOGBOW_RAY_QUERIES
    result.a = 1.0;
#endif
    if (hit.found) {
        float away = distance(scenePoint(hit, direction).surface.position, origin);
        result.rgb = (kind & TRACE_ANY_HIT) != 0 ? vec3(1.0) : vec3(away, hit.triangle, hit.instance);
        if (abs(away - speed * hit.t) > 1e-3) result.a = 0.0;
    } else if (hit.t != reach) {
        result.a = 0.0;
    }
}`

const walked, queried = 0.5, 1

func kindsRenderer(t *testing.T, dev *graph.Device, file string, shader []byte) *engine.Renderer {
	t.Helper()
	recipe, err := graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: fstest.MapFS{
		file: {Data: shader}, "g.yaml": {Data: []byte("passes: [{shader: " + file + ", write: {result: color}}]")},
	}})
	must(t, err)
	return rendererOn(t, recipe, engine.Options{Device: dev})
}

// A rayScene is edited at random.
type rayScene struct {
	*scene.Scene
	*rand.Rand
	t       *testing.T
	objects []*scene.Object
}

func newRayScene(t *testing.T, seed uint64) *rayScene {
	s := &rayScene{Scene: scene.New(), Rand: rand.New(rand.NewPCG(seed, 0)), t: t}
	s.Output.Size, s.Camera = image.Pt(48, 48), scene.Camera{Position: mgl64.Vec3{0, 0, 7}}
	for range 6 {
		s.add()
	}
	return s
}

func (s *rayScene) vector(size float64) mgl64.Vec3 {
	return mgl64.Vec3{2*s.Float64() - 1, 2*s.Float64() - 1, 2*s.Float64() - 1}.Mul(size)
}

func (s *rayScene) material() *scene.Material {
	m := matt()
	switch s.IntN(4) {
	case 0:
		m.TwoSided = true
	case 1:
		m.Back = matt()
		m.Back.Opacity = 1 - 0.5*float32(s.IntN(2))
	}
	switch s.IntN(3) {
	case 0:
		m.Opacity = 0.5
	case 1:
		pixels := filled(2, white)
		pixels.Pix[3], pixels.Pix[15] = 0, 0
		m.Texture.Texture, m.AlphaCutoff = scene.NewTexture(pixels), 0.4
	}
	return m
}

func (s *rayScene) meshData() scene.MeshData {
	soup := scene.MeshData{Positions: make([]mgl32.Vec3, 3*(1+s.IntN(9)))}
	for i := range soup.Positions {
		soup.Positions[i] = mgl32.Vec3{s.Float32() - 0.5, s.Float32() - 0.5, s.Float32() - 0.5}
	}
	return [...]scene.MeshData{soup, square(0, 0), scene.Cube().Data(), scene.Sphere(4 + s.IntN(12)).Data()}[s.IntN(4)]
}

func (s *rayScene) add() {
	o := scene.NewObject(meshOf(s.t, s.meshData()), s.material())
	switch s.IntN(5) {
	case 0:
		data, joint := skinnedSquare(0, 0, mgl32.Vec4{1}), new(scene.Object)
		data.Targets = []scene.MorphTarget{{Positions: []mgl32.Vec3{{2: 1}, {}, {1: 1}, {}}}}
		o = scene.NewObject(meshOf(s.t, data), s.material())
		joint.SetSpin(s.vector(90))
		joint.SetScale(mgl64.Vec3{2, 2, 2})
		o.Add(joint)
		o.SetSkin(&scene.Skin{Joints: []*scene.Object{joint}})
		o.SetWeights([]float32{s.Float32()})
	case 1:
		o.SetInstances([]scene.Instance{{Transform: mgl32.Translate3D(1, 0, 0.3)}, {Transform: mgl32.Scale3D(-1, 1, 0.5)}, {}})
	}
	s.place(o)
	s.Add(o)
	s.objects = append(s.objects, o)
}

func (s *rayScene) place(o *scene.Object) {
	o.SetPosition(s.vector(2))
	o.SetRotation(s.vector(180))
	size := s.vector(1).Add(mgl64.Vec3{2, 2, 2})
	size[0] *= float64(1 - 2*s.IntN(2))
	o.SetScale(size)
}

func (s *rayScene) edit() {
	at := s.IntN(len(s.objects))
	switch o := s.objects[at]; s.IntN(9) {
	case 0:
		s.add()
	case 1:
		o.Remove()
		s.objects = slices.Delete(s.objects, at, at+1)
		s.add()
	case 2:
		o.SetHidden(!o.Hidden())
	case 3:
		o.SetCastShadow(s.IntN(2) == 0)
	case 4:
		o.SetSurfaces(scene.Surface{Mesh: o.Surfaces()[0].Mesh, Material: s.material()})
	case 5:
		if o.Skin() == nil {
			must(s.t, o.Surfaces()[0].Mesh.Update(s.meshData()))
		}
	case 6:
		o.SetScale(mgl64.Vec3{})
	default:
		s.place(o)
	}
}

func floatsOf(t *testing.T, r *engine.Renderer, s *scene.Scene, time float64) *picture.Float {
	t.Helper()
	img, err := r.RenderFloat(s, time)
	must(t, err)
	return img
}

func TestRayQueriesMeetWhatTheWalkAndRaycastMeet(t *testing.T) {
	querying := kindsRenderer(t, graphtest.OpenForRayQueries(t), "kinds.frag", []byte(kindsShader))
	walking := kindsRenderer(t, graphtest.OpenTuned(t, "+walk-rays"), "kinds.frag", []byte(kindsShader))
	var caster engine.Raycaster
	rays, hits := 0, 0
	for seed := range uint64(5) {
		s := newRayScene(t, seed)
		for step := range 16 {
			if s.edit(); step == 15 {
				for _, o := range s.objects {
					o.SetHidden(true)
				}
			}
			time, differing := 0.3*float64(step), 0
			got, want := floatsOf(t, querying, s.Scene, time), floatsOf(t, walking, s.Scene, time)
			camera, err := caster.Camera(s.Scene, time)
			must(t, err)
			for k := range 48 * 48 {
				x, y := k%48, k/48
				a, b := got.FloatAt(x, y), want.FloatAt(x, y)
				same := a[3] == queried && b[3] == walked && math.Abs(float64(a[0]-b[0])) <= 2e-3*float64(b[0]) && a[1] == b[1] && a[2] == b[2]
				if y%2 == 0 {
					cast, err := caster.Raycast(s.Scene, time, camera.Ray(s.Output.Size, mgl64.Vec2{float64(x) + 0.5, float64(y) + 0.5}))
					must(t, err)
					if math.Abs(float64(a[0])-cast.Distance) > 2e-3*cast.Distance || cast.Object != nil && int(a[1]) != cast.Triangle {
						t.Fatalf("seed %d, step %d, pixel %d,%d: ray queries give %v, and Raycast %+v", seed, step, x, y, a, cast)
					}
				}
				if rays++; a[0] > 0 {
					hits++
				}
				if !same {
					differing++
					t.Logf("seed %d, step %d, pixel %d,%d: ray queries give %v, and the walk %v", seed, step, x, y, a, b)
				}
			}
			if differing > 2 { // a ray may graze an edge, where the walk's triangles overlap
				t.Fatalf("seed %d, step %d: %d rays differ", seed, step, differing)
			}
		}
	}
	if hits < rays/5 {
		t.Errorf("only %d of %d rays hit anything", hits, rays)
	}
}

func TestRayQueriesLeaveCompiledShadersTheWalk(t *testing.T) {
	dev, s := graphtest.OpenForRayQueries(t), newRayScene(t, 1)
	compiled := kindsRenderer(t, dev, "kinds.spv", graphtest.Shader(t, "kinds.frag", kindsShader).Code())
	got, want := floatsOf(t, compiled, s.Scene, 0), floatsOf(t, kindsRenderer(t, dev, "kinds.frag", []byte(kindsShader)), s.Scene, 0)
	for k := range 48 * 48 {
		if a, b := got.FloatAt(k%48, k/48), want.FloatAt(k%48, k/48); a[3] != walked || b[3] != queried || a[2] != b[2] {
			t.Fatalf("pixel %d is %v from SPIR-V, and %v from GLSL", k, a, b)
		}
	}
}

// A hook is put into the built-in shader. This one lets light through only where a ray query finds the way open.
func TestRayQueriesServeHooks(t *testing.T) {
	const hook = `#include "fogbow/trace.glsl"
float hookVisibility(int light, vec3 position, vec3 normal, vec3 l, float shadow) {
#ifdef FOGBOW_RAY_QUERIES
    return float(!traceAny(rayStart(position, 20.0 * normal), l, 1e30));
#endif
    return 0.0;
}`
	recipe, err := graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: fstest.MapFS{
		"hook.glsl": {Data: []byte(hook)}, "g.yaml": {Data: []byte("passes: [{use: lit, hooks: {visibility: hook.glsl}}, {use: output}]")},
	}})
	must(t, err)
	wall, blocker := scene.NewObject(meshOf(t, square(0, 0)), matt()), scene.NewObject(meshOf(t, square(0, 0)), matt())
	wall.SetScale(mgl64.Vec3{8, 8, 1})
	blocker.SetPosition(mgl64.Vec3{0, 0, 2})
	s := board(wall, blocker)
	s.Lights = []*scene.Light{sun(mgl64.Vec3{1, 0, -1})}
	r := rendererOn(t, recipe, engine.Options{Device: graphtest.OpenForRayQueries(t)})
	img := pictureOf(t, r, s, 0)
	if shaded, lit := img.NRGBAAt(48, 32).R, img.NRGBAAt(16, 32).R; shaded != 0 || lit < 128 {
		t.Errorf("the wall is %d in the shadow and %d outside it", shaded, lit)
	}
	draw := func() {
		_, err := r.Draw(s, 0)
		must(t, err)
	}
	for range 4 {
		draw()
	}
	if n := testing.AllocsPerRun(5, draw); n != 0 {
		t.Errorf("a steady frame allocates %v times", n)
	}
}

func TestRayQueriesBuildOnlyTheTopLevelForAMove(t *testing.T) {
	dev, ball := graphtest.OpenForRayQueries(t), scene.NewObject(scene.Sphere(32), nil)
	r, s := kindsRenderer(t, dev, "kinds.frag", []byte(kindsShader)), board(ball)
	uploaded := func() int {
		before := dev.Activity().UploadedBytes
		floatsOf(t, r, s, 0)
		return dev.Activity().UploadedBytes - before
	}
	if first, least := uploaded(), 12*ball.Surfaces()[0].Mesh.Triangles(); first < least {
		t.Errorf("the first frame uploads %d bytes, and the indices alone take %d", first, least)
	}
	if n := uploaded(); n != 0 {
		t.Errorf("a steady frame uploads %d bytes", n)
	}
	ball.SetPosition(mgl64.Vec3{1, 0, 0})
	if n := uploaded(); n == 0 || n > 1024 {
		t.Errorf("a move uploads %d bytes, want those of one instance and its material", n)
	}
}
