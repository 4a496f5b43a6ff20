package obj

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// An alphaKind is what an opacity map needs of a renderer.
type alphaKind uint8

const (
	solid   alphaKind = iota
	cutOut            // leaves or a fence: partly transparent only along edges
	blended           // glass or smoke
)

// scalar returns the channel of an RGBA pixel that -imfchan names, which by default is its brightness.
func scalar(p []byte, channel byte) byte {
	switch channel {
	case 'r':
		return p[0]
	case 'g':
		return p[1]
	case 'b':
		return p[2]
	case 'm':
		return p[3]
	}
	return byte((54*int(p[0]) + 183*int(p[1]) + 19*int(p[2])) >> 8) // Rec. 709
}

// setAlpha makes mask the alpha of color. A mask that has an alpha of its own gives that, and so does one that is
// the colour picture itself.
func setAlpha(color, mask *image.NRGBA, channel byte) alphaKind {
	if channel == 0 && (mask == color || !pixel.Opaque(mask.Pix)) {
		channel = 'm'
	}
	for i := 0; i < len(color.Pix); i += 4 {
		color.Pix[i+3] = scalar(mask.Pix[i:], channel)
	}
	return classify(color)
}

// alphaOf returns what a colour picture's own alpha needs. One that is clear throughout counts as solid, since
// some programs leave the channel at 0.
func alphaOf(img image.Image) alphaKind {
	if known, ok := img.(interface{ Opaque() bool }); ok && known.Opaque() {
		return solid
	}
	color := pixel.NRGBA(img)
	for i := 3; i < len(color.Pix); i += 4 {
		if color.Pix[i] != 0 {
			return classify(color)
		}
	}
	return solid
}

func classify(color *image.NRGBA) alphaKind {
	var holes, partial int
	for i := 3; i < len(color.Pix); i += 4 {
		if alpha := color.Pix[i]; alpha < 16 {
			holes++
		} else if alpha < 240 {
			partial++
		}
	}
	switch {
	case holes+partial == 0:
		return solid
	case partial < holes && 4*partial < len(color.Pix)/4-holes:
		return cutOut
	}
	return blended
}

// packMetalRoughness puts roughness in its own green, and metal in its blue.
func packMetalRoughness(roughness, metal *image.NRGBA, channels [2]byte) {
	for i := 0; i < len(roughness.Pix); i += 4 {
		*(*[4]byte)(roughness.Pix[i:]) = [4]byte{255, scalar(roughness.Pix[i:], channels[0]), scalar(metal.Pix[i:], channels[1]), 255}
	}
}

// holdsNormals tells a normal map by its lilac mean. Exporters write both those and height maps as "bump".
func holdsNormals(img *image.NRGBA) bool {
	var r, g, b int
	for p := img.Pix; len(p) >= 4; p = p[4:] {
		r, g, b = r+int(p[0]), g+int(p[1]), b+int(p[2])
	}
	return 4*b > 5*max(r, g)
}

// heightsToNormals returns the normal map of a tiling height map. The format gives heights no unit, so white stands
// 1/128 of the picture's width above black, which looks the same at any resolution.
func heightsToNormals(heights *image.NRGBA, channel byte) *image.NRGBA {
	w, h := heights.Rect.Dx(), heights.Rect.Dy()
	at := func(x, y int) float32 { return float32(scalar(heights.Pix[4*((y+h)%h*w+(x+w)%w):], channel)) }
	slope := float32(w) / 128 / 255 / 2
	out := image.NewNRGBA(image.Rect(0, 0, w, h))
	for y := range h {
		for x := range w {
			n := mgl32.Vec3{(at(x-1, y) - at(x+1, y)) * slope, (at(x, y+1) - at(x, y-1)) * slope, 1}.Normalize()
			*(*[4]byte)(out.Pix[4*(y*w+x):]) = [4]byte{byte(n[0]*127.5 + 128), byte(n[1]*127.5 + 128), byte(n[2]*127.5 + 128), 255}
		}
	}
	return out
}
