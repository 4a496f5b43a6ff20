package scene

// A FogMode is the equation of f, the share of a surface's colour that survives at distance z.
type FogMode uint8

// The fog equations.
const (
	LinearFog FogMode = iota // f = (End - z) / (End - Start)
	ExpFog                   // f = e^(-Density z)
	Exp2Fog                  // f = e^(-(Density z)²)
)

// Fog turns a colour c into f c + (1 - f) Color.
type Fog struct {
	Mode       FogMode
	Color      Color
	Density    float64
	Start, End float64
	Radial     bool    // z is the distance from the eye, not the depth along the view axis
	Sky        float32 // how much of Color covers the skybox or background, 0..1
}

// An Environment is what surrounds the scene. It is seen as the skybox and in reflections, and it lights
// PBR materials. Start from [NewPanorama] or [NewCubemap].
type Environment struct {
	Cubemap   [6]*Texture // +X, -X, +Y, -Y, +Z, -Z: square and of one size; +Z is ahead of a camera that looks down -Z
	Panorama  *Texture    // latitude-longitude, in place of Cubemap
	Intensity float32
	Rotation  float64 // about Y
	Skybox    bool    // false: the scene's background shows instead
}

// NewPanorama returns an environment from a latitude-longitude picture.
func NewPanorama(t *Texture) *Environment {
	return &Environment{Panorama: t, Intensity: 1, Skybox: true}
}

// NewCubemap returns an environment from the faces +X, -X, +Y, -Y, +Z and -Z.
func NewCubemap(faces [6]*Texture) *Environment {
	return &Environment{Cubemap: faces, Intensity: 1, Skybox: true}
}
