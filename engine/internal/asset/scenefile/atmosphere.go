package scenefile

import (
	"fmt"
	"sync"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func (r *reader) fog(n yamldoc.Node) *scene.Fog {
	if !n.Exists() {
		return nil
	}
	n.Keys("mode", "color", "density", "start", "end", "distance", "sky")
	f := &scene.Fog{
		Mode:    scene.FogMode(n.Need("mode").Choice(0, "linear", "exp", "exp2")),
		Color:   r.color(n.Get("color"), scene.Grey(0.5)),
		Density: amount(n.Get("density"), 1.0),
		Start:   n.Get("start").Float(0),
		End:     n.Get("end").Float(1),
		Radial:  n.Get("distance").Choice(0, "planar", "radial") == 1,
		Sky:     share(n.Get("sky"), 0),
	}
	if f.End <= f.Start && (f.Mode == scene.LinearFog || n.Get("end").Exists()) {
		n.Get("end").Failf("end, %v, must be above start, %v", f.End, f.Start)
	}
	return f
}

func ground(n yamldoc.Node) *scene.Ground {
	g := scene.NewGround()
	if !n.IsMap() {
		if n.Bool(false) {
			return g
		}
		return nil
	}
	g.Opacity = share(n.Keys("opacity", "height").Get("opacity"), g.Opacity)
	if height := n.Get("height"); height.Exists() {
		g.Height = new(height.Float(0))
	}
	return g
}

func (r *reader) environment(n yamldoc.Node) *scene.Environment {
	if !n.Exists() {
		return nil
	}
	n.Keys("cubemap", "panorama", "studio", "intensity", "rotation", "skybox", "occlusion")
	cubemap, panorama, studio := n.Get("cubemap"), n.Get("panorama"), n.Get("studio").Bool(false)
	e := new(scene.Environment)
	switch {
	case cubemap.Exists() && !panorama.Exists() && !studio:
		e = scene.NewCubemap(r.cubemap(cubemap))
	case panorama.Exists() && !cubemap.Exists() && !studio:
		e = scene.NewPanorama(r.panorama(panorama))
	case studio && !cubemap.Exists() && !panorama.Exists():
		e = scene.Studio()
	default:
		n.Failf(`give exactly one of "cubemap", "panorama" and "studio: true"`)
	}
	e.Intensity = amount(n.Get("intensity"), e.Intensity)
	e.Rotation = n.Get("rotation").Float(0)
	e.Skybox = n.Get("skybox").Bool(e.Skybox)
	return e
}

func (r *reader) cubemap(n yamldoc.Node) (faces [6]*scene.Texture) {
	var paths [6]string
	var err error
	switch {
	case n.IsScalar():
		paths, err = r.assets.source.CubeFaces(r.path(n))
	case n.Len() == len(paths):
		for i, face := range n.Items() {
			paths[i] = r.path(face)
			r.texture(face) // to report a bad file at its own place
		}
	default:
		n.Expected("a folder, or a list of six pictures: +X, -X, +Y, -Y, +Z, -Z")
	}
	if err == nil && !r.failed() {
		r.assets.wait() // textures may be scaled down until the last has come
		faces, err = Cubemap(r.assets.source, paths)
	}
	if err != nil {
		n.Failf("%w", err)
	}
	return faces
}

// Cubemap reads six faces, and checks that they are squares of one size.
func Cubemap(source *files.Reader, paths [6]string) (faces [6]*scene.Texture, err error) {
	var group sync.WaitGroup
	var errs [6]error
	for i, path := range paths {
		group.Go(func() { faces[i], errs[i] = source.Texture(path) })
	}
	group.Wait()
	for i, face := range faces {
		if errs[i] != nil {
			return faces, errs[i]
		}
		size, first := face.Size(), faces[0].Size()
		if size.X != size.Y {
			return faces, fmt.Errorf("%s is %dx%d, but a cube map's faces must be square", paths[i], size.X, size.Y)
		}
		if size != first {
			return faces, fmt.Errorf("%s is %dx%d and %s is %dx%d, but a cube map's faces must be of one size",
				paths[i], size.X, size.Y, paths[0], first.X, first.Y)
		}
	}
	return faces, nil
}
