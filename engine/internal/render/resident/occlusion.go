package resident

import (
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/aobake"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A larger scene takes too long to bake, and one grid cannot resolve it. See scene.Scene.BakedOcclusion.
const maxBakedSurfaces, maxBakedTriangles = 512, 1 << 17

// restlessFrames is how many frames make a run of edits, or a pause in one.
const restlessFrames = 10

// Occlusion is a still scene's baked ambient occlusion: see fogbow/baked-occlusion.glsl.
type Occlusion struct {
	Texture      *graph.Texture // nil: there is none
	Corner, Size mgl64.Vec3     // of the box that it fills
	Waiting      bool           // for the edits to pause, with Store.Background

	items, next []bakedItem
	stamp       uint32 // of the world, when the items were listed
	listed      bool
	root        scene.ObjectID
	changedAt   uint64 // the frame
	changes     int    // in this run
}

// A bakedItem is all that the bake depends on of a world's item.
type bakedItem struct {
	mesh          *scene.Mesh
	revision      uint64
	origin        mgl64.Vec3
	linear        mgl64.Mat3
	slot          int    // only if it is deformed
	posed         uint32 // its stamp, if so
	front, back   bool
	occludes, lit bool
	ownMap        scene.Map
}

// syncOcclusion bakes again if the surfaces have changed. edited says that some material has.
func (st *Store) syncOcclusion(w *world.World, s *scene.Scene, edited bool) error {
	o := &st.Occlusion
	if s.Environment == nil || !s.BakedOcclusion {
		o.release()
		return nil
	}
	if !o.listed || edited || o.stamp != w.Stamp {
		o.listed, o.stamp = true, w.Stamp
		if o.next = st.appendBakedItems(o.next[:0], w); !slices.Equal(o.next, o.items) {
			sameMeshes := slices.EqualFunc(o.next, o.items, func(a, b bakedItem) bool { return a.mesh == b.mesh })
			if st.frame > o.changedAt+restlessFrames || !st.Background && (!sameMeshes || o.root != s.Root().ID()) {
				o.changes = 0 // one model after another is no run of edits
			}
			o.root = s.Root().ID()
			o.items, o.next, o.changedAt, o.changes = o.next, o.items, st.frame, o.changes+1
			o.Texture.Release()
			o.Texture, o.Waiting = nil, slices.ContainsFunc(o.items, bakedItem.lacksMap)
		}
		clear(o.next[:cap(o.next)])
	}
	if !o.Waiting || st.Background && o.changes > 1 && st.frame <= o.changedAt+restlessFrames {
		return nil
	}
	if o.Waiting = false; !st.Background && o.changes > restlessFrames && o.changedAt == st.frame {
		st.warn("ambient occlusion is baked again after each edit of the objects, which is slow; environment.occlusion, or Scene.BakedOcclusion in Go, turns it off")
	}
	return o.bake(st.device, w)
}

// appendBakedItems appends nothing if the world is not one to bake.
func (st *Store) appendBakedItems(items []bakedItem, w *world.World) []bakedItem {
	if w.Animated() || len(w.Crowds) > 0 || w.Count(world.Opaque|world.Transparent) > maxBakedSurfaces {
		return items
	}
	triangles := 0
	for slot := range w.Items {
		item, bound := &w.Items[slot], &w.Bounds[slot]
		if bound.Radius <= 0 || bound.Kind&(world.Opaque|world.Transparent) == 0 || bound.Kind&world.DebugDraw != 0 {
			continue
		}
		g := w.Groups[item.Group]
		m := g.Material.Source
		it := bakedItem{
			mesh: g.Mesh.Source, revision: g.Mesh.Source.Revision(), origin: item.Origin, linear: item.Matrix(), ownMap: m.OcclusionMap,
			occludes: bound.Kind&world.Caster != 0 && !m.Transparent() && m.AlphaCutoff <= 0 && m.Shader == nil && !m.Clipped(),
			lit:      m.Model == scene.PBR && bound.Kind&world.Receiver != 0,
			front:    g.Faces != world.BackFaces, back: g.Faces != world.FrontFaces,
		}
		if it.occludes {
			triangles += g.Mesh.Triangles
		} else {
			triangles += g.Mesh.Triangles / 4 // they are not drawn for each direction
		}
		if triangles > maxBakedTriangles || g.Mesh.Moved || !st.Materials[g.Material.Index].spareSampler {
			return items[:0]
		}
		if w.Mirrored(slot) {
			it.front, it.back = it.back, it.front
		}
		if g.Deformed() {
			it.slot, it.posed = slot, item.Stamp
		}
		if g.Mesh.Triangles > 0 && (it.lit || it.occludes) {
			items = append(items, it)
		}
	}
	return items
}

// lacksMap reports whether the item is lit, and has no occlusion map for its shape. One that repeats holds only a weave or a grain.
func (it bakedItem) lacksMap() bool {
	if !it.lit || it.ownMap.Texture == nil {
		return it.lit
	}
	data, t := it.mesh.Data(), it.ownMap.Transform
	uvs := data.UVs
	if it.ownMap.UVSet == 1 {
		uvs = data.UVs2
	}
	if t == [6]float32{} {
		t[0], t[4] = 1, 1
	}
	const repeats = 2
	for axis := range 2 {
		low, high := float32(math.MaxFloat32), float32(-math.MaxFloat32)
		for _, uv := range uvs {
			at := t[3*axis]*uv[0] + t[3*axis+1]*uv[1]
			low, high = min(low, at), max(high, at)
		}
		if high-low > repeats {
			return true
		}
	}
	return false
}

func (o *Occlusion) bake(device *graph.Device, w *world.World) error {
	// Positions are taken from a vertex, so that 32 bits are enough far from the world's origin.
	var anchor mgl64.Vec3
	surfaces := make([]aobake.Surface, len(o.items))
	for i, it := range o.items {
		data := it.mesh.Data()
		var positions []mgl32.Vec3
		if it.posed != 0 {
			positions = w.AppendPosed(nil, &w.Items[it.slot])
		} else {
			positions = slices.Clone(data.Positions)
		}
		for v, p := range positions {
			at := it.linear.Mul3x1(world.Widen(p)).Add(it.origin)
			if i == 0 && v == 0 {
				anchor = at
			}
			positions[v] = mgl32.Vec3{float32(at[0] - anchor[0]), float32(at[1] - anchor[1]), float32(at[2] - anchor[2])}
		}
		surfaces[i] = aobake.Surface{Positions: positions, Indices: data.Indices, Front: it.front, Back: it.back, Occludes: it.occludes, Receives: it.lit}
	}
	grid := aobake.Bake(surfaces)
	if grid == nil {
		return nil
	}
	cell, size := float64(grid.Cell), grid.Size
	o.Corner = anchor.Add(world.Widen(grid.Low)).Sub(mgl64.Vec3{cell, cell, cell}.Mul(0.5))
	o.Size = mgl64.Vec3{float64(size[0]), float64(size[1]), float64(size[2])}.Mul(cell)
	var err error
	if o.Texture, err = device.NewTexture("baked occlusion", graph.ImageDesc{Format: graph.RGBA16F, Size: image.Pt(size[0], size[1]), Depth: size[2]}); err != nil {
		return err
	}
	staged, err := o.Texture.Stage(0, 0)
	if err != nil {
		return err
	}
	texels := graph.As[[4]uint16](staged)
	clear(texels)
	for _, node := range grid.Nodes {
		for k, v := range node.Value {
			texels[node.Index][k] = pixel.ToHalf(v)
		}
	}
	return nil
}

func (o *Occlusion) release() {
	o.Texture.Release()
	*o = Occlusion{}
}
