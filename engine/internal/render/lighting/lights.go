// Package lighting poses a scene's lights for a view, and hands them to its shaders: the first few unrolled, and
// those with a range sorted into clusters, on the host or on the device.
package lighting

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/render/camera"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// MaxShadows is the most lights that have a shadow at once.
const MaxShadows = 128

// A Light has the fields of engine.Light, which describes them.
type Light struct {
	Source    *scene.Light
	Number    int
	Position  mgl64.Vec3
	Direction mgl64.Vec3
	Shadowed  bool
}

// Lights holds a view's lights in three groups: those with a shadow, those that reach everywhere, and those with a range.
type Lights struct {
	Posed []Light
	First [abi.UnrolledLights]abi.Light // as they were last bound

	shadowed, global int // where these groups end
	tooManyShadows   bool
	animated         []scene.Light // copies of the lights that have an animation, by number
	records          []abi.Light
	traits           []uint32
	clusters         hostClusters
}

// The groups, in their order. Lights with a position come before directional ones, since the first few
// positions are the cheapest to read.
const (
	shadowedGroup = iota
	positionalGroup
	directionalGroup
	rangedGroup
	groups
)

func groupOf(l *scene.Light) int {
	switch {
	case l.Type == scene.Directional:
		return directionalGroup
	case l.Range > 0:
		return rangedGroup
	}
	return positionalGroup
}

// Pose places the lights of s at time t. Headlights ride on c.
func (ls *Lights) Pose(s *scene.Scene, t float64, c *camera.Camera) {
	ls.Posed = ls.Posed[:0]
	var ends [groups]int
	for group := range groups {
		shadows := 0
		for number, l := range s.Lights {
			if l == nil || l.Disabled {
				continue
			}
			if l.Animation != nil {
				l = ls.animate(s, number, t)
			}
			own := groupOf(l)
			if l.Shadow != nil {
				if shadows++; shadows <= MaxShadows {
					own = shadowedGroup
				}
			}
			if own != group {
				continue
			}
			if posed := pose(l, t, c); (posed.Position.Len()+posed.Direction.Len()+float64(l.Intensity))*0 == 0 {
				posed.Number, posed.Shadowed = number, group == shadowedGroup
				ls.Posed = append(ls.Posed, posed)
			}
		}
		ends[group], ls.tooManyShadows = len(ls.Posed), shadows > MaxShadows
	}
	ls.shadowed, ls.global = ends[shadowedGroup], ends[directionalGroup]
}

func (ls *Lights) animate(s *scene.Scene, number int, t float64) *scene.Light {
	if len(ls.animated) < len(s.Lights) {
		ls.animated = make([]scene.Light, len(s.Lights))
	}
	l := &ls.animated[number]
	*l = *s.Lights[number]
	l.Animation.Apply(l, t)
	return l
}

func pose(l *scene.Light, t float64, c *camera.Camera) Light {
	space := mgl64.Ident4()
	if l.Node != nil {
		space = l.Node.World(t)
	} else if l.Headlight {
		space = c.View().Transpose()
		space.SetCol(3, c.Eye.Vec4(1))
	}
	position, direction := space.Mul4x1(l.Position.Vec4(1)).Vec3(), space.Mul4x1(l.Direction.Vec4(0)).Vec3()
	if l.Orbit != 0 {
		turn := mgl64.Rotate3DY(mgl64.DegToRad(l.Orbit * t))
		position, direction = turn.Mul3x1(position), turn.Mul3x1(direction)
	}
	if l.Target != nil {
		direction = space.Mul4x1(l.Target.Vec4(1)).Vec3().Sub(position)
	}
	if direction.Len() == 0 {
		direction = mgl64.Vec3{1: -1}
	}
	return Light{Source: l, Position: position, Direction: direction.Normalize()}
}

// Turns reports whether the light's direction may change without an edit.
func (l *Light) Turns() bool {
	return l.Source.Orbit != 0 || l.Source.Headlight || l.Source.Node != nil
}

// Clustered returns how many lights are sorted into clusters: of more than can be unrolled, those with a range.
func (ls *Lights) Clustered() int {
	if len(ls.Posed) <= abi.UnrolledLights {
		return 0
	}
	return len(ls.Posed) - ls.global
}

// SunHighlights returns the summed strength of the highlights, if all lights are unrolled, directional and without a shadow.
func (ls *Lights) SunHighlights() (strength float32, ok bool) {
	if ls.shadowed > 0 || len(ls.Posed) > abi.UnrolledLights {
		return 0, false
	}
	for i := range ls.Posed {
		s := ls.Posed[i].Source
		if s.Type != scene.Directional {
			return 0, false
		}
		strength += s.Intensity * max(s.Specular[0], s.Specular[1], s.Specular[2])
	}
	return strength, true
}
