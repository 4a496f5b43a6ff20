// Package limits states how large input may be. Each limit is well above what users bring, and is checked
// before anything is allocated for what it bounds.
package limits

import "fmt"

// The limits that all readers share.
const (
	FileSize      = 2 << 30 // bytes in one file
	PictureSide   = 32768   // pixels along one side of a picture
	PicturePixels = 1 << 28 // pixels in one picture
	Nesting       = 256     // levels of objects, lists or includes
)

// GraphPasses bounds a render graph, in which each repeat, mip or layer of a graph file's pass is a pass.
const GraphPasses = 1 << 14

// An Error reports input that is past a limit.
type Error struct {
	What       string // a plural: "bytes in a file"
	Count, Max int64
}

func (e *Error) Error() string {
	return fmt.Sprintf("%d %s: the limit is %d", e.Count, e.What, e.Max)
}

// Check returns an [*Error] if count is above limit. What names the things counted: "levels of nesting".
func Check[N ~int | ~int64](what string, count, limit N) error {
	if count > limit {
		return &Error{What: what, Count: int64(count), Max: int64(limit)}
	}
	return nil
}

// Picture checks the size of a picture, which must not be empty either.
func Picture(width, height int) error {
	if width < 1 || height < 1 {
		return fmt.Errorf("a picture of %dx%d has no pixels", width, height)
	}
	if err := Check("pixels along a picture's side", max(width, height), PictureSide); err != nil {
		return err
	}
	return Check("pixels in a picture", width*height, PicturePixels)
}
