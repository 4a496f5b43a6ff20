package graphfile

import (
	"math"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
)

type workKind uint8

const (
	overTarget workKind = iota // once for each texel of the first image that is written
	overImage
	byThreads
	dispatchIndirect
	drawVertices
	drawIndirect
	drawScene
)

// work says how much a pass dispatches, or what it draws.
type work struct {
	kind     workKind
	counts   [3]int // threads; or vertices and instances; or the number of indirect draws
	ref      ref    // the image to run over, or the buffer of indirect arguments
	offset   int    // of those arguments
	indices  *ref   // the buffer of an indexed draw
	surfaces engine.Selection
	subset   engine.Subset
	topology graph.Topology
	cull     graph.Cull
	twoSided bool // the scene's materials do not decide what is culled
}

func (w work) isIndirect() bool { return w.kind == dispatchIndirect || w.kind == drawIndirect }

func (w work) isGeometry() bool { return w.kind >= drawVertices }

func (w work) writesDepth() bool { return w.isGeometry() && w.surfaces != engine.Transparent }

func (r *reader) readDispatch(n yamldoc.Node) work {
	switch word := n.Word(); {
	case !n.Exists():
		return work{}
	case n.Get("indirect").Exists():
		return r.readIndirect(n.Keys("indirect", "offset"), dispatchIndirect)
	case n.IsMap():
		return work{kind: overImage, ref: r.imageRef(n, "", "indirect")}
	case r.image(word) != nil || word != "" && word[0] > '9':
		return work{kind: overImage, ref: r.imageRef(n, "")}
	}
	return work{kind: byThreads, counts: readCounts(n, math.MaxInt32)}
}

func (r *reader) readIndirect(n yamldoc.Node, kind workKind) work {
	w := work{kind: kind, ref: r.bufferRef(n.Get("indirect")), offset: n.Get("offset").Int(0, 0, maxBufferBytes)}
	if w.counts[0] = n.Get("count").Int(1, 1, math.MaxUint16); w.offset%4 != 0 {
		n.Get("offset").Failf("the offset is in bytes, and must be a multiple of 4")
	}
	return w
}

func (r *reader) readDraw(pass yamldoc.Node) (w work) {
	n, cull := pass.Get("draw"), pass.Get("cull")
	switch {
	case !n.Exists():
		refuse(pass, "this needs `draw` beside it, such as `draw: opaque` or `draw: {vertices: 6}`", "vertex", "cull", "objects", "except")
		return w
	case !n.IsMap():
		return sceneWork(pass, pass, n.Choice(0, "opaque", "transparent", "all", "casters"))
	case n.Get("objects").Exists() || n.Get("except").Exists():
		refuse(pass, "give this key either beside `draw` or within it", "objects", "except")
		return sceneWork(pass, n.Keys("objects", "except"), 2)
	case n.Get("indirect").Exists():
		w = r.readIndirect(n.Keys("indirect", "indices", "offset", "count", "topology"), drawIndirect)
	default:
		if n.Keys("vertices", "indices", "instances", "indirect", "topology", "objects", "except"); !n.Get("indices").Exists() {
			n.Need("vertices")
		}
		w.kind, w.counts = drawVertices, [3]int{n.Get("vertices").Int(0, 1, math.MaxInt32), n.Get("instances").Int(1, 1, math.MaxInt32)}
	}
	if n.Get("indices").Exists() {
		w.indices = new(r.bufferRef(n.Get("indices")))
	}
	refuse(pass, "only a pass that draws the scene selects among its objects", "objects", "except")
	pass.Need("vertex")
	w.topology = graph.Topology(n.Get("topology").Choice(0, "triangles", "triangle_strip", "lines", "line_strip", "points"))
	w.cull = graph.Cull(cull.Choice(0, "none", "front", "back"))
	return w
}

// sceneWork draws the opaque, transparent, all or casting surfaces, of the objects that subset chooses.
func sceneWork(pass, subset yamldoc.Node, which int) work {
	w := work{kind: drawScene, twoSided: pass.Get("cull").Choice(-1, "none") == 0, subset: readSubset(subset)}
	w.surfaces = [...]engine.Selection{engine.Opaque, engine.Transparent, engine.Opaque | engine.Transparent, engine.Casters}[which]
	w.subset.Unculled = w.surfaces == engine.Casters && pass.Get("vertex").Exists()
	return w
}

type repeatKind uint8

const (
	once repeatKind = iota
	times
	down // from the second mip to the last, each from the one before
	up   // from the last but one to the first, each from the one after
	eachMip
	eachLayer
)

// repeat says how a pass of the file becomes several of the graph.
type repeat struct {
	over  repeatKind
	count int
}

func readRepeat(n yamldoc.Node) repeat {
	switch word := n.Word(); {
	case !n.Exists():
		return repeat{once, 1}
	case word != "" && word[0] <= '9':
		return repeat{times, n.Int(1, 1, maxRepeats)}
	}
	return repeat{over: down + repeatKind(n.Choice(0, "down", "up", "mips", "layers"))}
}

// iterations lists the mips, layers or counts that a pass goes through when it writes such an image.
func (r repeat) iterations(desc graph.ImageDesc) (list []int) {
	first, end := 0, r.count
	switch r.over {
	case down:
		first, end = 1, desc.Mips
	case up:
		for i := desc.Mips - 2; i >= 0; i-- {
			list = append(list, i)
		}
	case eachMip:
		end = desc.Mips
	case eachLayer:
		end = desc.Layers
	}
	for i := first; i < end; i++ {
		list = append(list, i)
	}
	return list
}

// written returns what a write means in iteration i.
func (r repeat) written(f ref, i int) ref {
	if r.over == eachLayer && f.layer < 0 {
		f.layer = i
	} else if r.over >= down && r.over != eachLayer && f.mip < 0 {
		f.mip = i
	}
	if f.mip == whole {
		f.mip = 0
	}
	return f
}

// read returns what a read means in iteration i. It is chained if the pass writes the same image.
func (r repeat) read(f ref, i int, chained bool) ref {
	switch {
	case r.over == eachLayer && f.layer == same:
		f.layer = i
	case r.over < down || r.over == eachLayer:
	case f.mip == same:
		f.mip = i
	case f.mip == whole && chained && r.over == down:
		f.mip = i - 1
	case f.mip == whole && chained && r.over == up:
		f.mip = i + 1
	}
	return f
}
