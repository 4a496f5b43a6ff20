package graphfile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/spirv"
)

// building returns a step's Build function.
func (s *resources) building(build func(b *builder)) func(*engine.Builder) error {
	return func(inner *engine.Builder) error {
		b := &builder{Builder: inner, resources: s}
		build(b)
		return b.err
	}
}

func (r *reader) namesBuffer(n yamldoc.Node) bool {
	return r.hasBuffer(r.named(n.Word())) || n.Get("buffer").Exists()
}

func (r *reader) copyPass(n yamldoc.Node, name string) func(*engine.Builder) error {
	if r.namesBuffer(n.Get("copy")) {
		from, to := r.bufferRef(n.Get("copy")), r.bufferRef(n.Need("to"))
		return r.building(func(b *builder) {
			b.SetBuffer(to.name, b.Graph().CopyBuffer(name, b.buffer(from), b.Buffer(to.name)))
		})
	}
	from, to := r.imageRef(n.Get("copy"), "", "history"), r.targetRef(n.Need("to"), "")
	if from.overlaps(to) {
		to.at.Failf("%q cannot be copied onto itself; choose another image, mip or layer", to.name)
	}
	return r.building(func(b *builder) { b.copyTo(name, b.source(from, false), to) })
}

// publishPass hands images to the materials that later passes draw, each through a variable.
func (r *reader) publishPass(n yamldoc.Node) func(*engine.Builder) error {
	var images []binding
	for variable, at := range n.Pairs() {
		if known := []string{abi.OpennessVariable, abi.AirVariable}; strings.HasPrefix(variable, reserved) && !slices.Contains(known, variable) {
			at.Failf("%q is the engine's to supply%s", variable, yamldoc.Suggest(variable, known, "a file may publish"))
		}
		images = append(images, binding{variable: variable, ref: r.imageRef(at, "", "history", "filter", "wrap"), sampler: readSampler(at, new(spirv.Descriptor))})
	}
	return r.building(func(b *builder) {
		for _, in := range images {
			b.Publish(in.variable, b.source(in.ref, false), in.sampler)
		}
	})
}

func (r *reader) mipmapPass(n yamldoc.Node, name string) func(*engine.Builder) error {
	f := r.targetRef(n.Get("mipmap"), "")
	refuse(f.at, "every mip is made from the first", "mip")
	if d := r.image(f.name); d != nil && d.desc.Mips == 1 {
		f.at.Failf("%q has only one mip; declare it with `mips: all`", f.name)
	}
	return r.building(func(b *builder) {
		img := b.source(f, false)
		for mip := 1; mip < img.Desc().Mips; mip++ {
			img = b.Graph().Copy(fmt.Sprint(name, " ", mip), img.Mip(mip-1), img.Mip(mip))
		}
		b.SetImage(f.name, img.Whole())
	})
}

func (r *reader) clearPass(n yamldoc.Node, name string) func(*engine.Builder) error {
	if r.namesBuffer(n.Get("clear")) {
		f, word := r.bufferRef(n.Get("clear")), readWord(n.Get("value"))
		return r.building(func(b *builder) { b.SetBuffer(f.name, b.Graph().Fill(name, b.Buffer(f.name), word)) })
	}
	f, value := r.targetRef(n.Get("clear"), ""), readClear(n.Get("value"))
	if value == nil {
		value = new([4]float64)
	}
	return r.building(func(b *builder) { b.SetImage(f.name, b.clear(name, b.latest(f), f, single(*value))) })
}

// readWord reads what a buffer is filled with.
func readWord(n yamldoc.Node) uint32 { return uint32(n.Int(0, math.MinInt32, math.MaxUint32)) }

// clear sets the part of img that f names, and returns all of img.
func (b *builder) clear(name string, img graph.Image, f ref, value [4]float32) graph.Image {
	desc := img.Desc()
	if desc.Depth > 1 {
		b.failf(f.at, "%q is 3D and cannot be cleared; write it with a compute shader", f.name)
	}
	if b.part(img, f); b.err != nil {
		return graph.Image{}
	}
	for mip := range desc.Mips {
		for layer := range desc.Layers {
			if !f.overlaps(ref{name: f.name, mip: mip, layer: layer}) {
				continue
			}
			if p, part := b.Pass(name), img.Mip(mip).Layer(layer); desc.Format.IsDepth() {
				img = p.ClearDepth(part, value[0])
			} else {
				img = p.Clear(part, value)
			}
		}
	}
	return img.Whole()
}
