package resident

import (
	"image"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/bc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestCompressedPicturesStayCompressed(t *testing.T) {
	r, size := newRig(t, 1<<30), image.Pt(250, 130)
	blocks := func(f bc.Format, mips int) image.Image {
		levels := make([][]byte, mips)
		for mip := range levels {
			levels[mip] = make([]byte, f.BlockSize()*bc.Count(bc.MipSize(size, mip)))
		}
		return bc.New(f, size, levels)
	}
	for _, c := range []struct {
		name     string
		img      image.Image
		cutoff   float32
		limit    int
		format   graph.Format
		mips     int
		avoiding graph.Format // with Tuning.AvoidBC7
	}{
		{"its own levels", blocks(bc.BC1, 8), 0, 4096, graph.BC1SRGB, 8, graph.BC1SRGB},
		{"levels down to a block", blocks(bc.BC3, 7), 0, 4096, graph.BC3SRGB, 7, graph.BC3SRGB},
		{"too large", blocks(bc.BC2, 8), 0, 100, graph.BC2SRGB, 6, graph.BC2SRGB},
		{"no levels", blocks(bc.BC1, 1), 0, 4096, graph.BC7SRGB, 8, graph.BC1SRGB},
		{"too large, and no levels", blocks(bc.BC1, 1), 0, 100, graph.BC7SRGB, 6, graph.BC3SRGB},
		{"one channel", blocks(bc.BC4, 8), 0, 4096, graph.BC7SRGB, 8, graph.BC7SRGB},
		{"a cut-out", blocks(bc.BC3, 8), 0.5, 4096, graph.BC7SRGB, 8, graph.BC3SRGB},
	} {
		for _, avoid := range []bool{false, true} {
			s, m := scene.New(), scene.NewMaterial()
			if r.info.Tuning.AvoidBC7, r.info.Tuning.KeepBC7 = avoid, true; avoid {
				c.format = c.avoiding
			}
			if !r.device.Supports(graph.BC7SRGB, graph.CanFilter) {
				c.format = graph.RGBA8SRGB
				c.mips = max(c.mips, 8*(c.limit/4096))
			}
			m.Texture.Texture, m.AlphaCutoff, r.info.Limits.MaxImageSize = scene.NewTexture(c.img), c.cutoff, c.limit
			s.Add(scene.NewObject(scene.Cube(), m))
			r.show(s)
			got := r.Materials[0].Textures[0].Texture.Device.Desc()
			plain := got
			if plain.Format = graph.RGBA8; got.Format != c.format || got.Mips != c.mips || got.Format.IsCompressed() && 100*bytesOf(got) > 30*bytesOf(plain) {
				t.Errorf("%s: got %v with %d levels in %d bytes, want %v with %d", c.name, got.Format, got.Mips, bytesOf(got), c.format, c.mips)
			}
		}
	}
}
