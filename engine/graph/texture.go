package graph

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/vk"
)

// texels is a Vulkan image and its views, with its memory unless it shares a graph's.
type texels struct {
	dev      *Device
	name     string
	desc     ImageDesc // filled in
	handle   vk.Image
	usage    vk.ImageUsage
	memory   vk.Allocation
	views    map[viewKey]vk.ImageView
	released bool
}

type viewKey struct {
	shape                    vk.ViewType
	format                   Format
	stencil                  bool
	mip, mips, layer, layers int32
}

func (d *Device) newTexels(name string, desc ImageDesc, usage vk.ImageUsage) (*texels, vk.Requirements, error) {
	if err := checkUsage(desc.Format, d.features[desc.Format], usage); err != nil {
		return nil, vk.Requirements{}, err
	}
	handle, needs, err := d.vk.NewImage(name, vk.ImageInfo{
		Format: formats[desc.Format].vk, Extent: desc.extent(0), Mips: desc.Mips, Layers: desc.Layers, Samples: desc.Samples,
		Volume: desc.Depth > 1, Cube: desc.Cube, Mutable: desc.seenAsSRGB, Usage: usage,
	})
	if err != nil {
		return nil, needs, err
	}
	return &texels{dev: d, name: name, desc: desc, handle: handle, usage: usage, views: map[viewKey]vk.ImageView{}}, needs, nil
}

func (t *texels) allocate(needs vk.Requirements) (err error) {
	if t.memory, err = t.dev.vk.Allocate(needs, vk.ForDevice); err != nil {
		return err
	}
	return t.dev.vk.BindImage(t.handle, t.memory, 0)
}

func (t *texels) destroy() {
	if t == nil {
		return
	}
	for _, v := range t.views {
		t.dev.vk.Destroy(v)
	}
	t.dev.vk.Destroy(t.handle)
	t.dev.vk.Free(t.memory)
	t.views, t.handle, t.memory, t.released = nil, 0, vk.Allocation{}, true
}

func (t *texels) vkRange(r plan.Range) vk.Range {
	return vk.Range{Depth: t.desc.Format.IsDepth(), Stencil: t.desc.Format == Depth32FStencil8, Mip: r.Mip, Mips: r.Mips, Layer: r.Layer, Layers: r.Layers}
}

// level returns one mip of the layers of r.
func (t *texels) level(r plan.Range, mip int) vk.Level {
	r.Mip, r.Mips = mip, 1
	return vk.Level{Image: t.handle, Range: t.vkRange(r), Extent: t.desc.extent(mip)}
}

func (t *texels) view(shape vk.ViewType, r plan.Range) (vk.ImageView, error) {
	part := t.vkRange(r)
	part.Stencil = false // a shader sees one aspect
	return t.viewAs(t.desc.Format, shape, part)
}

func (t *texels) viewAs(format Format, shape vk.ViewType, r vk.Range) (vk.ImageView, error) {
	key := viewKey{shape, format, r.Stencil, int32(r.Mip), int32(r.Mips), int32(r.Layer), int32(r.Layers)}
	if v, ok := t.views[key]; ok {
		return v, nil
	}
	v, err := t.dev.vk.NewImageView(t.name, t.handle, shape, formats[format].vk, r)
	if err == nil {
		t.views[key] = v
	}
	return v, err
}

// rest is the state of a texture between frames, in which any shader can sample it.
func (t *texels) rest() plan.State {
	return plan.State{
		Stages: vk.StageVertexShader | vk.StageFragment | vk.StageCompute, Access: vk.AccessShaderRead,
		Layout: plan.Sampled.Layout(t.desc.Format.IsDepth()),
	}
}

// Texture is an image that outlives graphs. What was never written is zeros, or undefined if it is compressed.
type Texture struct {
	img     *texels
	version uint64 // counts writes, for cached passes
	// covered says, for each layer of each mip, whether the first uploads write it. It is nil once
	// the texture has been given its first contents.
	covered  []bool
	unneeded bool // it was released between frames, so no frame wants its pending uploads
	// While uploads are recorded: whether it is in the transfer layout, and the last level copied.
	open      bool
	lastLevel int
}

// NewTexture makes a texture. Its description must give a Size, and one sample a pixel.
func (d *Device) NewTexture(name string, desc ImageDesc) (*Texture, error) {
	if err := d.usable(); err != nil {
		return nil, err
	}
	img, err := d.newTextureTexels(name, desc)
	if err != nil {
		return nil, fmt.Errorf("texture %q: %w", name, err)
	}
	t := &Texture{img: img, covered: make([]bool, img.desc.Mips*img.desc.Layers)}
	d.owned[t] = struct{}{}
	d.uploads.add(upload{kind: initTexture, texture: t}, false)
	return t, nil
}

func (d *Device) newTextureTexels(name string, desc ImageDesc) (*texels, error) {
	if desc.Size == (image.Point{}) || desc.Samples > 1 {
		return nil, errors.New("a texture needs a Size, and cannot be multisampled")
	}
	desc, err := desc.filled(image.Point{})
	if err != nil {
		return nil, err
	}
	usage := vk.ImageSampled | vk.ImageTransferSrc | vk.ImageTransferDst
	if desc.Format.IsDepth() {
		usage |= vk.ImageDepthAttachment
	} else if d.Supports(desc.Format, CanAttach) && desc.Depth == 1 {
		usage |= vk.ImageColorAttachment
	}
	if d.Supports(desc.Format, CanStore) && !desc.Format.IsDepth() {
		usage |= vk.ImageStorage
	}
	img, needs, err := d.newTexels(name, desc, usage)
	if err == nil {
		err = img.allocate(needs)
	}
	if err != nil {
		img.destroy()
		return nil, err
	}
	return img, nil
}

