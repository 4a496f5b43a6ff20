package resident

import (
	"image"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// darkestLinear is the least sRGB code that 8 bits of linear light keep to within one code.
const darkestLinear = 77

// isLight reports whether a picture has no darker code than that. It can then be stored decoded, which a
// software device filters a third faster, as it does so in bytes and decodes no texel.
func (t *Texture) isLight() bool {
	for _, face := range t.layers() {
		img, ok := face.Image().(*image.NRGBA)
		if !ok {
			return false
		}
		for y := range img.Rect.Dy() {
			for row := img.Pix[y*img.Stride:][:4*img.Rect.Dx()]; len(row) >= 4; row = row[4:] {
				if min(row[0], row[1], row[2]) < darkestLinear {
					return false
				}
			}
		}
	}
	return true
}

// decoded returns sRGB texels as linear ones.
func decoded(texels []byte) []byte {
	var light [256]byte
	for code := range light {
		light[code] = byte(255*pixel.Tables().Decode8(uint8(code)) + 0.5)
	}
	linear := make([]byte, len(texels))
	for i := 0; i+3 < len(texels); i += 4 {
		linear[i], linear[i+1], linear[i+2], linear[i+3] = light[texels[i]], light[texels[i+1]], light[texels[i+2]], texels[i+3]
	}
	return linear
}
