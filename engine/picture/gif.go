package picture

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// The parts of GIF89a that animations need.
const (
	gifClear      = 255 // the palette entry that lets the frame before, or the background, show
	gifDisposalAt = 3   // the byte of a frame that says what becomes of it before the next
	gifKeep       = 1<<2 | 1
	gifErase      = 2<<2 | 1
	gifMinDelay   = 2 // hundredths of a second; browsers slow anything shorter to a tenth
)

// A GIFWriter writes a looping animation a frame at a time, so its memory does not grow with the length.
// Each frame gets its own dithered palette. Pixels that do not change are not written again, so still areas
// do not shimmer. Pixels with less than half alpha are transparent.
type GIFWriter struct {
	w          io.Writer
	fps        float64
	size       image.Point
	frames     int
	last, next []byte // RGBA
	pending    []byte // the latest frame, held back until the next one says whether to erase it
	startsBare bool   // the first frame has transparent pixels
	err        error
}

// NewGIFWriter returns a writer of fps frames a second. GIF plays at most 50, so a higher rate is slowed to that.
func NewGIFWriter(w io.Writer, fps float64) *GIFWriter {
	if !(fps > 0) {
		fps = 10
	}
	return &GIFWriter{w: w, fps: min(fps, 100/gifMinDelay)}
}

// Add writes the next frame, which must be of the same size as the first. It does not keep img.
func (g *GIFWriter) Add(img image.Image) error {
	if g.err != nil {
		return g.err
	}
	if err := g.fit(img.Bounds().Size()); err != nil {
		return err
	}
	for y := range g.size.Y {
		pixel.Row8(g.next[4*y*g.size.X:], img, img.Bounds().Min.Y+y)
	}
	indices, bare := g.mask()
	palette := choosePalette(g.next, indices)
	dither(indices, g.next, g.size.X, palette)
	if g.frames == 0 {
		g.startsBare = bare
		g.write(gifHeader(g.size))
	}
	g.flush(bare)
	// Rounding the times, not the delays, keeps the length right at rates such as 30.
	delay := math.Round(100*float64(g.frames+1)/g.fps) - math.Round(100*float64(g.frames)/g.fps)
	g.pending = appendGIFFrame(g.pending, g.size, uint16(min(delay, math.MaxUint16)), palette, indices)
	g.last, g.next = g.next, g.last
	g.frames++
	return g.err
}

// Close ends the animation, which must have a frame. It does not close the underlying writer.
func (g *GIFWriter) Close() error {
	if g.frames == 0 {
		return errors.New("a GIF needs at least one frame")
	}
	g.flush(g.startsBare)
	g.write([]byte{0x3b})
	err := g.err
	g.err = errors.New("the GIF is closed")
	return err
}

func (g *GIFWriter) fit(size image.Point) error {
	switch {
	case g.frames > 0 && size != g.size:
		return fmt.Errorf("frame %d of the GIF is %dx%d, but the first is %dx%d", g.frames+1, size.X, size.Y, g.size.X, g.size.Y)
	case min(size.X, size.Y) < 1 || max(size.X, size.Y) > math.MaxUint16:
		return fmt.Errorf("a GIF cannot be %dx%d: each side is 1 to 65535", size.X, size.Y)
	case g.frames == 0:
		g.size, g.last, g.next = size, make([]byte, 4*size.X*size.Y), make([]byte, 4*size.X*size.Y)
	}
	return nil
}

// mask returns gifClear for each pixel that needs no colour, and whether the background shows in the frame.
func (g *GIFWriter) mask() (indices []byte, bare bool) {
	indices = make([]byte, len(g.next)/4)
	for i := range indices {
		if g.next[4*i+3] < 128 {
			indices[i], bare = gifClear, true
		}
	}
	for i := 0; !bare && i < len(indices); i++ {
		if [4]byte(g.next[4*i:]) == [4]byte(g.last[4*i:]) {
			indices[i] = gifClear
		}
	}
	return indices, bare
}

func (g *GIFWriter) flush(erase bool) {
	if len(g.pending) == 0 {
		return
	}
	if erase {
		g.pending[gifDisposalAt] = gifErase
	}
	g.write(g.pending)
	g.pending = g.pending[:0]
}

func (g *GIFWriter) write(p []byte) {
	if g.err == nil {
		_, g.err = g.w.Write(p)
	}
}

func appendSize(dst []byte, size image.Point) []byte {
	return binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(dst, uint16(size.X)), uint16(size.Y))
}

func gifHeader(size image.Point) []byte {
	const noGlobalPalette, loopForever = "\x70\x00\x00", "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
	return append(appendSize([]byte("GIF89a"), size), noGlobalPalette+loopForever...)
}

func appendGIFFrame(dst []byte, size image.Point, delay uint16, palette []rgb, indices []byte) []byte {
	const ownPaletteOf256, codeBits = 0x87, 8
	dst = append(dst, 0x21, 0xf9, 4, gifKeep, byte(delay), byte(delay>>8), gifClear, 0)
	dst = append(appendSize(append(dst, 0x2c, 0, 0, 0, 0), size), ownPaletteOf256)
	var entries [256]rgb
	copy(entries[:], palette)
	for _, c := range entries {
		dst = append(dst, c[:]...)
	}
	var packed bytes.Buffer
	coder := lzw.NewWriter(&packed, lzw.LSB, codeBits)
	_, _ = coder.Write(indices) // a bytes.Buffer never fails
	_ = coder.Close()
	dst = append(dst, codeBits)
	for block := range slices.Chunk(packed.Bytes(), 255) {
		dst = append(append(dst, byte(len(block))), block...)
	}
	return append(dst, 0)
}
