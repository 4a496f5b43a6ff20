package engine_test

import (
	"math"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graphfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// Red is the distance, green the triangle, and blue the normal's z. Alpha is 1 where both the other ways agree.
const tracingShader = `#version 450
#include "fogbow/trace.glsl"
layout(binding = 0) uniform usampler2D ids;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;
void main() {
    vec3 origin = positionFromDepth(uv, 1.0), direction = unit(origin);
    Hit hit = traceNearest(origin, direction, 1e9);
    result = vec4(0.0, 0.0, 0.0, float(trace(origin, direction, 1e9, TRACE_ANY_HIT).found == hit.found));
    if (!hit.found) return;
    ScenePoint p = scenePoint(hit, direction);
    SceneInstance instance = sceneInstance(hit.instance);
    uvec2 drawn = texelFetch(ids, ivec2(gl_FragCoord.xy), 0).xy;
    result.rgb = vec3(distance(p.surface.position, origin), hit.triangle, p.surface.normal.z + 1.0);
    if (distance(p.surface.position, instance.centre) > 1.001 * instance.radius || sceneInstanceOf(instance.id) != instance.first) result.a = 0.5;
    if (!instance.blended && drawn != instance.id) result.a = 0.25;
}`

func TestShadersTraceTheRaysOfTheHost(t *testing.T) {
	recipe, err := graphfile.Load("g.yaml", passes.Standard(), &load.Options{FS: fstest.MapFS{
		"trace.frag": {Data: []byte(tracingShader)},
		"g.yaml":     {Data: []byte("{images: {hits: {format: rgba32f}}, passes: [{use: lit}, {shader: trace.frag, read: {ids: id}, write: {result: hits}}, {copy: hits, to: color}]}")},
	}})
	must(t, err)
	crowd, holes, pixels := scene.NewObject(scene.Cube(), nil), matt(), filled(2, white)
	crowd.SetInstances(randomCrowd(1, 4100, mgl32.Vec3{0, 0, -70}))
	pixels.Pix[3], pixels.Pix[15] = 0, 0
	holes.Texture, holes.AlphaCutoff = scene.Map{Texture: scene.NewTexture(pixels), Magnify: scene.Nearest, Minify: scene.Nearest, Mipmaps: scene.NoMipmaps}, 0.5
	fence, s := scene.NewObject(meshOf(t, square(0, 0)), holes), busyScene(t)
	fence.SetPosition(mgl64.Vec3{0.51, 0, 5.5})
	s.Add(crowd, fence)
	r := rendererOn(t, recipe, engine.Options{Device: commonDevice, Settings: engine.Settings{FullDetail: true}})
	var caster engine.Raycaster
	for i, edit := range []func(){
		func() {},
		func() { fence.SetScale(mgl64.Vec3{-1, 2, 1}) },
		func() { must(t, fence.Surfaces()[0].Mesh.Update(scene.Sphere(12).Data())) },
		func() { crowd.Remove(); s.Add(scene.NewObject(scene.Sphere(40), nil)) },
		func() { s = scene.New(); s.Output.Size.X, s.Output.Size.Y = 32, 32 },
	} {
		edit()
		time, differing := 0.3*float64(i+1), 0
		img, err := r.RenderFloat(s, time)
		must(t, err)
		camera, err := r.Camera(s, time)
		must(t, err)
		for k := range 32 * 32 {
			want, err := caster.Raycast(s, time, camera.Ray(s.Output.Size, mgl64.Vec2{float64(k%32) + 0.5, float64(k/32) + 0.5}))
			must(t, err)
			got := img.FloatAt(k%32, k/32)
			if got[3] != 1 || math.Abs(float64(got[0])-want.Distance) > 2e-3*want.Distance ||
				want.Object != nil && (int(got[1]) != want.Triangle || math.Abs(float64(got[2]-1)-want.Normal[2]) > 2e-3) {
				differing++
			}
		}
		if differing > 10 { // on edges, where the rasterizer snaps
			t.Errorf("after edit %d, %d of 1024 rays differ", i, differing)
		}
	}
}
