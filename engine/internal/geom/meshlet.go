package geom

import (
	"cmp"
	"slices"
)

// A cutter cuts a surface into meshlets.
type cutter struct {
	bounder
	positions []vec
	triangles []triangle

	owner    []int32 // of triangles: a patch, or one of the states below
	order    []int32 // triangles, patch by patch
	patches  []patch
	frontier []candidate
	seeds    []int32
	queue    []int32
}

// The states of a triangle that has no patch.
const (
	unclaimed = -1 - iota
	offered   // in the frontier
	emitted
)

// A patch is a meshlet in the making.
type patch struct {
	first, count int32 // its own range of order
	total        int32 // with the patches that have joined it; 0 if it has joined another
	joined       int32 // the next patch in the same meshlet
	normal       vec   // the sum over its triangles
	key          uint32
}

type candidate struct {
	score          float32
	triangle       int32
	centre, normal vec
}

// meshletSize returns how many triangles to aim for. In a coarse level, large meshlets would face every way.
func meshletSize(triangles int) int {
	if triangles < 256 {
		return 20
	}
	return min(max(triangles/128, 64), 112)
}

// cut appends the indices of some triangles, and returns their meshlets, which count from the first of those. Vertices
// gives a triangle's in the input.
func (c *cutter) cut(indices []uint32, triangles []triangle, vertices func(triangle int32) [3]uint32) ([]uint32, []Meshlet) {
	size := meshletSize(len(triangles))
	c.triangles = triangles
	c.divide(size)
	meshlets, start := make([]Meshlet, 0, len(c.patches)), len(indices)
	first, sorted := start, c.sorted()
	for i, p := range sorted {
		for _, t := range c.inCacheOrder(p) {
			v := vertices(t)
			indices = append(indices, v[0], v[1], v[2])
		}
		// Loose scraps, such as leaves, share a meshlet.
		if count := (len(indices) - first) / 3; i+1 < len(sorted) && count < size/2 && int(c.patches[sorted[i+1]].total) < size/4 {
			continue
		}
		m := c.bound(indices[first:])
		m.First, m.Count, first = first-start, len(indices)-first, len(indices)
		meshlets = append(meshlets, m)
	}
	return indices, meshlets
}

// divide gives every triangle to a patch. Each starts in a nook that earlier ones left, so that few scraps remain.
func (c *cutter) divide(size int) {
	c.owner = slices.Grow(c.owner[:0], len(c.triangles))[:len(c.triangles)]
	for t := range c.owner {
		c.owner[t] = unclaimed
	}
	c.order, c.patches = slices.Grow(c.order[:0], len(c.triangles)), c.patches[:0]
	grow := c.grow
	if len(c.triangles) >= minFloodedTriangles {
		grow = c.flood
	}
	for t := range int32(len(c.triangles)) {
		c.seeds = append(c.seeds[:0], t)
		for next := 0; next != len(c.seeds); next++ { // growing adds seeds
			if c.owner[c.seeds[next]] == unclaimed {
				grow(c.seeds[next], size)
			}
		}
	}
	for p := range int32(len(c.patches)) {
		if int(c.patches[p].total) < size/2 {
			c.adopt(p, int32(min(size*8/5, 128)))
		}
	}
}

// minFloodedTriangles is the size of a level from which its patches are too small a part of it to bend much.
const minFloodedTriangles = 1 << 16

// flood makes a patch from a seed by adding ring after ring of neighbours. It stops at seams, and so at hard edges.
func (c *cutter) flood(seed int32, size int) {
	id, first := int32(len(c.patches)), len(c.order)
	order, normal := append(c.order, seed), vec{}
	c.owner[seed] = id
	for at := first; at < len(order); at++ {
		t := &c.triangles[order[at]]
		if (at-first)%8 == 0 {
			sample, _ := c.candidate(order[at])
			normal = normal.add(sample.normal)
		}
		for k, twin := range &t.twin {
			switch other := twin.triangle(); {
			case other == none || c.owner[other] != unclaimed:
			case len(order)-first < size && c.triangles[other].vertex[twin.next()&3] == t.vertex[k]:
				c.owner[other], order = id, append(order, other)
			default:
				c.seeds = append(c.seeds, other)
			}
		}
	}
	count := int32(len(order) - first)
	c.order, c.patches = order, append(c.patches, patch{first: int32(first), count: count, total: count, joined: none, normal: normal.scale(8)})
}

