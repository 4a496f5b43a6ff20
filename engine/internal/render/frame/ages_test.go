package frame

import (
	"image"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestValuesAreInlinedOnceTheyHaveLasted(t *testing.T) {
	f, s := &State{Info: graph.DeviceInfo{Tuning: graph.Tuning{InlineUniforms: true}}}, scene.New()
	const first, lasting, frames = 1, 2, 64
	s.Output.Size = image.Pt(payback/frames/1024, 1024)
	if f.Begin(s, 0, 0); !f.Inlines(first) {
		t.Error("the first frame's values are not inlined")
	}
	for i := 1; i <= 3*frames; i++ {
		f.End()
		f.Begin(s, 0, i)
		for k := range 24 {
			if f.Inlines(uint64(100*i + k)) {
				t.Fatalf("frame %d: a new value is inlined", i)
			}
		}
		f.Inlines(lasting) // asking twice must not count twice
		if got := f.Inlines(lasting); got != (i >= frames) {
			t.Fatalf("frame %d: a value that needs %d frames is inlined: %v", i, frames, got)
		}
	}
	if !f.Inlines(first) {
		t.Error("values that came and went have pushed out one that had lasted")
	}
}
