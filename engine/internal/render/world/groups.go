package world

import (
	"cmp"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func (g *Group) deformed() bool { return g.Skinned || g.Mesh.Morphed() }

// group returns the index of the group that equals g, which it adds if it is new.
func (w *World) group(g Group) int32 {
	index, ok := w.registry.groups[g]
	if !ok {
		index = int32(len(w.Groups))
		w.registry.groups[g] = index
		w.Groups, w.heaps = append(w.Groups, new(g)), append(w.heaps, nil)
		g.Mesh.groups++
		g.Material.groups++
		w.regrouped = true
	}
	return index
}

// Each group keeps its parts in a binary heap, with the first in the scene's order on top. That part decides
// the group's rank, so the draw order does not depend on the edits that led to a scene.

func (w *World) joinGroup(index int32) {
	g := w.parts[index].group
	w.heaps[g] = append(w.heaps[g], index)
	w.fixHeap(w.heaps[g], len(w.heaps[g])-1)
}

func (w *World) leaveGroup(p *part) {
	heap := swapRemove(w.heaps[p.group], int(p.heapIndex))
	w.heaps[p.group] = heap
	w.unranked, w.regrouped = w.unranked || p.heapIndex == 0, w.regrouped || len(heap) == 0
	if int(p.heapIndex) < len(heap) {
		w.fixHeap(heap, int(p.heapIndex))
	}
}

// fixHeap moves an element up or down to where it belongs.
func (w *World) fixHeap(heap []int32, at int) {
	index := heap[at]
	move := func(from int) {
		heap[at], w.parts[heap[from]].heapIndex = heap[from], int32(at)
		at = from
	}
	for at > 0 && w.compareParts(index, heap[(at-1)/2]) < 0 {
		move((at - 1) / 2)
	}
	for child := 2*at + 1; child < len(heap); child = 2*at + 1 {
		if child+1 < len(heap) && w.compareParts(heap[child+1], heap[child]) < 0 {
			child++
		}
		if w.compareParts(index, heap[child]) < 0 {
			break
		}
		move(child)
	}
	heap[at], w.parts[index].heapIndex = index, int32(at)
	w.unranked = w.unranked || at == 0
}

// dropUnusedAssets removes empty groups, with the meshes and materials that only they used. The last of each
// list fills the gap.
func (w *World) dropUnusedAssets() {
	if !w.regrouped {
		return
	}
	w.regrouped = false
	w.Layout++
	for i := len(w.Groups) - 1; i >= 0; i-- {
		if len(w.heaps[i]) > 0 {
			continue
		}
		g := w.Groups[i]
		delete(w.registry.groups, g.key())
		if w.Groups, w.heaps = swapRemove(w.Groups, i), swapRemove(w.heaps, i); i < len(w.Groups) {
			w.renumberGroup(int32(i))
		}
		if g.Mesh.groups--; g.Mesh.groups == 0 {
			delete(w.registry.meshes, g.Mesh.Use)
			w.Meshes[len(w.Meshes)-1].Index = g.Mesh.Index
			w.Meshes = swapRemove(w.Meshes, g.Mesh.Index)
		}
		if g.Material.groups--; g.Material.groups == 0 {
			delete(w.registry.materials, g.Material.Source)
			w.Materials[len(w.Materials)-1].Index = g.Material.Index
			w.Materials = swapRemove(w.Materials, g.Material.Index)
		}
	}
}

func (g *Group) key() Group {
	key := *g
	key.rank = 0
	return key
}

func (w *World) renumberGroup(group int32) {
	w.registry.groups[w.Groups[group].key()] = group
	for _, index := range w.heaps[group] {
		p := &w.parts[index]
		p.group = group
		for i := p.first; i < p.first+p.count; i++ {
			w.Items[i].Group, w.tags[i] = group, tag(group)<<1|w.tags[i]&1
		}
	}
}

// pipelineClass is equal for materials that are likely to share a pipeline. Alpha-tested ones come last, as
// an early depth test cannot reject their fragments.
func pipelineClass(m *scene.Material) (class int) {
	for _, has := range [...]bool{m.AlphaCutoff > 0, m.Model == scene.PBR, m.NormalMap.Texture != nil, m.Texture.Texture != nil} {
		if class <<= 1; has {
			class++
		}
	}
	return class
}

// rankGroups orders the groups by pipeline class, then by material, then by first use.
func (w *World) rankGroups() {
	if !w.unranked {
		return
	}
	w.unranked = false
	w.ranked = resized(w.ranked, int32(len(w.Groups)))
	for i := range w.ranked {
		w.ranked[i] = int32(i)
	}
	slices.SortFunc(w.ranked, func(a, b int32) int { return w.compareParts(w.heaps[a][0], w.heaps[b][0]) })
	for at, i := range slices.Backward(w.ranked) {
		w.Groups[i].rank, w.Groups[i].Material.firstUse = uint32(at), at
	}
	slices.SortFunc(w.ranked, func(i, j int32) int {
		a, b := w.Groups[i], w.Groups[j]
		return cmp.Or(a.Material.class-b.Material.class, a.Material.firstUse-b.Material.firstUse, int(a.rank)-int(b.rank))
	})
	for at, i := range w.ranked {
		w.Groups[i].rank = uint32(at)
	}
}
