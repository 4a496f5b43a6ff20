// Package dump reads the images and buffers of a render graph back to the host, as they are stored.
package dump

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
)

// A Tap reads back one image or buffer in every frame.
type Tap struct {
	text, name string
	mip, layer int    // layer is negative for all of them
	view       string // of a buffer: "", "uint", "int" or "float"

	readback *graph.Readback // of the graph that was built last
	desc     graph.ImageDesc
	size     image.Point // zero for a buffer
}

// NewTap returns a tap for a name of the graph. An image's name may be followed by ":mip=N" and ":layer=N", and
// a buffer's by ":uint" (the default), ":int" or ":float".
func NewTap(text string) (*Tap, error) {
	parts := strings.Split(text, ":")
	t := &Tap{text: text, name: parts[0], layer: -1}
	ok := t.name != ""
	for _, part := range parts[1:] {
		key, value, _ := strings.Cut(part, "=")
		switch n, err := strconv.Atoi(value); {
		case part == "uint" || part == "int" || part == "float":
			t.view = part
		case key == "mip" && err == nil && n >= 0:
			t.mip = n
		case key == "layer" && err == nil && n >= 0:
			t.layer = n
		case key == "channel" || key == "range" || key == "zoom": // of engine.Settings.Show, which change no value
		default:
			ok = false
		}
	}
	if !ok {
		return nil, fmt.Errorf("cannot read %q: write NAME, with :mip=N or :layer=N for an image, or :int or :float for a buffer", text)
	}
	return t, nil
}

// Attach returns a copy of recipe that also feeds the taps. They see what the last pass left, except that "color"
// is read before the output step has finished it. A multisampled image is resolved. Passes that would be fused with
// the output run on their own, so such a recipe is not one to time.
func Attach(recipe *engine.Recipe, taps ...*Tap) *engine.Recipe {
	own := *recipe
	own.Steps = slices.Clone(recipe.Steps)
	for _, t := range taps {
		at := slices.IndexFunc(own.Steps, func(s engine.Step) bool { return s.Late || t.name == "color" && s.Kind == "output" })
		if at < 0 {
			at = len(own.Steps)
		}
		if _, step, ok := strings.Cut(t.name, "@"); ok { // right after it, which also keeps later steps from being fused into it
			if i, err := own.Index(step); err == nil {
				at = i + 1
			}
		}
		own.Steps = slices.Insert(own.Steps, at, engine.Step{Name: "read " + t.text, Build: t.build})
	}
	return &own
}

func (t *Tap) build(b *engine.Builder) error {
	if engine.Once(b, t, b.Frame) != b.Frame() {
		return nil // viewports run the recipe again, and a tap is for the scene's own camera
	}
	if b.HasBuffer(t.name) {
		if t.mip > 0 || t.layer >= 0 {
			return errors.New("a buffer has no mips or layers")
		}
		t.readback, t.size = b.Graph().ReadBuffer(b.Buffer(t.name)), image.Point{}
		return nil
	}
	img := b.Image(t.name)
	if !img.Valid() {
		return nil // the builder reports it
	}
	t.desc = img.Desc()
	switch layers := max(t.desc.Layers, t.desc.Depth>>t.mip, 1); {
	case t.view != "":
		return fmt.Errorf(":%s is for a buffer, and this is an image of %v", t.view, t.desc.Format)
	case t.mip >= t.desc.Mips || t.layer >= layers:
		return fmt.Errorf("the image has %d mips and %d layers", t.desc.Mips, layers)
	}
	img = img.Mip(t.mip)
	t.readback, t.size = b.Graph().ReadImage(img), img.Size()
	return nil
}

// Read waits for a frame, and returns a copy of what it left. It must be called before two more frames are drawn,
// and before the graph is built again.
func (t *Tap) Read(frame graph.Frame) (*Array, error) {
	if t.readback == nil {
		return nil, fmt.Errorf("%s: no frame has been drawn with the recipe that Attach returned", t.text)
	}
	data, err := t.readback.Bytes(frame)
	if err != nil {
		return nil, err
	}
	if t.size == (image.Point{}) {
		return ofBuffer(data, t.view), nil
	}
	layerSize := t.size.X * t.size.Y * t.desc.Format.Size()
	if t.layer >= 0 {
		data = data[t.layer*layerSize:][:layerSize]
	}
	a, channels := ofTexels(data, t.desc.Format)
	a.Shape = []int{len(data) / layerSize, t.size.Y, t.size.X, channels}
	if a.Shape[0] == 1 {
		a.Shape = a.Shape[1:]
	}
	return a, nil
}
