package aobake

// markCovered finds the samples that lie just behind a surface that faces their way, as the inner wall of a vessel does,
// or the skin under a cloth. The grid cannot tell the two apart, and the slices are too coarse for rays to tell.
func markCovered(samples []sample, size [3]int) {
	// The samples at each node are a list, whose links count from 1.
	first, next := make([]int32, size[0]*size[1]*size[2]), make([]int32, len(samples))
	for i := range samples {
		node, _ := nearestNode(samples[i].position, size)
		first[node], next[i] = int32(i+1), first[node]
	}
	for i := range samples {
		s := &samples[i]
		middle, ok := nearestNode(s.position.Add(s.normal), size)
		if !ok {
			middle, _ = nearestNode(s.position, size)
		}
		for k := 0; k < 27 && s.blocked > minBlocked && !s.covered; k++ {
			for other := first[middle+((k/9-1)*size[1]+k/3%3-1)*size[0]+k%3-1]; other != 0; other = next[other-1] {
				s.covered = s.covered || samples[other-1].covers(s)
			}
		}
	}
}

func (s *sample) covers(other *sample) bool {
	const parallel, minHeight, maxOffset = 0.8, 0.05, 0.8
	if s.normal.Dot(other.normal) < parallel {
		return false
	}
	// Along the mean of their normals, two points of one arc are equally high.
	step := s.position.Sub(other.position)
	height := step.Dot(s.normal.Add(other.normal).Normalize())
	return height > minHeight && step.LenSqr()-height*height < maxOffset*maxOffset
}
