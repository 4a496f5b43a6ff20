// Package scene describes what is drawn: a camera, lights, objects, fog and an environment. It is plain
// data and needs no device. Package load reads it from files, and package engine draws it.
//
// World space is right-handed with +Y up. Angles are degrees, times are seconds and colours are linear.
//
// Anything may be changed between frames. Cameras, lights and materials are few, so they have plain
// fields, which a renderer looks at every frame. Objects, meshes and textures are many or large, so they
// are changed through methods, and a renderer only looks at those that changed. Nothing here is safe for
// concurrent use, but several renderers may draw one scene while nobody changes it.
package scene

import "image"

// A Scene is everything that a picture shows. Start from [New].
type Scene struct {
	Output          Output
	Background      Color   // hidden by a skybox
	BackgroundAlpha float32 // below 1, the picture has coverage in its alpha
	Transparency    Transparency
	Camera          Camera
	Viewports       []Viewport // drawn over the picture, in order; if they tile it, Camera costs next to nothing
	Lighting        Lighting
	Lights          []*Light
	Fog             *Fog         // nil: none
	Environment     *Environment // nil: none
	Ground          *Ground      // nil: none
	Effects         Effects      // nil: none

	// BakedOcclusion bakes ambient occlusion for the PBR surfaces, if some have no occlusion map, or one that repeats.
	// It applies to a scene with an Environment, up to 512 surfaces and 131,072 triangles, and no animated object.
	// A scene file with an environment turns it on. Each edit of the objects costs a bake of some tens of
	// milliseconds, so turn it off to move them in every frame.
	BakedOcclusion bool

	root Object
}

// New returns an empty scene with the defaults of a scene file.
func New() *Scene {
	return &Scene{
		Output:          Output{Size: image.Pt(1280, 720), Samples: 1, Anisotropy: 1, Exposure: 1},
		BackgroundAlpha: 1,
		Lighting:        Lighting{Ambient: Grey(0.2)},
		root:            Object{journal: new(journal)},
	}
}

// Root returns the group that holds the scene's objects.
func (s *Scene) Root() *Object { return &s.root }

// Add adds objects to the scene. See [Object.Add].
func (s *Scene) Add(objects ...*Object) { s.root.Add(objects...) }

// Output says how light becomes a picture.
type Output struct {
	Size       image.Point
	Samples    int // of multisampling; zero: 1
	Anisotropy int // of texture filtering, up to 16; zero: 1
	Encoding   Encoding
	ToneMap    ToneMap
	Exposure   float32 // a factor on linear colour, before the tone map
}

// An Encoding relates stored colours to light.
type Encoding uint8

// The encodings.
const (
	SRGB       Encoding = iota // colour textures are decoded, light is linear, and the picture is encoded
	NoEncoding                 // classic OpenGL: nothing is decoded or encoded, and colour is clamped at each step
)

// A ToneMap fits light of any strength into 0..1.
type ToneMap uint8

// The tone maps.
const (
	NoToneMap ToneMap = iota // clamps
	Neutral                  // Khronos PBR Neutral
	ACES                     // Narkowicz's fit of the ACES filmic curve
	Reinhard                 // c / (1 + c), for each channel
	AgX                      // Sobotka's AgX, which takes bright colours to white without a shift of hue
	ACESHill                 // Hill's fit of the ACES rendering and output transforms
)

// Transparency says how transparent surfaces are ordered.
type Transparency uint8

// The orders.
const (
	Sorted Transparency = iota // whole surfaces, far to near
	Exact                      // per pixel, so that surfaces may cross
)

// Lighting holds what all lights share.
type Lighting struct {
	Ambient        Color
	InfiniteViewer bool // for highlights, the direction to the viewer is the camera's backward axis everywhere
}
