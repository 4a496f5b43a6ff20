package graph_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

// A ray goes from the origin along z. The result is its length plus 100 times the custom index, or -1.
const depthShader = `#version 460
#extension GL_EXT_ray_query : require
layout(binding = 0) uniform accelerationStructureEXT world;
layout(location = 0) out float result;
void main() {
    rayQueryEXT q;
    rayQueryInitializeEXT(q, world, 0, 1, vec3(0.0), 0.0, vec3(0.0, 0.0, 1.0), 1000.0);
    while (rayQueryProceedEXT(q)) {}
    result = rayQueryGetIntersectionTypeEXT(q, true) == 0 ? -1.0 :
        round(rayQueryGetIntersectionTEXT(q, true)) + 100.0 * rayQueryGetIntersectionInstanceCustomIndexEXT(q, true);
}`

func wallAt(z float32) [][3]float32 { return [][3]float32{{-1, -1, z}, {2, -1, z}, {-1, 2, z}} }

func placed(mesh *graph.Structure, index int, z float32) graph.StructureInstance {
	return graph.StructureInstance{Mesh: mesh, Index: index, Mask: 1, Transform: [3][4]float32{{0: 1}, {1: 1}, {2: 1, 3: z}}}
}

func depthGraph(t *testing.T, dev *graph.Device, top *graph.Structure) (*graph.Graph, *graph.Readback) {
	t.Helper()
	g, bindings := graph.New(one), dev.NewBindings()
	bindings.BindStructure("world", top)
	g.Provide("world")
	p := g.Scope(graph.Scope{Bindings: bindings}).AddPass("depth")
	img := p.Output("result", g.Image("depth", r32f))
	p.Fullscreen(graphtest.Shader(t, "depth.frag", depthShader), nil)
	return g, g.ReadImage(img)
}

func TestRayQueriesSeeEachFramesStructures(t *testing.T) {
	dev := graphtest.OpenForRayQueries(t)
	mesh, top := must(dev.NewStructure("wall")), must(dev.NewStructure("top"))
	g, depth := depthGraph(t, dev, top)
	exe := compile(t, dev, g, graph.CompileOptions{})
	check(t, top.SetInstances(nil))
	last, want := run(t, exe), float32(-1)
	for i := range 12 {
		// Each frame is checked after the next has been built and submitted. The structures grow, shrink and stay.
		z, copies := float32(i+1), 1+i%4/2*200
		var indices []uint32
		for range copies - 1 {
			indices = append(indices, 0, 1, 2)
		}
		check(t, mesh.SetTriangles(wallAt(50), nil))
		check(t, mesh.SetTriangles(wallAt(z), indices))
		instances := []graph.StructureInstance{placed(mesh, i, 2), placed(mesh, 99, 1)}
		instances[1].Mask = 2
		for k := range copies {
			instances = append(instances, placed(mesh, 98, float32(3+k)))
		}
		if check(t, top.SetInstances(instances)); i == 5 {
			check(t, dev.Flush())
		}
		frame := run(t, exe)
		expect(t, depth, last, want)
		last, want = frame, z+2+100*float32(i)
	}
	mesh.Release()
	top.Release()
	expect(t, depth, last, want)
}

func TestRayQueriesFindManyMeshesBuiltAtOnce(t *testing.T) {
	dev := graphtest.OpenForRayQueries(t)
	top := must(dev.NewStructure("top"))
	g, depth := depthGraph(t, dev, top)
	exe := compile(t, dev, g, graph.CompileOptions{})
	for _, scratch := range []int{1 << 30, 0} { // all together, and one after another
		dev.SetMaxScratch(scratch)
		var instances []graph.StructureInstance
		for i := range 70 {
			mesh := must(dev.NewStructure("wall"))
			check(t, mesh.SetTriangles(wallAt(float32(1+i)), nil))
			instances = append(instances, placed(mesh, i, 0))
		}
		for _, first := range []int{0, 33, 69} {
			check(t, top.SetInstances(instances[first:]))
			expect(t, depth, run(t, exe), float32(1+first+100*first))
		}
	}
}

func TestRayQueriesRefuseWrongStructures(t *testing.T) {
	dev := graphtest.OpenForRayQueries(t)
	mesh, top := must(dev.NewStructure("wall")), must(dev.NewStructure("top"))
	g, depth := depthGraph(t, dev, top)
	exe := compile(t, dev, g, graph.CompileOptions{})
	refused := func(text string, err error) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), text) {
			t.Errorf("got the error %v, want one with %q", err, text)
		}
	}
	tryRun := func() error { _, err := exe.Run(); return err }
	refused("has not been given instances", tryRun())
	refused("it has 0 triangles", mesh.SetTriangles(nil, nil))
	refused("index 3 is not below", mesh.SetTriangles(wallAt(1), []uint32{0, 1, 3}))
	refused("no structure of triangles", top.SetInstances([]graph.StructureInstance{placed(mesh, 0, 0)}))
	check(t, mesh.SetTriangles(wallAt(1), nil))
	refused("24 bits", top.SetInstances([]graph.StructureInstance{placed(mesh, 1<<24, 0)}))
	check(t, top.SetInstances([]graph.StructureInstance{placed(mesh, 0, 0)}))
	expect(t, depth, run(t, exe), float32(1))
	check(t, mesh.SetTriangles(wallAt(2), nil))
	refused("must be set again", tryRun())
	check(t, top.SetInstances([]graph.StructureInstance{placed(mesh, 0, 0)}))
	mesh.Release()
	refused("must be set again", tryRun())
	check(t, dev.Flush()) // with a build pending whose mesh is gone
	refused("released", mesh.SetTriangles(wallAt(1), nil))
}

func TestRayQueriesRecoverFromLackOfMemory(t *testing.T) {
	dev := graphtest.OpenForRayQueries(t)
	for n, struck := 0, true; struck; n++ {
		mesh, top := must(dev.NewStructure("wall")), must(dev.NewStructure("top"))
		g, depth := depthGraph(t, dev, top)
		exe := compile(t, dev, g, graph.CompileOptions{})
		attempt := func() (graph.Frame, error) {
			if err := mesh.SetTriangles(wallAt(3), nil); err != nil {
				return 0, err
			}
			if err := top.SetInstances([]graph.StructureInstance{placed(mesh, 0, 0)}); err != nil {
				return 0, err
			}
			return exe.Run()
		}
		disarm := graphtest.FailAfter(dev, n)
		_, err := attempt()
		if struck = disarm(); struck != errors.Is(err, graph.ErrOutOfMemory) {
			t.Fatalf("after %d allocations: the fault struck is %v, and the error %v", n, struck, err)
		}
		expect(t, depth, must(attempt()), float32(3))
		exe.Release()
		top.Release()
		mesh.Release()
		check(t, dev.Flush())
	}
}

func TestRayQueriesCanBeTurnedOff(t *testing.T) {
	dev := graphtest.OpenTuned(t, "+walk-rays")
	if _, err := dev.NewStructure("top"); err == nil || dev.Info().Limits.RayQueries {
		t.Error("the device makes acceleration structures")
	}
	g, _ := depthGraph(t, dev, nil)
	if _, err := dev.Compile(g, graph.CompileOptions{}); err == nil || !strings.Contains(err.Error(), "it needs ray queries") {
		t.Errorf("a shader with a ray query gives the error %v", err)
	}
}
