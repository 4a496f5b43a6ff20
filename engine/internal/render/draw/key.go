package draw

import (
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A key is all that a painter's pipeline depends on.
type key struct {
	view, material uint64 // material is 0 unless its values are inlined
	own            shaders.Own
	surface, maps  uint32
	mesh           uint32
	lobes          resident.Lobes
	blend          graph.Blend
	topology       scene.Topology
	cull           graph.Cull
	clockwise      bool
	wireframe      bool
	hostClusters   bool
	bare           bool // it draws casters, and reads only their positions
	tabled         bool // its shaders look materials up in tables
}

// general returns what a pipeline must share with k's to stand in for it.
func (k key) general() key {
	k.view, k.material = 0, 0
	return k
}

// viewing is what a pipeline depends on of a list's view.
type viewing struct {
	*view.View
	camera, wholePicture, mirrored, shadow bool
}

func (p *Painter) seenFrom(made *plan) viewing {
	// A view that mirrors the world, as some faces of a cube map do, turns every triangle over.
	from := &made.list.From
	x, y, ahead := from.Matrix.Row(0).Vec3(), from.Matrix.Row(1).Vec3(), from.Matrix.Row(3).Vec3()
	if ahead.Len() == 0 {
		ahead = from.Matrix.Row(2).Vec3().Mul(-1)
	}
	camera := made.list.View == p.view
	return viewing{made.view, camera, camera && p.pass.Size() == from.Size, x.Cross(y).Dot(ahead) < 0, made.list.Roles == world.Caster}
}

// skips reports whether the painter draws nothing of a group.
func (p *Painter) skips(g *world.Group) bool {
	return p.style.SolidPixels && !p.frame.Store.Materials[g.Material.Index].PartlySolid()
}

// keyOf returns what a run's pipeline depends on.
func (p *Painter) keyOf(run *world.Run, seen *viewing) key {
	f, g := p.frame, run.Group
	material, mesh := f.Store.Materials[g.Material.Index], f.Store.Meshes[g.Mesh.Index]
	k := key{
		topology: mesh.Topology, mesh: mesh.Extras, surface: surfaceSwitches(g, material, mesh),
		clockwise: run.Mirrored != seen.mirrored, wireframe: seen.camera && f.Wireframe && f.Info.Limits.Wireframe,
	}
	if !p.style.BothFaces {
		k.cull = [...]graph.Cull{world.FrontFaces: graph.CullBack, world.BackFaces: graph.CullFront}[g.Faces]
	} else if g.Faces == world.FrontFaces {
		k.surface |= abi.BothFaces << abi.FacesShift
	}
	custom := p.vertex != nil || p.fragment != nil
	part := abi.If(p.style.SeeThroughPixels && material.PartlySolid(), abi.SeeThroughPixels) |
		abi.If(p.style.SolidPixels || seen.shadow && g.Pierced, abi.SolidPixels)
	k.surface |= abi.If(part != 0, abi.CutOut)
	marks := marksOf(material, mesh)
	if k.own = p.ownOf(material); p.style.DepthOnly && marks&^abi.ColorMapped == 0 && !custom && k.own == (shaders.Own{}) && k.surface&abi.CutOut == 0 {
		if run.Outside && (seen.shadow || p.dropsBacks(&k, run, custom)) {
			k.cull = graph.CullBack
		}
		// Nothing of the material matters, so that few pipelines draw all casters.
		k.surface, k.bare = k.surface&(abi.Skinned|abi.Morphed|abi.Points), seen.shadow
		return k
	}
	k.view, k.hostClusters, k.maps = seen.Hash, seen.HostClusters, material.Maps&^resident.MarkSwitches|marks|part
	// glTF 2.0, "Point and Line Materials": without normals, they show base colour plus emission.
	k.mesh |= abi.If(k.surface&abi.Emissive != 0 && k.surface&abi.ModelMask != material.Switches&abi.ModelMask, abi.UnlitEmission)
	if k.surface&abi.ModelMask == abi.PBR {
		k.lobes = material.Lobes
	}
	k.surface |= abi.If(seen.wholePicture, abi.SeenByCamera)
	if !custom {
		k.surface &^= ^material.Switches & (abi.HasUV | abi.HasUV2)
	}
	if p.hooked() { // hooks run in the fragment shader only
		k.surface &^= abi.PerVertex
	}
	if p.style.Blend == nil && !p.style.DepthOnly {
		k.blend = material.Blend
	}
	p.applyShortcuts(&k, run, seen, custom)
	return k
}

// marksOf returns those of a material's resident.MarkSwitches that apply to a mesh.
func marksOf(material *resident.Material, mesh *resident.Mesh) uint32 {
	return material.Maps&(abi.Clipped|abi.ColorMapped|abi.If(mesh.Topology == scene.Points, abi.SizedPoints|abi.RoundPoints)) |
		abi.If(mesh.Widened, abi.WideLines)
}

func surfaceSwitches(g *world.Group, material *resident.Material, mesh *resident.Mesh) uint32 {
	const ofMesh = abi.HasUV | abi.HasUV2
	s := material.Switches&^(ofMesh|abi.HasNormals) | mesh.Switches&^abi.HasNormals |
		material.Switches&mesh.Switches&abi.HasNormals | uint32(g.Faces)<<abi.FacesShift |
		abi.If(g.Tinted, abi.InstanceColors) | abi.If(g.Skinned, abi.Skinned) |
		abi.If(g.Kind&world.Receiver != 0, abi.ReceivesShadow)
	if mesh.Topology != scene.Triangles {
		s = s&^abi.HasNormals | mesh.Switches&abi.HasNormals
	}
	if s&abi.HasNormals == 0 {
		s &^= abi.PerVertex
		if mesh.Topology != scene.Triangles {
			s = s&^abi.ModelMask | abi.Unlit
		}
	}
	return s
}
