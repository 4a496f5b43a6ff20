package geom

import (
	"math"
	"sync"
)

// minSharedPoints is the number from which a sweep pays for a second goroutine.
const minSharedPoints = 2048

// reduceQuickly is reduce in few sweeps. It ends after a whole one, and so only near its goal. On a smooth surface the
// error is inversely proportional to the number of triangles, which sets the pace at which the tolerance rises.
func (s *simplifier) reduceQuickly(goal int) {
	const minProgress, near = 0.15, 1.06
	step := float32(math.Pow(float64(s.alive)/float64(goal), 2/float64(s.sweeps)))
	for range maxSweeps {
		s.listPoints()
		least := s.tolerance(minProgress * float32(s.alive-goal) / float32(s.alive))
		if least == infinity || s.stopped() {
			return
		}
		s.reached = max(s.reached*step, least)
		if s.sweepQuickly(s.reached, goal*3/4); float32(s.alive) <= near*float32(goal) {
			return
		}
	}
}

// sweepQuickly shares the quick edits of a sweep between two goroutines, and then makes those that they left. There are
// two on any machine, so that the result is the same.
func (s *simplifier) sweepQuickly(tolerance float32, floor int) {
	points, a, b := s.whole.points, &s.halves[0], &s.halves[1]
	if len(points) < minSharedPoints {
		s.sweep(points, tolerance, floor)
		return
	}
	middle, quota := len(points)/2, (s.alive-floor)/2
	a.points, a.end = points[:middle], points[middle]
	b.points, b.first, b.end = points[middle:], points[middle], int32(len(s.corner))
	together(func() { a.sweepOwn(tolerance, quota) }, func() { b.sweepOwn(tolerance, quota) })
	s.alive -= a.removed + b.removed
	s.sweep(a.left, tolerance, floor)
	s.sweep(b.left, tolerance, floor)
}

// sweepOwn tries each point whose time has come, until so many triangles are gone.
func (q *part) sweepOwn(tolerance float32, quota int) {
	q.left, q.removed = q.left[:0], 0
	for _, p := range q.points {
		if q.waits[p] <= tolerance && q.removed < quota && q.try(p, tolerance) != settled {
			q.left = append(q.left, p)
		}
	}
}

// traced returns the square of the greatest sag that quick sweeps have traced on the edges that they made.
func (s *simplifier) traced() float32 {
	return max(s.whole.maxSag, s.halves[0].maxSag, s.halves[1].maxSag)
}

// together runs two functions at the same time.
func together(a, b func()) {
	var group sync.WaitGroup
	group.Go(a)
	b()
	group.Wait()
}
