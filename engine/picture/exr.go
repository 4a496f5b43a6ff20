package picture

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"

	"github.com/klauspost/compress/zlib"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// exrBlockRows is the number of scanlines that OpenEXR's ZIP compression packs together.
const exrBlockRows = 16

func encodeEXR(w io.Writer, img *Float) error {
	blocks := make([][]byte, (img.Rect.Dy()+exrBlockRows-1)/exrBlockRows)
	inParallel(len(blocks), func() func(int) {
		var e exrEncoder
		e.zip, _ = zlib.NewWriterLevel(nil, 4) // only a wrong level is an error
		return func(i int) { blocks[i] = e.block(img, i*exrBlockRows) }
	})
	head := exrHeader(img.Rect.Dx(), img.Rect.Dy())
	offset := len(head) + 8*len(blocks)
	for _, block := range blocks {
		head = binary.LittleEndian.AppendUint64(head, uint64(offset))
		offset += len(block)
	}
	for _, part := range append([][]byte{head}, blocks...) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

func words(values ...uint32) (b []byte) {
	for _, v := range values {
		b = binary.LittleEndian.AppendUint32(b, v)
	}
	return b
}

func exrHeader(width, height int) []byte {
	const magic, version, half, zip, increasingY = 20000630, 2, 1, 3, 0
	head := words(magic, version)
	attribute := func(name, kind string, value []byte) {
		head = append(head, name+"\x00"+kind+"\x00"...)
		head = append(append(head, words(uint32(len(value)))...), value...)
	}
	var channels []byte
	for _, name := range []byte("ABGR") { // in alphabetical order, as the format asks
		channels = append(append(channels, name, 0), words(half, 0, 1, 1)...)
	}
	window, one := words(0, 0, uint32(width-1), uint32(height-1)), words(math.Float32bits(1))
	attribute("channels", "chlist", append(channels, 0))
	attribute("compression", "compression", []byte{zip})
	attribute("dataWindow", "box2i", window)
	attribute("displayWindow", "box2i", window)
	attribute("lineOrder", "lineOrder", []byte{increasingY})
	attribute("pixelAspectRatio", "float", one)
	attribute("screenWindowCenter", "v2f", words(0, 0))
	attribute("screenWindowWidth", "float", one)
	return append(head, 0)
}

type exrEncoder struct {
	zip           *zlib.Writer
	raw, shuffled []byte
	out           bytes.Buffer
}

// block returns the chunk of the scanlines from top on.
func (e *exrEncoder) block(img *Float, top int) []byte {
	e.raw = e.raw[:0]
	for y := top; y < min(top+exrBlockRows, img.Rect.Dy()); y++ {
		for channel := 3; channel >= 0; channel-- {
			for p := img.Row(img.Rect.Min.Y + y); len(p) >= 4; p = p[4:] {
				v := p[3]
				if channel < 3 {
					v *= p[channel]
				}
				e.raw = binary.LittleEndian.AppendUint16(e.raw, pixel.ToHalf(v))
			}
		}
	}
	// ZIP takes all low bytes, then all high bytes, each as a difference from the one before.
	e.shuffled = e.shuffled[:0]
	last := byte(128)
	for first := range 2 {
		for i := first; i < len(e.raw); i += 2 {
			e.shuffled, last = append(e.shuffled, e.raw[i]-last+128), e.raw[i]
		}
	}
	e.out.Reset()
	e.zip.Reset(&e.out)
	_, _ = e.zip.Write(e.shuffled) // a bytes.Buffer never fails
	_ = e.zip.Close()
	data := e.out.Bytes()
	if len(data) >= len(e.raw) { // readers tell a block that is stored plainly by its size
		data = e.raw
	}
	return append(words(uint32(top), uint32(len(data))), data...)
}
