package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/dump"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/passes/labels"
)

// layerNames is the value of --layers.
type layerNames []string

func (*layerNames) Type() string     { return "LIST" }
func (v *layerNames) String() string { return strings.Join(*v, ",") }

func (v *layerNames) Set(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		if !slices.Contains([]string{"depth", "normal", "motion", "id"}, name) {
			return errors.New("want any of depth, normal, motion and id, with commas between them")
		}
		if !v.has(name) {
			*v = append(*v, name)
		}
	}
	return nil
}

func (v *layerNames) has(name string) bool { return slices.Contains(*v, name) }

func (v *layerNames) attach(in *input) {
	in.labeller = labels.New(labels.Options{Depth: v.has("depth"), Normals: v.has("normal"), Motion: v.has("motion"), IDs: v.has("id")})
	if in.recipe.Steps = append(in.recipe.Steps, in.labeller.Step()); v.has("motion") {
		in.recipe.Warmup = max(in.recipe.Warmup, 1) // the frame that the first has moved from
	}
}

// A labelled is a picture with its labels.
type labelled struct {
	image.Image
	labels *labels.Labels
}

// layer returns a layer's values, and the names of its channels in an .exr file.
func (l labelled) layer(name string) (*dump.Array, []string) {
	a := &dump.Array{Shape: []int{l.labels.Size.Y, l.labels.Size.X}}
	switch name {
	case "depth":
		a.Floats = l.labels.Depth
		return a, []string{"Z"}
	case "normal":
		a.Floats, a.Shape = graph.As[float32](graph.Bytes(l.labels.Normals)), append(a.Shape, 3)
		return a, []string{"normal.X", "normal.Y", "normal.Z"}
	case "motion":
		a.Floats, a.Shape = graph.As[float32](graph.Bytes(l.labels.Motion)), append(a.Shape, 2)
		return a, []string{"motion.X", "motion.Y"}
	}
	a.Uints = l.labels.IDs
	return a, []string{"id"}
}

// saveLayers writes the picture last, as --resume takes that to mean that the frame is done.
func (j *renderJob) saveLayers(path string, l labelled) error {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	if j.layers.has("id") {
		if err := j.write(stem+".id.json", l.writeInstances); err != nil {
			return err
		}
	}
	if j.out.format == picture.EXR {
		return j.write(path, func(w io.Writer) error { return l.writeEXR(w, j.layers) })
	}
	for _, name := range j.layers {
		a, _ := l.layer(name)
		if err := j.write(fmt.Sprintf("%s.%s.npy", stem, name), a.WriteNPY); err != nil {
			return err
		}
	}
	return picture.Save(path, l.Image)
}

func (l labelled) writeEXR(w io.Writer, layers []string) error {
	pixels := slices.Clone(l.Image.(*picture.Float).Pix)
	for i := range pixels {
		if i%4 < 3 {
			pixels[i] *= pixels[i|3] // the format's alpha is premultiplied
		}
	}
	var channels []picture.Channel
	add := func(a *dump.Array, names []string) {
		for i, name := range names {
			c := picture.Channel{Name: name, Uints: a.Uints, Stride: len(names)}
			if a.Floats != nil {
				c.Floats = a.Floats[i:]
			}
			channels = append(channels, c)
		}
	}
	add(&dump.Array{Floats: pixels}, []string{"R", "G", "B", "A"})
	for _, name := range layers {
		add(l.layer(name))
	}
	return picture.EncodeChannels(w, l.labels.Size, channels...)
}

func (l labelled) writeInstances(w io.Writer) error {
	type instance struct {
		ID       int      `json:"id"`
		Names    []string `json:"names"` // of the object and those above it, the outermost first
		Instance int      `json:"instance"`
		Box      [4]int   `json:"box"`
		Pixels   int      `json:"pixels"`
	}
	list := make([]instance, len(l.labels.Instances))
	for i, in := range l.labels.Instances {
		list[i] = instance{i + 1, []string{}, in.Index, [4]int{in.Box.Min.X, in.Box.Min.Y, in.Box.Dx(), in.Box.Dy()}, in.Pixels}
		for o := in.Object; o != nil; o = o.Parent() {
			if o.Name != "" {
				list[i].Names = slices.Insert(list[i].Names, 0, o.Name)
			}
		}
	}
	return json.NewEncoder(w).Encode(list)
}
