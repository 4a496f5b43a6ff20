package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestShardsDivideTheFrames(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		first := rapid.IntRange(0, 50).Draw(t, "first")
		frames, count := frameRange{first, first + rapid.IntRange(1, 50).Draw(t, "length")}, rapid.IntRange(1, 60).Draw(t, "shards")
		for index := range count {
			var want []int
			for i := frames.first; i < frames.end; i++ {
				if i%count == index {
					want = append(want, i)
				}
			}
			job := renderJob{renderCommand: &renderCommand{frames: frames, shard: shard{index, count}}}
			if got := slices.Collect(job.wanted); !slices.Equal(got, want) || job.picturesEach() != len(want) {
				t.Fatalf("shard %d has %v, counted as %d; want %v", index, got, job.picturesEach(), want)
			}
		}
	})
}

func TestEachWantedFrameFollowsItsRunUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		warmup := rapid.IntRange(0, 6).Draw(t, "warmup")
		wanted := slices.Sorted(slices.Values(rapid.SliceOfDistinct(rapid.IntRange(5, 99), rapid.ID).Draw(t, "wanted")))
		var drawn, kept []int
		for frame, keep := range schedule(5, warmup, slices.Values(wanted)) {
			if drawn = append(drawn, frame); keep {
				kept = append(kept, frame)
				if len(drawn) <= warmup || drawn[len(drawn)-1-warmup] != frame-warmup {
					t.Fatalf("frame %d comes after %v", frame, drawn)
				}
			}
		}
		if !slices.Equal(kept, wanted) || !slices.IsSorted(drawn) || len(drawn) > len(wanted)*(2*warmup+1) {
			t.Fatalf("drew %v, and kept %v", drawn, kept)
		}
	})
}

func TestPatternsNameFiles(t *testing.T) {
	for pattern, want := range map[string]string{
		"%d.png": "7.png", "f%04d.png": "f0007.png", "f%3d.png": "f007.png", "50%%/{name}.%d%%.exr": "50%/%d.7%.exr",
		"out/": "out/%d-0007.png", "a.gif": "a.gif",
	} {
		target, err := parseTarget(pattern, 1, true)
		if got := target.named("%d").path(7); err != nil || got != want {
			t.Errorf("%s gives %s, %v; want %s", pattern, got, err, want)
		}
	}
	for _, pattern := range []string{"%d-%d.png", "%d/a.png", "%x.png", "a.png%", "%99999d.png"} {
		if _, err := parseTarget(pattern, 1, true); err == nil {
			t.Errorf("%s is accepted", pattern)
		}
	}
}

func TestInputsGetDifferentNames(t *testing.T) {
	for paths, want := range map[string]string{
		"/m/a.glb /m/b.obj":                      "a b",
		"/car/scene.gltf /fox/scene.gltf /a.obj": "car-scene fox-scene a",
		"/m/duck.glb /m/Duck.obj":                "duck-glb Duck-obj",
		"/x/m/a.glb /y/m/a.glb":                  "x-m-a-glb y-m-a-glb",
	} {
		if got, err := inputNames(strings.Fields(paths)); err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s gives %v, %v; want %s", paths, got, err, want)
		}
	}
}

func TestSweepsKeepYAMLValuesWhole(t *testing.T) {
	want := []string{"1", "[1, 2]", "{a: [1, 2], b: ']'}", `"a,b"`, "bob's", "x"}
	if got := splitList(strings.Join(want, ", ")); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// FuzzFlags feeds the same text to every parser of a flag's value.
func FuzzFlags(f *testing.F) {
	for _, seed := range []string{"640x360", "3:9", "1/4", "30000/1001", "k=[1, 2],'a,b'", "a/%04d%%.png", "5%"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var (
			size   sizeValue
			frames frameRange
			part   shard
			swept  sweeps
		)
		if size.Set(text) == nil && min(size.X, size.Y) < 1 {
			t.Errorf("the size is %v", size)
		}
		if frames.Set(text) == nil && part.size(frames) < 1 {
			t.Errorf("the frames are %v", frames)
		}
		if part.Set(text) == nil && part.size(frameRange{0, part.count}) != 1 {
			t.Errorf("the shard is %v", part)
		}
		if swept.Set(text) == nil {
			if all, err := swept.variants(variant{}); err == nil && len(all) != len(swept[0].values) {
				t.Errorf("%d variants of %q", len(all), swept[0].values)
			}
		}
		if target, err := cutNumber(text); err == nil && target.numbered && !strings.Contains(target.path(123), fmt.Sprint(123)) {
			t.Errorf("the path is %s", target.path(123))
		}
		_, _ = new(percentage).Set(text), new(pixels).Set(text)
	})
}
