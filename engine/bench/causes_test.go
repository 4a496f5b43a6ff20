package bench

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// steadyResult has 40 frames of 1 ms, but for frame 20, which takes 101.
func steadyResult() *Result {
	all := func(v float64) []float64 { return slices.Repeat([]float64{v}, 40) }
	spans := func() Spans { return Spans{all(0.1), all(0.5), all(0), all(0)} }
	lit := PassSeries{Name: "lit", Spans: spans()}
	for i := range 40 {
		lit.Frames = append(lit.Frames, i)
	}
	run := Series{FrameMS: all(1), Spans: spans(), Passes: []PassSeries{lit}, Work: &Work{all(0), all(0), all(1e6), all(0.1), all(0), all(0.3)}}
	run.FrameMS[20] = 101
	return &Result{Version: Version, Frames: 40, Warmup: 5, Runs: []Series{run}}
}

func TestEachCauseGetsItsName(t *testing.T) {
	for want, plant := range map[Cause]func(*Series){
		GraphCompiled:    func(s *Series) { s.Work.Graphs[20], s.Work.Pipelines[20] = 1, 2 },
		PipelineCompiled: func(s *Series) { s.Work.Pipelines[20], s.GPUMS[20], s.Passes[0].GPUMS[20] = 1, 100, 100 },
		Collection:       func(s *Series) { s.Work.CollectionMS[20], s.Work.ProgramMS[20] = 90, 90 },
		Program:          func(s *Series) { s.Work.ProgramMS[20] = 100 },
		Upload:           func(s *Series) { s.Work.UploadedBytes[20] = 5e6 },
		CachedPass: func(s *Series) {
			s.Passes = append(s.Passes, PassSeries{Name: "shadow", Frames: []int{20}, Spans: Spans{[]float64{1}, []float64{99}, []float64{0}, []float64{0}}})
		},
		Wait:       func(s *Series) { s.Work.WaitedMS[22] = 100 },
		SlowDevice: func(s *Series) { s.GPUMS[20], s.Passes[0].GPUMS[20] = 100, 100 },
		SlowHost:   func(s *Series) { s.CPUMS[20] = 100 },
		Unknown:    func(*Series) {},
	} {
		r := steadyResult()
		plant(&r.Runs[0])
		r.summarize()
		got := r.Slowest(1)[0]
		if got.Cause != want || got.Frame != 25 || got.MS != 101 {
			t.Errorf("%s: got %+v", want, got)
		}
		if busy := slices.ContainsFunc(r.Warnings, isNoiseWarning); busy == want.isWork() {
			t.Errorf("%s: the warnings are %q", want, r.Warnings)
		}
		if charged := r.Passes[0].GPUMS.Max > 1; charged != (want == SlowDevice) {
			t.Errorf("%s: lit took up to %v ms", want, r.Passes[0].GPUMS.Max)
		}
		for _, text := range []string{written(t, r.WriteTable), written(t, r.WriteTrace), strings.ReplaceAll(written(t, r.WriteHTML), "&#39;", "'")} {
			if !strings.Contains(text, got.Detail) {
				t.Errorf("a report lacks %q", got.Detail)
			}
		}
	}
}

func TestARunCountsItsWork(t *testing.T) {
	r, s, paint := newRenderer(t), cube(), scene.NewMaterial()
	pixels := image.NewNRGBA(image.Rect(0, 0, 64, 64))
	paint.Texture = scene.Map{Texture: scene.NewTexture(pixels), Mipmaps: scene.NoMipmaps}
	ball := scene.NewObject(scene.Sphere(8), paint)
	ball.Name = "ball"
	s.Add(ball)
	got := measure(t, r, s, Options{Frames: 12, Warmup: 3, By: ByObject, Statistics: true, Frame: func(i int, time float64) error {
		switch i - 3 {
		case 2:
			paint.Texture.Texture.Update(pixels)
		case 5:
			paint.Model = scene.Unlit
		case 8:
			s.Output.Size.X++
		}
		_, err := r.Draw(s, time)
		return err
	}})
	w := got.Runs[0].Work
	if w.UploadedBytes[2] != 4*64*64 || w.UploadedBytes[3] != 0 || w.Pipelines[5] == 0 || w.Pipelines[4] != 0 || w.Graphs[8] != 1 || mean(w.Graphs) != 1.0/12 || got.untimed() > 0 {
		t.Errorf("got %+v, and %d frames without times", w, got.untimed())
	}
	if p := got.Passes[0]; p.Draws != 2 || p.Triangles != float64(12+scene.Sphere(8).Triangles()) || p.Fragments == 0 {
		t.Errorf("the pass is %+v", p)
	}
	if len(got.Costs) != 2 || !slices.ContainsFunc(got.Costs, func(c Cost) bool { return c.Name == "ball" }) || len(ball.Surfaces()) != 1 {
		t.Errorf("the costs are %v, and the ball has %d surfaces", got.Costs, len(ball.Surfaces()))
	}
}

func TestRepeatsGetATotal(t *testing.T) {
	r := steadyResult()
	for _, name := range []string{"blur 1", "blur 2", "blur 3"} {
		p := r.Runs[0].Passes[0]
		p.Name = name
		r.Runs[0].Passes = append(r.Runs[0].Passes, p)
	}
	r.summarize()
	if rows := r.passTable(); len(rows) != 6 || rows[5][0] != "blur, all 3" || rows[5][1] != "1.500" || rows[5][5] != "75.0%" {
		t.Errorf("got\n%s", rows)
	}
}
