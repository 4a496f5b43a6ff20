package camera

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Stage is the space in which objects cast contact shadows. The zero Stage has none.
type Stage struct {
	Low, High mgl64.Vec3 // a box from the ground to above all objects, at all times
	Reach     float64    // how far a shadow spreads from under an object
}

// contents is all that the objects' extent over time depends on.
type contents struct {
	scene     *scene.Scene
	revisions scene.Revisions
	meshes    uint64
	layout    uint32
}

func (s Subject) contents() contents {
	c := contents{scene: s.Scene, revisions: s.Scene.Root().Revisions()}
	for _, m := range s.World.Meshes {
		c.meshes += m.Source.Revision()
	}
	if s.World.Count(world.Catcher) > 0 { // an edit of a material may have made one
		c.layout = s.World.Layout
	}
	return c
}

// Stage returns the subject's stage, if it has a ground or a shadow catcher.
func (e *Evaluator) Stage(of Subject) (Stage, error) {
	ground := of.Scene.Ground
	if ground == nil && of.World.Count(world.Catcher) == 0 {
		return Stage{}, nil
	}
	if now := of.contents(); now != e.staged {
		directions := [...]mgl64.Vec3{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}}
		if err := of.reachOverTime(nil, directions[:], e.extent[:]); err != nil {
			return Stage{}, err
		}
		e.staged = now
	}
	s := Stage{Low: mgl64.Vec3(e.extent[3:]).Mul(-1), High: mgl64.Vec3(e.extent[:3])}
	if ground != nil && ground.Height != nil {
		s.Low[1] = *ground.Height
	}
	size := s.High.Sub(s.Low)
	if !(size.Len() > 0) || math.IsInf(size.Len(), 0) {
		return Stage{}, nil
	}
	s.Reach = mgl64.Clamp(0.6*size[1], 0.02*size.Len(), 0.2*size.Len())
	return s, nil
}
