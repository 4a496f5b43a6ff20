package picture

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

// Radiance pictures: Ward 1991, "Real Pixels". A pixel is three mantissas and a shared exponent.

// Scanlines of these lengths may be run-length encoded, one channel after another.
const minPackedLine, maxPackedLine = 8, 0x7fff

// An hdrLayout says how a file's scanlines lie in the picture.
type hdrLayout struct {
	lines, length int
	width, height int
	first         int // the index of the file's first pixel
	across, along int // pixels from one scanline to the next, and from one pixel in it to the next
}

func decodeHDR(data []byte) (image.Image, error) {
	xyz, data, err := readHDRHeader(data)
	if err != nil {
		return nil, err
	}
	resolution, data, _ := bytes.Cut(data, []byte("\n"))
	layout, err := parseHDRLayout(string(resolution))
	if err != nil {
		return nil, err
	}
	// A first pass finds damage before a few bytes of header can claim gigabytes.
	line := make([]byte, 4*layout.length)
	rest := data
	for i := range layout.lines {
		if rest, err = readHDRLine(line, rest); err != nil {
			return nil, fmt.Errorf("scanline %d: %w", i+1, err)
		}
	}
	var scale [256]float32
	for e := 1; e < len(scale); e++ {
		scale[e] = float32(math.Ldexp(1, e-128-8))
	}
	img := NewFloat(image.Rect(0, 0, layout.width, layout.height))
	for i := range layout.lines {
		data, _ = readHDRLine(line, data)
		at := layout.first + i*layout.across
		for p := line; len(p) >= 4; p, at = p[4:], at+layout.along {
			s := scale[p[3]]
			r, g, b := float32(p[0])*s, float32(p[1])*s, float32(p[2])*s
			if xyz {
				r, g, b = xyzToRGB(float64(r), float64(g), float64(b))
			}
			*(*[4]float32)(img.Pix[4*at:]) = [4]float32{r, g, b, 1}
		}
	}
	return img, nil
}

// xyzToRGB is the matrix of IEC 61966-2-1.
func xyzToRGB(x, y, z float64) (r, g, b float32) {
	fit := func(v float64) float32 { return float32(min(max(v, 0), math.MaxFloat32)) }
	return fit(3.2406*x - 1.5372*y - 0.4986*z), fit(-0.9689*x + 1.8758*y + 0.0415*z), fit(0.0557*x - 0.2040*y + 1.0570*z)
}

// readHDRHeader skips the header. As in other viewers, EXPOSURE is not undone: the stored values are the picture.
func readHDRHeader(data []byte) (xyz bool, rest []byte, err error) {
	for {
		line, after, found := bytes.Cut(data, []byte("\n"))
		if !found {
			return false, nil, io.ErrUnexpectedEOF
		}
		line, data = bytes.TrimSpace(line), after
		if len(line) == 0 {
			return xyz, data, nil
		}
		if format, ok := bytes.CutPrefix(line, []byte("FORMAT=")); ok {
			name := string(bytes.TrimSpace(format))
			if xyz = name == "32-bit_rle_xyze"; !xyz && name != "32-bit_rle_rgbe" {
				return false, nil, fmt.Errorf("unknown FORMAT %.40q", name)
			}
		}
	}
}

// parseHDRLayout reads a line such as "-Y 512 +X 1024", in which Y points up.
func parseHDRLayout(text string) (hdrLayout, error) {
	var l hdrLayout
	bad := fmt.Errorf(`%.40q is not a size such as "-Y 512 +X 1024"`, text)
	words := strings.Fields(text[:min(len(text), 256)])
	if len(words) != 4 {
		return l, bad
	}
	var errLines, errLength error
	l.lines, errLines = strconv.Atoi(words[1])
	l.length, errLength = strconv.Atoi(words[3])
	if errLines != nil || errLength != nil || words[0][1:] == words[2][1:] {
		return l, bad
	}
	l.width, l.height = l.length, l.lines
	if words[0][1:] == "X" {
		l.width, l.height = l.lines, l.length
	}
	if err := limits.Picture(l.width, l.height); err != nil {
		return l, err
	}
	for i, step := range []*int{&l.across, &l.along} {
		switch words[2*i] {
		case "+X":
			*step = 1
		case "-X":
			*step, l.first = -1, l.first+l.width-1
		case "-Y":
			*step = l.width
		case "+Y":
			*step, l.first = -l.width, l.first+(l.height-1)*l.width
		default:
			return l, bad
		}
	}
	return l, nil
}

