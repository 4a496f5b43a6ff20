package camera

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// framed is all that an automatic framing depends on.
type framed struct {
	contents
	scene.Framing
	stage                  Stage // if there is a ground
	spread                 mgl64.Vec2
	up                     mgl64.Vec3
	orbiting, orthographic bool
}

type fit struct {
	eye, target mgl64.Vec3
	height      float64 // for an orthographic camera
}

// frameObjects finds the nearest view that holds the objects and their shadow on the ground, at all times of their animation.
func (e *Evaluator) frameObjects(given *scene.Camera, spread mgl64.Vec2, subject Subject) (fit, error) {
	of := framed{subject.contents(), *scene.NewFraming(), Stage{}, spread, given.Up, given.Orbit != 0, given.Orthographic}
	if given.Framing != nil {
		of.Framing = *given.Framing
	}
	if subject.Scene.Ground != nil {
		var err error
		if of.stage, err = e.Stage(subject); err != nil {
			return fit{}, err
		}
	}
	if of == e.framed {
		return e.fit, nil
	}

	filled := 1 - 2*mgl64.Clamp(of.Margin, 0, 0.49) // of the picture's width or height
	spread = spread.Mul(filled)
	sinA, cosA := math.Sincos(mgl64.DegToRad(of.Azimuth))
	sinE, cosE := math.Sincos(mgl64.DegToRad(of.Elevation))
	right, up, forward := axes(mgl64.Vec3{-sinA * cosE, -sinE, -cosA * cosE}, of.up)
	back := forward.Mul(-1)
	// The reach along the axes, and toward the four sides of a frustum.
	directions := [...]mgl64.Vec3{
		right, right.Mul(-1), up, up.Mul(-1), back, forward,
		back.Add(right.Mul(1 / spread[0])), back.Sub(right.Mul(1 / spread[0])), back.Add(up.Mul(1 / spread[1])), back.Sub(up.Mul(1 / spread[1])),
	}
	var reach [len(directions)]float64
	if err := subject.reachOverTime(of.Object, directions[:], reach[:]); err != nil {
		return fit{}, err
	}
	if of.stage.Reach > 0 {
		// The shadow is what lies within its reach of the objects' outline from above. Its faint rim may lie in the margin.
		spill := of.stage.Reach * (1 - mgl64.Clamp(6*of.Margin, 0, 0.4))
		level, outline := directions, reach
		for i := range level {
			level[i][1] = 0
		}
		if err := subject.reachOverTime(of.Object, level[:], outline[:]); err != nil {
			return fit{}, err
		}
		for i, d := range directions {
			reach[i] = max(reach[i], outline[i]+spill*level[i].Len()+d[1]*of.stage.Low[1])
		}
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
func (s Subject) reachOverTime(only *scene.Object, directions []mgl64.Vec3, reach []float64) error {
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
		w.ReachOf(only, directions, reach)
	}
	return w.Update(root, s.Debug, s.Time)
}
