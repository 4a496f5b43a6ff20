// Package draco is where the glTF reader finds a decoder of Draco streams. Package load/draco puts one there.
package draco

import (
	"context"
	"sync/atomic"
)

// A Decoder decodes the streams of one file, one at a time.
type Decoder interface {
	// Decode returns a stream's mesh. Before it takes memory for the result it calls spend, which may refuse.
	Decode(ctx context.Context, stream []byte, wanted []Attribute, spend func(bytes int64) error) (*Mesh, error)
	Close()
}

// An Attribute asks for one attribute of a stream.
type Attribute struct {
	ID            uint32 // unique within the stream
	ComponentType uint32 // as in glTF
	Width         uint32
}

// A Mesh is a decoded stream. Its numbers are packed, and little-endian.
type Mesh struct {
	Vertices   int
	Indices    []byte   // of triangles, 32 bits each; empty for a point cloud
	Attributes [][]byte // in the order in which they were asked for
}

// Size returns the bytes that the attribute takes for one vertex.
func (a Attribute) Size() int64 {
	switch a.ComponentType {
	case 5120, 5121:
		return int64(a.Width)
	case 5122, 5123:
		return 2 * int64(a.Width)
	}
	return 4 * int64(a.Width)
}

var registered atomic.Pointer[func() Decoder] //nolint:gochecknoglobals // set by an import, as image formats are

// Register sets the function that makes decoders.
func Register(open func() Decoder) { registered.Store(&open) }

// Available reports whether the program has a decoder.
func Available() bool { return registered.Load() != nil }

// Open returns a new decoder. One must be [Available].
func Open() Decoder { return (*registered.Load())() }
