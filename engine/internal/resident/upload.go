package resident

import (
	"fmt"
	"image"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/internal/texel"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

func (st *Store) uploadTextures(quick bool) error {
	if len(st.stale) == 0 {
		return nil
	}
	for _, t := range st.stale {
		if err := t.check(); err != nil {
			return err
		}
	}
	st.fit()
	fresh := st.stale[:0]
	for _, t := range st.stale {
		t.linear = quick && t.srgb && t.shrink == 0 && t.revisions == [6]uint64{} && t.isLight()
		if t.Device == nil || t.desc != t.wanted() {
			fresh = append(fresh, t)
		} else if err := t.rewrite(); err != nil {
			return fmt.Errorf("%s: %w", t.name(), err)
		}
	}
	if len(fresh) == 0 {
		return nil
	}
	return st.create(fresh)
}

// rewrite leaves the mip levels to the device, so that a texture can change in every frame.
func (t *Texture) rewrite() error {
	for layer := range t.layers() {
		staged, err := t.Device.Stage(0, layer)
		if err != nil {
			return err
		}
		t.convert(staged, t.picture(layer))
	}
	t.current = true
	if t.mips {
		return t.Device.GenerateMips()
	}
	return nil
}

// create converts pictures on all cores.
func (st *Store) create(textures []*Texture) error {
	var (
		workers errgroup.Group
		device  sync.Mutex
	)
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, t := range textures {
		workers.Go(func() (err error) {
			device.Lock()
			t.release()
			t.desc = t.wanted()
			t.Device, err = st.device.NewTexture(t.name(), t.desc)
			device.Unlock()
			for layer := 0; err == nil && layer < len(t.layers()); layer++ {
				err = t.fill(layer, &device)
			}
			if t.current = err == nil; err != nil {
				return fmt.Errorf("%s: %w", t.name(), err)
			}
			return nil
		})
	}
	err := workers.Wait()
	for _, t := range textures {
		for _, face := range t.layers() {
			face.Shed()
		}
	}
	return err
}

// fill makes 8-bit mip levels on the host, where odd sizes are filtered exactly, and where a software
// device need not compile its blit, which takes longer than all the rest of a first frame.
func (t *Texture) fill(layer int, device *sync.Mutex) error {
	write := func(mip int, texels []byte) error {
		if t.linear {
			texels = decoded(texels)
		}
		device.Lock()
		defer device.Unlock()
		if err := t.Device.Write(mip, layer, texels); err != nil || !t.mips || t.desc.Format != graph.RGBA16F {
			return err
		}
		return t.Device.GenerateMips()
	}
	w, h := t.desc.Size.X, t.desc.Size.Y
	texels, own := t.texels(layer)
	if err := write(0, texels); err != nil || !t.mips || t.desc.Format == graph.RGBA16F {
		return err
	}
	smaller := texels
	if !own {
		smaller = make([]byte, 4*max(w/2, 1)*max(h/2, 1))
	}
	for mip := 1; w > 1 || h > 1; mip++ {
		texel.Halve(smaller, texels, w, h, t.srgb)
		w, h = max(w/2, 1), max(h/2, 1)
		texels = smaller[:4*w*h]
		if err := write(mip, texels); err != nil {
			return err
		}
	}
	return nil
}

// texels returns a layer's first level: the picture's own pixels where they will do.
func (t *Texture) texels(layer int) (texels []byte, own bool) {
	img, size := t.picture(layer), t.desc.Size.X*t.desc.Size.Y*t.desc.Format.Size()
	if plain, ok := img.(*image.NRGBA); ok && t.desc.Format != graph.RGBA16F && plain.Stride == 4*t.desc.Size.X {
		return plain.Pix[:size], false
	}
	texels = make([]byte, size)
	t.convert(texels, img)
	return texels, true
}

func (t *Texture) picture(layer int) image.Image {
	img := t.faces[layer].Image()
	if t.shrink > 0 {
		return texel.Resize(img, t.desc.Size.X, t.desc.Size.Y)
	}
	return img
}

func (t *Texture) convert(dst []byte, img image.Image) {
	if t.desc.Format != graph.RGBA16F {
		texel.RGBA8(dst, img)
		return
	}
	linear, ok := img.(*picture.Float)
	if !ok { // one face of a cube map whose others are HDR
		linear = picture.NewFloat(image.Rectangle{Max: t.desc.Size})
		codes := make([]byte, len(linear.Pix))
		texel.RGBA8(codes, img)
		for i, code := range codes {
			linear.Pix[i] = pixel.Tables().Decode8(code)
		}
	}
	texel.Half(dst, linear)
}
