package world

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Two surfaces that lie close, such as a label and its tin, cross if each is simplified alone, and then a whole patch
// has the wrong colour however small the error is in pixels. So such parts are found, and each is kept to the levels
// of detail that move it by less than half of the gap. Parts are compared as they stand at time 0, by their first
// instances, and skins in their bind pose: animation then costs nothing, and no frame depends on an earlier one.
type layers struct {
	active  bool    // some mesh has levels of detail, and all below is kept up to date
	rebuilt uint32  // World.rebuilt when it last was
	edited  []int32 // parts
	places  []restPlace
	pairs   []layerPair
	sorted  []int32 // scratch
}

// A restPlace is where a part stands at time 0.
type restPlace struct {
	centre mgl64.Vec3
	radius float64        // 0: it is no solid surface
	space  scene.ObjectID // the first joint of a skin, which is compared only with those that share it
	edited bool
}

// A layerPair is two parts that lie close, or one that lies close to itself.
type layerPair struct {
	parts [2]int32
	gaps  [2]float32 // in the units of each one's mesh
}

// fewEdits is the number of edited parts up to which a scan for each is quicker than a sort.
const fewEdits = 32

func (l *layers) noteEdit(part int32) {
	if l.active {
		l.edited = append(l.edited, part)
	}
}

// KeepLayers sets each item's Skipped. It follows Update, once the meshes' Errors are set.
func (w *World) KeepLayers() {
	l := &w.layers
	all, active := !l.active || l.rebuilt != w.rebuilt, false
	for _, m := range w.Meshes {
		// A mesh that is new to the world has only parts that were just edited.
		all, active = all || m.compared && m.levels != len(m.Distances), active || len(m.Distances) > 0
		m.compared, m.levels = true, len(m.Distances)
	}
	if !active && !l.active {
		return
	}
	if l.active, l.rebuilt = active, w.rebuilt; all {
		l.edited, l.pairs = l.edited[:0], l.pairs[:0]
		for i := range w.parts {
			l.edited = append(l.edited, int32(i))
		}
	}
	if len(l.edited) == 0 {
		return
	}
	had := len(l.places)
	l.places = resized(l.places, int32(len(w.parts)))
	clear(l.places[min(had, len(l.places)):])
	slices.Sort(l.edited)
	l.edited = slices.DeleteFunc(slices.Compact(l.edited), func(i int32) bool { return int(i) >= len(w.parts) })
	for _, i := range l.edited {
		l.places[i] = w.restPlaceOf(&w.parts[i])
		l.places[i].edited = true
	}
	affected := append(l.sorted[:0], l.edited...)
	l.pairs = slices.DeleteFunc(l.pairs, func(p layerPair) bool {
		stale := l.places[p.parts[0]].edited || l.places[p.parts[1]].edited
		if stale {
			affected = append(affected, p.parts[:]...)
		}
		return stale
	})
	for _, i := range affected {
		w.skipLevels(i, 0)
	}
	if l.sorted = affected; active {
		w.findLayers()
	}
	for _, p := range l.pairs {
		for k, i := range p.parts {
			part := &w.parts[i]
			distances := w.Groups[part.group].Mesh.Distances
			kept, _ := slices.BinarySearch(distances, p.gaps[k]/2)
			w.skipLevels(i, max(uint8(len(distances)-kept), w.Items[part.first].Skipped))
		}
	}
	for _, i := range l.edited {
		l.places[i].edited = false
	}
	l.edited = l.edited[:0]
}

func (w *World) skipLevels(index int32, count uint8) {
	if p := &w.parts[index]; p.state == partReady && p.count > 0 && w.Items[p.first].Skipped != count {
		for i := range p.count {
			w.Items[p.first+i].Skipped = count
		}
		w.noteChange(p)
	}
}

func (w *World) restPlaceOf(p *part) (place restPlace) {
	if p.state != partReady || p.count == 0 {
		return place
	}
	g, m := w.Groups[p.group], w.restMatrix(p)
	centre, radius := m.point(g.Mesh.centre), g.Mesh.radius*m.maxScale()
	if g.Mesh.Triangles == 0 || g.Mesh.dynamic || g.Kind&DebugDraw != 0 || (centre.Len()+radius)*0 != 0 {
		return place
	}
	if skin := w.nodes[p.node].object.Skin(); g.Skinned && len(skin.Joints) > 0 {
		place.space = skin.Joints[0].ID()
	}
	place.centre, place.radius = centre, radius
	return place
}

