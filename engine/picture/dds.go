package picture

import (
	"encoding/binary"
	"image"
	"io"
	"math/bits"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// decodeDDS follows Microsoft's "Programming Guide for DDS".
func decodeDDS(data []byte) (image.Image, error) {
	const headerSize, extendedSize, cubeOrVolume = 128, 148, 0x200200
	if len(data) < headerSize {
		return nil, io.ErrUnexpectedEOF
	}
	word := func(at int) uint32 { return binary.LittleEndian.Uint32(data[at:]) }
	size := image.Pt(int(word(16)), int(word(12)))
	if err := limits.Picture(size.X, size.Y); err != nil {
		return nil, err
	}
	const named, alphaOnly, hasAlpha, luminance = 4, 2, 1, 0x20000
	var l layout
	var known bool
	flags, name, rest := word(80), string(data[84:88]), data[headerSize:]
	switch {
	case word(112)&cubeOrVolume != 0:
		return nil, errManyPictures
	case flags&named != 0 && name == "DX10":
		const volume, cube = 4, 4
		if len(data) < extendedSize {
			return nil, io.ErrUnexpectedEOF
		}
		if word(132) == volume || word(136)&cube != 0 || word(140) > 1 {
			return nil, errManyPictures
		}
		if l, known = layoutOfDXGI(word(128)); !known {
			return nil, unsupported("DXGI format %d is not read", word(128))
		}
		rest = data[extendedSize:]
	case flags&named != 0:
		if l, known = layoutOfFourCC(name); !known {
			return nil, unsupported("the format %q is not read", name)
		}
	case word(88) == 0 || word(88) > 32 || word(88)%8 != 0:
		return nil, unsupported("pixels of %d bits are not read", word(88))
	default:
		l = inFields(int(word(88)/8), uint64(word(92)), uint64(word(96)), uint64(word(100)), 0)
		if flags&(hasAlpha|alphaOnly) != 0 {
			l.masks[3] = uint64(word(104))
		}
		if flags&luminance != 0 {
			l.masks[1], l.masks[2] = l.masks[0], l.masks[0]
		}
	}
	mips := 1 // writers count more than they store
	for left := len(rest) - l.size(size); mips < min(int(word(28)), bits.Len(uint(max(size.X, size.Y)))); mips++ {
		if left -= l.size(image.Pt(max(size.X>>mips, 1), max(size.Y>>mips, 1))); left < 0 {
			break
		}
	}
	return l.decode(size, mips, func(_, bytes int) ([]byte, error) {
		level := rest
		rest = rest[min(bytes, len(rest)):]
		return level, nil
	})
}

func layoutOfFourCC(name string) (layout, bool) {
	return layoutOf(map[string]uint32{
		"DXT1": 133, "DXT3": 135, "DXT5": 137, "ATI1": 139, "BC4U": 139, "BC4S": 140, "ATI2": 141, "BC5U": 141, "BC5S": 142,
		// The numbers of Direct3D 9.
		"\x24\x00\x00\x00": 91, "\x6f\x00\x00\x00": 76, "\x70\x00\x00\x00": 83, "\x71\x00\x00\x00": 97,
		"\x72\x00\x00\x00": 100, "\x73\x00\x00\x00": 103, "\x74\x00\x00\x00": 109,
	}[name])
}

func layoutOfDXGI(format uint32) (layout, bool) {
	if format == 88 || format == 92 || format == 93 { // B8G8R8X8
		return inFields(4, 0xff0000, 0xff00, 0xff, 0), true
	}
	return layoutOf(map[uint32]uint32{
		2: 109, 6: 106, 10: 97, 11: 91, 16: 103, 24: 64, 26: 122, 27: 37, 28: 37, 29: 37, 34: 83, 41: 100, 49: 16, 54: 76, 56: 70,
		61: 9, 67: 123, 70: 133, 71: 133, 72: 133, 73: 135, 74: 135, 75: 135, 76: 137, 77: 137, 78: 137, 79: 139, 80: 139, 81: 140,
		82: 141, 83: 141, 84: 142, 85: 4, 86: 8, 87: 44, 90: 44, 91: 44, 94: 143, 95: 143, 96: 144, 97: 145, 98: 145, 99: 145,
	}[format])
}
