package picture

import (
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/fogbow-engine/fogbow/engine/atomicfile"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// A Format is a kind of file that pictures are written to.
type Format uint8

// The formats. Those without alpha show a picture over black.
const (
	PNG  Format = iota // 8-bit sRGB, with straight alpha unless the picture is opaque
	JPEG               // quality 95, without alpha
	GIF                // 255 colours, dithered; see [GIFWriter] for animations
	HDR                // Radiance RGBE: linear, without alpha
	EXR                // OpenEXR: linear half floats, premultiplied alpha, ZIP compression
)

// FormatOf returns the format that a file name's ending asks for, in any letter case.
func FormatOf(path string) (Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		return PNG, nil
	case ".jpg", ".jpeg":
		return JPEG, nil
	case ".gif":
		return GIF, nil
	case ".hdr":
		return HDR, nil
	case ".exr":
		return EXR, nil
	}
	if path == "/dev/null" || path == "/dev/stdout" {
		return PNG, nil
	}
	return 0, fmt.Errorf("%s: a picture's name must end in .png, .jpg, .gif, .hdr or .exr", path)
}

// Linear reports whether the format holds linear light, and so is best written from a [*Float].
func (f Format) Linear() bool { return f == HDR || f == EXR }

// Save writes img to path, in the format of its ending. The file appears whole or not at all.
func Save(path string, img image.Image) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return Encode(w, img, format) })
}

// Encode writes img to w, converting between sRGB and linear light where the format needs it. It may use every
// core, and gives the same bytes on any number of them. An *image.NRGBA is fastest.
func Encode(w io.Writer, img image.Image, format Format) error {
	if img == nil || img.Bounds().Empty() {
		return errors.New("the picture has no pixels")
	}
	switch format {
	case PNG:
		return encodePNG(w, pixel.NRGBA(img))
	case JPEG:
		return jpeg.Encode(w, overBlack(img), &jpeg.Options{Quality: 95})
	case GIF:
		g := NewGIFWriter(w, 0)
		if err := g.Add(img); err != nil {
			return err
		}
		return g.Close()
	case HDR:
		return encodeHDR(w, toFloat(img))
	case EXR:
		return encodeEXR(w, toFloat(img))
	}
	return fmt.Errorf("there is no picture format %d", format)
}

// overBlack composites in linear light, so that the result is what a black background would have given.
func overBlack(img image.Image) *image.RGBA {
	out, srgb := image.NewRGBA(img.Bounds()), pixel.Tables()
	for y := range out.Rect.Dy() {
		pixel.Row8(out.Pix[y*out.Stride:], img, out.Rect.Min.Y+y)
	}
	for p := out.Pix; len(p) >= 4; p = p[4:] {
		if p[3] != 255 {
			for c := range 3 {
				p[c] = srgb.Encode8(srgb.Decode8(p[c]) * float32(p[3]) / 255)
			}
			p[3] = 255
		}
	}
	return out
}

// inParallel does jobs 0 to n-1 on all cores. Each goroutine calls newWorker once, to have buffers of its own.
func inParallel(n int, newWorker func() func(job int)) {
	var next atomic.Int64
	work := func() {
		do := newWorker()
		for job := next.Add(1) - 1; job < int64(n); job = next.Add(1) - 1 {
			do(int(job))
		}
	}
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n) - 1 {
		group.Go(work)
	}
	work()
	group.Wait()
}
