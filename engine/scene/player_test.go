package scene_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// In "walk" both joints go along X by 1 a second, for 2 seconds. In "wave" both stand at a Y of 4, and the arm turns by
// 90 degrees and has a morph weight of 1.
func testRig() *scene.Rig {
	hip, arm := &scene.Object{Name: "hip"}, &scene.Object{Name: "arm"}
	hip.Add(arm)
	walk := scene.Motion{Position: scene.Track{Times: []float32{0, 2}, Values: []float32{0, 0, 0, 2, 0, 0}}}
	stand := scene.Motion{Position: scene.Track{Times: []float32{0}, Values: []float32{0, 4, 0}}}
	wave := stand
	wave.Orientation = scene.Track{Times: []float32{0}, Values: []float32{0, 0, math.Sqrt2 / 2, math.Sqrt2 / 2}}
	wave.Weights = scene.Track{Times: []float32{0}, Values: []float32{0, 1}}
	return &scene.Rig{Root: hip, Clips: []*scene.Clip{
		{Name: "walk", Duration: 2, Channels: []scene.Channel{{Object: hip, Motion: walk}, {Object: arm, Motion: walk}}},
		{Name: "wave", Duration: 1, Channels: []scene.Channel{{Object: hip, Motion: stand}, {Object: arm, Motion: wave}}},
	}}
}

func TestPlayers(t *testing.T) {
	rig := testRig()
	walk, wave := rig.Clip("walk"), rig.Clip("wave")
	for name, c := range map[string]struct {
		play       func(*scene.Player)
		hip, arm   mgl64.Vec3
		waveWeight float64
	}{
		"at rest":   {func(p *scene.Player) { p.Advance(1) }, mgl64.Vec3{}, mgl64.Vec3{}, 0},
		"looping":   {func(p *scene.Player) { p.Play(walk, 0).Speed = 1.5; p.Advance(1); p.Play(walk, 0); p.Advance(1) }, mgl64.Vec3{1}, mgl64.Vec3{1}, 0},
		"backwards": {func(p *scene.Player) { p.Play(walk, 0).Speed = -1; p.Advance(0.5) }, mgl64.Vec3{1.5}, mgl64.Vec3{1.5}, 0},
		"once":      {func(p *scene.Player) { p.Play(walk, 0).Once = true; p.Advance(5) }, mgl64.Vec3{2}, mgl64.Vec3{2}, 0},
		"fading":    {func(p *scene.Player) { p.Play(walk, 0); p.Play(wave, 4); p.Advance(1) }, mgl64.Vec3{0.75, 1}, mgl64.Vec3{0.75, 1}, 0.25},
		"faded out": {func(p *scene.Player) { p.Play(wave, 0); p.Advance(1); p.Play(nil, 1); p.Advance(2) }, mgl64.Vec3{}, mgl64.Vec3{}, 0},
		"layered": {func(p *scene.Player) {
			l := p.AddLayer(p.Root.Find("arm"))
			l.Weight = 0.5
			l.Play(wave, 0)
			p.Play(walk, 0)
			p.Advance(1)
		}, mgl64.Vec3{1}, mgl64.Vec3{0.5, 2}, 0.5},
	} {
		p, weights := rig.NewPlayer(), make([]float32, 2)
		c.play(p)
		hip, arm := p.Root.Find("hip"), p.Root.Find("arm")
		arm.Weights(weights, 0)
		turn := mgl64.QuatRotate(c.waveWeight*math.Pi/2, mgl64.Vec3{2: 1})
		if hip.Position().Sub(c.hip).Len() > 1e-6 || arm.Position().Sub(c.arm).Len() > 1e-6 || arm.Orientation().Sub(turn).Len() > 1e-6 || float64(weights[1]) != c.waveWeight {
			t.Errorf("%s: the hip is at %v, and the arm at %v, turned by %v, with the weights %v", name, hip.Position(), arm.Position(), arm.Orientation(), weights)
		}
	}
	if rig.Root.Position() != (mgl64.Vec3{}) {
		t.Error("a player has moved the rig")
	}
}

func TestAMotionWithAClockOfItsOwn(t *testing.T) {
	o, m := new(scene.Object), testRig().Clips[0].Channels[0].Motion
	for once, want := range map[bool]float64{false: 1.3, true: 2} {
		m.Duration, m.Timing = 2, &scene.Timing{Offset: 0.3, Speed: 1.5, Once: once}
		if o.SetMotion(&m); math.Abs(o.Local(2).At(0, 3)-want) > 1e-6 {
			t.Errorf("once is %v: it is at %v, want %v", once, o.Local(2).At(0, 3), want)
		}
	}
}
