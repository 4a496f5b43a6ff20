package aobake

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// moments are the weighted sums of 1, a normal's x, y and z, their six products, the blocked share, and its products with
// x, y and z.
type moments [14]float32

// fit returns the nodes that the samples reach, each of which spreads over 27 by a quadratic B-spline.
func fit(samples []sample, size [3]int) []Node {
	slots, sums := make([]int32, size[0]*size[1]*size[2]), make([]moments, 1, 3*len(samples))
	for _, s := range samples {
		x, y, z, b := s.normal[0], s.normal[1], s.normal[2], s.blocked
		own := moments{1, x, y, z, x * x, y * y, z * z, x * y, x * z, y * z, b, b * x, b * y, b * z}
		// What cannot be seen, such as the wall behind a label, must not darken its neighbours.
		seen := min(8*s.escaping, 1) + 0.01
		if s.covered {
			seen = 1e-4
		}
		var spline [3]vec
		for k, p := range s.position {
			f := p - float32(int(p+0.5))
			spline[k] = vec{(0.5-f)*(0.5-f)/2 + 1e-4, 0.75 - f*f, (0.5+f)*(0.5+f)/2 + 1e-4}
		}
		middle, _ := nearestNode(s.position, size)
		for k, wz := range spline[2] {
			for j, wy := range spline[1] {
				for i, wx := range spline[0] {
					index := middle + ((k-1)*size[1]+j-1)*size[0] + i - 1
					if slots[index] == 0 {
						slots[index], sums = int32(len(sums)), append(sums, moments{})
					}
					sums[slots[index]].add(&own, seen*wx*wy*wz)
				}
			}
		}
	}
	nodes, weights := make([]Node, 1, len(sums)), make([]float32, 1, len(sums))
	for index, slot := range slots {
		if slot != 0 {
			slots[index], nodes, weights = int32(len(nodes)), append(nodes, Node{index, sums[slot].solve()}), append(weights, sums[slot][0])
		}
	}
	denoise(nodes, weights, slots, size)
	return nodes[1:]
}

// denoise evens out the mottle that so few directions leave. No node moves by more than the share of one direction, so
// contact shadows stay sharp. Each counts by the weight of its samples, so what is hidden darkens nothing. slots gives the
// place in nodes for each index, or 0.
func denoise(nodes []Node, weights []float32, slots []int32, size [3]int) {
	const rounds, most = 3, 2.0 / axes
	now, next := slices.Clone(nodes), slices.Clone(nodes)
	for range rounds {
		for _, stride := range [...]int{1, size[0], size[0] * size[1]} {
			for i := 1; i < len(now); i++ {
				next[i] = now[i]
				if before, after := slots[now[i].Index-stride], slots[now[i].Index+stride]; before != 0 && after != 0 {
					share := min(weights[before], weights[after])
					share /= 2 * (weights[i] + share)
					for k, v := range now[i].Value {
						next[i].Value[k] = v + share*(now[before].Value[k]+now[after].Value[k]-2*v)
					}
				}
			}
			now, next = next, now
		}
	}
	for i := range nodes {
		// A larger difference is an edge, which fades the filter out.
		change := now[i].Value.Sub(nodes[i].Value)
		nodes[i].Value = nodes[i].Value.Add(change.Mul(mgl32.Clamp(2-change.Len()/most, 0, 1)))
	}
}

func (m *moments) add(other *moments, weight float32) {
	for i := range m {
		m[i] += weight * other[i]
	}
}

// solve returns the linear function of the normal with the least squared error. The ridge term keeps it level in
// directions where the normals do not vary.
func (m *moments) solve() mgl32.Vec4 {
	const ridge = 0.05
	if m[10] == 0 {
		return mgl32.Vec4{}
	}
	var mean moments
	mean.add(m, 1/m[0])
	n, blocked := vec(mean[1:4]), mean[10]
	xy, xz, yz := mean[7]-n[0]*n[1], mean[8]-n[0]*n[2], mean[9]-n[1]*n[2]
	covariance := mgl32.Mat3{mean[4] - n[0]*n[0] + ridge, xy, xz, xy, mean[5] - n[1]*n[1] + ridge, yz, xz, yz, mean[6] - n[2]*n[2] + ridge}
	slope := covariance.Inv().Mul3x1(vec(mean[11:]).Sub(n.Mul(blocked)))
	return slope.Vec4(blocked - slope.Dot(n))
}
