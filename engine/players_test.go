package engine_test

import (
	"os"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestAThousandPlayersAllocateNothing(t *testing.T) {
	joint, bent := new(scene.Object), scene.NewObject(meshOf(t, skinnedSquare(0, 0, mgl32.Vec4{1})), nil)
	bent.SetSkin(&scene.Skin{Joints: []*scene.Object{joint}})
	bent.Add(joint)
	sway := scene.Motion{Position: scene.Track{Times: []float32{0, 1}, Values: []float32{0, 0, 0, 1, 0, 0}}}
	rig := &scene.Rig{Root: bent, Clips: []*scene.Clip{{Duration: 1, Channels: []scene.Channel{{Object: joint, Motion: sway}}}}}
	s, players, r := board(), make([]*scene.Player, 1000), standardRenderer(t)
	for i := range players {
		players[i] = rig.NewPlayer()
		players[i].Root.SetPosition(mgl64.Vec3{float64(i%30) - 15, float64(i/30) - 15, 0})
		players[i].Play(rig.Clips[0], 100).Time = float64(i) / 1000
		s.Add(players[i].Root)
	}
	frame := func() {
		for _, p := range players {
			p.Advance(1.0 / 60)
		}
		_, err := r.Draw(s, 0)
		must(t, err)
	}
	for range 8 {
		frame()
	}
	if n := testing.AllocsPerRun(5, frame); n > 0 {
		t.Errorf("a frame allocates %v times", n)
	}
}

func TestAPlayerPosesAsASceneFileDoes(t *testing.T) {
	data, err := os.ReadFile("../../shared/assets/gltf/Fox/Fox.glb")
	if err != nil {
		t.Skip("the model is absent")
	}
	opts := &load.Options{FS: fstest.MapFS{
		"fox.glb": {Data: data},
		"s.yaml":  {Data: []byte("{output: {size: [48, 48]}, camera: {position: [250, 40, 0], target: [0, 40, 0]}, objects: [{mesh: fox.glb, animation: {clip: Run, offset: 0.3, speed: 1.5}}]}")},
	}}
	s, err := load.Scene("s.yaml", opts)
	must(t, err)
	rig, err := load.Rig("fox.glb", opts)
	must(t, err)
	r, p := standardRenderer(t), rig.NewPlayer()
	want := pictureOf(t, r, s, 2)
	s.Root().Children()[0].Remove()
	s.Add(p.Root)
	run := p.Play(rig.Clip("Run"), 0)
	run.Time, run.Speed = 0.3, 1.5
	p.Advance(2)
	wantSame(t, "the player", pictureOf(t, r, s, 0), want)
}
