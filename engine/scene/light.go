package scene

import "github.com/go-gl/mathgl/mgl64"

// A LightType is the shape of a light.
type LightType uint8

// The types of light.
const (
	Point LightType = iota
	Directional
	Spot
)

// A Light lights the scene. Start from [NewLight]. With d the distance to it and t the angle off a spot's axis:
//
//	reach = 1 / (a + b d + c d²) * clamp(1 - (d / Range)⁴, 0, 1)²
//	cone  = cos(t)^Exponent * smoothstep(cos Cutoff, cos Inner, cos t)
type Light struct {
	Name     string // by which a view can look from it
	Type     LightType
	Disabled bool

	Position  mgl64.Vec3
	Direction mgl64.Vec3  // the way the light travels
	Target    *mgl64.Vec3 // if set, a point that it keeps aiming at, in place of Direction
	Headlight bool        // Position, Direction and Target are in eye space, -Z ahead
	Node      *Object     // if set, they are in this object's space
	Orbit     float64     // degrees a second about the world's Y axis

	Ambient, Diffuse, Specular Color
	Intensity                  float32    // a factor on the three colours
	Attenuation                [3]float64 // a, b, c; not for directional lights
	Range                      float64    // zero: the light reaches everywhere

	Cutoff   float64 // spot: the half-angle of the cone, up to 90
	Inner    float64 // spot: where a soft rim starts; at or above Cutoff the rim is hard
	Exponent float32 // spot

	// Punctual selects the falloff of glTF's KHR_lights_punctual: the range's window is not squared,
	// and the rim is the square of a linear ramp.
	Punctual bool

	Shadow *Shadow // nil: none

	Animation *Animation[Light] // may be nil
}

// NewLight returns a white light at the origin that points down, with the defaults of a scene file.
func NewLight(t LightType) *Light {
	return &Light{
		Type: t, Direction: mgl64.Vec3{0, -1, 0},
		Diffuse: Grey(1), Specular: Grey(1), Intensity: 1,
		Attenuation: [3]float64{1, 0, 0}, Cutoff: 45, Inner: 90,
	}
}

// SetColor sets the diffuse and the specular colour.
func (l *Light) SetColor(c Color) { l.Diffuse, l.Specular = c, c }

// A Shadow says how a light's shadow is made. The zero Shadow is a sharp shadow map. There is no bias to tune.
type Shadow struct {
	Resolution int     // of the map; zero: 2048
	Radius     float64 // of the source, for a penumbra: world units, or degrees for a directional light
	Filter     bool    // a sharp shadow is blurred over a few texels of its map, so that grazing light shows none

	// Of a directional light. Distance is how far ahead of the camera shadows must be drawn; they end somewhere past
	// it, and zero is no limit. Cascades is the most maps that it gets, from 1 to 4; zero: 4.
	Distance float64
	Cascades int

	// If Plane is not zero, casters are projected onto ax + by + cz + d = 0, and shadow nothing else.
	Plane mgl64.Vec4
}
