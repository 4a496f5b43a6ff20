package scene

import "github.com/go-gl/mathgl/mgl64"

// A Camera says where the picture is taken from. The zero Camera frames all objects, in a
// three-quarter view from the front.
type Camera struct {
	// With Position equal to Target, and no Path or Node, the camera frames all objects.
	Position, Target mgl64.Vec3
	Up               mgl64.Vec3 // zero: +Y; looking straight along it, -Z is up instead

	Framing *Framing // how it frames them; nil: as [NewFraming]

	Orthographic bool
	Height       float64 // orthographic: the world units seen from top to bottom; zero: what FOV sees at Target
	FOV          float64 // vertical; zero: 45
	Near, Far    float64 // clip where above zero; else they are chosen to fit the scene

	// Aspect, if above zero, is the width over the height of a frame that is always seen whole. A narrower
	// picture sees more than FOV or Height above and below it. Nothing is ever stretched.
	Aspect float64

	Intrinsics Intrinsics // unless they are zero, they take the place of FOV and Aspect

	Orbit float64    // degrees a second about the vertical through Target
	Path  []Keyframe // in order of time; passed through smoothly, in place of Position and Target
	Node  *Object    // if set, the camera rides on this object, looking down its -Z with its +Y up

	Animation *Animation[Camera] // may be nil
}

// Framing says how a camera without a position frames the objects. Shadow catchers are left out, and the shadow on
// the scene's [Ground] is kept within the picture. Start from [NewFraming].
type Framing struct {
	Azimuth   float64 // where the camera stands: about the Y axis, from +Z towards +X
	Elevation float64 // above the horizon
	Margin    float64 // the share of the picture's width or height that stays empty on each side, below 0.5
	Object    *Object // what is framed, with all below it; nil: everything
}

// NewFraming returns the three-quarter view from the front that is the default.
func NewFraming() *Framing {
	return &Framing{Azimuth: 34.89070151, Elevation: 21.76829206, Margin: 0.06}
}

// Intrinsics are those of a pinhole camera, in pixels of the output and in OpenCV's convention: a point at (x, y, z),
// with x to the right, y down and z ahead, is seen at (FX x/z + CX, FY y/z + CY), where the centre of the top left
// pixel is (0, 0).
type Intrinsics struct{ FX, FY, CX, CY float64 }

// A Keyframe is a point on a camera's path.
type Keyframe struct {
	Time             float64
	Position, Target mgl64.Vec3
}
