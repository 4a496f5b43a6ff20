package graphs_test

import (
	"math"
	"testing"
)

const (
	underBall  = "camera={position: [0, 0.4, 0], target: [0, 0, 0], projection: orthographic, height: 2.25}"
	floorBall  = "objects=[{mesh: plane, scale: 20, material: {color: 1, specular: 0}}, {mesh: sphere, position: [0, 1, 0]}]"
	sunAtNoon  = "lights=[{type: directional, direction: [0, -1, 0]}]"
	ballRadius = 0.5
)

func TestATracedShadowIsTheBallsOutline(t *testing.T) {
	img := open(t, "traced-shadows", underBall, floorBall, sunAtNoon, "lighting.ambient=0").render()
	dark := share(img, img, func(a, _ float64) bool { return a < 0.5 })
	between(t, "the shadow's area", dark*2.25*4, 0.97*math.Pi*ballRadius*ballRadius, 1.01*math.Pi*ballRadius*ballRadius)
}

// A ball hides (r/d)² cos θ of the cosine-weighted sky.
func TestTracedOcclusionIsTheBallsFormFactor(t *testing.T) {
	e := open(t, "traced-occlusion", underBall, floorBall, "passes.lit.params.rays=128")
	img := e.render()
	for _, x := range []float64{0, 0.5, 1} {
		want := 1 - ballRadius*ballRadius/math.Pow(1+x*x, 1.5)
		between(t, "the open share", luminance(e.at(img, x, 0, 0)), want-0.025, want+0.025)
	}
}
