package camera

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// framed is all that an automatic framing depends on.
type framed struct {
	scene                  *scene.Scene
	revisions              scene.Revisions
	meshes                 uint64
	spread                 mgl64.Vec2
	up                     mgl64.Vec3
	orbiting, orthographic bool
}

type fit struct {
	eye, target mgl64.Vec3
	height      float64 // for an orthographic camera
}

// frameObjects finds the nearest three-quarter view that holds every object, at all times of its animation.
func (e *Evaluator) frameObjects(given *scene.Camera, spread mgl64.Vec2, subject Subject) (fit, error) {
	s, w := subject.Scene, subject.World
	of := framed{s, s.Root().Revisions(), 0, spread, given.Up, given.Orbit != 0, given.Orthographic}
	for _, m := range w.Meshes {
		of.meshes += m.Source.Revision()
	}
	if of == e.framed {
		return e.fit, nil
	}

	const filled = 0.88 // of the picture's width or height
	spread = spread.Mul(filled)
	right, up, forward := axes(mgl64.Vec3{-0.53, -0.37, -0.76}, of.up)
	back := forward.Mul(-1)
	// The reach along the axes, and toward the four sides of a frustum.
	directions := [...]mgl64.Vec3{
		right, right.Mul(-1), up, up.Mul(-1), back, forward,
		back.Add(right.Mul(1 / spread[0])), back.Sub(right.Mul(1 / spread[0])), back.Add(up.Mul(1 / spread[1])), back.Sub(up.Mul(1 / spread[1])),
	}
	var reach [len(directions)]float64
	if err := subject.reachOverTime(directions[:], reach[:]); err != nil {
		return fit{}, err
	}
	middle := mgl64.Vec3{reach[0] - reach[1], reach[2] - reach[3], reach[4] - reach[5]}.Mul(0.5)
	half := mgl64.Vec3{reach[0] + reach[1], reach[2] + reach[3], reach[4] + reach[5]}.Mul(0.5)
	distance := max(reach[6]+reach[7], reach[8]+reach[9])/2 - middle[2]
	height := 2 * max(half[1], half[0]*spread[1]/spread[0]) / filled
	switch {
	case math.IsInf(reach[0], -1):
		middle, distance, height = mgl64.Vec3{}, 5, 0
	case half.Len() == 0:
		distance, height = 5, 0
	case of.orbiting:
		narrower := min(spread[0], spread[1])
		distance, height = half.Len()*math.Hypot(1, narrower)/narrower, 2*half.Len()*spread[1]/narrower/filled
	case !of.orthographic:
		middle[0], middle[1] = (reach[6]-reach[7])/2*spread[0], (reach[8]-reach[9])/2*spread[1]
	}
	if distance = max(distance, 1.1*half[2]); of.orthographic {
		distance = max(distance, 2*half.Len())
	}
	target := right.Mul(middle[0]).Add(up.Mul(middle[1])).Add(back.Mul(middle[2]))
	e.framed, e.fit = of, fit{target.Add(back.Mul(distance)), target, height}
	return e.fit, nil
}

// reachOverTime looks at the same times whatever the frame's is, so that every frame is framed alike.
func (s Subject) reachOverTime(directions []mgl64.Vec3, reach []float64) error {
	const looks = 24
	for i := range reach {
		reach[i] = math.Inf(-1)
	}
	w, root := s.World, s.Scene.Root()
	duration := w.Duration()
	for i := 0; i == 0 || duration > 0 && i <= looks; i++ {
		if err := w.Update(root, s.Debug, duration*float64(i)/looks); err != nil {
			return err
		}
		w.Reach(directions, reach)
	}
	return w.Update(root, s.Debug, s.Time)
}
