package scene

import (
	"math"
	"sort"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// An Interpolation says how a track gets from one key to the next.
type Interpolation uint8

// The interpolations of glTF 2.0.
const (
	LinearKeys Interpolation = iota // along the shorter arc, for orientations
	StepKeys
	CubicKeys // each key holds an in-tangent, a value and an out-tangent
)

// A Track is a value over time. Before its first key and after its last, it holds still.
// A track with too few values for its times has no effect.
type Track struct {
	Interpolation Interpolation
	Times         []float32 // rising
	Values        []float32 // each key's numbers in turn
	Duration      float64   // above zero: the track repeats after this time, not after its Motion's
}

// At sets dst to the track's value at time t, if the track holds that many numbers for each key.
func (k *Track) At(dst []float32, t float64) {
	if k.holds(len(dst)) {
		at := k.locate(new(Motion).wrap(k, t))
		for i := range dst {
			dst[i] = float32(k.component(at, len(dst), i))
		}
	}
}

// An Animation changes the values of a [Material], a [Light] or a [Camera] over time.
type Animation[T any] struct {
	// Apply is given a copy in each frame, and sets its values at time t. It must leave alone what a material
	// is sorted by: whether it is transparent, two-sided or textured, and its shader.
	Apply func(to *T, t float64)
}

// A Motion animates an object. Each track that has keys replaces that part of the object's state.
type Motion struct {
	Position    Track   // x, y, z
	Orientation Track   // a quaternion: x, y, z, w
	Scale       Track   // x, y, z
	Weights     Track   // one for each morph target
	Duration    float64 // above zero: the motion repeats after this time
	Timing      *Timing // nil: it follows the scene's clock
}

// A Timing gives a motion a clock of its own, which at the scene's time t shows Offset + Speed t.
type Timing struct {
	Offset, Speed float64
	Once          bool // the motion does not repeat
}

// A Skin bends an object's meshes with other objects, its joints. As in glTF, the joints alone place the
// mesh in the world: the object's own transform does not.
type Skin struct {
	Joints      []*Object
	InverseBind []mgl32.Mat4 // from the mesh's space to each joint's; missing ones are the identity
}

// Motion returns o's animation, or nil.
func (o *Object) Motion() *Motion {
	if o.extras == nil {
		return nil
	}
	return o.motion
}

// SetMotion animates o; nil stops it.
func (o *Object) SetMotion(m *Motion) {
	o.extra().motion = m
	o.restructured()
	o.moved()
}

// Skin returns o's skin, or nil.
func (o *Object) Skin() *Skin {
	if o.extras == nil {
		return nil
	}
	return o.skin
}

// SetSkin sets the skin of those of o's meshes that have joints.
func (o *Object) SetSkin(s *Skin) {
	o.extra().skin = s
	o.restructured()
	o.moved()
}

// SetWeights sets the weights of the morph targets of o's meshes. It copies them.
func (o *Object) SetWeights(weights []float32) {
	o.extra().weights = append(o.extra().weights[:0], weights...)
	o.moved()
}

// Weights fills dst with the weights of o's first len(dst) morph targets at time t.
func (o *Object) Weights(dst []float32, t float64) {
	clear(dst)
	if o.extras == nil {
		return
	}
	copy(dst, o.weights)
	if m := o.motion; m != nil {
		m.Weights.numbers(m.wrap(&m.Weights, t), dst)
	}
}

// width returns how many numbers each key has.
func (k *Track) width() int { return len(k.Values) / (max(len(k.Times), 1) * k.parts()) }

// numbers sets as many of dst as the track has.
func (k *Track) numbers(t float64, dst []float32) {
	if width := k.width(); len(k.Times) > 0 {
		at := k.locate(t)
		for i := range dst[:min(len(dst), width)] {
			dst[i] = float32(k.component(at, width, i))
		}
	}
}

// wrap returns the time within one of m's tracks. It lets that end on its last key, not its first.
func (m *Motion) wrap(k *Track, t float64) float64 {
	duration := m.Duration
	if k.Duration > 0 {
		duration = k.Duration
	}
	if c := m.Timing; c != nil {
		if t = c.Offset + c.Speed*t; c.Once {
			return t
		}
	}
	if duration <= 0 || t >= 0 && t <= duration {
		return t
	}
	return t - duration*math.Floor(t/duration)
}

func (m *Motion) pose(t float64, position *mgl64.Vec3, orientation *mgl64.Quat, scale *mgl64.Vec3) {
	m.Position.vector(m.wrap(&m.Position, t), position)
	m.Scale.vector(m.wrap(&m.Scale, t), scale)
	if m.Orientation.holds(4) {
		*orientation = m.Orientation.quaternion(m.wrap(&m.Orientation, t))
	}
}

// A span is the two keys around a time, and the share s of the way between them.
type span struct {
	from, to int
	s        float64
}

func (k *Track) parts() int {
	if k.Interpolation == CubicKeys {
		return 3
	}
	return 1
}

func (k *Track) holds(width int) bool {
	return len(k.Times) > 0 && len(k.Values) >= len(k.Times)*width*k.parts()
}

func (k *Track) locate(t float64) span {
	// In float32, like the keys, so that a step at 0.1 has been taken at time 0.1.
	to := sort.Search(len(k.Times), func(i int) bool { return k.Times[i] > float32(t) })
	if to == 0 {
		return span{}
	}
	if to == len(k.Times) || k.Interpolation == StepKeys {
		return span{to - 1, to - 1, 0}
	}
	start, end := float64(k.Times[to-1]), float64(k.Times[to])
	return span{to - 1, to, (t - start) / (end - start)}
}

// component follows appendix C of the glTF 2.0 specification.
func (k *Track) component(at span, width, i int) float64 {
	value := func(slot int) float64 { return float64(k.Values[slot*width+i]) }
	s := at.s
	if k.Interpolation != CubicKeys {
		return (1-s)*value(at.from) + s*value(at.to)
	}
	length := float64(k.Times[at.to] - k.Times[at.from])
	s2, s3 := s*s, s*s*s
	return (2*s3-3*s2+1)*value(3*at.from+1) + length*(s3-2*s2+s)*value(3*at.from+2) +
		(3*s2-2*s3)*value(3*at.to+1) + length*(s3-s2)*value(3*at.to)
}

func (k *Track) vector(t float64, v *mgl64.Vec3) {
	if !k.holds(3) {
		return
	}
	at := k.locate(t)
	for i := range v {
		v[i] = k.component(at, 3, i)
	}
}

func (k *Track) quaternion(t float64) mgl64.Quat {
	read := func(at span) mgl64.Quat {
		x, y, z, w := k.component(at, 4, 0), k.component(at, 4, 1), k.component(at, 4, 2), k.component(at, 4, 3)
		return mgl64.Quat{W: w, V: mgl64.Vec3{x, y, z}}.Normalize()
	}
	at := k.locate(t)
	if k.Interpolation != LinearKeys {
		return read(at)
	}
	return slerp(read(span{at.from, at.from, 0}), read(span{at.to, at.to, 0}), at.s)
}

// slerp takes the shorter arc.
func slerp(from, to mgl64.Quat, share float64) mgl64.Quat {
	if from.Dot(to) < 0 {
		to = to.Scale(-1)
	}
	return mgl64.QuatSlerp(from, to, share)
}
