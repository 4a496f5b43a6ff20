// Package scenedata keeps the buffers that fogbow/scene.glsl and fogbow/trace.glsl read. A renderer has them only
// while some shader uses those. A moved object rewrites the instances and the top level, and no mesh or picture.
package scenedata

import (
	"errors"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/rays"
	"github.com/fogbow-engine/fogbow/engine/internal/render/view"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A Scene is a posed scene on a device. The zero Scene is empty.
type Scene struct {
	// A world of its own gives each copy of a large batch a slot, and leaves the drawn one its batches.
	world     world.World
	hierarchy rays.Hierarchy
	instances []instance
	materials []material
	animated  scene.Material // scratch

	records  []texel
	storage  *graph.Storage // of the records
	assets   arena[assetKey]
	trees    arena[*rays.Shape]
	objects  int // the address of the table from ids to instances
	emitters int // the address of their list, which ends the records
	top      int

	structures structures

	version  uint64 // rises with each change
	uploaded inputs
}

// Tracing says how shaders trace rays. Both ways may be in use, since older SPIR-V only walks.
type Tracing struct {
	Walk    bool // through the hierarchy in a buffer
	Queries bool // through the device's acceleration structures
}

// inputs is what the buffers depend on, apart from the world and its materials.
type inputs struct {
	valid    bool
	tracing  Tracing
	encoding scene.Encoding
	layout   uint32 // of the drawn world, whose nodes are the ids
}

// Update makes the buffers hold the frame's scene.
func (s *Scene) Update(f *frame.State, tracing Tracing) error {
	s.world.Itemize = true
	if err := s.world.Update(f.Scene.Root(), nil, f.Time); err != nil {
		return err
	}
	moved, restyled := s.hierarchy.Update(&s.world), s.poseMaterials(f.Time)
	now := inputs{true, tracing, f.Scene.Output.Encoding, f.World.Layout}
	if !moved && !restyled && s.uploaded == now {
		return nil
	}
	s.version, s.uploaded = s.version+1, inputs{}
	if err := s.uploadAssets(f, tracing.Walk); err != nil {
		return err
	}
	s.buildRecords(f)
	if err := s.uploadRecords(f); err != nil {
		return err
	}
	if !tracing.Queries {
		s.structures.release()
	} else if err := s.updateStructures(f.Device); err != nil {
		return err
	}
	s.uploaded = now
	return nil
}

func (s *Scene) uploadAssets(f *frame.State, traced bool) error {
	s.assets.name, s.trees.name = "meshes and pictures", "hierarchies"
	for i := range s.materials {
		s.wantMaps(f, &s.materials[i])
	}
	s.instances = slices.Grow(s.instances[:0], len(s.world.Items))[:len(s.world.Items)]
	for slot, shape := range s.hierarchy.Shapes {
		in, item := &s.instances[slot], &s.world.Items[slot]
		if *in = (instance{}); shape == nil {
			continue
		}
		if in.mesh = s.wantMesh(shape, item, s.materials[s.world.Groups[item.Group].Material.Index].tangents); traced {
			in.tree = s.wantTree(shape)
		}
	}
	top := &region{}
	if traced && len(s.hierarchy.Top().Nodes) > 0 {
		top = s.wantTopLevel()
	}
	err := errors.Join(s.assets.commit(f.Device), s.trees.commit(f.Device))
	s.top = top.address
	return err
}

func (s *Scene) uploadRecords(f *frame.State) (err error) {
	size := texelBytes * len(s.records)
	if size > f.Info.Limits.MaxStorageRange {
		return errors.New("the scene has more instances than a shader on this device can read")
	}
	if s.storage == nil || s.storage.Size() < size {
		s.releaseRecords()
		if s.storage, err = f.Device.NewStorage("instances and materials", min(size+size/4&^15, f.Info.Limits.MaxStorageRange&^15)); err != nil {
			return err
		}
	}
	return s.storage.Write(0, graph.Bytes(s.records))
}

// Ages counts the frames for which a view's picture has had the same inputs. The zero Ages has seen no frame.
type Ages struct {
	scene, view uint64 // hashes
	block       [1]abi.SceneBlock
}

// Bind gives the buffers to a view whose lights are posed.
func (s *Scene) Bind(f *frame.State, v *view.View, ages *Ages) {
	b := &ages.block[0]
	b.Eye, b.Instances, b.Stride = frame.Narrow(v.Camera.Eye.Sub(s.hierarchy.Anchor)), uint32(len(s.instances)), abi.InstanceTexels
	b.Objects, b.TopLevel = uint32(s.objects), uint32(s.top)
	b.Emitters, b.EmitterCount = uint32(s.emitters), uint32(len(s.records)-s.emitters)
	if b.EmitterCount == 0 && f.Specialized() {
		v.SetConstant(abi.NoEmittersID, 1)
	}
	b.Skybox = abi.If(f.Scene.Environment != nil && f.Scene.Environment.Skybox, 1)
	for i := range min(len(v.Lights.Posed), 4*len(b.Radii)) {
		b.Radii[i/4][i%4] = radius(v.Lights.Posed[i].Source)
	}
	matrix := v.Projection.Mul4(v.Camera.View())
	sceneHash := frame.Mix(frame.Mix(frame.Mix(s.version, f.Store.Arrivals), v.Lights.Hash()), surroundings(f))
	viewHash := frame.MixFloats(frame.MixFloats(sceneHash, matrix[:]), v.Camera.Eye[:])
	b.Age, b.ViewAge = abi.If(sceneHash == ages.scene, b.Age+1), abi.If(viewHash == ages.view, b.ViewAge+1)
	ages.scene, ages.view = sceneHash, viewHash

	v.Bindings.BindSpan(abi.SceneVariable, frame.Copy(f, ages.block[:]...))
	v.Bindings.BindSpan(abi.InstancesVariable, s.storage.Span(0, s.storage.Size()))
	v.Bindings.BindSpan(abi.AssetsVariable, s.assets.span())
	v.Bindings.BindSpan(abi.HierarchyVariable, s.trees.span())
	if s.structures.top != nil {
		v.Bindings.BindStructure(abi.StructureVariable, s.structures.top)
	}
}

func radius(l *scene.Light) float32 {
	switch {
	case l.Shadow == nil:
		return 0
	case l.Type == scene.Directional:
		return float32(math.Tan(mgl64.DegToRad(mgl64.Clamp(l.Shadow.Radius, 0, 89))))
	}
	return float32(max(l.Shadow.Radius, 0))
}

// surroundings returns a hash of the light that comes from no object and no light.
func surroundings(f *frame.State) uint64 {
	h, background := f.Store.Environment.Revision, view.Background(f.Scene)
	for _, values := range [...][]float32{background[:], f.Scene.Lighting.Ambient[:]} {
		for _, v := range values {
			h = frame.Mix(h, uint64(math.Float32bits(v)))
		}
	}
	if e := f.Scene.Environment; e != nil {
		h = frame.MixFloats(h, []float64{float64(e.Intensity), e.Rotation, float64(frame.Number(e.Skybox))})
	}
	return h
}

func (s *Scene) releaseRecords() {
	if s.storage != nil {
		s.storage.Release()
		s.storage = nil
	}
}

// Release frees the buffers.
func (s *Scene) Release() {
	s.releaseRecords()
	s.assets.release()
	s.trees.release()
	s.structures.release()
}
