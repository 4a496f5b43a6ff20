// Package switches names the specialization constants of fogbow/switches.glsl, which describes each of them.
package switches

// The ids of the constants.
const (
	FrameID          = 100
	FirstLightID     = 101
	ShadowedLightsID = 105
	GlobalLightsID   = 106
	BinnedLightsID   = 107
	SurfaceID        = 109
	MapsID           = 110
	BinPixelsID      = 112
	BinColumnsID     = 113
	DeviceBinsID     = 114
)

// FirstLights is how many lights are unrolled.
const FirstLights = 4

// The bits of the frame's switches.
const (
	AnyFrame = 1 << iota
	Orthographic
	InfiniteViewer
	Clamped
	LinearFog
	ExpFog
	Exp2Fog
	RadialFog
	Cubemap
	Panorama
	TurnedEnvironment
	Software
)

// The traits of a light.
const (
	Positional = 1 << iota
	Directional
	Attenuated
	Ranged
	Cone
	Focused
	WithAmbient
	OwnSpecular
	Punctual
)

// A surface's switches start with two bits for its model and two for its faces.
const (
	ModelMask  = 3
	FacesShift = 2
	FacesMask  = 3 << FacesShift
)

// The other bits of a surface's switches.
const (
	PerVertex = 0x10 << iota
	HasNormals
	HasUV
	HasUV2
	VertexColors
	InstanceColors
	Skinned
	Morphed
	Glossy
	ReceivesShadow
	Emissive
	OwnAmbient
	CutOut
	Blended
	FadesToBlack
	FadesToWhite
	Reflects
	Refracts
	SphereMapped
	Points
	Simplified
	SharedUVTransform
	Coarse
	ThreeSquarings
	FourSquarings
	SeenByCamera
	WideTriangles
)

// A material's maps, in the order of their switches.
const (
	ColorMap = iota
	NormalMap
	EmissionMap
	MetalRoughnessMap
	OcclusionMap
	Maps
)

// The switches of one map.
const (
	MapPresent = 1 << iota
	MapSecondUV
	MapTransformed
	MapBits = iota
)

// If returns bits where has is true, and else none.
func If(has bool, bits uint32) uint32 {
	if has {
		return bits
	}
	return 0
}
