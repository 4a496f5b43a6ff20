package plan

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// An edge says that one pass must run before another.
type edge struct {
	from, to PassID
	cell     int
	next     int  // the next edge from the same pass, or None
	rewrite  bool // from reads what to overwrites
}

// dependencies returns all edges, and the first one from each pass.
func (c *compiler) dependencies() (edges []edge, first []int) {
	edges = make([]edge, 0, len(c.touches))
	first = slices.Repeat([]int{None}, len(c.Graph.Passes))
	add := func(e edge) {
		e.next, first[e.from] = first[e.from], len(edges)
		edges = append(edges, e)
	}
	for i := range c.cells {
		events, write := c.cells[i].events, None
		for j, e := range events {
			if write != None {
				add(edge{from: events[write].pass, to: e.pass, cell: i})
			}
			if e.use.Writes() {
				for _, read := range events[write+1 : j] {
					add(edge{from: read.pass, to: e.pass, cell: i, rewrite: true})
				}
				write = j
			}
		}
	}
	return edges, first
}

// sort orders all passes, each time taking the earliest that is ready (Kahn 1962).
func (c *compiler) sort() error {
	n := len(c.Graph.Passes)
	edges, first := c.dependencies()
	waiting := make([]int, n)
	for _, e := range edges {
		waiting[e.to]++
	}
	var ready queue
	if c.options.Shuffle != 0 {
		ready.rank = rand.New(rand.NewPCG(c.options.Shuffle, 0)).Perm(n)
	}
	for id := range n {
		if waiting[id] == 0 {
			ready.push(PassID(id))
		}
	}
	c.order = make([]PassID, 0, n)
	for len(ready.heap) > 0 {
		id := ready.pop()
		c.order = append(c.order, id)
		for i := first[id]; i != None; i = edges[i].next {
			if waiting[edges[i].to]--; waiting[edges[i].to] == 0 {
				ready.push(edges[i].to)
			}
		}
	}
	if len(c.order) < n {
		return c.cycleError(edges, waiting)
	}
	return nil
}

// cycleError walks back among the passes that still wait until it meets one twice.
func (c *compiler) cycleError(edges []edge, waiting []int) error {
	into := make([]edge, len(waiting))
	var at PassID
	for _, e := range edges {
		if waiting[e.from] > 0 {
			into[e.to], at = e, e.to
		}
	}
	for seen := make([]bool, len(waiting)); !seen[at]; at = into[at].from {
		seen[at] = true
	}
	var links []string
	for e := into[at]; ; e = into[e.from] {
		form := "%s writes %s before %s uses it"
		if e.rewrite {
			form = "%s reads %s before %s overwrites it"
		}
		links = append(links, fmt.Sprintf(form, c.passName(e.from), c.cellName(&c.cells[e.cell]), c.passName(e.to)))
		if e.from == at {
			break
		}
	}
	slices.Reverse(links)
	const most = 8
	if len(links) > most {
		links = append(links[:most], fmt.Sprintf("%d more", len(links)-most))
	}
	return fmt.Errorf("the passes form a cycle: %s; read the latest version, write to another resource, or read history", strings.Join(links, ", and "))
}

// A queue is a binary heap of passes. Unlike container/heap it boxes nothing.
type queue struct {
	heap []PassID
	rank []int // by PassID; nil for the order of declaration
}

func (q *queue) less(i, j int) bool {
	if q.rank == nil {
		return q.heap[i] < q.heap[j]
	}
	return q.rank[q.heap[i]] < q.rank[q.heap[j]]
}

func (q *queue) push(id PassID) {
	q.heap = append(q.heap, id)
	for i := len(q.heap) - 1; i > 0 && q.less(i, (i-1)/2); i = (i - 1) / 2 {
		q.heap[i], q.heap[(i-1)/2] = q.heap[(i-1)/2], q.heap[i]
	}
}

func (q *queue) pop() PassID {
	top, n := q.heap[0], len(q.heap)-1
	q.heap[0], q.heap = q.heap[n], q.heap[:n]
	for i, child := 0, 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && q.less(child+1, child) {
			child++
		}
		if !q.less(child, i) {
			break
		}
		q.heap[i], q.heap[child] = q.heap[child], q.heap[i]
	}
	return top
}
