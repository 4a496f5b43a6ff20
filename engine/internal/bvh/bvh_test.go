package bvh

import (
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"
)

func TestAWalkMeetsEveryBoxOnTheRay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := func() float32 { return float32(rapid.IntRange(-6, 6).Draw(t, "number")) }
		boxes := make([]Box, rapid.IntRange(0, 60).Draw(t, "boxes"))
		scatter := func() {
			for i := range boxes {
				low := mgl32.Vec3{whole(), whole(), whole()}
				if boxes[i] = (Box{low, low.Add(mgl32.Vec3{3, 3, 3})}); whole() == 0 {
					boxes[i] = Empty()
				}
			}
		}
		var tree Tree
		scatter()
		if tree.Build(boxes, rapid.IntRange(1, MaxLeaf).Draw(t, "leaf")); rapid.Bool().Draw(t, "refit") {
			scatter()
			tree.Refit(boxes)
		}
		// A ray along Z meets the boxes that hold its x and y.
		x, y := whole()+0.5, whole()+0.5
		var met []int
		tree.Walk(mgl64.Vec3{float64(x), float64(y), -20}, mgl64.Vec3{2: 1}, math.Inf(1), func(i int, reach float64) float64 {
			met = append(met, i)
			return reach
		})
		for i, b := range boxes {
			if b.Low[0] < x && x < b.High[0] && b.Low[1] < y && y < b.High[1] && !slices.Contains(met, i) {
				t.Fatalf("box %d, %v, was missed", i, b)
			}
		}
	})
}

func TestNoTreeIsDeeperThanAShadersStack(t *testing.T) {
	boxes := make([]Box, 120) // each twice as far as the last, so that the cheapest cut takes off few
	for i := range boxes {
		x := float32(math.Ldexp(1, i))
		boxes[i] = Box{mgl32.Vec3{x}, mgl32.Vec3{x, 1, 1}}
	}
	var tree Tree
	tree.Build(boxes, 1)
	var depth func(link int32) int
	depth = func(link int32) int {
		if link < 0 {
			return 0
		}
		return 1 + max(depth(tree.Nodes[link][0].Link), depth(tree.Nodes[link][1].Link))
	}
	if got := depth(0); got > MaxDepth {
		t.Errorf("the tree is %d deep", got)
	}
}
