package resident

import (
	"fmt"
	"image"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/bc"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/internal/texel"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

// minFlushedBytes is the size of new textures from which their staging memory is worth a wait for a software device.
const minFlushedBytes = 8 << 20

// uploadTextures uploads the stale ones. Many says that more frames are likely to follow.
func (st *Store) uploadTextures(many bool) error {
	if len(st.stale) == 0 {
		return nil
	}
	for _, t := range st.stale {
		if err := t.check(); err != nil {
			return err
		}
		t.wide, t.veil = t.surrounds && st.isWide(t), false
		st.chooseBlocks(t)
	}
	st.fit()
	fresh := st.stale[:0]
	for _, t := range st.stale {
		if t.filler != nil { // it has changed before it was filled, and may do so again
			t.release()
			t.shown = st.frame
		}
		if t.Device == nil && st.Background && t.shown != st.frame {
			if err := st.fillLater(t); err != nil {
				return err
			}
		} else if t.Device == nil || t.desc != t.wanted() {
			fresh = append(fresh, t)
		} else if err := t.rewrite(); err != nil {
			return fmt.Errorf("%s: %w", t.name(), err)
		}
	}
	if len(fresh) == 0 {
		return nil
	}
	return st.create(fresh, many && !st.Background && st.info.Tuning.TrimHeap)
}

// rewrite allocates nothing after its first call, so that a texture can change in every frame. It leaves the
// mip levels to the device where they come out as those of a new texture: a blit skips texels of an odd side.
func (t *Texture) rewrite() error {
	if size := t.desc.Size; t.blocks != 0 || t.hidesTexels() || t.hostMips() && (size.X&(size.X-1) != 0 || size.Y&(size.Y-1) != 0) {
		for layer := range t.layers() {
			if err := t.levels(layer, &t.scratch, func(mip int, texels []byte) error { return t.Device.Write(mip, layer, texels) }); err != nil {
				return err
			}
		}
		t.current = true
		return nil
	}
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

// create converts pictures on all cores. With flush, staging memory is given back as it goes.
func (st *Store) create(textures []*Texture, flush bool) error {
	var (
		staged  int64
		flushed bool
		workers errgroup.Group
		device  sync.Mutex
	)
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, t := range textures {
		workers.Go(func() (err error) {
			if err := st.Err(); err != nil {
				return err
			}
			device.Lock()
			t.release()
			t.desc = t.wanted()
			t.Device, err = st.device.NewTexture(t.name(), t.desc)
			device.Unlock()
			for layer := 0; err == nil && layer < len(t.layers()); layer++ {
				err = t.fill(layer, &device, st.Err)
			}
			if t.current = err == nil; err != nil {
				return fmt.Errorf("%s: %w", t.name(), err)
			}
			device.Lock()
			defer device.Unlock()
			if staged += bytesOf(t.desc); !flush || staged < minFlushedBytes {
				return nil
			}
			staged, flushed = 0, true
			return st.device.Flush()
		})
	}
	err := workers.Wait()
	if err == nil && flushed && staged > 0 {
		err = st.device.Flush()
	}
	for _, t := range textures {
		if !t.surrounds { // a step has yet to filter it
			t.shed()
		}
	}
	return err
}

func (t *Texture) shed() {
	for _, face := range t.layers() {
		face.Shed()
	}
}

func (t *Texture) hidesTexels() bool { return t.alpha.hides && !t.floats() }

func (t *Texture) floats() bool { return t.desc.Format == graph.RGBA16F || t.wide }

// hostMips reports whether a new texture's mip levels are made on the host, where odd sizes are filtered exactly,
// and where a software device need not compile its blit, which takes longer than all the rest of a first frame.
func (t *Texture) hostMips() bool { return t.mips && !t.floats() }

func (t *Texture) fill(layer int, device *sync.Mutex, stopped func() error) error {
	return t.levels(layer, new([]byte), func(mip int, texels []byte) error {
		if err := stopped(); err != nil {
			return err
		}
		device.Lock()
		defer device.Unlock()
		if err := t.Device.Write(mip, layer, texels); err != nil || !t.mips || t.hostMips() {
			return err
		}
		return t.Device.GenerateMips()
	})
}

// levels passes write the levels of a layer that the host makes. It works in scratch, which it grows as needed.
func (t *Texture) levels(layer int, scratch *[]byte, write func(mip int, texels []byte) error) error {
	if t.asStored() {
		return t.storedLevels(write)
	}
	texelSize := 4
	if t.floats() {
		texelSize = t.desc.Format.Size()
	}
	room := func(size int) []byte {
		if len(*scratch) < size {
			*scratch = make([]byte, size)
		}
		return (*scratch)[:size]
	}
	var texels []byte
	img, w, h := t.picture(layer), t.desc.Size.X, t.desc.Size.Y
	if plain, ok := img.(*image.NRGBA); ok && !t.floats() && plain.Stride == 4*w {
		texels = plain.Pix[:4*w*h]
	} else {
		texels = room(w * h * texelSize)
		t.convert(texels, img)
	}
	chained := t.hidesTexels() && !texel.Opaque(texels)
	if chained {
		t.veil = texel.SeeThrough(texels)
		chain := room(texel.ChainSize(w, h))
		copy(chain, texels)
		texel.AlphaChain(chain, w, h, t.srgb, t.alpha.cutoff)
		texels = chain
	}
	for mip := 0; ; mip++ {
		stored := texels[:w*h*texelSize]
		written := stored
		if t.blocks != 0 {
			written = bc.Encode(t.blocks, stored, image.Pt(w, h), t.compressed())
		}
		if err := write(mip, written); err != nil || !t.hostMips() || w == 1 && h == 1 {
			return err
		}
		smaller := texels[len(stored):]
		if !chained {
			smaller = room(4 * max(w/2, 1) * max(h/2, 1))
			texel.Halve(smaller, texels, w, h, t.srgb)
		}
		texels, w, h = smaller, max(w/2, 1), max(h/2, 1)
	}
}

func (t *Texture) picture(layer int) image.Image {
	img := t.faces[layer].Image()
	if t.shrink > 0 {
		return texel.Resize(img, t.desc.Size.X, t.desc.Size.Y)
	}
	return img
}

func (t *Texture) convert(dst []byte, img image.Image) {
	if !t.floats() {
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
	if t.wide {
		texel.Float(dst, linear)
	} else {
		texel.Half(dst, linear)
	}
}
