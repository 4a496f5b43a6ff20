package resident

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// minBackgroundTriangles is the size from which building a mesh's levels of detail would delay a frame noticeably.
const minBackgroundTriangles = 512

// A job builds levels of detail on a goroutine. It has a copy of the mesh, which its owner is free to change.
type job struct {
	keepUV  bool
	stopped atomic.Bool // it ends after the sweep that it is at
	done    chan struct{}
	result  *geom.Hierarchy
}

// newJob starts a job, once there is room for it in turns, unless that is nil.
func newJob(source *scene.Mesh, keepUV bool, turns chan struct{}) *job {
	j, in := &job{keepUV: keepUV, done: make(chan struct{})}, inputOf(source, keepUV)
	in = geom.Input{
		Positions: slices.Clone(in.Positions), Normals: slices.Clone(in.Normals), UVs: slices.Clone(in.UVs),
		Colors: slices.Clone(in.Colors), Indices: slices.Clone(in.Indices), MaxLevels: in.MaxLevels, Stopped: j.stopped.Load,
	}
	go func() {
		defer close(j.done)
		if turns != nil {
			turns <- struct{}{}
			defer func() { <-turns }()
		}
		if !j.stopped.Load() {
			j.result = geom.Detail(in)
		}
	}()
	return j
}

func (j *job) finished(keepUV bool) bool {
	if j == nil || j.keepUV != keepUV {
		return false
	}
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}

// Building reports whether some mesh is drawn whole while it waits for its levels of detail.
func (st *Store) Building() bool {
	return slices.ContainsFunc(st.Meshes, func(m *Mesh) bool { return m.job != nil && m.Switches&abi.Simplified != 0 })
}

// startJob has a mesh's levels built in the background. It is drawn whole meanwhile.
func (st *Store) startJob(m *Mesh, keepUV bool) {
	if m.job == nil || m.job.keepUV != keepUV {
		m.dropJob()
		m.job = newJob(m.source, keepUV, st.builders)
	}
}

func (m *Mesh) dropJob() {
	if m.job != nil {
		m.job.stopped.Store(true)
		m.job = nil
	}
}

// hierarchy builds the mesh's levels or waits for them. It returns as soon as ctx ends, unless that is nil.
func (m *Mesh) hierarchy(ctx context.Context, keepUV bool) (*geom.Hierarchy, error) {
	defer m.dropJob()
	var ended <-chan struct{}
	if ctx != nil {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		ended = ctx.Done()
	}
	if m.job == nil || m.job.keepUV != keepUV {
		if m.dropJob(); ended == nil {
			return geom.Detail(inputOf(m.source, keepUV)), nil
		}
		m.job = newJob(m.source, keepUV, nil)
	}
	select {
	case <-m.job.done:
		return m.job.result, nil
	case <-ended:
		return nil, ctx.Err()
	}
}

func inputOf(source *scene.Mesh, keepUV bool) geom.Input {
	data := source.Data()
	in := geom.Input{Positions: data.Positions, Normals: data.Normals, Colors: data.Colors, Indices: data.Indices, MaxLevels: world.MaxLevels}
	if keepUV {
		in.UVs = data.UVs
	}
	if len(data.Joints) > 0 {
		in.Colors = paintJoints(&data)
	}
	return in
}

// paintJoints gives each joint a colour, and adds their blend to each vertex's own. Simplification keeps colours in
// place, so a limb that is straight in the bind pose keeps the vertices that let it bend.
func paintJoints(data *scene.MeshData) []mgl32.Vec4 {
	colors := make([]mgl32.Vec4, len(data.Positions))
	copy(colors, data.Colors)
	var ofJoints []mgl32.Vec4
	random := rand.New(rand.NewPCG(1, 2))
	for v := range colors {
		for joint, weight := range data.Influences(v) {
			for int(joint) >= len(ofJoints) {
				ofJoints = append(ofJoints, mgl32.Vec4{random.Float32(), random.Float32(), random.Float32(), random.Float32()})
			}
			colors[v] = colors[v].Add(ofJoints[joint].Mul(weight))
		}
	}
	return colors
}
