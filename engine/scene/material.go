package scene

// A Model is a way to reflect light.
type Model uint8

// The reflection models.
const (
	Blinn Model = iota // highlights from the half vector
	Phong              // highlights from the mirror direction
	Unlit              // Diffuse, as it is
	PBR                // glTF 2.0's metallic-roughness model, with Diffuse as the base colour
)

// Shading says where a material's model is evaluated.
type Shading uint8

// The shading modes.
const (
	PerPixel  Shading = iota
	PerVertex         // Gouraud
	Flat              // per pixel, with each triangle's own normal
)

// A Material says how a surface looks. Start from [NewMaterial]. Objects that share one are drawn together.
type Material struct {
	Name    string
	Model   Model
	Shading Shading

	Ambient, Diffuse, Specular, Emission Color
	Shininess                            float32
	Metallic, Roughness                  float32 // PBR

	Texture           Map     // multiplies Ambient, Diffuse and Opacity, as vertex and instance colours do
	NormalMap         Map     // tangent space: red to the picture's right, green to its top
	NormalScale       float32 // a factor on the normal map's red and green
	EmissionMap       Map     // multiplies Emission
	MetalRoughnessMap Map     // PBR: blue multiplies Metallic, green Roughness
	OcclusionMap      Map     // PBR: red is the share of ambient and environment light that arrives
	OcclusionStrength float32

	// The lobes of PBR.
	PBRSpecular         PBRSpecular
	SpecularGlossiness  SpecularGlossiness
	Iridescence         Iridescence
	Anisotropy          Anisotropy
	Transmission        Transmission
	DiffuseTransmission DiffuseTransmission
	Volume              Volume
	Dispersion          float32 // of a Volume: 20 over its Abbe number
	Sheen               Sheen
	Clearcoat           Clearcoat

	Marks    Marks // of points and lines
	ColorMap ColorMap

	// Clip cuts the surface open, for shadows, picks and rays too. Moving a plane compiles nothing.
	Clip [MaxClipPlanes]ClipPlane

	TwoSided bool      // back faces are lit with the normal flipped, not culled
	Back     *Material // the material of back faces; implies TwoSided

	Opacity     float32
	AlphaCutoff float32 // above zero: a cut-out, opaque with holes where alpha is lower
	Blend       Blend   // zero: none, or Over if Opacity is below 1

	// The colour is (1 - Reflect - Refract) of the lit colour, and the environment for the rest.
	Reflect, Refract float32
	IOR              float32  // the index of refraction; for PBR without Refract, it also sets how much a non-metal reflects
	SphereMap        *Texture // Reflect looks here instead, by OpenGL's sphere mapping

	// Mirror is a further share of the colour, which shows the scene as a flat mirror or water does. Each plane in which
	// such surfaces lie costs a view. It needs the Helpers of passes.Standard, and is like Reflect without them.
	Mirror float32

	// ShadowCatcher makes the surface invisible but for the shadows that fall on it: those of lights, and a contact
	// shadow like that on a [Ground]. Opacity is how dark they get.
	ShadowCatcher bool

	// Shader is the fragment shader; nil: the built-in one. What it discards casts no shadow and is not picked.
	Shader *Shader

	// BRDF, if it is set, replaces the model's response to each light. Its GLSL defines the function below, which
	// gives the colour under a white light of intensity 1 from direction l, seen from v. So it includes the cosine.
	//
	//	vec3 brdf(Surface s, vec3 l, vec3 v)
	BRDF *Shader

	// Vertex, if it is set, moves the mesh's vertices in the object's own space, in every pass. Its GLSL defines
	//
	//	void moveVertex(inout Vertex v, float time)
	Vertex      *Shader
	VertexReach float32 // how far that moves them at most, for culling; zero: by the mesh's radius

	Inputs *ShaderInputs // of those three; may be nil

	Animation *Animation[Material] // may be nil
}

// NewMaterial returns a grey, matt Blinn material, with the defaults of a scene file.
func NewMaterial() *Material {
	return &Material{
		Ambient: Grey(0.2), Diffuse: Grey(0.8), Shininess: 32, Roughness: 0.5,
		NormalScale: 1, OcclusionStrength: 1, Opacity: 1, IOR: 1.5,
	}
}

// SetColor sets the ambient and the diffuse colour.
func (m *Material) SetColor(c Color) { m.Ambient, m.Diffuse = c, c }

// Transparent reports whether the material is blended with what lies behind it, or transmits that.
func (m *Material) Transparent() bool {
	return m.Blend != Blend{} || m.Opacity < 1 && m.AlphaCutoff <= 0 || m.Transmits()
}

// PartlySolid reports whether the material is blended over what lies behind it, at full opacity. Wherever its
// texture and vertex colours leave its alpha at 1, it then hides what is behind it and casts shadows, as an opaque one does.
func (m *Material) PartlySolid() bool {
	return m.Blend == Over() && m.Opacity >= 0.995 && m.Shader == nil && !m.Transmits()
}

// HasShaders reports whether the material has a Shader, a BRDF or a Vertex.
func (m *Material) HasShaders() bool { return m.Shader != nil || m.BRDF != nil || m.Vertex != nil }

// ShaderInputs are the values that a material gives its own shaders. They may change between frames, which compiles nothing.
type ShaderInputs struct {
	Params   map[string][]float64     // for the members of uniform blocks, a matrix column by column
	Textures map[string]ShaderTexture // for each sampler2D
}

// A ShaderTexture is a texture for a sampler of a material's own shader. Its UVSet and Transform are not used.
type ShaderTexture struct {
	Map
	Data bool // it holds numbers, such as heights, and is not decoded from sRGB
}

// A Shader is a file of GLSL for a material or a hook, which may include the built-in lighting.
// It is compiled when it is first drawn; to change it, make another.
type Shader struct {
	Name    string                            // its file's name: for messages, and to find includes from
	Source  []byte                            // GLSL, or SPIR-V if Name ends in .spv
	Include func(name string) ([]byte, error) // reads the user's own includes; may be nil
}

// A Factor multiplies the source or the destination of a blend.
type Factor uint8

// The blend factors. The zero Factor means that none is given.
const (
	Zero Factor = iota + 1
	One
	SrcColor
	DstColor
	SrcAlpha
	DstAlpha
	OneMinusSrcColor
	OneMinusDstColor
	OneMinusSrcAlpha
	OneMinusDstAlpha
)

// A Blend gives Src * source + Dst * destination. Without factors of its own, alpha gets those of [Over].
type Blend struct {
	Src, Dst           Factor
	SrcAlpha, DstAlpha Factor
}

// Over returns the blend of a surface that lets 1 - alpha of the light through.
func Over() Blend { return Blend{SrcAlpha, OneMinusSrcAlpha, One, OneMinusSrcAlpha} }

// Add returns the blend of a glow. It leaves coverage as it is, and fades to black in fog.
func Add() Blend { return Blend{SrcAlpha, One, Zero, One} }

// Multiply returns the blend of a filter. It leaves coverage as it is, and fades to white in fog.
func Multiply() Blend { return Blend{DstColor, Zero, Zero, One} }
