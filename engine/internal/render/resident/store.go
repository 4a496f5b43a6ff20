// Package resident keeps a world's meshes, materials and textures on a device. It uploads what is new or
// has changed, and releases what has gone out of use.
package resident

import (
	"cmp"
	"context"
	"hash/maphash"
	"runtime"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// graceFrames is how long something stays after its last use, so that an object that blinks is not
// uploaded again each time.
const graceFrames = 60

// graceBytes is the most that stays so. Else a folder of models, one a frame, would be held sixty at a time.
const graceBytes = 256 << 20

// A Store holds one renderer's share of a device.
type Store struct {
	Meshes      []*Mesh     // by world.Mesh.Index
	Materials   []*Material // by world.Material.Index
	Screens     []Screen    // that the materials use
	Environment Environment
	Occlusion   Occlusion
	Plans       uint64 // rises when the levels of detail may have changed
	Arrivals    uint64 // rises when some surfaces have stopped waiting: see Admit

	// Holes is the last frame in which something changed of a material that may cut holes into a surface.
	Holes uint64

	Background bool            // levels of detail are built, and new surfaces uploaded, while frames are drawn without them
	Context    context.Context // if set, its end stops Sync
	Time       float64         // at which Sync takes animated materials

	device *graph.Device
	info   graph.DeviceInfo
	warn   func(string)
	seed   maphash.Seed
	frame  uint64
	layout uint32
	output scene.Output

	meshes    map[world.Use]*Mesh
	shelf     shelf
	materials map[*scene.Material]*Material
	textures  map[textureKey]*Texture
	instances map[*scene.Object]*instances
	stale     []*Texture
	arrivals  arrivals
	builders  chan struct{} // holds one for each job that runs
	screens   []*Texture
	slots     []int          // for usedSlots to reuse
	animated  scene.Material // for syncMaterial to reuse
	unplanned bool           // the meshes' levels of detail have to be thought over
}

// New returns an empty store.
func New(device *graph.Device, warn func(string)) *Store {
	return &Store{
		device: device, info: device.Info(), warn: warn, seed: maphash.MakeSeed(),
		meshes: map[world.Use]*Mesh{}, materials: map[*scene.Material]*Material{}, textures: map[textureKey]*Texture{},
		instances: map[*scene.Object]*instances{}, shelf: shelf{},
		builders: make(chan struct{}, max(runtime.GOMAXPROCS(0)/2, 1)),
	}
}

// Sync makes the device hold what w and s show. With detail, meshes get levels of detail.
func (st *Store) Sync(w *world.World, s *scene.Scene, detail bool) error {
	st.frame++
	restyled := s.Output.Encoding != st.output.Encoding || s.Output.Anisotropy != st.output.Anisotropy
	st.output = s.Output
	relaid := w.Layout != st.layout
	if relaid {
		st.layout = w.Layout
		st.index(w)
	}
	st.queue(w, relaid)
	st.stale, st.screens = st.stale[:0], st.screens[:0]
	edited := false
	for _, m := range st.Materials {
		edited = st.syncMaterial(m, restyled) || edited
	}
	if err := st.syncScreens(); err != nil {
		return err
	}
	st.unplanned = st.unplanned || relaid || edited
	if err := st.syncEnvironment(s.Environment); err != nil {
		return err
	}
	for _, m := range st.Meshes {
		m.used = st.frame
	}
	if relaid || len(st.stale) > 0 {
		if err := st.makeRoom(); err != nil {
			return err
		}
	}
	if err := cmp.Or(st.uploadTextures(detail), st.fillOverdue()); err != nil {
		return err
	}
	if err := st.syncMeshes(w, detail); err != nil {
		return err
	}
	if err := st.syncOcclusion(w, s, relaid || edited); err != nil {
		return err
	}
	if st.frame%graceFrames == 0 {
		st.sweep(st.frame - graceFrames)
	}
	return nil
}

// makeRoom frees what is out of use if that is much, and waits until the device has let go of it.
func (st *Store) makeRoom() error {
	idle := int64(0)
	for _, m := range st.meshes {
		for i := 0; m.used != st.frame && i < len(m.buffers); i++ {
			idle += int64(m.buffers[i].capacity)
		}
	}
	for _, in := range st.instances {
		if in.used < st.frame-1 { // they are asked for later in a frame
			idle += int64(in.capacity)
		}
	}
	for _, t := range st.textures {
		if t.used != st.frame && t.Device != nil {
			idle += bytesOf(t.desc)
		}
	}
	if idle <= int64(min(graceBytes, st.info.Limits.HeapBytes/16)) {
		return nil
	}
	st.sweep(st.frame - 1)
	return st.device.Wait()
}

func (st *Store) index(w *world.World) {
	clear(st.Meshes)
	clear(st.Materials)
	st.Meshes, st.Materials = st.Meshes[:0], st.Materials[:0]
	for _, m := range w.Meshes {
		if st.meshes[m.Use] == nil {
			st.meshes[m.Use] = cmp.Or(st.shelf.take(m.Use), st.newMesh(m.Use))
		}
		st.Meshes = append(st.Meshes, st.meshes[m.Use])
	}
	for _, m := range w.Materials {
		if st.materials[m.Source] == nil {
			st.materials[m.Source] = &Material{source: m.Source}
		}
		st.Materials = append(st.Materials, st.materials[m.Source])
	}
}

// Release frees everything. The store can be used again.
func (st *Store) Release() {
	st.sweep(st.frame)
	st.shelf.trim(0)
	st.arrivals = arrivals{}
	st.Occlusion.release()
	st.Meshes, st.Materials, st.Environment, st.layout = nil, nil, Environment{Revision: st.Environment.Revision + 1}, 0
}

// sweep frees what has not been used after a frame.
func (st *Store) sweep(frame uint64) {
	for use, m := range st.meshes {
		if m.used <= frame {
			st.shelf.put(use, m)
			delete(st.meshes, use)
		}
	}
	st.shelf.trim(min(graceBytes, st.info.Limits.HeapBytes/16))
	for object, in := range st.instances {
		if in.used <= frame {
			in.release()
			delete(st.instances, object)
		}
	}
	for source, m := range st.materials {
		if m.used <= frame {
			delete(st.materials, source)
		}
	}
	for key, t := range st.textures {
		if t.used <= frame {
			t.release()
			delete(st.textures, key)
		}
	}
}
