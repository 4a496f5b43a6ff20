package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// The types of OpenEXR's samples.
const (
	exrUint = iota
	exrHalf
	exrFloat
)

// The kinds of OpenEXR's compression that are read.
const (
	exrNone = iota
	exrRLE
	exrZIPS
	exrZIP
	exrPIZ
)

const maxEXRChannels = 1024

// A cursor reads little-endian data. Past the end it returns zeros, and remembers that.
type cursor struct {
	rest  []byte
	short bool
}

func (c *cursor) take(n int) (part []byte) {
	if n < 0 || n > len(c.rest) {
		c.rest, c.short = nil, true
		return nil
	}
	part, c.rest = c.rest[:n], c.rest[n:]
	return part
}

// unsigned reads a number of size bytes.
func (c *cursor) unsigned(size int) uint64 {
	var word [8]byte
	copy(word[:], c.take(size))
	return binary.LittleEndian.Uint64(word[:])
}

func (c *cursor) int32() int { return int(int32(c.unsigned(4))) }

// text reads up to a zero byte.
func (c *cursor) text() string {
	text := c.take(bytes.IndexByte(c.rest, 0))
	c.take(1)
	return string(text)
}

func (c *cursor) box() image.Rectangle {
	return image.Rectangle{image.Pt(c.int32(), c.int32()), image.Pt(c.int32()+1, c.int32()+1)}
}

type exrChannel struct {
	name string
	kind int
}

// size returns the bytes of one sample.
func (c exrChannel) size() int {
	if c.kind == exrHalf {
		return 2
	}
	return 4
}

// An exrLayout is what the header says about the first part of a file.
type exrLayout struct {
	channels         []exrChannel
	compression      int
	data, display    image.Rectangle
	block            image.Point // the size of a tile, or of a group of scanlines
	tiled, multipart bool
}

func (l *exrLayout) pixelSize() (n int) {
	for _, c := range l.channels {
		n += c.size()
	}
	return n
}

// readEXRHeader reads up to the table of offsets.
func readEXRHeader(c *cursor) (*exrLayout, error) {
	const tiledFlag, deepFlag, multipartFlag = 0x200, 0x800, 0x1000
	c.take(4)
	version := c.int32()
	l := &exrLayout{tiled: version&tiledFlag != 0, multipart: version&multipartFlag != 0}
	if version&deepFlag != 0 && !l.multipart {
		return nil, unreadEXR("deep pixels")
	}
	for part := 0; part == 0 || l.multipart && len(c.rest) > 0 && c.rest[0] != 0; part++ {
		for name := c.text(); name != ""; name = c.text() {
			c.text() // the type follows from the name
			if value := c.take(c.int32()); part == 0 && !c.short {
				if err := l.set(name, &cursor{rest: value}); err != nil {
					return nil, err
				}
			}
		}
	}
	if l.multipart {
		c.take(1)
	}
	if c.short {
		return nil, io.ErrUnexpectedEOF
	}
	return l, l.finish()
}

func unreadEXR(what string) error {
	return fmt.Errorf("a file with %s is not read (%w): save it as RGB with ZIP or PIZ compression", what, errors.ErrUnsupported)
}

func (l *exrLayout) set(attribute string, c *cursor) error {
	switch attribute {
	case "channels":
		for name := c.text(); name != "" && len(l.channels) <= maxEXRChannels; name = c.text() {
			kind, _, across, down := c.int32(), c.int32(), c.int32(), c.int32()
			if !c.short && (across != 1 || down != 1) {
				return unreadEXR("subsampled channels")
			}
			if kind < exrUint || kind > exrFloat {
				return fmt.Errorf("channel %q has the unknown type %d", name, kind)
			}
			l.channels = append(l.channels, exrChannel{name, kind})
		}
	case "compression":
		l.compression = int(c.unsigned(1))
	case "dataWindow":
		l.data = c.box()
	case "displayWindow":
		l.display = c.box()
	case "tiles":
		l.block = image.Pt(c.int32(), c.int32())
	case "type":
		if bytes.HasPrefix(c.rest, []byte("deep")) {
			return unreadEXR("deep pixels")
		}
		l.tiled = l.tiled || string(c.rest) == "tiledimage"
	}
	if c.short {
		return fmt.Errorf("the attribute %q is too short", attribute)
	}
	return nil
}

// finish checks the attributes together, and sets the size of a block.
func (l *exrLayout) finish() error {
	if others := []string{"PXR24", "B44", "B44A", "DWAA", "DWAB"}; l.compression > exrPIZ+len(others) {
		return unreadEXR(fmt.Sprint("compression number ", l.compression))
	} else if l.compression > exrPIZ {
		return unreadEXR(others[l.compression-exrPIZ-1] + " compression")
	}
	if !l.tiled {
		l.block = image.Pt(l.data.Dx(), [...]int{exrNone: 1, exrRLE: 1, exrZIPS: 1, exrZIP: exrBlockRows, exrPIZ: 32}[l.compression])
	}
	if len(l.channels) == 0 || l.data.Empty() || l.display.Empty() || l.block.X < 1 || l.block.Y < 1 {
		return errors.New("the header lacks the channels, a window or the size of a tile")
	}
	// Nothing in the file stands for the display window's margin, so only a limit keeps that from taking gigabytes.
	const maxMargin = 1 << 26
	filled := l.data.Intersect(l.display)
	for _, err := range [...]error{
		limits.Check("channels", len(l.channels), maxEXRChannels),
		limits.Picture(l.data.Dx(), l.data.Dy()), limits.Picture(l.display.Dx(), l.display.Dy()),
		limits.Check("pixels outside the data window", l.display.Dx()*l.display.Dy()-filled.Dx()*filled.Dy(), maxMargin),
	} {
		if err != nil {
			return err
		}
	}
	return nil
}

// colorChannels returns the channels that give red, green, blue and alpha, or -1 for each that is missing.
// They are those of the first layer that has colour, where the unnamed layer comes first, or else a grey channel.
func (l *exrLayout) colorChannels() ([4]int, error) {
	find := func(name string) int {
		return slices.IndexFunc(l.channels, func(c exrChannel) bool { return strings.EqualFold(c.name, name) })
	}
	layers, names := []string{""}, []string{}
	for _, c := range l.channels {
		layers, names = append(layers, c.name[:strings.LastIndexByte(c.name, '.')+1]), append(names, c.name)
	}
	if i := slices.IndexFunc(layers, func(layer string) bool { return strings.HasSuffix(layer, "Combined.") }); i > 0 {
		layers = slices.Insert(layers, 1, layers[i]) // Blender's finished picture
	}
	for _, layer := range slices.Compact(layers) {
		if found := [4]int{find(layer + "R"), find(layer + "G"), find(layer + "B"), find(layer + "A")}; max(found[0], found[1], found[2]) >= 0 {
			return found, nil
		}
		if y := find("Y"); layer == "" && y >= 0 {
			if find("RY") >= 0 {
				return [4]int{}, unreadEXR("luminance and chroma channels")
			}
			return [4]int{y, y, y, find("A")}, nil
		}
	}
	if len(l.channels) == 1 {
		return [4]int{0, 0, 0, -1}, nil
	}
	return [4]int{}, fmt.Errorf("none of the channels %.20q is R, G, B or Y", names[:min(len(names), 8)])
}
