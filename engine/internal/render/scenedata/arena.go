package scenedata

import (
	"fmt"
	"maps"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// A texel is the unit of all addresses.
type texel [4]uint32

const texelBytes = 16

func floats(x, y, z, w float32) texel {
	return texel{math.Float32bits(x), math.Float32bits(y), math.Float32bits(z), math.Float32bits(w)}
}

// An arena is a buffer of regions, each of which is written only when it is new or has changed.
// Its first texel is unused, so that address 0 means none.
type arena[K comparable] struct {
	name    string
	storage *graph.Storage
	regions map[K]*region
	order   []*region // those asked for since the last commit
	end     int
}

type region struct {
	address, size int
	version       uint64
	fill          func(address int, to []texel) // nil once the device has it
	refill        func(address int, to []texel)
	wanted        bool
	projected     mgl64.Vec3 // of a mesh: see writeTriangles
}

// want asks for a region to be there after the next commit. Its address is valid from then on.
func (a *arena[K]) want(key K, size int, version uint64, fill func(address int, to []texel)) *region {
	r := a.regions[key]
	if r == nil {
		if r = new(region); a.regions == nil {
			a.regions = map[K]*region{}
		}
		a.regions[key] = r
	}
	if r.wanted {
		return r
	}
	if r.size != size {
		r.address = 0
	}
	if r.address == 0 || r.version != version {
		r.fill = fill
	}
	r.size, r.version, r.refill, r.wanted = size, version, fill, true
	a.order = append(a.order, r)
	return r
}

// commit drops the regions that were not asked for, and places and writes the rest.
func (a *arena[K]) commit(device *graph.Device) error {
	maps.DeleteFunc(a.regions, func(_ K, r *region) bool { return !r.wanted })
	order, total, end := a.order, 1, max(a.end, 1)
	a.order = a.order[:0]
	for _, r := range order {
		if r.wanted, total = false, total+r.size; r.address == 0 {
			r.address, end = end, end+r.size
		}
	}
	if a.end = end; a.storage == nil || end*texelBytes > a.storage.Size() || total*texelBytes < a.storage.Size()/4 {
		if err := a.compact(device, order, total); err != nil {
			return err
		}
	}
	for _, r := range order {
		if r.fill != nil && r.size > 0 {
			bytes, err := a.storage.Stage(r.address*texelBytes, r.size*texelBytes)
			if err != nil {
				return err
			}
			r.fill(r.address, graph.As[texel](bytes))
		}
		r.fill = nil
	}
	return nil
}

func (a *arena[K]) compact(device *graph.Device, order []*region, total int) (err error) {
	a.release()
	limit := min(device.Info().Limits.MaxStorageRange, math.MaxInt32)
	if total > limit/texelBytes {
		return fmt.Errorf("the scene's %s take %d MiB, but a shader on this device can read only %d", a.name, total*texelBytes>>20, limit>>20)
	}
	a.end = 1
	for _, r := range order {
		r.address, r.fill, a.end = a.end, r.refill, a.end+r.size
	}
	a.storage, err = device.NewStorage(a.name, min(total+total/4, limit/texelBytes)*texelBytes)
	return err
}

func (a *arena[K]) span() graph.Span { return a.storage.Span(0, a.storage.Size()) }

func (a *arena[K]) release() {
	if a.storage != nil {
		a.storage.Release()
		a.storage = nil
	}
}
