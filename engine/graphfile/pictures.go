package graphfile

import (
	"cmp"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/texel"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

// readPictures fills an image from the files that n names.
func (r *reader) readPictures(n yamldoc.Node, d *imageDecl) {
	refuse(n, "an image from files cannot have this key", "scale", "depth", "layers", "samples", "persistent")
	file := n.Get("file")
	paths := r.picturePaths(file, d.desc.Cube)
	var size image.Point
	for i, path := range paths {
		if r.failed() {
			return
		}
		img, err := r.source.Picture(path)
		if err != nil {
			file.Failf("%w", err)
			return
		}
		if own := img.Bounds().Size(); i > 0 && own != size {
			file.Failf("%s is %dx%d, but %s is %dx%d; all must be alike", path, own.X, own.Y, paths[0], size.X, size.Y)
		}
		size = img.Bounds().Size()
		r.addTexels(n, d, img)
	}
	switch desc := &d.desc; {
	case r.failed():
	case !n.Get("size").Exists():
		desc.Size, desc.Layers = size, len(paths)
	case desc.Size.X != size.X || desc.Size.Y*desc.Depth != size.Y*len(paths):
		n.Get("size").Failf("the pictures hold %d rows of %d pixels, which do not fill it; a size is only needed to stack slices into a 3D image", size.Y*len(paths), size.X)
	}
}

func (r *reader) picturePaths(file yamldoc.Node, cube bool) (paths []string) {
	switch {
	case file.IsList() && file.Len() == 0:
		file.Expected("a picture's path, or a list of them")
	case file.IsList() && r.limit(file, "layers", file.Len(), maxLayers):
		for _, item := range file.Items() {
			paths = append(paths, r.resolve(item))
		}
	case cube:
		faces, err := r.source.CubeFaces(r.resolve(file))
		if err != nil {
			file.Failf("%w", err)
		}
		paths = faces[:]
	default:
		paths = []string{r.resolve(file)}
	}
	return paths
}

func (r *reader) addTexels(n yamldoc.Node, d *imageDecl, img image.Image) {
	formats := []graph.Format{graph.RGBA8SRGB, graph.RGBA8}
	float, isFloat := img.(*picture.Float)
	if isFloat {
		formats = []graph.Format{graph.RGBA16F}
	}
	if d.desc.Format = cmp.Or(d.desc.Format, formats[0]); !slices.Contains(formats, d.desc.Format) {
		n.Get("format").Failf("a picture cannot be read as %v; use rgba8srgb for colours, rgba8 for data, and rgba16f for .hdr files", d.desc.Format)
		return
	}
	bytes := img.Bounds().Dx() * img.Bounds().Dy() * d.desc.Format.Size()
	if r.texelBytes += bytes; !r.limit(n, "bytes of pictures", r.texelBytes, maxTexelBytes) {
		return
	}
	d.texels = append(d.texels, make([]byte, bytes)...)
	if layer := d.texels[len(d.texels)-bytes:]; isFloat {
		texel.Half(layer, float)
	} else {
		texel.RGBA8(layer, img)
	}
}

// resolve returns the path that n names.
func (r *reader) resolve(n yamldoc.Node) string { return r.source.Resolve(r.path, n.Text("")) }

// upload puts the pictures on the device, for as long as the graph lasts.
func (d *imageDecl) upload(b *engine.Builder) (graph.Image, error) {
	t, err := b.Device().NewTexture(d.name, d.desc)
	if err != nil {
		return graph.Image{}, err
	}
	b.Cleanup(t.Release)
	layers := t.Desc().Layers
	for layer, bytes := 0, len(d.texels)/layers; layer < layers && err == nil; layer++ {
		err = t.Write(0, layer, d.texels[layer*bytes:][:bytes])
	}
	if err == nil && t.Desc().Mips > 1 {
		err = t.GenerateMips()
	}
	return b.Graph().ImportTexture(t), err
}