// Desc returns the description, with its defaults filled in.
func (t *Texture) Desc() ImageDesc {
	if t == nil || t.img == nil {
		return ImageDesc{}
	}
	return t.img.desc
}

func (t *Texture) usable() error {
	if t == nil || t.img == nil {
		return errors.New("the texture is nil")
	}
	if t.img.released {
		return fmt.Errorf("texture %q is %w", t.img.name, ErrClosed)
	}
	return t.img.dev.usable()
}

func (t *Texture) levelBytes(mip, layer int) (int, error) {
	if err := t.usable(); err != nil {
		return 0, err
	}
	desc := &t.img.desc
	if mip < 0 || mip >= desc.Mips || layer < 0 || layer >= desc.Layers {
		return 0, fmt.Errorf("texture %q has %d mips and %d layers, so no mip %d of layer %d", t.img.name, desc.Mips, desc.Layers, mip, layer)
	}
	return desc.levelBytes(mip), nil
}

// Write replaces one mip of one layer with tightly packed rows of texels or blocks, top first. The faces of a cube are
// the layers +X, -X, +Y, -Y, +Z, -Z. It takes effect as [Storage.Write] does.
func (t *Texture) Write(mip, layer int, pixels []byte) error {
	size, err := t.levelBytes(mip, layer)
	if err != nil {
		return err
	}
	if len(pixels) != size {
		return fmt.Errorf("texture %q: mip %d takes %d bytes, not %d", t.img.name, mip, size, len(pixels))
	}
	to, err := t.stage(mip, layer, size, false)
	copy(to, pixels)
	return err
}

// WriteRows is Write for some whole rows of texels or blocks of a flat texture, from row first on.
func (t *Texture) WriteRows(mip, layer, first int, pixels []byte) error {
	size, err := t.levelBytes(mip, layer)
	if err != nil || first == 0 && len(pixels) == size {
		return cmp.Or(err, t.Write(mip, layer, pixels))
	}
	desc, tall := &t.img.desc, 1
	if desc.Format.IsCompressed() {
		tall = 4
	}
	height := desc.extent(mip).Height
	all := (height + tall - 1) / tall
	rows := len(pixels) / (size / all)
	if desc.Depth > 1 || rows == 0 || rows*(size/all) != len(pixels) || !within(first, rows, all) {
		return fmt.Errorf("texture %q: %d bytes from row %d are not whole rows of mip %d, which has %d of %d bytes", t.img.name, len(pixels), first, mip, all, size/all)
	}
	op := upload{kind: copyToTexture, texture: t, mip: mip, layer: layer, offset: first * tall, rows: min(rows*tall, height-first*tall)}
	to, err := t.img.dev.stage(op, len(pixels), false)
	if err != nil {
		return fmt.Errorf("texture %q: %w", t.img.name, err)
	}
	copy(to, pixels)
	t.version++
	return nil
}

// Stage is Write without the copy: fill all of the slice before the next Run or Flush.
func (t *Texture) Stage(mip, layer int) ([]byte, error) {
	size, err := t.levelBytes(mip, layer)
	if err != nil {
		return nil, err
	}
	return t.stage(mip, layer, size, true)
}

func (t *Texture) stage(mip, layer, size int, lent bool) ([]byte, error) {
	to, err := t.img.dev.stage(upload{kind: copyToTexture, texture: t, mip: mip, layer: layer}, size, lent)
	if err != nil {
		return nil, fmt.Errorf("texture %q: %w", t.img.name, err)
	}
	t.version++
	if t.covered != nil {
		t.covered[mip*t.img.desc.Layers+layer] = true
	}
	return to, nil
}

// GenerateMips fills every mip from the one above it, starting from mip 0 as written so far. The
// device does it before the next Run, with a linear filter where the format has one.
func (t *Texture) GenerateMips() error {
	if err := t.usable(); err != nil || t.img.desc.Mips == 1 {
		return err
	}
	d, desc := t.img.dev, &t.img.desc
	if err := d.checkBlit(desc.Format, desc.Format); err != nil {
		return fmt.Errorf("texture %q: %w; write each mip instead", t.img.name, err)
	}
	t.version++
	if t.covered != nil && !slices.Contains(t.covered[:desc.Layers], false) {
		for i := range t.covered {
			t.covered[i] = true
		}
	}
	d.uploads.add(upload{kind: blitMips, texture: t}, false)
	return nil
}

func (d *Device) checkBlit(from, to Format) error {
	if d.features[from]&vk.FeatureBlitSrc == 0 || d.features[to]&vk.FeatureBlitDst == 0 {
		return fmt.Errorf("the device cannot blit from %v to %v", from, to)
	}
	return nil
}

// blitsLinearly reports whether a blit from a format may filter.
func (d *Device) blitsLinearly(f Format) bool {
	return d.Supports(f, CanFilter) && !f.IsDepth() && !f.IsInteger()
}

// Release frees the texture once the frames in flight are done. Releasing again does nothing.
func (t *Texture) Release() {
	if t == nil || t.img == nil || t.img.released {
		return
	}
	d := t.img.dev
	t.img.released, t.unneeded = true, !d.recording
	delete(d.owned, t)
	d.discard(t.img.destroy)
}
