package scene

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"
)

// A Player is one copy of a [Rig], with a clock of its own. Advance poses it. To aim a head or set a morph weight,
// change that object afterwards: a [Object.SetRotation] adds to what the clips do, and other setters replace it.
type Player struct {
	Root   *Object  // a group that no clip moves, by which to place the copy
	Lights []*Light // they shine once they are appended to the scene's

	Layer // the first, whose Play and Current are the player's

	layers []*Layer        // above that
	joints map[*Object]int // by the rig's objects
	own    []*Object
	rest   []localPose
	below  []localPose // scratch, as are the next two
	mixed  []localPose
	sample []localPose
}

// A Layer plays one clip at a time, and cross-fades from one to the next.
type Layer struct {
	Weight float64 // how far it replaces the layers below, from 0 to 1; the first layer always does so wholly

	mask    []bool // by joint; nil: all
	playing []*Playback
}

// A Playback is a clip that is playing. Its fields may be changed at any time.
type Playback struct {
	Clip  *Clip   // nil: the pose of the layers below
	Time  float64 // within the clip
	Speed float64 // 1 at first; below 0 it runs backwards
	Once  bool    // it stops at its end, and does not repeat

	share, fade float64
}

// Done reports whether a clip that is played once has come to its end.
func (p *Playback) Done() bool {
	return p.Clip == nil || p.Once && (p.Speed >= 0 && p.Time >= p.Clip.Duration || p.Speed < 0 && p.Time <= 0)
}

// Play starts a clip of the rig, which takes over from the present pose within fade seconds. If that clip is the
// current one and is not done, it goes on. A nil clip fades the layer out.
func (l *Layer) Play(clip *Clip, fade float64) *Playback {
	if current := l.Current(); current != nil && current.Clip == clip && (clip == nil || !current.Done()) {
		return current
	}
	l.playing = append(l.playing, &Playback{Clip: clip, Speed: 1, fade: fade})
	return l.Current()
}

// Current returns what was played last, or nil.
func (l *Layer) Current() *Playback {
	if len(l.playing) == 0 {
		return nil
	}
	return l.playing[len(l.playing)-1]
}

// AddLayer returns a new layer above all others, with a weight of 1. With a mask, which holds objects of this player,
// it moves only those and all below them.
func (p *Player) AddLayer(mask ...*Object) *Layer {
	l := &Layer{Weight: 1}
	for _, o := range p.own {
		for o != nil && !slices.Contains(mask, o) {
			o = o.parent
		}
		if len(mask) > 0 {
			l.mask = append(l.mask, o != nil)
		}
	}
	p.layers = append(p.layers, l)
	return l
}

// Advance lets so many seconds pass, and poses the objects. It allocates nothing.
func (p *Player) Advance(seconds float64) {
	copyPoses(p.below, p.rest)
	p.apply(&p.Layer, 1, seconds)
	for _, l := range p.layers {
		p.apply(l, min(l.Weight, 1), seconds)
	}
	for i, o := range p.own {
		pose, e := &p.below[i], o.extra()
		if o.position != pose.position || e.orientation != pose.orientation || o.Scale() != pose.scale || !slices.Equal(e.weights, pose.weights) {
			o.position, e.orientation, o.scale, o.scaled = pose.position, pose.orientation, pose.scale, true
			o.SetWeights(pose.weights)
		}
	}
}

func (l *Layer) advance(seconds float64) {
	for _, c := range l.playing {
		if c.share = min(c.share+seconds/c.fade, 1); !(c.fade > 0) {
			c.share = 1
		}
		switch c.Time += seconds * c.Speed; {
		case c.Clip == nil:
		case c.Once || c.Clip.Duration <= 0:
			c.Time = min(max(c.Time, 0), c.Clip.Duration)
		default:
			c.Time -= c.Clip.Duration * math.Floor(c.Time/c.Clip.Duration)
		}
	}
	for i, c := range slices.Backward(l.playing) {
		if c.share >= 1 {
			l.playing = slices.Delete(l.playing, 0, i)
			break
		}
	}
}

// apply blends a layer over p.below.
func (p *Player) apply(l *Layer, weight, seconds float64) {
	if l.advance(seconds); len(l.playing) == 0 || !(weight > 0) {
		return
	}
	copyPoses(p.mixed, p.below)
	for _, c := range l.playing {
		copyPoses(p.sample, p.below)
		for k := 0; c.Clip != nil && k < len(c.Clip.Channels); k++ {
			if i, known := p.joints[c.Clip.Channels[k].Object]; known {
				p.sample[i].read(&c.Clip.Channels[k].Motion, c.Time)
			}
		}
		for i := range p.mixed {
			p.mixed[i].blend(&p.sample[i], c.share)
		}
	}
	for i := range p.below {
		if l.mask == nil || l.mask[i] {
			p.below[i].blend(&p.mixed[i], weight)
		}
	}
}

// addJoint notes that a clip moves o, which is the copy of the channel's object.
func (p *Player) addJoint(c Channel, o *Object) {
	i, known := p.joints[c.Object]
	if !known {
		i, p.joints[c.Object], p.own = len(p.own), len(p.own), append(p.own, o)
	}
	o.SetMotion(nil)
	for _, poses := range [...]*[]localPose{&p.rest, &p.below, &p.mixed, &p.sample} {
		if !known {
			*poses = append(*poses, localPose{o.position, o.Scale(), o.Orientation(), slices.Clone(o.weights)})
		}
		pose := &(*poses)[i]
		pose.weights = append(pose.weights, make([]float32, max(c.Motion.Weights.width()-len(pose.weights), 0))...)
	}
}

// A localPose is what clips set of an object.
type localPose struct {
	position, scale mgl64.Vec3
	orientation     mgl64.Quat
	weights         []float32
}

func copyPoses(to, from []localPose) {
	for i := range from {
		to[i].blend(&from[i], 1)
	}
}

func (p *localPose) read(m *Motion, t float64) {
	m.Position.vector(t, &p.position)
	if m.Scale.vector(t, &p.scale); m.Orientation.holds(4) {
		p.orientation = m.Orientation.quaternion(t)
	}
	m.Weights.numbers(t, p.weights)
}

func (p *localPose) blend(other *localPose, share float64) {
	if share >= 1 {
		p.position, p.scale, p.orientation = other.position, other.scale, other.orientation
		copy(p.weights, other.weights)
		return
	}
	p.position, p.scale = p.position.Add(other.position.Sub(p.position).Mul(share)), p.scale.Add(other.scale.Sub(p.scale).Mul(share))
	p.orientation = slerp(p.orientation, other.orientation, share)
	for i, w := range other.weights {
		p.weights[i] += float32(share) * (w - p.weights[i])
	}
}
