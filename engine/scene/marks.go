package scene

import "github.com/go-gl/mathgl/mgl64"

// Marks says how a material draws points and lines. The zero Marks gives square points of two pixels, and lines of one.
type Marks struct {
	PointSize float32 // the diameter; zero: two pixels
	LineWidth float32 // lines with a width have round joins and ends; zero: one pixel
	InWorld   bool    // both are in world units, and never drawn smaller than with zero; else in pixels
	Round     bool    // points are discs
}

// A Scalar is a named number for each vertex of a mesh, such as a temperature, for a [ColorMap] to show.
type Scalar struct {
	Name   string
	Values []float32
}

// A Palette is a sequence of colours.
type Palette uint8

// The palettes. The zero Palette means that none is given.
const (
	Viridis   Palette = iota + 1 // violet, green, yellow
	Inferno                      // black, red, pale yellow
	Turbo                        // a rainbow from blue to red
	Diverging                    // blue, white, red
	Greys                        // black to white
)

// A ColorMap colours a mesh by one of its scalars. The colour replaces the vertex colours, and like them multiplies
// the material's, which should be white. The scalar takes the place of the second UV set.
type ColorMap struct {
	Palette Palette // zero: there is no colour map

	// Scalar names one of the mesh's Scalars, or else "x", "y" or "z" of its positions. Empty: its first scalar, or "y".
	Scalar string

	Low, High float32 // the values at the palette's ends; both zero: the mesh's least and greatest
}

// MaxClipPlanes is the number of clipping planes that a material can have.
const MaxClipPlanes = 6

// A ClipPlane cuts away what lies on the side that its normal points to. It is in world space.
type ClipPlane struct {
	Point  mgl64.Vec3
	Normal mgl64.Vec3 // of any length; zero: there is no plane
}

// Clipped reports whether the material has a clipping plane.
func (m *Material) Clipped() bool {
	for i := range m.Clip {
		if m.Clip[i].Normal != (mgl64.Vec3{}) {
			return true
		}
	}
	return false
}

// Clips reports whether the material's planes cut away a point of the world.
func (m *Material) Clips(point mgl64.Vec3) bool {
	for i := range m.Clip {
		if plane := &m.Clip[i]; plane.Normal.Dot(point.Sub(plane.Point)) > 0 {
			return true
		}
	}
	return false
}
