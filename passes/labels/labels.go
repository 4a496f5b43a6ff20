// Package labels adds ground truth for machine learning and robotics to a capture: depth, normals, motion, and the
// objects that are seen, with their boxes. All are taken at the pixels' centres, whatever the picture's samples.
package labels

import (
	"cmp"
	"errors"
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Options says which labels are wanted.
type Options struct {
	Depth, Normals, Motion bool
	IDs                    bool // with the instances and their boxes

	// MinOpacity is the opacity from which a blended surface counts. Zero: 0.9. Above 1, none does.
	MinOpacity float32
}

// Labels describe one picture. Each slice that was asked for has a value for every pixel, row by row from the top,
// which is zero where nothing is seen.
type Labels struct {
	Size    image.Point
	Depth   []float32    // along the view axis, in the scene's units
	Normals []mgl32.Vec3 // of the meshes, without normal maps: unit vectors in world axes, on the side that is seen
	Motion  []mgl32.Vec2 // the pixels by which the surface has moved since the last frame, right and down
	IDs     []uint32     // 1 stands for Instances[0], and so on

	Instances []Instance // that are seen
}

// An Instance is an object that is seen, or one of its instances.
type Instance struct {
	Object *scene.Object // for a model, that of its nodes which holds the mesh
	Index  int           // among the object's instances
	Box    image.Rectangle
	Pixels int
}

// A Labeller is a step with its results. It serves one renderer.
type Labeller struct {
	options Options
	taken   [3]taken // by frame
	numbers map[[2]uint32]uint32
}

// taken is what a frame has left to be read.
type taken struct {
	frame              graph.Frame
	size               image.Point
	geometry, identity *graph.Readback
	objects            []*scene.Object
}

// New returns a labeller. Append its Step to the renderer's recipe.
func New(opts Options) *Labeller { return &Labeller{options: opts, numbers: map[[2]uint32]uint32{}} }

// Step returns the step that draws the labels, in a pass of its own.
func (l *Labeller) Step() engine.Step {
	return engine.Step{Name: "labels", Fusion: engine.LeavesColor, Build: func(b *engine.Builder) (err error) {
		if engine.Once(b, l, b.Frame) == b.Frame() { // and not again for each viewport
			_, err = b.View("labels", engine.ViewOptions{}, engine.Step{Name: "draw", Build: l.build}) // which has no jitter
		}
		return err
	}}
}

func (l *Labeller) build(b *engine.Builder) error {
	g, p, o := b.Graph(), b.Pass("draw"), l.options
	constants := []graph.Constant{{ID: 0, Bits: math.Float32bits(cmp.Or(o.MinOpacity, 0.9))}}
	if o.Motion {
		constants = append(constants, graph.Constant{ID: 1, Bits: 1})
	}
	style := engine.Style{Fragment: b.Shader("labels.frag"), Constants: constants, Blend: []graph.Blend{}, Outputs: []int{}}
	output := func(wanted bool, location int, name string, format graph.Format) *graph.Readback {
		if !wanted {
			return nil
		}
		style.Outputs = append(style.Outputs, location)
		return g.ReadImage(p.Clear(g.Image(name, graph.ImageDesc{Format: format}), [4]float32{}))
	}
	geometry, identity := output(o.Depth || o.Normals, 0, "geometry", graph.RGBA32F), output(o.IDs || o.Motion, 1, "identity", graph.RGBA32UI)
	p.ClearDepth(b.Target("depth"), 0)
	b.DrawScene(p, engine.Opaque|engine.Transparent, style)
	b.EachFrame(func(f *engine.Frame) error {
		t := &l.taken[f.Submission()%3]
		if *t = (taken{f.Submission(), f.Size(), geometry, identity, t.objects[:0]}); o.IDs {
			t.objects = f.AppendObjects(t.objects)
		}
		return nil
	})
	return nil
}

// Read waits for a shot's labels. It returns them in dst, whose memory it uses again, unless that is nil.
// Like the picture, they can be read until two more frames have been drawn.
func (l *Labeller) Read(shot engine.Shot, dst *Labels) (*Labels, error) {
	t := &l.taken[shot.Frame()%3]
	if t.frame != shot.Frame() || t.frame == 0 {
		return nil, errors.New("the shot has no labels: it is too old, or its recipe lacks the labeller's step")
	}
	dst = cmp.Or(dst, new(Labels))
	*dst = Labels{t.size, dst.Depth[:0], dst.Normals[:0], dst.Motion[:0], dst.IDs[:0], dst.Instances[:0]}
	if t.geometry != nil {
		data, err := t.geometry.Bytes(t.frame)
		if err != nil {
			return nil, err
		}
		texels := graph.As[mgl32.Vec4](data)
		dst.Depth = extract(l.options.Depth, dst.Depth, texels, func(v mgl32.Vec4) float32 { return v[3] })
		dst.Normals = extract(l.options.Normals, dst.Normals, texels, mgl32.Vec4.Vec3)
	}
	if t.identity != nil {
		data, err := t.identity.Bytes(t.frame)
		if err != nil {
			return nil, err
		}
		dst.Motion = extract(l.options.Motion, dst.Motion, graph.As[[2]mgl32.Vec2](data), func(v [2]mgl32.Vec2) mgl32.Vec2 { return v[1] })
		if l.options.IDs {
			l.identify(dst, graph.As[[2][2]uint32](data), t.objects)
		}
	}
	return dst, nil
}

func extract[From, To any](wanted bool, to []To, from []From, f func(From) To) []To {
	for i := 0; wanted && i < len(from); i++ {
		to = append(to, f(from[i]))
	}
	return to
}

// identify numbers the ids that are seen.
func (l *Labeller) identify(dst *Labels, texels [][2][2]uint32, objects []*scene.Object) {
	var ids [][2]uint32
	clear(l.numbers)
	for i, texel := range texels {
		if id := texel[0]; id[0] != 0 && (i == 0 || id != texels[i-1][0]) && l.numbers[id] == 0 && int(id[0]) < len(objects) {
			l.numbers[id], ids = 1, append(ids, id)
		}
	}
	slices.SortFunc(ids, func(a, b [2]uint32) int { return slices.Compare(a[:], b[:]) })
	for i, id := range ids {
		l.numbers[id], dst.Instances = uint32(i+1), append(dst.Instances, Instance{Object: objects[id[0]], Index: int(id[1])})
	}
	number := uint32(0)
	for i, texel := range texels {
		if i == 0 || texel[0] != texels[i-1][0] {
			number = l.numbers[texel[0]]
		}
		if dst.IDs = append(dst.IDs, number); number > 0 {
			in, x, y := &dst.Instances[number-1], i%dst.Size.X, i/dst.Size.X
			in.Box, in.Pixels = in.Box.Union(image.Rect(x, y, x+1, y+1)), in.Pixels+1
		}
	}
}
