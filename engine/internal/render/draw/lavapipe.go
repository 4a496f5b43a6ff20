package draw

import (
	"cmp"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The shortcuts in this file pay on a software rasterizer. Each follows a field of graph.Tuning, so a GPU gets none.

// maxInlinedMaterials is the most materials that a scene may have for each to get pipelines of its own.
const maxInlinedMaterials = 24

// maxInlinedPlainPBR is the most PBR materials without maps that get their own. Each such pipeline takes 2 MiB, and
// saves little of what the lighting costs.
const maxInlinedPlainPBR = 6

func plainPBR(m *resident.Material) bool {
	return m.Maps == 0 && scene.Model(m.Switches&abi.ModelMask) == scene.PBR
}

// ChooseShortcuts decides, before the frame is culled, which materials are inlined and which may be lit at their vertices.
func (c *Cache) ChooseShortcuts(main *view.View) {
	f := c.frame
	if c.inlined = c.inlined[:0]; len(f.Store.Materials) <= maxInlinedMaterials && (!f.FullDetail || sameValues(f.Store.Materials)) {
		plain := 0
		for _, m := range f.Store.Materials {
			if plainPBR(m) {
				plain++
			}
		}
		for _, m := range f.Store.Materials {
			c.inlined = append(c.inlined, (plain <= maxInlinedPlainPBR || !plainPBR(m)) && f.Inlines(m.Hash))
		}
	}
	// On a flat face under directional lights only the highlight varies. Over an edge that the eye sees under an angle
	// a, the half vector turns by a/2, so a straight line misses a highlight of strength s and shininess n by s n a^2 / 32.
	const maxError = 1.0 / 255
	const varying = abi.PerVertex | abi.CutOut | abi.Blended | abi.Reflects | abi.Refracts
	strength, allowed := main.Lights.SunHighlights()
	allowed = allowed && f.Approximates() && !main.Camera.Orthographic
	strength *= max(f.Scene.Output.Exposure, 1)
	for i, m := range f.World.Materials {
		s, own := m.Source, f.Store.Materials[i]
		if m.Coarse = 0; allowed && s.Model == scene.Blinn && own.Switches&varying == 0 && own.Maps == 0 && !s.HasShaders() {
			bend := float64(strength * max(s.Specular[0], s.Specular[1], s.Specular[2]) * max(s.Shininess, 4))
			m.Coarse = float32(math.Sqrt(bend/32/maxError)) + 1
		}
	}
}

// sameValues reports whether inlining the materials takes no more pipelines. A single picture cannot pay for more.
func sameValues(materials []*resident.Material) bool {
	return !slices.ContainsFunc(materials, func(m *resident.Material) bool { return m.Hash != materials[0].Hash })
}

// applyShortcuts adds to a key the shortcuts that its run can take. custom says that the pass has shaders of its own.
func (p *Painter) applyShortcuts(k *key, run *world.Run, seen *viewing, custom bool) {
	f, g := p.frame, run.Group
	if custom || !f.Approximates() {
		k.surface &^= abi.GlossSquaringsMask
	}
	if !custom && !p.hooked() && run.Coarse && !seen.Camera.Orthographic && g.Faces != world.BothFaces && k.surface&abi.HasNormals != 0 && !p.readsPublished() {
		k.surface |= abi.PerVertex | abi.Coarse
	}
	if p.dropsBacks(k, run, custom) {
		k.cull = graph.CullBack
	}
	if i := g.Material.Index; i < len(p.cache.inlined) && p.cache.inlined[i] && k.surface&abi.PerVertex == 0 {
		k.material = f.Store.Materials[i].Hash
	}
	// For a single picture, one-sided materials take the shaders of two-sided ones, which the driver then compiles once.
	if f.FullDetail && f.Info.Tuning.SpecializeFrame && !custom && g.Faces == world.FrontFaces && k.surface&abi.ModelMask == abi.PBR {
		k.surface |= abi.BothFaces << abi.FacesShift
	}
	// Varyings take time and memory for each triangle, so only few can carry the lights' places. A light that
	// turns has twice as much to carry, and so to save.
	if f.Info.Tuning.LightVaryings && !g.Tinted {
		const floor, model = 8, 4096 // triangles
		turns := len(seen.Lights.Posed) > 0 && seen.Lights.Posed[0].Turns()
		small := g.Mesh.Triangles <= model || f.Store.Meshes[g.Mesh.Index].Switches&abi.Simplified != 0
		k.surface |= abi.If(g.Mesh.Triangles <= floor || turns && small, abi.WideTriangles)
	}
}

// dropsBacks reports whether a run of a two-sided material needs only its front faces, which spares half of the binning.
func (p *Painter) dropsBacks(k *key, run *world.Run, custom bool) bool {
	s, material := &p.style, p.frame.Store.Materials[run.Group.Material.Index]
	solid := k.surface&abi.CutOut == 0 && material.Maps&abi.Clipped == 0 && !run.Group.Material.Source.HasShaders() && !k.wireframe
	plain := !custom && s.Blend == nil && s.Stencil == graph.Stencil{} && !s.NoDepthWrite && cmp.Or(s.DepthTest, graph.GreaterEqual) == graph.GreaterEqual
	return run.Outside && run.Group.Faces == world.BothFaces && solid && plain && p.frame.Approximates()
}

// leanLevel returns the range of the mesh's lean indices that a run can be drawn with, which may be empty.
func (p *Painter) leanLevel(run *world.Run, chosen *choice, mesh *resident.Mesh) resident.Level {
	level := mesh.Lean(run.Level, chosen.key.bare)
	// Users' shaders may count vertices, and equal ones may have been given different tangents.
	if level.Count == 0 || !p.frame.Approximates() || p.vertex != nil || chosen.key.own != (shaders.Own{}) || slices.Contains(chosen.streams, resident.Tangents) {
		return resident.Level{}
	}
	return level
}

// drawLevel draws a run's instances of some indices. Binned triangles take memory, and keep the rasterizer idle, until
// their batch is flushed, which can only be between draws. So many instances of a detailed mesh are drawn in parts, and
// so is a large mesh, unless a user's shader may count its triangles.
func (p *Painter) drawLevel(c *graph.Commands, level *resident.Level, run *world.Run) {
	const maxIndices, detailed = 3 * 30000, 3 * 128
	instances, indices := run.Count, level.Count
	if p.frame.Info.Tuning.FlushBatches && level.Count >= detailed {
		instances = max(maxIndices/level.Count, 1)
		if p.fragment == nil && !p.hooked() && !run.Group.Material.Source.HasShaders() {
			indices = maxIndices
		}
	}
	for first := 0; first < run.Count; first += instances {
		for at := 0; at < level.Count; at += indices {
			c.DrawIndexed(min(indices, level.Count-at), min(instances, run.Count-first), level.First+at, 0, run.First+first)
		}
	}
}

// readsPublished reports whether the pass has ambient occlusion or volumetric fog, which vary from pixel to pixel.
func (p *Painter) readsPublished() bool {
	return slices.ContainsFunc(p.style.Constants, func(c graph.Constant) bool { return c.ID == abi.PublishedSwitchesID })
}