func (w *World) restMatrix(p *part) affine {
	n := &w.nodes[p.node]
	if w.Groups[p.group].Skinned {
		return identity()
	}
	m := w.matrixAtRest(n)
	if instances := n.object.Instances(); len(instances) > 0 {
		first := affineOf((*[16]float32)(&instances[0].Transform))
		m = m.mul(&first)
	}
	return m
}

func (w *World) matrixAtRest(n *node) affine {
	if !n.moves {
		return n.matrix
	}
	m := n.object.World(0)
	return affineOf((*[16]float64)(&m))
}

// findLayers compares each edited part with all whose spheres touch its own.
func (w *World) findLayers() {
	l := &w.layers
	for _, i := range l.edited {
		w.compareLayers(i, i)
	}
	if len(l.edited) <= fewEdits {
		for _, i := range l.edited {
			for j := range int32(len(l.places)) {
				if a, b := &l.places[i], &l.places[j]; a.touches(b) && (!b.edited || j > i) {
					w.compareLayers(i, j)
				}
			}
		}
		return
	}
	// Sweep and prune, along a slant, since things often stand in rows along the axes.
	along := func(p *restPlace) float64 { return 0.64*p.centre[0] + 0.48*p.centre[1] + 0.6*p.centre[2] }
	l.sorted = l.sorted[:0]
	for i := range l.places {
		if l.places[i].radius > 0 {
			l.sorted = append(l.sorted, int32(i))
		}
	}
	slices.SortFunc(l.sorted, func(i, j int32) int {
		a, b := &l.places[i], &l.places[j]
		return cmp.Or(cmp.Compare(a.space, b.space), cmp.Compare(along(a)-a.radius, along(b)-b.radius))
	})
	for at, i := range l.sorted {
		a := &l.places[i]
		end := along(a) + a.radius
		for _, j := range l.sorted[at+1:] {
			b := &l.places[j]
			if b.space != a.space || along(b)-b.radius > end {
				break
			}
			if (a.edited || b.edited) && a.touches(b) {
				w.compareLayers(i, j)
			}
		}
	}
}

func (a *restPlace) touches(b *restPlace) bool {
	x, y, z, r := a.centre[0]-b.centre[0], a.centre[1]-b.centre[1], a.centre[2]-b.centre[2], a.radius+b.radius
	return x*x+y*y+z*z < r*r && a.space == b.space && a.radius > 0 && b.radius > 0
}

// compareLayers adds a pair if two parts lie close, and it would show if they crossed.
func (w *World) compareLayers(i, j int32) {
	l := &w.layers
	if l.places[i].radius == 0 {
		return
	}
	if l.places[i].radius > l.places[j].radius || l.places[i].radius == l.places[j].radius && w.compareParts(i, j) > 0 {
		i, j = j, i
	}
	small, large := w.Groups[w.parts[i].group], w.Groups[w.parts[j].group]
	alike := small.Material == large.Material && !small.Mesh.varies() && !large.Mesh.varies() && (i == j || !small.Tinted && !large.Tinted)
	if alike || len(small.Mesh.Distances)+len(large.Mesh.Distances) == 0 {
		return
	}
	if i == j {
		if gap := small.Mesh.innerGap(); !math.IsInf(gap, 1) {
			l.pairs = append(l.pairs, layerPair{[2]int32{i, i}, [2]float32{float32(gap), float32(gap)}})
		}
		return
	}
	from, to := w.restMatrix(&w.parts[i]), w.restMatrix(&w.parts[j])
	between := to.inverse()
	between = between.mul(&from)
	if gap := small.Mesh.gapTo(large.Mesh, &between, small.Faces != FrontFaces || large.Faces != FrontFaces); !math.IsInf(gap, 1) {
		back := between.inverse()
		l.pairs = append(l.pairs, layerPair{[2]int32{i, j}, [2]float32{float32(gap), float32(gap / back.maxScale())}})
	}
}
