package engine

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/clusters"
	"github.com/fogbow-engine/fogbow/engine/internal/switches"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// MaxShadows is the most lights that have a shadow at once. Those after them shine without.
const MaxShadows = 128

// A Light is a scene's light at one time.
type Light struct {
	Source    *scene.Light
	Number    int        // its index in the scene's Lights
	Position  mgl64.Vec3 // in the world
	Direction mgl64.Vec3 // a unit vector: the way the light travels
	Shadowed  bool
}

// lightRecord is Light of fogbow/lights.glsl.
type lightRecord struct {
	place, diffuse, specular, ambient, axis, attenuation mgl32.Vec4
}

// lights holds the lights in three groups: those with a shadow, those that reach everywhere, and those with a range.
type lights struct {
	posed            []Light
	shadowed, global int // where these groups end
	crowded          bool
	records          []lightRecord
	traits           []uint32
	first            [switches.FirstLights]lightRecord
	bins             bins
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

func (ls *lights) pose(s *scene.Scene, t float64, camera *Camera) {
	ls.posed = ls.posed[:0]
	var ends [groups]int
	for group := range groups {
		shadows := 0
		for number, l := range s.Lights {
			if l == nil || l.Disabled {
				continue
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
			if posed := poseLight(l, t, camera); (posed.Position.Len()+posed.Direction.Len()+float64(l.Intensity))*0 == 0 {
				posed.Number, posed.Shadowed = number, group == shadowedGroup
				ls.posed = append(ls.posed, posed)
			}
		}
		ends[group], ls.crowded = len(ls.posed), shadows > MaxShadows
	}
	ls.shadowed, ls.global = ends[shadowedGroup], ends[directionalGroup]
}

func poseLight(l *scene.Light, t float64, camera *Camera) Light {
	space := mgl64.Ident4()
	if l.Node != nil {
		space = l.Node.World(t)
	} else if l.Headlight {
		space = camera.view().Transpose()
		space.SetCol(3, camera.Eye.Vec4(1))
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

// record returns a light as shaders take it, and its traits.
func (l *Light) record(eye mgl64.Vec3) (r lightRecord, traits uint32) {
	s := l.Source
	strength := s.Intensity
	r.axis, r.attenuation = mgl32.Vec4{3: -2}, mgl32.Vec4{0: 1, 3: 1}
	if s.Type == scene.Directional {
		r.place, traits = narrow(l.Direction.Mul(-1), 0), switches.Directional
	} else {
		r.place, r.diffuse[3], traits = narrow(l.Position.Sub(eye), 0), 1, switches.Positional
		if a := s.Attenuation; a[1] != 0 || a[2] != 0 {
			r.attenuation, traits = narrow(a, 1), traits|switches.Attenuated
		} else if a[0] > 0 {
			strength /= float32(a[0])
		}
		if s.Range > 0 {
			r.place[3], traits = float32(1/(s.Range*s.Range)), traits|switches.Ranged
		}
	}
	if s.Type == scene.Spot {
		cutoff := mgl64.Clamp(s.Cutoff, 0, 90)
		outer, inner := math.Cos(mgl64.DegToRad(cutoff)), math.Cos(mgl64.DegToRad(mgl64.Clamp(s.Inner, 0, cutoff)))
		r.axis, r.attenuation[3], r.specular[3] = narrow(l.Direction, outer), float32(1/max(inner-outer, 1e-9)), max(s.Exponent, 0)
		traits |= switches.Cone | switches.If(s.Exponent > 0, switches.Focused)
	}
	for i := range 3 {
		r.diffuse[i], r.specular[i], r.ambient[i] = strength*s.Diffuse[i], strength*s.Specular[i], strength*s.Ambient[i]
	}
	r.ambient[3] = number(s.Punctual)
	return r, traits | switches.If(s.Ambient != scene.Color{}, switches.WithAmbient) |
		switches.If(s.Specular != s.Diffuse, switches.OwnSpecular) | switches.If(s.Punctual, switches.Punctual)
}

func (ls *lights) bind(f *Frame) error {
	if ls.crowded {
		f.Warn("only the first 128 lights that ask for a shadow get one")
	}
	ls.records, ls.traits = ls.records[:0], ls.traits[:0]
	for i := range ls.posed {
		record, traits := ls.posed[i].record(f.camera.Eye)
		ls.records, ls.traits = append(ls.records, record), append(ls.traits, traits)
	}
	// A few lights are all unrolled. Of more, those with a range are binned.
	unrolled, global := len(ls.posed), len(ls.posed)
	if unrolled > switches.FirstLights {
		unrolled, global = min(ls.global, switches.FirstLights), ls.global
	}
	for i := range uint32(switches.FirstLights) {
		f.SetConstant(switches.FirstLightID+i, ls.union(int(i), min(int(i)+1, unrolled)))
	}
	f.SetConstant(switches.ShadowedLightsID, ls.union(unrolled, ls.shadowed))
	f.SetConstant(switches.GlobalLightsID, ls.union(max(unrolled, ls.shadowed), global))
	f.SetConstant(switches.BinnedLightsID, ls.union(global, len(ls.posed)))

	clear(ls.first[copy(ls.first[:], ls.records[:unrolled]):])
	f.Bind("fogbowFirstLights", graph.Bytes(ls.first[:]))
	ls.records = append(ls.records, lightRecord{place: mgl32.Vec4{1}, attenuation: mgl32.Vec4{1}}) // one that is off, for empty bins
	records := graph.Bytes(ls.records)
	if most := f.info.Limits.MaxTexels / clusters.Slices; len(ls.records) > most {
		return fmt.Errorf("the scene has %d lights, but the device holds at most %d", len(ls.posed), most-1)
	}
	span, bytes := f.r.device.Scratch(16 + len(records))
	graph.As[mgl32.Vec4](bytes)[0] = mgl32.Vec4{float32(unrolled), float32(ls.shadowed), float32(global), float32(len(ls.posed))}
	copy(bytes[16:], records)
	f.executable.BindSpan("fogbowLights", span)
	if global < len(ls.posed) {
		ls.bins.bind(f, ls, global)
	}
	return nil
}

func (ls *lights) union(first, end int) (traits uint32) {
	for i := first; i < end; i++ {
		traits |= ls.traits[i]
	}
	return traits
}
