package visibility

import (
	"math"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/frame"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
)

// batchBlock is Job of cull-batch.glsl.
type batchBlock struct {
	world.CrowdView
	node, instances, levels, words uint32
	_                              [2]uint32
	level                          [world.MaxLevels]batchLevel
}

type batchLevel struct {
	first, count uint32
	error        float32
	_            float32
}

// takeBatches adds a job for each large batch that touches a view. The others are asked for too, so that they stay on the device.
func (d *Culler) takeBatches(r *Result) error {
	f := d.frame
	w, store := &f.World, f.Store
	for _, i := range w.Crowds {
		if item := &w.Items[i]; w.Groups[item.Group].Kind&r.Roles != 0 {
			if _, err := store.Instances(w.Object(int(item.Node))); err != nil {
				return err
			}
		}
	}
	for _, seen := range r.Visible.Crowds {
		instances, err := store.Instances(w.Object(int(seen.Node)))
		if err != nil {
			return err
		}
		mesh, n := w.Groups[seen.Group].Mesh, len(w.Instances(seen.Item))
		own, errors := store.Meshes[mesh.Index], mesh.Errors
		if r.Roles == world.Caster {
			errors = mesh.Distances
		}
		block := batchBlock{
			CrowdView: w.ViewCrowd(&r.From, seen),
			node:      uint32(seen.Node), instances: uint32(n), levels: uint32(len(errors) + 1), words: uint32(drawWords(own)),
		}
		for k := range int(block.levels) {
			block.level[k] = batchLevel{first: uint32(own.Levels[k].First), count: uint32(own.Levels[k].Count)}
			if k > 0 {
				block.level[k].error = errors[k-1]
			}
			if k > len(errors)-int(seen.Skipped) && r.Roles != world.Caster {
				block.level[k].error = math.MaxFloat32
			}
		}
		d.add(r.List, Room{batches: 1, batchChunks: chunksOf(n)}, frame.Copy(f, block), instances)
	}
	return nil
}

// drawWords returns how many 32-bit arguments an indirect draw of a mesh has.
func drawWords(m *resident.Mesh) int {
	if m.Indexed {
		return 5
	}
	return 4
}

// DrawBatch draws a deferred run, with its pipeline, material and mesh already bound.
func (j *Jobs) DrawBatch(c *graph.Commands, run *world.Run, mesh *resident.Mesh, read []Stream) {
	d, half := j.culler, run.First%2
	own := &d.jobs[j.firstBatch+run.First/2]
	d.bindInstances(c, own, read)
	offset, count := own.at.drawBytes()+half*buckets/2*4*drawWords(mesh), world.CrowdSlices*(len(run.Group.Mesh.Errors)+1)
	if mesh.Indexed {
		c.DrawIndexedIndirect(d.draws, offset, count)
	} else {
		c.DrawIndirect(d.draws, offset, count)
	}
}
