package aobake

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

var up = vec{0, 1, 0}

// placed returns a one-sided mesh that is scaled and then moved.
func placed(m *scene.Mesh, scale float32, to vec) Surface {
	s := Surface{Indices: m.Data().Indices, Front: true, Occludes: true, Receives: true}
	for _, p := range m.Data().Positions {
		s.Positions = append(s.Positions, p.Mul(scale).Add(to))
	}
	return s
}

// square returns a level one that faces up.
func square(side float32, middle vec) Surface {
	s := Surface{Indices: []uint32{0, 1, 2, 0, 2, 3}, Front: true, Occludes: true, Receives: true}
	for _, p := range []vec{{-1, 0, -1}, {-1, 0, 1}, {1, 0, 1}, {1, 0, -1}} {
		s.Positions = append(s.Positions, p.Mul(side/2).Add(middle))
	}
	return s
}

// lookUp bakes, and returns what fogbow/baked-occlusion.glsl reads.
func lookUp(t *testing.T, surfaces ...Surface) func(p, n vec) float64 {
	t.Helper()
	g := Bake(surfaces)
	if g == nil {
		t.Fatal("nothing is occluded")
	}
	nodes := map[int]mgl32.Vec4{}
	for _, node := range g.Nodes {
		nodes[node.Index] = node.Value
	}
	return func(p, n vec) (blocked float64) {
		p = p.Sub(g.Low).Mul(1 / g.Cell)
		for corner := range 8 {
			index, weight := 0, float32(1)
			for k := 2; k >= 0; k-- {
				whole := int(p[k]) + corner>>k&1
				index, weight = index*g.Size[k]+whole, weight*(1-mgl32.Abs(p[k]-float32(whole)))
			}
			blocked += float64(weight * nodes[index].Dot(n.Vec4(1)))
		}
		return blocked
	}
}

func TestConvexShapesHaveNone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, m := range map[string]*scene.Mesh{"cube": scene.Cube(), "sphere": scene.Sphere(16), "plane": scene.Plane()} {
		s := placed(m, 1, vec{})
		turn := mgl32.Rotate3DX(6 * random.Float32()).Mul3(mgl32.Rotate3DY(6 * random.Float32()))
		for i, p := range s.Positions {
			s.Positions[i] = turn.Mul3x1(p)
		}
		if g := Bake([]Surface{s}); g != nil {
			t.Errorf("a %s has occlusion at %d nodes", name, len(g.Nodes))
		}
	}
}

// A ball of radius r, whose centre is h above a floor and d from a point on it, has a form factor of r² h / d³.
func TestBallOverAFloor(t *testing.T) {
	for _, scale := range []float32{1e-3, 1, 1e5} {
		const r, h = 0.25, 0.4
		blocked := lookUp(t, square(4*scale, vec{}), placed(scene.Sphere(32), 2*r*scale, vec{0, h * scale, 0}), placed(scene.Cube(), 0.01*scale, vec{2, 2, 2}.Mul(scale)))
		for x := 0.0; x < 0.6; x += 0.05 {
			want := r * r * h / math.Pow(math.Hypot(x, h), 3)
			if got := blocked(vec{0.8, 0, 0.6}.Mul(float32(x)*scale), up); math.Abs(got-want) > 0.04 {
				t.Errorf("at a scale of %v and %.2f from the ball, %.3f is blocked, want %.3f", scale, x, got, want)
			}
		}
		if got := blocked(vec{0, (h + r) * scale, 0}, up); math.Abs(got) > 0.01 {
			t.Errorf("at a scale of %v, %.3f is blocked on top of the ball", scale, got)
		}
	}
}

// The grid is as fine around a ball on a vast floor as on a small one.
func TestAVastFloorIsCropped(t *testing.T) {
	ball := placed(scene.Sphere(16), 1, vec{0, 0.5, 0})
	if g := Bake([]Surface{square(1000, vec{}), ball}); g == nil || g.Cell > 0.03 {
		t.Fatal("there is no grid, or it is coarse")
	}
	if got := lookUp(t, square(1000, vec{}), ball)(vec{0.15, 0, 0}, up); got < 0.5 {
		t.Errorf("%.3f is blocked beside the point of contact", got)
	}
}

