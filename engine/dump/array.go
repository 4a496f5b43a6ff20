package dump

import (
	"errors"
	"image"
	"io"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/picture"
)

// An Array is the contents of an image or a buffer. One of Floats, Uints and Ints holds them.
// Normalized formats give floats from 0 to 1, which are not decoded from sRGB. Red always comes first.
type Array struct {
	// Shape is height, width and channels for an image, after the number of layers if there are several.
	// For a buffer it is the number of 32-bit values.
	Shape []int

	Floats []float32
	Uints  []uint32
	Ints   []int32
}

// Len returns the number of values.
func (a *Array) Len() int { return len(a.Floats) + len(a.Uints) + len(a.Ints) }

// At returns value i, counting with the last index of Shape fastest.
func (a *Array) At(i int) float64 {
	switch {
	case a.Floats != nil:
		return float64(a.Floats[i])
	case a.Ints != nil:
		return float64(a.Ints[i])
	}
	return float64(a.Uints[i])
}

// WriteNPY writes the array in NumPy's format.
func (a *Array) WriteNPY(w io.Writer) error {
	switch {
	case a.Floats != nil:
		return picture.EncodeNPY(w, a.Floats, a.Shape...)
	case a.Ints != nil:
		return picture.EncodeNPY(w, a.Ints, a.Shape...)
	}
	return picture.EncodeNPY(w, a.Uints, a.Shape...)
}

// WriteEXR writes an image as OpenEXR, with the channels R, G, B and A, or with Y if it has only one.
// Layers stand one below the other.
func (a *Array) WriteEXR(w io.Writer) error {
	n := len(a.Shape)
	if n < 3 || a.Shape[n-1] < 1 || a.Shape[n-1] > 4 || a.Shape[n-2] < 1 || a.Len() < a.Shape[n-1] {
		return errors.New("only an image can be written as .exr; write a buffer as .npy")
	}
	width, channels := a.Shape[n-2], make([]picture.Channel, a.Shape[n-1])
	for i := range channels {
		channels[i] = picture.Channel{Name: "RGBA"[i : i+1], Stride: len(channels)}
		if a.Floats != nil {
			channels[i].Floats = a.Floats[i:]
		} else if a.Uints != nil {
			channels[i].Uints = a.Uints[i:]
		}
	}
	if len(channels) == 1 {
		channels[0].Name = "Y"
	}
	return picture.EncodeChannels(w, image.Pt(width, a.Len()/len(channels)/width), channels...)
}

func ofBuffer(data []byte, view string) *Array {
	a := &Array{Shape: []int{len(data) / 4}}
	switch view {
	case "float":
		a.Floats = slices.Clone(graph.As[float32](data))
	case "int":
		a.Ints = slices.Clone(graph.As[int32](data))
	default:
		a.Uints = slices.Clone(graph.As[uint32](data))
	}
	return a
}

func ofTexels(data []byte, format graph.Format) (a *Array, channels int) {
	switch format {
	case graph.R32UI, graph.RG32UI, graph.RGBA32UI:
		return ofBuffer(data, "uint"), format.Size() / 4
	case graph.R32F, graph.RG32F, graph.RGBA32F, graph.Depth32F:
		return ofBuffer(data, "float"), format.Size() / 4
	case graph.R16F, graph.RG16F, graph.RGBA16F:
		return convert(graph.As[uint16](data), pixel.FromHalf), format.Size() / 2
	case graph.RGBA16, graph.Depth16:
		return convert(graph.As[uint16](data), func(v uint16) float32 { return float32(v) / 0xffff }), format.Size() / 2
	case graph.RGB10A2:
		a = new(Array)
		for _, v := range graph.As[uint32](data) {
			a.Floats = append(a.Floats, float32(v&1023)/1023, float32(v>>10&1023)/1023, float32(v>>20&1023)/1023, float32(v>>30)/3)
		}
		return a, 4
	case graph.R11G11B10F: // halves without their sign and their lowest bits
		a = new(Array)
		for _, v := range graph.As[uint32](data) {
			a.Floats = append(a.Floats, pixel.FromHalf(uint16(v&2047<<4)), pixel.FromHalf(uint16(v>>11&2047<<4)), pixel.FromHalf(uint16(v>>22<<5)))
		}
		return a, 3
	}
	a = convert(data, func(v byte) float32 { return float32(v) / 0xff })
	for p := a.Floats; len(p) >= 4 && (format == graph.BGRA8 || format == graph.BGRA8SRGB); p = p[4:] {
		p[0], p[2] = p[2], p[0]
	}
	return a, format.Size()
}

func convert[T uint8 | uint16](values []T, toFloat func(T) float32) *Array {
	a := &Array{Floats: make([]float32, len(values))}
	for i, v := range values {
		a.Floats[i] = toFloat(v)
	}
	return a
}
