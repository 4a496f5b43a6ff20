package resident

import (
	"sync"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/bc"
)

// compressed returns the texture's picture if that is in blocks, and else nil.
func (t *Texture) compressed() *bc.Image {
	img, _ := t.faces[0].Image().(*bc.Image)
	return img
}

// chooseBlocks keeps a compressed picture so on a device that can sample it. Where the file lacks mip levels, or has
// see-through texels whose colour and coverage need care, the levels are made as for any picture, and then encoded.
func (st *Store) chooseBlocks(t *Texture) {
	img, tuning := t.compressed(), &st.info.Tuning
	if t.blocks = 0; img == nil || t.faces[1] != nil || t.surrounds || tuning.AvoidBC7 && !tuning.KeepBC7 && !img.Coarse {
		return
	}
	smallest, opaque := bc.MipSize(img.Size, len(img.Levels)-1), sync.OnceValue(img.Opaque)
	t.intact = (!t.mips || max(smallest.X, smallest.Y) <= 4) && (!t.alpha.hides || opaque())
	switch {
	case t.intact && img.Format != bc.BC7:
		t.blocks = img.Format
	case !tuning.AvoidBC7 || !img.Coarse:
		t.blocks = bc.BC7
	case opaque():
		t.blocks = bc.BC1
	default:
		t.blocks = bc.BC3
	}
	if !st.device.Supports(t.blockFormat(), graph.CanFilter) {
		t.blocks = 0
	}
}

// halve makes a texture smaller for the device. Past the picture's own levels it has to be encoded anew, which BC3 can stand for.
func (t *Texture) halve() {
	if t.shrink++; t.blocks != 0 && t.blocks != bc.BC7 && !t.asStored() {
		t.blocks = bc.BC3
	}
}

func (t *Texture) blockFormat() graph.Format {
	f := [...]graph.Format{bc.BC1: graph.BC1, bc.BC1Opaque: graph.BC1Opaque, bc.BC2: graph.BC2, bc.BC3: graph.BC3, bc.BC7: graph.BC7}[t.blocks]
	if t.srgb {
		return f + 1 // each is followed by its twin
	}
	return f
}

// asStored reports whether the device takes the picture's own levels, less those that it has no room for.
func (t *Texture) asStored() bool {
	return t.blocks != 0 && t.intact && t.shrink < len(t.compressed().Levels)
}

func (t *Texture) describeBlocks(desc *graph.ImageDesc) {
	if desc.Format = t.blockFormat(); t.mips && t.asStored() {
		desc.Mips = len(t.compressed().Levels) - t.shrink
	}
}

func (t *Texture) storedLevels(write func(mip int, blocks []byte) error) error {
	img := t.compressed()
	for mip := range max(t.desc.Mips, 1) {
		if err := write(mip, img.Blocks(t.blocks, t.shrink+mip)); err != nil {
			return err
		}
	}
	return nil
}
