package resident

import (
	"context"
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
	result  hierarchies
}

// hierarchies are a mesh's levels of detail, and those of its bare shape if it is to have lean indices.
type hierarchies struct{ levels, shapes *geom.Hierarchy }

// An order is what a mesh's hierarchies are made from.
type order struct {
	in     geom.Input
	joints []mgl32.Vec4 // the colours of the bare shape; nil: it is not wanted
}

func (o *order) build() (h hierarchies) {
	if h.levels = geom.Detail(o.in); o.joints != nil {
		bare := o.in
		bare.Normals, bare.UVs, bare.Colors = nil, nil, o.joints
		h.shapes = geom.Detail(bare)
	}
	return h
}

// newJob starts a job, once there is room for it in turns, unless that is nil.
func newJob(m *Mesh, keepUV bool, turns chan struct{}) *job {
	j, o := &job{keepUV: keepUV, done: make(chan struct{})}, orderOf(m.source, keepUV, m.wantsLean())
	in := &o.in
	*in = geom.Input{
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
			j.result = o.build()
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
		m.job = newJob(m, keepUV, st.builders)
	}
}

func (m *Mesh) dropJob() {
	if m.job != nil {
		m.job.stopped.Store(true)
		m.job = nil
	}
}

// hierarchy builds the mesh's levels or waits for them. It returns as soon as ctx ends, unless that is nil.
func (m *Mesh) hierarchy(ctx context.Context, keepUV bool) (hierarchies, error) {
	defer m.dropJob()
	var ended <-chan struct{}
	if ctx != nil {
		if err := ctx.Err(); err != nil {
			return hierarchies{}, err
		}
		ended = ctx.Done()
	}
	if m.job == nil || m.job.keepUV != keepUV {
		if m.dropJob(); ended == nil {
			return orderOf(m.source, keepUV, m.wantsLean()).build(), nil
		}
		m.job = newJob(m, keepUV, nil)
	}
	select {
	case <-m.job.done:
		return m.job.result, nil
	case <-ended:
		return hierarchies{}, ctx.Err()
	}
}

func orderOf(source *scene.Mesh, keepUV, lean bool) *order {
	data := source.Data()
	o := &order{in: geom.Input{Positions: data.Positions, Normals: data.Normals, Colors: data.Colors, Indices: data.Indices, MaxLevels: world.MaxLevels}}
	if keepUV {
		o.in.UVs = data.UVs
	}
	if len(data.Joints) > 0 {
		o.in.Colors = paintJoints(&data, data.Colors)
	}
	if lean {
		o.joints = paintJoints(&data, nil)
	}
	return o
}
