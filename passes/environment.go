package passes

import (
	"image"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
	"github.com/fogbow-engine/fogbow/passes/internal/envlight"
)

// environmentLight returns the helper that prefilters the environment for PBR materials. It adds no pass: the host
// does the work once, and again only when the environment's picture changes.
func environmentLight() engine.Step { return builtIn("environment", buildEnvironmentLight) }

// prefiltered is the textures of fogbow/ibl.glsl. They outlast a graph.
type prefiltered struct {
	device   *graph.Device
	textures environmentTextures
	revision uint64
	err      error
}

type environmentTextures struct{ radiance, irradiance, reflectance *graph.Texture }

func buildEnvironmentLight(b *engine.Builder) error {
	type key struct{}
	asked := b.Wanted(abi.RadianceVariable)
	p := engine.Keep(b, key{}, func() *prefiltered { return &prefiltered{device: b.Device()} })
	t := engine.Depend(b, func(f *engine.Frame) environmentTextures {
		if f.Scene().Environment == nil {
			p.Release()
		} else if asked || f.AnyMaterial(takesEnvironmentLight) {
			if p.err = p.refresh(f); p.err == nil {
				return p.textures
			}
		}
		return environmentTextures{}
	})
	b.EachFrame(func(*engine.Frame) error { return p.err })
	if t.radiance == nil {
		return nil
	}
	publish := func(variable string, t *graph.Texture) {
		img := b.Graph().ImportTexture(t)
		b.Publish(variable, img, graph.Sampler{})
		b.SetImage(img.Name(), img)
	}
	publish(abi.RadianceVariable, t.radiance)
	publish(abi.IrradianceVariable, t.irradiance)
	publish(abi.ReflectanceVariable, t.reflectance)
	return nil
}

func takesEnvironmentLight(m *scene.Material) bool { return m.Model == scene.PBR || m.Shader != nil }

// refresh filters the environment if its picture has changed.
func (p *prefiltered) refresh(f *engine.Frame) (err error) {
	t, s := &p.textures, f.Scene()
	if p.revision == f.EnvironmentRevision() {
		return nil
	}
	if t.reflectance == nil {
		if t.reflectance, err = p.device.NewTexture("reflectance", graph.ImageDesc{Size: image.Pt(envlight.ReflectanceSide, envlight.ReflectanceSide)}); err != nil {
			return err
		}
	}
	if err := t.reflectance.Write(0, 0, envlight.Reflectance); err != nil {
		return err
	}
	light := envlight.Filter(s.Environment, s.Output.Encoding == scene.SRGB)
	if err := p.upload(&t.radiance, "radiance", light.Radiance[:]...); err != nil {
		return err
	}
	if err := p.upload(&t.irradiance, "irradiance", light.Irradiance); err != nil {
		return err
	}
	p.revision = f.EnvironmentRevision()
	return nil
}

// upload fills *t, which it replaces if it does not suit. Light that half floats do not hold gets whole ones.
func (p *prefiltered) upload(t **graph.Texture, name string, mips ...envlight.Cube) (err error) {
	desc := graph.ImageDesc{Format: graph.RGBA16F, Size: image.Pt(mips[0].Side, mips[0].Side), Cube: true, Mips: len(mips)}
	if peak := mips[0].Peak(); (peak > envlight.HalfMax || peak < 1.0/64) && p.device.Supports(graph.RGBA32F, graph.CanFilter) {
		desc.Format = graph.RGBA32F
	}
	if old := (*t).Desc(); old.Format != desc.Format || old.Size != desc.Size {
		(*t).Release()
		if *t, err = p.device.NewTexture(name, desc); err != nil {
			return err
		}
	}
	for i := range 6 * len(mips) {
		staged, err := (*t).Stage(i/6, i%6)
		if err != nil {
			return err
		}
		if face := mips[i/6].Face(i % 6); desc.Format == graph.RGBA16F {
			envlight.PutHalves(staged, face)
		} else {
			copy(staged, graph.Bytes(face))
		}
	}
	return nil
}

// Release frees the textures. They are made again when they are needed.
func (p *prefiltered) Release() {
	p.textures.radiance.Release()
	p.textures.irradiance.Release()
	p.textures.reflectance.Release()
	*p = prefiltered{device: p.device}
}
