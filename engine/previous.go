package engine

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/world"
)

// previous is the last frame, for motion vectors. A first frame is its own last one.
type previous struct {
	known  bool
	time   float64
	eye    mgl64.Vec3
	matrix mgl64.Mat4

	// The surfaces are only kept while some pass reads where they were.
	wanted bool
	layout uint32
	stamp  uint32
	items  []world.Item
	poses  []mgl32.Vec4
}

func (p *previous) begin(f *Frame) {
	if !p.known {
		p.layout = 0
		p.rememberCamera(f)
	}
	if w := &f.r.world; p.layout == w.Layout && p.stamp != w.Stamp {
		p.items, p.poses = w.Backfill(p.stamp, p.items, p.poses)
	}
}

func (p *previous) rememberCamera(f *Frame) {
	p.known, p.time, p.eye, p.matrix = true, f.time, f.camera.Eye, f.camera.Matrix()
}

func (p *previous) remember(f *Frame) {
	p.rememberCamera(f)
	if p.layout = 0; p.wanted {
		w := &f.r.world
		w.CatchUp()
		p.wanted, p.layout, p.stamp = false, w.Layout, w.Stamp
		p.items, p.poses = append(p.items[:0], w.Items...), append(p.poses[:0], w.Poses...)
	}
}

// surfaces returns the items as they were, and what to add to an item's Pose for its pose then.
func (p *previous) surfaces(w *world.World) (items []world.Item, poseShift uint32) {
	if p.layout != w.Layout {
		return w.Items, 0
	}
	return p.items, uint32(len(w.Poses))
}

// bindPoses binds this frame's poses, followed by the last one's.
func (p *previous) bindPoses(f *Frame) {
	w := &f.r.world
	if len(w.Poses) == 0 {
		return
	}
	now, then := graph.Bytes(w.Poses), graph.Bytes(p.poses)
	if p.layout != w.Layout {
		then = nil
	}
	span, bytes := f.r.device.Scratch(len(now) + len(then))
	copy(bytes[copy(bytes, now):], then)
	f.executable.BindSpan("fogbowPoses", span)
}
