package scene

// The types in this file are the lobes of a PBR [Material], which follow glTF's KHR_materials extensions of the same
// names. The zero value of each is off, and then costs nothing. A map multiplies the value that it belongs to.

// PBRSpecular sets the strength and colour of a non-metal's reflection.
type PBRSpecular struct {
	Enabled  bool
	Factor   float32 // 1 is the usual strength
	Color    Color   // tints the reflection head-on; white is none
	Map      Map     // alpha: Factor
	ColorMap Map
}

// SpecularGlossiness is glTF's older way to describe a surface. It replaces Metallic and Roughness.
type SpecularGlossiness struct {
	Enabled    bool
	Specular   Color   // the share of light that is reflected head-on
	Glossiness float32 // 1 - roughness
	Map        Map     // colour: Specular; alpha: Glossiness
}

// Iridescence is a thin film, as on a soap bubble, whose colour changes with the angle.
type Iridescence struct {
	Factor                     float32
	IOR                        float32 // of the film; typically 1.3
	MinThickness, MaxThickness float32 // in nanometres
	Map                        Map     // red: Factor
	ThicknessMap               Map     // green goes from MinThickness to MaxThickness, which applies without it
}

// Anisotropy stretches reflections along the mesh's tangent, as on brushed metal.
type Anisotropy struct {
	Strength float32
	Rotation float32 // of the direction, in degrees, from the tangent towards the bitangent
	Map      Map     // red and green: the direction, as in a normal map; blue: Strength
}

// Volume makes a closed mesh the boundary of a solid, which bends and absorbs the light that it transmits.
type Volume struct {
	Thickness           float32 // in the mesh's own units; zero: a thin wall
	AttenuationColor    Color   // what is left of white light after AttenuationDistance
	AttenuationDistance float32 // in world units; zero: nothing is absorbed
	Map                 Map     // green: Thickness
}

// DiffuseTransmission scatters light through a thin surface, as a leaf or paper does.
type DiffuseTransmission struct {
	Factor   float32 // the share of the diffuse light that leaves on the other side
	Color    Color
	Map      Map // alpha: Factor
	ColorMap Map
}

// Transmission shows what lies behind the surface, as glass does: tinted by Diffuse, and blurred by Roughness.
type Transmission struct {
	Factor float32
	Map    Map // red: Factor
}

// Sheen is the soft rim of cloth such as velvet.
type Sheen struct {
	Color        Color
	Roughness    float32
	ColorMap     Map
	RoughnessMap Map // alpha: Roughness
}

// Clearcoat is a clear layer over all else, such as varnish.
type Clearcoat struct {
	Factor       float32
	Roughness    float32
	NormalScale  float32 // a factor on NormalMap's red and green
	Map          Map     // red: Factor
	RoughnessMap Map     // green: Roughness
	NormalMap    Map     // without it the coat is smooth, whatever the material's own normal map
}

// Transmits reports whether the material shows what lies behind it by [Transmission].
func (m *Material) Transmits() bool { return m.Model == PBR && m.Transmission.Factor > 0 }