// grow makes a patch from a seed, adding the neighbours that are nearest and face most nearly its way.
func (c *cutter) grow(seed int32, size int) {
	const compactness = 0.1 // the weight of nearness, against facing the same way
	id, p := int32(len(c.patches)), patch{first: int32(len(c.order)), joined: none}
	start, area := c.candidate(seed)
	c.frontier = append(c.frontier[:0], start)
	var centres vec
	for areas := float32(0); len(c.frontier) > 0 && int(p.count) < size; {
		next := c.takeBest()
		c.owner[next.triangle], c.order = id, append(c.order, next.triangle)
		p.count++
		p.normal, centres = p.normal.add(next.normal), centres.add(next.centre)
		axis, centre := p.normal.unit(), centres.scale(1/float32(p.count))
		areas += area
		spread := compactness * float32(p.count) / (areas*float32(size) + 1e-30)
		for _, twin := range c.triangles[next.triangle].twin {
			if t := twin.triangle(); t != none && c.owner[t] == unclaimed {
				var offer candidate
				offer, area = c.candidate(t)
				offer.score = 1 - offer.normal.dot(axis) + spread*offer.centre.sub(centre).square()
				c.owner[t], c.frontier = offered, append(c.frontier, offer)
			}
		}
	}
	for i := range c.frontier {
		t := c.frontier[i].triangle
		c.owner[t], c.seeds = unclaimed, append(c.seeds, t)
	}
	p.total = p.count
	c.patches = append(c.patches, p)
}

func (c *cutter) candidate(t int32) (_ candidate, area float32) {
	v := &c.triangles[t].vertex
	p, q, r := c.positions[v[0]], c.positions[v[1]], c.positions[v[2]]
	normal := q.sub(p).cross(r.sub(p))
	length := sqrt(normal.square())
	return candidate{triangle: t, centre: p.add(q).add(r).scale(1.0 / 3), normal: normal.scale(1 / (length + 1e-30))}, length / 2
}

func (c *cutter) takeBest() candidate {
	at, least, last := 0, infinity, len(c.frontier)-1
	for i := range c.frontier {
		if score := c.frontier[i].score; score < least {
			at, least = i, score
		}
	}
	best := c.frontier[at]
	c.frontier[at], c.frontier = c.frontier[last], c.frontier[:last]
	return best
}

// adopt joins a small patch to the neighbour that faces most nearly its way and stays within limit triangles.
func (c *cutter) adopt(id, limit int32) {
	p := &c.patches[id]
	if p.joined != none {
		return
	}
	members := c.order[p.first : p.first+p.count]
	best, agreement := int32(none), -infinity
	for _, t := range members {
		for _, twin := range c.triangles[t].twin {
			if twin == none || c.owner[twin>>2] == id {
				continue
			}
			other := &c.patches[c.owner[twin>>2]]
			if d := other.normal.unit().dot(p.normal); d > agreement && other.total+p.count <= limit {
				best, agreement = c.owner[twin>>2], d
			}
		}
	}
	if best == none {
		return
	}
	for _, t := range members {
		c.owner[t] = best
	}
	host := &c.patches[best]
	host.total, host.normal = host.total+p.count, host.normal.add(p.normal)
	p.total, p.joined, host.joined = 0, host.joined, id
}

// sorted returns the patches that lead a meshlet, so ordered that those that face one way come in few runs.
func (c *cutter) sorted() []int32 {
	leaders := c.seeds[:0]
	for i := range c.patches {
		if p := &c.patches[i]; p.total > 0 {
			p.key, leaders = directionKey(p.normal), append(leaders, int32(i))
		}
	}
	slices.SortFunc(leaders, func(a, b int32) int {
		return cmp.Or(cmp.Compare(c.patches[a].key, c.patches[b].key), cmp.Compare(a, b))
	})
	return leaders
}

// directionKey returns the place of a direction along a Hilbert curve over the octahedral map of the sphere.
func directionKey(d vec) (key uint32) {
	const side = 256
	d = d.scale(1 / (abs(d.x) + abs(d.y) + abs(d.z) + 1e-30))
	u, v := d.x, d.z
	if d.y < 0 {
		if u, v = 1-abs(d.z), 1-abs(d.x); d.x < 0 {
			u = -u
		}
		if d.z < 0 {
			v = -v
		}
	}
	x, y := uint32((u+1.001)*(side/2-1)), uint32((v+1.001)*(side/2-1))
	for half := uint32(side / 2); half > 0; half /= 2 {
		right, upper := x&half != 0, y&half != 0
		switch key *= 4; {
		case upper && right:
			key += 2
		case upper:
			key++
		case right:
			key, x, y = key+3, ^y, ^x
		default:
			x, y = y, x
		}
	}
	return key
}

// inCacheOrder returns a meshlet's triangles as a wave that crosses it from its rim. The wave's front is short
// enough for its vertices to stay in a GPU's cache.
func (c *cutter) inCacheOrder(leader int32) []int32 {
	queue, done := c.queue[:0], 0
	visit := func(t int32) {
		if t != none && c.owner[t] == leader {
			c.owner[t], queue = emitted, append(queue, t)
		}
	}
	for p := leader; p != none; p = c.patches[p].joined {
		visit(c.order[c.patches[p].first+c.patches[p].count-1])
		for ; done < len(queue); done++ {
			for _, twin := range c.triangles[queue[done]].twin {
				visit(twin.triangle())
			}
		}
	}
	c.queue = queue
	return queue
}
