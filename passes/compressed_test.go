package passes_test

import (
	"encoding/binary"
	"image"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A device that samples blocks decodes them by itself, so it is a second opinion on the host's decoders.
func TestReferenceDevicesDecodeBlocksAsTheHostDoes(t *testing.T) {
	const side = 192
	r, random := exactly(t), rand.NewChaCha8([32]byte{})
	for name, dxgi := range map[string]uint32{"BC1": 71, "BC2": 74, "BC3": 77, "BC7": 98} {
		file := make([]byte, 148+side*side)
		_, _ = random.Read(file[148:])
		for i := 148; name == "BC7" && i < len(file); i += 16 {
			file[i] = (file[i] | 1) << (i / 16 % 8) // each mode as often
		}
		copy(file, "DDS ")
		copy(file[84:], "DX10")
		for at, v := range map[int]uint32{12: side, 16: side, 80: 4, 128: dxgi} {
			binary.LittleEndian.PutUint32(file[at:], v)
		}
		blocks, err := picture.Decode(file)
		must(t, err)
		pixels := image.NewNRGBA(blocks.Bounds())
		for i := range side * side {
			pixels.Set(i%side, i/side, blocks.At(i%side, i/side))
		}
		show := func(img image.Image) *image.NRGBA {
			s, m := scene.New(), unlit(scene.Grey(1))
			s.Output.Size, s.Output.Encoding, s.Camera.Position = image.Pt(2*side, 2*side), scene.NoEncoding, vec{0, 2, 0.01}
			m.Texture = scene.Map{Texture: scene.NewTexture(img), Magnify: scene.Nearest, Minify: scene.Nearest, Mipmaps: scene.NoMipmaps}
			m.Blend = scene.Blend{Src: scene.One, Dst: scene.SrcAlpha} // so that alpha shows, and hides nothing
			s.Background = scene.Grey(0.25)
			s.Add(scene.NewObject(scene.Plane(), m))
			return r.render(s, 0)
		}
		t.Run(name, func(t *testing.T) { alike(t, show(blocks), show(pixels), 2) }) // the rounding of BC1 to BC3 is the device's
	}
}

func TestReferenceKTX2ModelsLookLikeTheirTwins(t *testing.T) {
	twins, _ := filepath.Glob("../../shared/fidelity/compressed/*-plain.glb")
	if len(twins) == 0 {
		t.Skip("the third-party models are not here")
	}
	r := exactly(t)
	show := func(path string) *image.NRGBA {
		s, err := load.Scene(path, &load.Options{Warn: func(message string) { t.Error(message) }})
		must(t, err)
		s.Output.Size = image.Pt(160, 120)
		return r.render(s, 0)
	}
	for _, twin := range twins {
		for kind, share := range map[string]float64{"etc1s": 0.01, "uastc": 0.005} { // ETC1S loses the hues of fine stripes
			path := strings.Replace(twin, "-plain", "-"+kind, 1)
			if _, err := os.Stat(path); err == nil {
				rule{Radius: 1, Tolerance: 16, Share: share}.judge(t, filepath.Base(path), show(path), show(twin))
			}
		}
	}
}