func TestTheSidesOfASheetAreKeptApart(t *testing.T) {
	sheet := square(2, vec{0, 0.1, 0})
	sheet.Back = true
	blocked := lookUp(t, square(4, vec{}), sheet)
	if above, below := blocked(vec{0, 0.1, 0}, up), blocked(vec{0, 0.1, 0}, up.Mul(-1)); above > 0.03 || below < 0.5 {
		t.Errorf("%.3f is blocked above, and %.3f below", above, below)
	}
}

func TestWhatIsHiddenDarkensNothing(t *testing.T) {
	// The label lies under two cells above the board.
	if got := lookUp(t, square(4, vec{}), square(2, vec{0, 0.04, 0}))(vec{0, 0.04, 0}, up); got > 0.03 {
		t.Errorf("%.3f is blocked on a label", got)
	}
}

// Some rays miss a wall that is less than a cell away. What lies behind it must not mottle the outside of a vessel.
func TestAnInnerWallDarkensNothing(t *testing.T) {
	for _, gap := range []float32{0.002, 0.005, 0.01, 0.02, 0.04, 0.08} { // a cell is about 0.03
		outer, inner := placed(scene.Sphere(48), 2, vec{}), placed(scene.Sphere(48), 2-2*gap, vec{})
		outer.Back, inner.Back = true, true
		blocked, worst := lookUp(t, outer, inner), 0.0
		for _, p := range outer.Positions {
			worst = max(worst, blocked(p, p.Normalize()))
		}
		if worst > 0.015 {
			t.Errorf("with a gap of %v, %.3f is blocked on the outside of a ball", gap, worst)
		}
	}
}

func TestACardIsNotThereFromBehind(t *testing.T) {
	card, other := square(0.8, vec{0, 0.1, 0}), square(0.8, vec{1.5, 0.1, 0})
	other.Front, other.Back = false, true
	blocked := lookUp(t, square(4, vec{}), card, other)
	if under, through := blocked(vec{}, up), blocked(vec{1.5, 0, 0}, up); under < 0.85 || through > 0.01 {
		t.Errorf("%.3f is blocked under a card, and %.3f under one that faces down", under, through)
	}
}

func TestAnyTrianglesBakeToFiniteValues(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 12 {
		var surfaces []Surface
		for range 1 + random.IntN(3) {
			s := Surface{Front: true, Back: random.IntN(2) == 0, Occludes: true, Receives: true}
			scale := vec{}
			for k := range scale {
				scale[k] = []float32{0, 1e-20, 1, 1, 1, 1, 1e3, 1e9, 1e30}[random.IntN(9)]
			}
			for range 3 * (1 + random.IntN(8)) {
				s.Positions = append(s.Positions, vec{scale[0] * random.Float32(), scale[1] * random.Float32(), scale[2] * random.Float32()})
			}
			surfaces = append(surfaces, s)
		}
		if g := Bake(surfaces); g != nil {
			for _, node := range g.Nodes {
				if !(node.Value.Len() < 10) {
					t.Fatalf("node %d is %v", node.Index, node.Value)
				}
			}
		}
	}
}

func BenchmarkBake(b *testing.B) {
	for name, segments := range map[string]int{"small": 16, "large": 176} {
		surfaces := []Surface{square(3, vec{})}
		for _, at := range []vec{{-0.5, 0.5, 0}, {0.5, 0.5, 0}, {0, 0.5, 0.9}, {0, 1.3, 0.3}} {
			surfaces = append(surfaces, placed(scene.Sphere(segments), 1, at))
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Bake(surfaces)
			}
			b.ReportMetric(float64(4*len(surfaces[1].Indices)/3), "triangles")
		})
	}
}
