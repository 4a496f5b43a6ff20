package bench

import (
	"context"
	"errors"
	"image"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

func cube() *scene.Scene {
	s := scene.New()
	s.Output.Size = image.Pt(48, 32)
	o := scene.NewObject(scene.Cube(), scene.NewMaterial())
	o.SetSpin(mgl64.Vec3{0, 90, 0})
	s.Add(o)
	return s
}

func newRenderer(t *testing.T) *engine.Renderer {
	t.Helper()
	r, err := engine.NewRenderer(passes.Standard(), &engine.Options{Device: graphtest.Open(t)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := r.Close(); err != nil {
			t.Error(err)
		}
	})
	return r
}

func measure(t *testing.T, r *engine.Renderer, s *scene.Scene, opts Options) *Result {
	t.Helper()
	result, err := Run(t.Context(), r, s, opts)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Read(strings.NewReader(written(t, result.WriteJSON))); err != nil {
		t.Fatal(err)
	}
	return result
}

func TestRun(t *testing.T) {
	r, s := newRenderer(t), cube()
	got := measure(t, r, s, Options{Frames: 40, Warmup: 5, Runs: 2, Statistics: true, Settings: map[string]string{"graph": "own"}})
	if len(got.Runs) != 2 || got.Size != [2]int{48, 32} || !got.Validation || got.Settings["graph"] != "own" || got.untimed() > 0 {
		t.Errorf("%+v", got)
	}
	if c := got.Counts; c.Triangles < 12 || c.Draws < 1 || c.DeviceBytes < 48*32*4 || c.Pipeline["primitives"] != c.Triangles {
		t.Errorf("counts %+v, for a cube", c)
	}
	if len(got.Passes) == 0 || got.GPUMS.Min <= 0 || got.FrameMS.Min <= 0 {
		t.Errorf("passes %v, gpu %+v, frame %+v", got.Passes, got.GPUMS, got.FrameMS)
	}
	if slices.ContainsFunc(got.Passes, func(p Pass) bool { return p.Ran == 0 }) {
		t.Errorf("a pass that never ran is listed, though none is cached: %v", got.Passes)
	}
	if r.Settings() != (engine.Settings{}) {
		t.Errorf("the settings are left as %+v", r.Settings())
	}
	want, err := r.Render(s, 44.0/60)
	if err != nil || !reflect.DeepEqual(got.Picture, want) {
		t.Errorf("the picture is not that of the last frame (%v)", err)
	}
	again := measure(t, r, s, Options{Frames: 1, Warmup: 44})
	earlier := measure(t, r, s, Options{Frames: 2})
	if again.PictureHash != got.PictureHash || earlier.PictureHash == got.PictureHash {
		t.Errorf("picture hashes: %s, the same frame %s, another %s", got.PictureHash, again.PictureHash, earlier.PictureHash)
	}
}

func TestOwnFrames(t *testing.T) {
	r, s := newRenderer(t), cube()
	times, garbage := make([]float64, 0, 63), make([][]byte, 63)
	got := measure(t, r, s, Options{Frames: 60, Warmup: 3, Frame: func(i int, t float64) error {
		times, garbage[i] = append(times, t), make([]byte, 100)
		_, err := r.Draw(s, t)
		return err
	}})
	if want := steady(63, func(i int) float64 { return float64(i) / 60 }); !slices.Equal(times, want) {
		t.Errorf("times %v, want %v", times, want)
	}
	near(t, "allocations of a function that makes one", got.AllocsPerFrame, 1.25, 0.25)

	resized := measure(t, r, s, Options{Frames: 10, Frame: func(i int, t float64) error {
		s.Output.Size.X = 48 + i/5 // which compiles the graph again
		_, err := r.Draw(s, t)
		return err
	}})
	if resized.Size[0] != 49 || resized.Runs[0].CPUMS[9] == 0 || resized.FrameMS.Min < 0 {
		t.Errorf("after a change of size: %+v", resized)
	}
}

func TestRunRefusals(t *testing.T) {
	r := newRenderer(t)
	for _, opts := range []Options{{Frames: -1}, {Warmup: -1}, {Runs: -1}, {Frames: 1 << 20, Runs: 2}} {
		if _, err := Run(t.Context(), r, cube(), opts); err == nil {
			t.Errorf("no error for %+v", opts)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, r, cube(), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// fakeRun records four frames that are submitted at 1, 2, 12 and 32 ms, and finished at 11, 31, 41 and 71.
func fakeRun(stamped bool) *recorder {
	const milli = time.Millisecond
	rec := newRecorder(4, 3)
	rec.wall = 71 * milli
	for _, at := range []time.Duration{1, 2, 12, 32} {
		rec.samples = append(rec.samples, frameSample{submitted: at * milli})
	}
	clock := time.Hour
	for i, took := range []time.Duration{10, 20, 10, 30} {
		start := rec.origin.Add(rec.samples[i].submitted - milli/2)
		f := graph.FrameTiming{Start: start, Record: milli / 4, Passes: []graph.PassTiming{
			{Name: "shadow", Ran: i == 2}, {Name: "lit", Ran: true, GPU: milli}, {Name: "sky", Ran: true, GPU: 2 * milli},
		}}
		if stamped {
			f.GPUStart, f.GPU = clock, took*milli
		}
		clock += took * milli
		rec.record(engine.Timing{FrameTiming: &f, Start: start, Update: milli / 4})
	}
	return rec
}

func TestFramesRunFromCompletionToCompletion(t *testing.T) {
	s := fakeRun(true).series(map[string]string{"lit": "lit+sky", "sky": "lit+sky"})
	for _, c := range []struct{ got, want []float64 }{
		{s.FrameMS, []float64{11, 20, 10, 30}},
		{s.GPUStartMS, []float64{1, 11, 31, 41}},
		{s.CPUMS, []float64{0.5, 0.5, 0.5, 0.5}},
		{s.pass("lit+sky").GPUMS, []float64{3, 3, 3, 3}},
		{fakeRun(false).series(nil).FrameMS, []float64{12, 20, 19.5, 19.5}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
	if got := s.pass("shadow").Frames; !slices.Equal(got, []int{2}) {
		t.Errorf("the cached pass ran in frames %v, want [2]", got)
	}
}

func TestRecordingAllocatesNothing(t *testing.T) {
	rec := newRecorder(101, 2)
	timing := engine.Timing{FrameTiming: &graph.FrameTiming{Passes: []graph.PassTiming{{Name: "a", Ran: true}, {Name: "b", Ran: true}}}}
	samples, passes := &rec.samples[:1][0], &rec.passes[:1][0]
	if n := testing.AllocsPerRun(100, func() { rec.submitted(frameWork{}); rec.record(timing) }); n != 0 || samples != &rec.samples[0] || passes != &rec.passes[0] {
		t.Errorf("%v allocations a frame, or the samples have moved", n)
	}
}

func TestSceneHash(t *testing.T) {
	first := func(s *scene.Scene) *scene.Object { return s.Root().Children()[0] }
	sky := func(level uint8) func(*scene.Scene) {
		return func(s *scene.Scene) {
			img := image.NewGray(image.Rect(0, 0, 2, 1))
			img.Pix[1] = level
			s.Environment = &scene.Environment{Panorama: scene.NewTexture(img)}
		}
	}
	seen := map[string]string{}
	for name, change := range map[string]func(*scene.Scene){
		"nothing":  func(*scene.Scene) {},
		"exposure": func(s *scene.Scene) { s.Output.Exposure = 3 },
		"light":    func(s *scene.Scene) { s.Lights = append(s.Lights, new(scene.Light)) },
		"position": func(s *scene.Scene) { first(s).SetPosition(mgl64.Vec3{0, 1, 0}) },
		"shadow":   func(s *scene.Scene) { first(s).SetCastShadow(false) },
		"instance": func(s *scene.Scene) { first(s).SetInstances([]scene.Instance{{Transform: mgl32.Ident4()}}) },
		"mesh": func(s *scene.Scene) {
			first(s).SetSurfaces(scene.Surface{Mesh: scene.Plane(), Material: scene.NewMaterial()})
		},
		"material": func(s *scene.Scene) { first(s).Surfaces()[0].Material.Opacity = 0.5 },
		"sky":      sky(1),
		"texel":    sky(2),
	} {
		a, b := cube(), cube()
		change(a)
		change(b)
		hash := hashOfScene(a)
		if other, ok := seen[hash]; ok || hash != hashOfScene(b) {
			t.Errorf("%s: the hash is that of %q, or does not repeat", name, other)
		}
		seen[hash] = name
	}
}
