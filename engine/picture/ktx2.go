package picture

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math/bits"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/fogbow-engine/fogbow/engine/internal/basis"
	"github.com/fogbow-engine/fogbow/engine/internal/bc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

const ktx2Signature = "\xabKTX 20\xbb\r\n\x1a\n"

// The supercompression schemes.
const (
	ktxPlain = iota
	ktxBasisLZ
	ktxZstandard
	ktxZlib
)

// A ktxFile is read by the KTX 2.0 specification of the Khronos Group.
type ktxFile struct {
	ktxHeader
	data   []byte
	levels []ktxLevel
	size   image.Point
}

type ktxHeader struct {
	Signature                                             [12]byte
	Format, TypeSize, Width, Height, Depth, Layers, Faces uint32
	Levels, Scheme                                        uint32
	Descriptor, Values                                    struct{ Offset, Length uint32 }
	Global                                                struct{ Offset, Length uint64 }
}

type ktxLevel struct{ Offset, Length, Unpacked uint64 }

func decodeKTX2(data []byte) (image.Image, error) {
	f := &ktxFile{data: data}
	if err := f.readHeader(); err != nil {
		return nil, err
	}
	img, swizzle, err := f.picture()
	if err != nil {
		return nil, err
	}
	values, err := f.part(uint64(f.Values.Offset), uint64(f.Values.Length))
	if err != nil {
		return nil, err
	}
	return rearrange(img, cmp.Or(ktxValue(values, "KTXswizzle"), swizzle), ktxValue(values, "KTXorientation"))
}

func (f *ktxFile) readHeader() error {
	r := bytes.NewReader(f.data)
	if err := binary.Read(r, binary.LittleEndian, &f.ktxHeader); err != nil {
		return err
	}
	f.size = image.Pt(int(f.Width), int(max(f.Height, 1)))
	if err := limits.Picture(f.size.X, f.size.Y); err != nil {
		return err
	}
	if f.Depth > 1 || f.Layers > 1 || f.Faces > 1 {
		return errManyPictures
	}
	if int(f.Levels) > bits.Len32(max(f.Width, f.Height)) {
		return fmt.Errorf("%dx%d pixels cannot have %d mip levels", f.size.X, f.size.Y, f.Levels)
	}
	f.levels = make([]ktxLevel, max(f.Levels, 1))
	return binary.Read(r, binary.LittleEndian, f.levels)
}

func (f *ktxFile) part(offset, length uint64) ([]byte, error) {
	if size := uint64(len(f.data)); offset > size || length > size-offset {
		return nil, io.ErrUnexpectedEOF
	}
	return f.data[offset:][:length], nil
}

// level returns the bytes of a mip level. Their memory grows only as the stream yields them.
func (f *ktxFile) level(mip, size int) ([]byte, error) {
	data, err := f.part(f.levels[mip].Offset, f.levels[mip].Length)
	if err != nil {
		return nil, err
	}
	var from io.Reader
	switch f.Scheme {
	case ktxPlain:
	case ktxZstandard:
		const largestWindow = 128 << 20 // of the highest level of compression
		r, err := zstd.NewReader(bytes.NewReader(data), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(largestWindow))
		if err != nil {
			return nil, err
		}
		defer r.Close()
		from = r
	case ktxZlib:
		from, err = zlib.NewReader(bytes.NewReader(data))
	default:
		return nil, unsupported("supercompression scheme %d is not read with this format", f.Scheme)
	}
	if err == nil && from != nil {
		data, err = io.ReadAll(io.LimitReader(from, int64(size)))
	}
	if err != nil {
		return nil, fmt.Errorf("mip level %d: %w", mip, err)
	}
	if len(data) < size {
		return nil, io.ErrUnexpectedEOF
	}
	return data[:size], nil
}

