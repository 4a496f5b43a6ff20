package resident

import (
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/bc"
)

// compressed returns the texture's picture if that is in blocks, and else nil.
func (t *Texture) compressed() *bc.Image {
	img, _ := t.faces[0].Image().(*bc.Image)
	return img
}

// chooseBlocks keeps a compressed picture so on a device that can sample it. Where the file lacks mip levels, or has
// see-through texels whose colour and coverage need care, the levels are made as for any picture and encoded as BC7.
func (st *Store) chooseBlocks(t *Texture) {
	img := t.compressed()
	t.blocks = img != nil && t.faces[1] == nil && !t.surrounds && st.device.Supports(graph.BC7SRGB, graph.CanFilter)
	if t.blocks {
		smallest := bc.MipSize(img.Size, len(img.Levels)-1)
		t.intact = (!t.mips || max(smallest.X, smallest.Y) <= 4) && (!t.alpha.hides || img.Opaque())
	}
}

// asStored reports whether the device takes the picture's own levels, less those that it has no room for.
func (t *Texture) asStored() bool {
	return t.blocks && t.intact && t.shrink < len(t.compressed().Levels)
}

func (t *Texture) describeBlocks(desc *graph.ImageDesc) {
	desc.Format = graph.BC7
	if img := t.compressed(); t.asStored() {
		desc.Format = [...]graph.Format{bc.BC1: graph.BC1, bc.BC1Opaque: graph.BC1Opaque, bc.BC2: graph.BC2, bc.BC3: graph.BC3, bc.BC7: graph.BC7}[img.Format]
		if t.mips {
			desc.Mips = len(img.Levels) - t.shrink
		}
	}
	if t.srgb {
		desc.Format++ // each is followed by its twin
	}
}

func (t *Texture) storedLevels(write func(mip int, blocks []byte) error) error {
	img := t.compressed()
	for mip := range max(t.desc.Mips, 1) {
		if err := write(mip, img.Blocks(t.shrink+mip)); err != nil {
			return err
		}
	}
	return nil
}
