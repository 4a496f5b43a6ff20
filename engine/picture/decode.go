package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"io"

	"golang.org/x/image/tiff"
	"golang.org/x/image/webp"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/internal/regular"
)

const pngSignature = "\x89PNG\r\n\x1a\n"

// Load reads the picture in a regular file. See [Decode].
func Load(path string) (image.Image, error) {
	data, err := regular.Read(nil, path)
	if err != nil {
		return nil, err
	}
	img, err := Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return img, nil
}

// Decode returns the picture in data, whose format it tells from the content. A picture of floats, such as
// Radiance or OpenEXR, is a [*Float], and an animation gives its first frame. A block-compressed DDS or KTX2 picture
// keeps its blocks for the device, which may be part of data, and is decoded when a pixel is first asked for.
// A picture of more than 32768 pixels a side, or 2²⁸ in all,
// is refused before any memory is taken for it.
func Decode(data []byte) (image.Image, error) {
	format, decode := sniff(data)
	switch {
	case len(data) == 0:
		return nil, errors.New("the file is empty")
	case bytes.HasPrefix(data, []byte("version https://git-lfs")):
		return nil, errors.New("this is a Git LFS pointer, not the picture itself: run git lfs pull")
	case format == "":
		return nil, errors.New("not a PNG, JPEG, WebP, GIF, BMP, TGA, TIFF, DDS, KTX2, Radiance HDR or OpenEXR picture")
	case decode == nil:
		return nil, fmt.Errorf("%s pictures are not read (%w): convert it to PNG or .hdr", format, errors.ErrUnsupported)
	}
	img, err := decode(data)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, fmt.Errorf("the %s picture is cut short: %w", format, io.ErrUnexpectedEOF)
	}
	if err != nil {
		return nil, fmt.Errorf("reading it as %s: %w", format, err)
	}
	return img, nil
}

type decoder func(data []byte) (image.Image, error)

// sniff names the format of data, if it is known, and gives its decoder, if there is one.
func sniff(data []byte) (string, decoder) {
	at := func(offset int, magic string) bool {
		return len(data) >= offset && bytes.HasPrefix(data[offset:], []byte(magic))
	}
	switch {
	case at(0, pngSignature):
		return "PNG", decodePNG
	case at(0, "\xff\xd8"):
		return "JPEG", checked(jpeg.DecodeConfig, jpeg.Decode, 8*64) // a bit for each block
	case at(0, "RIFF") && at(8, "WEBP"):
		return "WebP", checked(webp.DecodeConfig, decodeWebP, limits.PicturePixels)
	case at(0, "GIF8"):
		return "GIF", checked(gif.DecodeConfig, gif.Decode, limits.PicturePixels)
	case at(0, "BM"):
		return "BMP", decodeBMP
	case at(0, "#?"):
		return "Radiance HDR", decodeHDR
	case at(0, "\x76\x2f\x31\x01"):
		return "OpenEXR", decodeEXR
	case at(0, ktx2Signature):
		return "KTX2", decodeKTX2
	case at(0, "\xabKTX 11"):
		return "KTX 1", nil
	case at(0, "DDS "):
		return "DDS", decodeDDS
	case at(0, "II*\x00"), at(0, "MM\x00*"):
		return "TIFF", checked(tiff.DecodeConfig, tiff.Decode, limits.PicturePixels)
	case at(0, "II+\x00"), at(0, "MM\x00+"):
		return "BigTIFF", nil
	case at(4, "ftypavi"):
		return "AVIF", nil
	case isTGA(data):
		return "TGA", decodeTGA
	}
	return "", nil
}

// checked returns a decoder that looks at the picture's size first. Density is the most pixels that one byte
// of the format can stand for.
func checked(config func(io.Reader) (image.Config, error), decode func(io.Reader) (image.Image, error), density int) decoder {
	return func(data []byte) (image.Image, error) {
		c, err := config(bytes.NewReader(data))
		if err != nil {
			return nil, err
		}
		if err := limits.Picture(c.Width, c.Height); err != nil {
			return nil, err
		}
		if c.Width*c.Height/density > len(data) {
			return nil, io.ErrUnexpectedEOF
		}
		img, err := decode(bytes.NewReader(data))
		if err != nil {
			return nil, err
		}
		return img, limits.Picture(img.Bounds().Dx(), img.Bounds().Dy()) // a GIF's first frame may be empty
	}
}

// decodeWebP widens a lossy picture's video range (Rec. 601: luma 16..235, chroma 16..240) to the full range
// that package image assumes. Left as it is, black would be grey and colours dull.
func decodeWebP(r io.Reader) (image.Image, error) {
	img, err := webp.Decode(r)
	planes, lossy := img.(*image.YCbCr)
	if withAlpha, ok := img.(*image.NYCbCrA); ok {
		planes, lossy = &withAlpha.YCbCr, true
	}
	if err == nil && lossy {
		stretch(planes.Y, 16, 0, 255.0/219)
		stretch(planes.Cb, 128, 128, 255.0/224)
		stretch(planes.Cr, 128, 128, 255.0/224)
	}
	return img, err
}

// stretch maps each v of plane to (v - from) * scale + to.
func stretch(plane []byte, from, to, scale float64) {
	var table [256]byte
	for v := range table {
		table[v] = byte(min(max((float64(v)-from)*scale+to+0.5, 0), 255))
	}
	for i, v := range plane {
		plane[i] = table[v]
	}
}
