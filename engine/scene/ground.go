package scene

// Ground is an invisible level floor that shows only a soft contact shadow of the objects above it. It needs no light.
// On a transparent background the shadow is black, and lies in alpha. Start from [NewGround].
type Ground struct {
	Opacity float32  // of the shadow where it is darkest
	Height  *float64 // nil: the lowest point that any object reaches, at any time
}

// NewGround returns a ground with the defaults of a scene file.
func NewGround() *Ground { return &Ground{Opacity: 0.9} }
