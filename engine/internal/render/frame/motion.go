package frame

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// Motion is where the surfaces were in the last frame. It is kept only while some pass reads it.
// A first frame is its own last one.
type Motion struct {
	wanted bool
	layout uint32
	stamp  uint32
	items  []world.Item
	poses  []mgl32.Vec4
}

// Want has this frame's surfaces kept for the next.
func (m *Motion) Want() { m.wanted = true }

// Kept reports whether the last frame's surfaces were kept.
func (m *Motion) Kept() bool { return m.layout != 0 }

// backfill gives what has been added since the last frame a place in that.
func (m *Motion) backfill(w *world.World) {
	if m.layout == w.Layout && m.stamp != w.Stamp {
		m.items, m.poses = w.Backfill(m.stamp, m.items, m.poses)
	}
}

func (m *Motion) remember(w *world.World) {
	if m.layout = 0; m.wanted {
		w.CatchUp()
		m.wanted, m.layout, m.stamp = false, w.Layout, w.Stamp
		m.items, m.poses = append(m.items[:0], w.Items...), append(m.poses[:0], w.Poses...)
	}
}

// Previous returns the items as they were, and what to add to an item's Pose for its pose then.
func (f *State) Previous() (items []world.Item, poseShift uint32) {
	if f.Motion.layout != f.World.Layout {
		return f.World.Items, 0
	}
	return f.Motion.items, uint32(len(f.World.Poses))
}

// Poses returns this frame's joints and morph weights, followed by the last frame's. There must be some.
func (f *State) Poses() graph.Span {
	now, then := f.World.Poses, f.Motion.poses
	if f.Motion.layout != f.World.Layout {
		then = nil
	}
	span, poses := Scratch[mgl32.Vec4](f, len(now)+len(then))
	copy(poses[copy(poses, now):], then)
	return span
}
