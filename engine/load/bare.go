package load

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/scenefile"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// bareScene stands round a bare model. Its background is darker than the shaded side of a grey model and
// lighter than a black one, so that neither has an edge that fades into it.
const bareScene = `
output: {samples: 4, anisotropy: 4, tonemap: neutral}
background: [0.115, 0.122, 0.14]
lighting: {ambient: 0}
environment: {}
objects: [{name: model, mesh: "", animation: ""}]
`

const (
	// portraitLens is the field of view of a camera that frames a bare model. A wider one swells the near corner.
	portraitLens = 30
	// studioGain lifts dark materials; the tone map keeps white from burning out.
	studioGain = 1.3
)

func bareModel(source *files.Reader, path string, o Options) (*scene.Scene, error) {
	doc, err := yamldoc.Builtin(bareScene)
	if err != nil {
		return nil, err
	}
	for _, object := range doc.Root().Get("objects").Items() {
		object.Get("mesh").Fill(path)
		object.Get("animation").Fill(o.Animation)
	}
	if o.ZUp {
		o.Set = slices.Concat([]string{"objects.model.up=z"}, o.Set)
	}
	if err := o.Look.setKeys(doc, true); err != nil {
		return nil, err
	}
	if err := override(doc, o.Set...); err != nil {
		return nil, err
	}
	env := doc.Root().Get("environment")
	ownStudio := env.IsMap() && !env.Get("cubemap").Exists() && !env.Get("panorama").Exists() && !env.Get("studio").Exists()
	if ownStudio {
		if err := doc.Set("environment.studio=true"); err != nil {
			return nil, err
		}
	}
	s, err := scenefile.Read(source, doc, scenefile.Options{PBR: true})
	if err != nil {
		return nil, err
	}
	if ownStudio {
		s.Environment.Intensity *= studioGain
	}
	if c := &s.Camera; c.FOV == 0 && c.Position == c.Target && c.Node == nil && len(c.Path) == 0 {
		c.FOV = portraitLens
	}
	if isBareCloud(s) && !doc.Root().Get("effects").Get("eye_dome").Exists() {
		if s.Effects == nil {
			s.Effects = scene.Effects{}
		}
		s.Effects["eye_dome"] = nil
	}
	o.Look.suitBackdrop(s, o.Set)
	suitOwnLights(s)
	o.Look.finish(s)
	return s, nil
}

// isBareCloud reports whether a scene has nothing but sized points without normals, whose shape no light can show.
func isBareCloud(s *scene.Scene) (found bool) {
	for o := range s.Root().All() {
		for _, each := range o.Surfaces() {
			data := each.Mesh.Data()
			if found = data.Topology == scene.Points && len(data.Normals) == 0 && each.Material != nil && each.Material.Marks.PointSize > 0; !found {
				return false
			}
		}
	}
	return found
}

// suitOwnLights exposes for the lights of a model, which are in physical units and so of any strength. The
// background looks as it did, and the environment steps back to fill their shadows. An exposure that the
// user gave acts on top.
func suitOwnLights(s *scene.Scene) {
	const fill = 0.3 // of the environment, beside lights that are bright enough alone
	level := litLevel(s)
	if level == 0 {
		return
	}
	exposure := float32(1 / max(level/(1-fill/2), 1))
	s.Output.Exposure *= exposure
	s.Background = s.Background.Scale(1 / exposure)
	if s.Environment != nil {
		s.Environment.Intensity *= float32(1-(1-fill)*min(level, 1)) / exposure
	}
}

// A patch is a sample of a scene's surface.
type patch struct {
	centre, normal mgl64.Vec3
	area, light    float64
}

// litLevel returns how bright the model's own lights make matt white on the brighter parts of it: nine
// tenths of the lit area get no more. So a hot spot beside a bulb may burn out, as in a photograph.
func litLevel(s *scene.Scene) float64 {
	const maxLights = 256
	lights := slices.DeleteFunc(slices.Clone(s.Lights), func(l *scene.Light) bool { return l.Node == nil || l.Disabled })
	if len(lights) == 0 {
		return 0
	}
	patches := samplePatches(s.Root())
	step := 1 + len(lights)/maxLights
	for i := 0; i < len(lights); i += step {
		shine(lights[i], float64(step), patches)
	}
	patches = slices.DeleteFunc(patches, func(p patch) bool { return !(p.light > 0 && p.light < 1e30) })
	slices.SortFunc(patches, func(a, b patch) int { return cmp.Compare(b.light, a.light) })
	var area, brighter float64
	for _, p := range patches {
		area += p.area
	}
	for _, p := range patches {
		if brighter += p.area; brighter >= area/10 {
			return p.light
		}
	}
	return 0
}

// samplePatches spreads a few thousand patches over the triangles below root, as they stand at time 0.
func samplePatches(root *scene.Object) (patches []patch) {
	const wanted = 4096
	surfaces := 0
	for o := range root.All() {
		surfaces += len(o.Surfaces())
	}
	for o := range root.All() {
		for _, surface := range o.Surfaces() {
			triangles, data, world := surface.Mesh.Triangles(), surface.Mesh.Data(), o.World(0)
			step := 1 + triangles*surfaces/wanted
			for i := 0; i < triangles; i += step {
				if p := trianglePatch(&data, i, world); p.area > 0 {
					p.area *= float64(min(step, triangles-i))
					patches = append(patches, p)
				}
			}
		}
	}
	return patches
}

func trianglePatch(data *scene.MeshData, triangle int, world mgl64.Mat4) patch {
	var corners [3]mgl64.Vec3
	for k := range corners {
		index := 3*triangle + k
		if len(data.Indices) > 0 {
			index = int(data.Indices[index])
		}
		p := data.Positions[index]
		corners[k] = world.Mul4x1(mgl64.Vec4{float64(p[0]), float64(p[1]), float64(p[2]), 1}).Vec3()
	}
	across := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0]))
	return patch{centre: corners[0].Add(corners[1]).Add(corners[2]).Mul(1.0 / 3), normal: across.Normalize(), area: across.Len() / 2}
}

// shine adds a light to both sides of each patch, with a hard rim and no shadows, which is near enough.
func shine(l *scene.Light, weight float64, patches []patch) {
	world := l.Node.World(0)
	position := world.Mul4x1(l.Position.Vec4(1)).Vec3()
	axis := world.Mul4x1(l.Direction.Vec4(0)).Vec3().Normalize()
	strength := weight * float64(l.Intensity*max(l.Diffuse[0], l.Diffuse[1], l.Diffuse[2]))
	rim := math.Cos(mgl64.DegToRad(l.Cutoff))
	for i := range patches {
		p, ray, reach := &patches[i], axis, 1.0
		if l.Type != scene.Directional {
			ray = p.centre.Sub(position)
			d := ray.Len()
			if ray = ray.Mul(1 / d); d == 0 || l.Type == scene.Spot && ray.Dot(axis) < rim {
				continue
			}
			reach = 1 / (l.Attenuation[0] + l.Attenuation[1]*d + l.Attenuation[2]*d*d)
			if l.Range > 0 {
				reach *= max(1-math.Pow(d/l.Range, 4), 0)
			}
		}
		p.light += strength * reach * math.Abs(ray.Dot(p.normal))
	}
}