// picture also returns where its channels are to come from, if the data format descriptor says so.
func (f *ktxFile) picture() (img image.Image, swizzle string, err error) {
	if f.Format != 0 {
		l, known := layoutOf(f.Format)
		if !known {
			return nil, "", unsupported("VkFormat %d is not read: save it as UASTC, ETC1S, BC or RGBA", f.Format)
		}
		img, err = l.decode(f.size, len(f.levels), f.level)
		return img, "", err
	}
	const (
		model, firstChannel, secondChannel = 12, 31, 47 // places in the descriptor
		etc1s, uastc                       = 163, 166
	)
	descriptor, err := f.part(uint64(f.Descriptor.Offset), uint64(f.Descriptor.Length))
	if err != nil || len(descriptor) <= firstChannel {
		return nil, "", io.ErrUnexpectedEOF
	}
	out := &bc.Image{Size: f.size, Format: bc.BC7, Levels: make([]bc.Level, len(f.levels))}
	switch {
	case descriptor[model] == etc1s && f.Scheme == ktxBasisLZ:
		const ggg = 4
		if len(descriptor) > secondChannel && descriptor[secondChannel]&15 == ggg {
			swizzle = normalInAlpha
		}
		out.Coarse = swizzle == ""
		return out, swizzle, f.readETC1S(out.Levels)
	case descriptor[model] == uastc:
		const rrrg = 5
		if descriptor[firstChannel]&15 == rrrg {
			swizzle = normalInAlpha
		}
		return out, swizzle, f.readUASTC(out.Levels)
	}
	return nil, "", unsupported("colour model %d is not read: save it as UASTC, ETC1S, BC or RGBA", descriptor[model])
}

func (f *ktxFile) readUASTC(levels []bc.Level) error {
	for mip := range levels {
		data, err := f.level(mip, 16*bc.Count(bc.MipSize(f.size, mip)))
		if err != nil {
			return err
		}
		if levels[mip], err = basis.UASTC(data); err != nil {
			return fmt.Errorf("mip level %d: %w", mip, err)
		}
	}
	return nil
}

func (f *ktxFile) readETC1S(levels []bc.Level) error {
	global, err := f.part(f.Global.Offset, f.Global.Length)
	if err != nil {
		return err
	}
	book, err := basis.NewCodebook(global, len(levels))
	if err != nil {
		return err
	}
	for mip := range levels {
		data, err := f.part(f.levels[mip].Offset, f.levels[mip].Length)
		if err != nil {
			return err
		}
		if levels[mip], err = book.Level(mip, data, bc.MipSize(f.size, mip)); err != nil {
			return fmt.Errorf("mip level %d: %w", mip, err)
		}
	}
	return nil
}

// ktxValue returns the text that has a key, or "".
func ktxValue(values []byte, key string) string {
	for len(values) > 4 {
		size := min(int(binary.LittleEndian.Uint32(values)), len(values)-4)
		if text, found := bytes.CutPrefix(values[4:][:size], []byte(key+"\x00")); found {
			return string(bytes.TrimRight(text, "\x00"))
		}
		values = values[min(4+(size+3)&^3, len(values)):]
	}
	return ""
}

// normalInAlpha is a swizzle of our own, for two channels stored as grey and alpha. They are a normal's x and y.
const normalInAlpha = "raz1"

// rearrange returns a picture with its channels in order, and with its first row and column at the top left.
func rearrange(img image.Image, swizzle, orientation string) (image.Image, error) {
	swizzle = cmp.Or(swizzle, "rgba")
	if len(swizzle) != 4 || swizzle != normalInAlpha && strings.Trim(swizzle, "rgba01") != "" {
		return nil, errors.New("its KTXswizzle is not four of r, g, b, a, 0 and 1")
	}
	mirrored, flipped := strings.HasPrefix(orientation, "l"), strings.HasSuffix(orientation, "u")
	if swizzle == "rgba" && !mirrored && !flipped {
		return img, nil
	}
	switch img := img.(type) {
	case *Float:
		reorder(img.Pix, img.Rect.Size(), 1, swizzle, mirrored, flipped)
	case *image.NRGBA:
		reorder(img.Pix, img.Rect.Size(), 255, swizzle, mirrored, flipped)
	case *bc.Image:
		return img.Edit(func(level *image.NRGBA) {
			reorder(level.Pix, level.Rect.Size(), 255, swizzle, mirrored, flipped)
			for p := level.Pix; swizzle == normalInAlpha && len(p) > 0; p = p[4:] {
				p[2] = bc.NormalZ(p[0], p[1])
			}
		}), nil
	}
	return img, nil
}

func reorder[T uint8 | float32](pix []T, size image.Point, one T, swizzle string, mirrored, flipped bool) {
	at := func(i int) *[4]T { return (*[4]T)(pix[4*i:]) }
	for i := range size.X * size.Y {
		x, y := i%size.X, i/size.X
		if mirrored {
			x = size.X - 1 - x
		}
		if flipped {
			y = size.Y - 1 - y
		}
		if other := y*size.X + x; other > i {
			*at(i), *at(other) = *at(other), *at(i)
		}
		t := at(i)
		from := [...]T{t[0], t[1], t[2], t[3], 0, one, 0}
		for c := range t {
			t[c] = from[strings.IndexByte("rgba01z", swizzle[c])]
		}
	}
}