// readHDRLine fills line with the next scanline's pixels, and returns the data after it.
func readHDRLine(line, data []byte) ([]byte, error) {
	length := len(line) / 4
	if length < minPackedLine || length > maxPackedLine || len(data) < 4 || data[0] != 2 || data[1] != 2 || data[2] >= 128 {
		return readFlatHDRLine(line, data)
	}
	if stated := int(data[2])<<8 | int(data[3]); stated != length {
		return nil, fmt.Errorf("it has %d pixels, not %d", stated, length)
	}
	data = data[4:]
	for channel := range 4 {
		for x := 0; x < length; {
			if len(data) < 2 {
				return nil, io.ErrUnexpectedEOF
			}
			count, stride, size := int(data[0]), 1, int(data[0])
			if count > 128 {
				count, stride, size = count-128, 0, 1
			}
			if count == 0 || x+count > length {
				return nil, errors.New("a run does not fit it")
			}
			if len(data) <= size {
				return nil, io.ErrUnexpectedEOF
			}
			for i := range count {
				line[4*(x+i)+channel] = data[1+i*stride]
			}
			x, data = x+count, data[1+size:]
		}
	}
	return data, nil
}

// readFlatHDRLine reads whole pixels. In the oldest files (1, 1, 1, n) repeats the last one, and each such
// mark in a row counts 256 times as much as the one before.
func readFlatHDRLine(line, data []byte) ([]byte, error) {
	for at, shift := 0, 0; at < len(line); data = data[4:] {
		if len(data) < 4 {
			return nil, io.ErrUnexpectedEOF
		}
		if at == 0 || data[0] != 1 || data[1] != 1 || data[2] != 1 {
			at, shift = at+copy(line[at:], data[:4]), 0
			continue
		}
		count := int(data[3]) << shift
		if shift > 16 || at+4*count > len(line) {
			return nil, errors.New("a run does not fit it")
		}
		for range count {
			at += copy(line[at:], line[at-4:at])
		}
		shift += 8
	}
	return data, nil
}

func encodeHDR(w io.Writer, img *Float) error {
	out := bufio.NewWriterSize(w, 1<<16)
	width := img.Rect.Dx()
	fmt.Fprintf(out, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %d +X %d\n", img.Rect.Dy(), width)
	packed := width >= minPackedLine && width <= maxPackedLine
	planes := make([]byte, 4*width)
	var line []byte
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		row := img.Row(y)
		line = line[:0]
		for x := range width {
			p := toRGBE(row[4*x:])
			planes[x], planes[width+x], planes[2*width+x], planes[3*width+x] = p[0], p[1], p[2], p[3]
			line = append(line, p[:]...)
		}
		if packed {
			line = append(line[:0], 2, 2, byte(width>>8), byte(width))
			for channel := range 4 {
				line = appendRuns(line, planes[channel*width:][:width])
			}
		}
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

// toRGBE rounds to the nearest pixel. The format has no alpha, so p is shown over black.
func toRGBE(p []float32) [4]byte {
	var c [3]float64
	for i := range c {
		if v := float64(p[i]) * float64(p[3]); v > 0 {
			c[i] = min(v, 255*0x1p119)
		}
	}
	largest := max(c[0], c[1], c[2])
	if largest < 0x1p-127 {
		return [4]byte{}
	}
	fraction, exponent := math.Frexp(largest)
	if fraction*256 >= 255.5 {
		exponent++
	}
	s := math.Ldexp(256, -exponent)
	return [4]byte{byte(c[0]*s + 0.5), byte(c[1]*s + 0.5), byte(c[2]*s + 0.5), byte(exponent + 128)}
}

func appendRuns(dst, src []byte) []byte {
	for len(src) > 0 {
		n := 0
		for n < min(len(src), 128) && (n+2 >= len(src) || src[n] != src[n+1] || src[n] != src[n+2]) {
			n++
		}
		if n > 0 {
			dst = append(append(dst, byte(n)), src[:n]...)
		} else {
			for n < min(len(src), 127) && src[n] == src[0] {
				n++
			}
			dst = append(dst, byte(128+n), src[0])
		}
		src = src[n:]
	}
	return dst
}
