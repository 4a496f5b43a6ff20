// Package scenefile turns the document of a scene file into a scene. docs/scene-files.md describes the keys.
package scenefile

import (
	"image"
	"math"
	"math/bits"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// version is the newest version of the format.
const version = 1

// Options says how a document is read.
type Options struct {
	PBR bool // the materials of OBJ files become metallic-roughness ones
}

// A reader holds what the parts of one scene share. Mistakes are kept by the document.
type reader struct {
	doc    *yamldoc.Doc
	assets *assets
	scene  *scene.Scene

	named     map[string]yamldoc.Node // the file's materials
	materials map[materialName]*scene.Material
	inline    map[scene.Material]*scene.Material
	shaders   map[string]*scene.Shader
	shapes    map[shape]*scene.Mesh
	written   map[[32]byte]*scene.Mesh
	cameras   []scene.Camera // those of model files
	screens   []screen

	objects, instances, shapeVertices int  // so far, against the limits
	bulk                              bulk // likewise
}

// Read returns the scene of doc. Paths in it start from the folder of doc's name, and are read through source.
func Read(source *files.Reader, doc *yamldoc.Doc, opts Options) (*scene.Scene, error) {
	root := doc.Root()
	switch v := root.Get("version").Int(version, 1, math.MaxInt32); {
	case v > version:
		root.Get("version").Failf("the file is of version %d, but this fogbow reads only version %d; it needs a newer one", v, version)
	case !root.Exists() || root.IsEmpty():
		root.Failf("the file is empty; the smallest scene is \"version: 1\"")
	}
	root.Keys("version", "output", "background", "transparency", "camera", "lighting", "lights", "materials", "objects",
		"fog", "environment", "ground", "effects", "viewports", "clip", "anchors", "$schema")
	if doc.Err() != nil {
		return nil, doc.Err()
	}
	r := &reader{
		doc: doc, assets: newAssets(source, doc.Name(), opts), scene: scene.New(),
		named: map[string]yamldoc.Node{}, materials: map[materialName]*scene.Material{},
		inline: map[scene.Material]*scene.Material{}, shaders: map[string]*scene.Shader{},
		shapes: map[shape]*scene.Mesh{}, written: map[[32]byte]*scene.Mesh{},
	}
	r.read(root)
	if doc.Err() != nil {
		return nil, doc.Err()
	}
	return r.scene, nil
}

func (r *reader) read(root yamldoc.Node) {
	s := r.scene
	root.Get("$schema").Text("")
	r.output(root.Get("output")) // first, since colours depend on its encoding
	background := r.colorAlpha(root.Get("background"), scene.Grey(0))
	s.Background, s.BackgroundAlpha = scene.Color(background.Vec3()), background.W()
	s.Transparency = scene.Transparency(root.Get("transparency").Choice(0, "sorted", "exact"))
	r.lighting(root.Get("lighting"))
	for _, n := range root.Get("lights").Items() {
		r.addLight(n, r.light(n))
	}
	s.Fog = r.fog(root.Get("fog"))
	s.Ground = ground(root.Get("ground"))
	s.Effects = r.effects(root.Get("effects"))
	if r.failed() {
		return
	}

	defer r.assets.prefetch(root)()
	r.namedMaterials(root.Get("materials"))
	r.addObjects(s.Root(), root.Get("objects"), inherited{})
	r.clipAll(root.Get("clip"))
	s.Camera, s.Viewports = r.camera(root.Get("camera")), r.viewports(root.Get("viewports"))
	for _, each := range r.screens { // only now are the models' cameras known
		*each.texture.Camera() = r.camera(each.at.Get("camera"))
	}
	s.Environment = r.environment(root.Get("environment"))
	s.BakedOcclusion = s.Environment != nil && root.Get("environment").Get("occlusion").Bool(true)
}

func (r *reader) failed() bool { return r.doc.Err() != nil }

func (r *reader) output(n yamldoc.Node) {
	n.Keys("size", "samples", "anisotropy", "encoding", "tonemap", "exposure")
	out := &r.scene.Output
	if size := n.Get("size"); size.Exists() {
		var sides [2]int
		size.Floats(make([]float64, len(sides)))
		for i, side := range size.Items() {
			sides[i%len(sides)] = side.Int(1, 1, limits.OutputSide)
		}
		out.Size = image.Pt(sides[0], sides[1])
	}
	if out.Samples = n.Get("samples").Int(1, 1, 64); bits.OnesCount(uint(out.Samples)) != 1 {
		n.Get("samples").Failf("must be a power of two, such as 1, 4 or 8, not %d", out.Samples)
	}
	out.Anisotropy = n.Get("anisotropy").Int(1, 1, 16)
	out.Encoding = scene.Encoding(n.Get("encoding").Choice(0, "srgb", "none"))
	out.ToneMap = scene.ToneMap(n.Get("tonemap").Choice(0, "none", "neutral", "aces", "reinhard", "agx", "aces-hill"))
	out.Exposure = float32(n.Get("exposure").Positive(1))
}
