package clusters

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"
)

const noLight = math.MaxUint32

type dice struct{ *rand.Rand }

func (d dice) in(low, high float64) float64 { return low + (high-low)*d.Float64() }

// scatter returns a view at any scale, and lights in it, around it and behind it.
func scatter(t *rapid.T) (dice, *View, []Light) {
	d := dice{rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))}
	unit := math.Pow(10, float64(rapid.IntRange(-6, 6).Draw(t, "scale")))
	v := &View{
		Size:         image.Pt(rapid.IntRange(1, 1500).Draw(t, "width"), rapid.IntRange(1, 900).Draw(t, "height")),
		Orthographic: rapid.Bool().Draw(t, "orthographic"), Near: unit * d.in(0.001, 2), Far: unit * d.in(3, 30),
	}
	half := d.in(0.1, 2)
	if v.Orthographic {
		half *= 5 * unit
	}
	v.Spread = [2]float64{half * d.in(0.5, 2), half}
	lights := make([]Light, rapid.IntRange(0, 40).Draw(t, "lights"))
	for i := range lights {
		lights[i] = Light{unit * d.in(-8, 8), unit * d.in(-8, 8), unit * d.in(-5, 35), unit * math.Exp2(d.in(-4, 4)), Entry{uint32(i)}}
	}
	return d, v, lights
}

// listAt reads a bin as fogbow/bins.glsl does.
func (g *Grid) listAt(x, y, depth float64) map[uint32]int {
	slice := int(min(max(g.Scale*math.Sqrt(depth)+g.Offset, 0), Slices-1))
	listed := map[uint32]int{}
	for at := g.Starts[(int(y)/g.Pixels*Slices+slice)*g.Columns+int(x)/g.Pixels]; ; at++ {
		if listed[g.Entries[at][0]]++; g.Entries[at][3]&lastEntry != 0 {
			return listed
		}
	}
}

func TestEveryLightThatReachesAPointIsInItsBinOnce(t *testing.T) {
	var g Grid // reused, as it is from frame to frame
	seen := 0
	rapid.Check(t, func(t *rapid.T) {
		d, v, lights := scatter(t)
		limit := Slices*(len(lights)+1) + rapid.SampledFrom([]int{0, 3000, 1 << 27}).Draw(t, "room")
		g.Fill(v, lights, Entry{noLight}, limit)
		if len(g.Starts) > limit || len(g.Entries) > limit {
			t.Fatalf("%d bins and %d entries, with a limit of %d", len(g.Starts), len(g.Entries), limit)
		}
		for i, l := range lights {
			for range 50 {
				// Most points are near the rim, where a mistake would be.
				x, y, z := d.NormFloat64(), d.NormFloat64(), d.NormFloat64()
				r := l.Range * math.Pow(d.in(0, 0.999), 0.1) / math.Sqrt(x*x+y*y+z*z)
				x, y, z = l.X+r*x, l.Y+r*y, l.Depth+r*z
				if !v.Orthographic {
					x, y = x/z, y/z
				}
				if x, y = x/v.Spread[0], y/v.Spread[1]; z < v.Near || z > v.Far || max(math.Abs(x), math.Abs(y)) >= 1 {
					continue
				}
				seen++
				if listed := g.listAt((x+1)/2*float64(v.Size.X), (y+1)/2*float64(v.Size.Y), z); listed[uint32(i)] != 1 {
					t.Fatalf("light %d %+v reaches (%g, %g, %g), whose bin holds %v", i, l, x, y, z, listed)
				}
			}
		}
	})
	if seen < 1000 {
		t.Errorf("only %d points were in view", seen)
	}
}

func TestBinsLeaveOutLightsThatAreFarOff(t *testing.T) {
	v := &View{Size: image.Pt(640, 640), Spread: [2]float64{1, 1}, Near: 0.1, Far: 100}
	var g Grid
	g.Fill(v, []Light{{-5, 0, 10, 1, Entry{0}}, {5, 0, 10, 1, Entry{1}}, {-25, 0, 50, 1, Entry{2}}}, Entry{noLight}, 1<<20)
	for _, c := range []struct {
		x, y, depth float64
		want        uint32
	}{{160, 320, 10, 0}, {480, 320, 10, 1}, {160, 320, 50, 2}, {160, 320, 25, noLight}, {320, 320, 10, noLight}, {160, 100, 10, noLight}} {
		if listed := g.listAt(c.x, c.y, c.depth); len(listed) != 1 || listed[c.want] != 1 {
			t.Errorf("the bin at %+v holds %v", c, listed)
		}
	}
}

func TestWideLightsMakeTilesGrow(t *testing.T) {
	v := &View{Size: image.Pt(3840, 2160), Spread: [2]float64{0.7, 0.4}, Near: 0.1, Far: 100}
	lights := make([]Light, 200)
	for i := range lights {
		lights[i] = Light{0, 0, 10, []float64{1e3, math.Inf(1)}[i%2], Entry{uint32(i)}}
	}
	var g Grid
	if allocations := testing.AllocsPerRun(5, func() { g.Fill(v, lights, Entry{noLight}, 1<<27) }); allocations != 0 {
		t.Errorf("filling the grid again allocates %v times", allocations)
	}
	if listed := g.listAt(3839, 2159, 99); len(g.Entries) > maxEntries || len(listed) != len(lights) {
		t.Errorf("there are %d entries, and the last bin holds %d lights", len(g.Entries), len(listed))
	}
}
