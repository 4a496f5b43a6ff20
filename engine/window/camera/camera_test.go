package camera_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/window/camera"
)

type vec = mgl64.Vec3

func number(t *rapid.T, name string, most float64) float64 {
	return rapid.Float64Range(-most, most).Draw(t, name)
}

func vector(t *rapid.T, name string, most float64) vec {
	return vec{number(t, name, most), number(t, name, most), number(t, name, most)}
}

func direction(t *rapid.T, name string) vec {
	return mgl64.SphericalToCartesian(1, number(t, name, math.Pi), number(t, name, math.Pi))
}

func anyFlight(t *rapid.T) camera.Flight {
	return camera.Flight{
		Position: vector(t, "position", 100), Speed: number(t, "speed", 10),
		Orientation: mgl64.QuatRotate(number(t, "angle", 7), direction(t, "axis")),
	}
}

func anyOrbit(t *rapid.T) camera.Orbit {
	target := vector(t, "target", 100)
	return camera.Orbit{Target: target, Eye: target.Add(direction(t, "eye").Mul(11 + number(t, "distance", 10))), Up: direction(t, "up")}
}

func near(t rapid.TB, what string, got, want vec) {
	t.Helper()
	if !(got.Sub(want).Len() < 1e-6) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func same(t rapid.TB, got, want camera.Flight) {
	t.Helper()
	near(t, "the position", got.Position, want.Position)
	near(t, "forward", got.Forward(), want.Forward())
	near(t, "up", got.Up(), want.Up())
	near(t, "the speed", vec{got.Speed}, vec{want.Speed})
}

func TestFlightIsTheSameAtAnyFrameRate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rates := vector(t, "rates", 200)
		c := camera.Controls{Pitch: rates[0], Yaw: rates[1], Roll: rates[2], Acceleration: number(t, "acceleration", 5)}
		whole, total := anyFlight(t), 0.0
		parts := whole
		for _, seconds := range rapid.SliceOfN(rapid.Float64Range(0, 0.2), 1, 60).Draw(t, "frames") {
			parts.Advance(c, seconds)
			total += seconds
		}
		whole.Advance(c, total)
		same(t, parts, whole)
	})
}

func TestLoopIsACircleFromAnyAttitude(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		start := anyFlight(t)
		f, frames := start, rapid.IntRange(1, 200).Draw(t, "frames")
		half := func() {
			for range frames {
				f.Advance(camera.Controls{Pitch: 90}, 2/float64(frames))
			}
		}
		half()
		diameter := 4 * start.Speed / math.Pi
		near(t, "the top of the loop", f.Position, start.Position.Add(start.Up().Mul(diameter)))
		near(t, "up on its back", f.Up(), start.Up().Mul(-1))
		half()
		same(t, f, start)
	})
}

func TestFlightTurnsAboutItsOwnAxes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		start := anyFlight(t)
		left := start.Up().Cross(start.Forward())
		pitched, yawed, rolled := start, start, start
		pitched.Turn(90, 0, 0)
		yawed.Turn(0, 90, 0)
		rolled.Turn(0, 0, 90)
		near(t, "the nose after a pitch", pitched.Forward(), start.Up())
		near(t, "the nose after a yaw", yawed.Forward(), left)
		near(t, "up after a yaw", yawed.Up(), start.Up())
		near(t, "up after a roll", rolled.Up(), left)
		near(t, "the nose after a roll", rolled.Forward(), start.Forward())
	})
}

func TestZeroFlightAccelerates(t *testing.T) {
	var f camera.Flight
	f.Advance(camera.Controls{Acceleration: 2}, 3)
	same(t, f, camera.Flight{Position: vec{0, 0, -9}, Speed: 6})
}

func TestOrbitKeepsItsDistanceAndStopsAtThePoles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		o := anyOrbit(t)
		start := o
		for range 5 {
			o.Turn(number(t, "right", 500), number(t, "up", 500))
			near(t, "the distance", vec{o.Distance()}, vec{start.Distance()})
			if f := o.Flight(); !(f.Up().Dot(o.Up) > 0) || math.Abs(f.Up().Cross(f.Forward()).Dot(o.Up)) > 1e-6 {
				t.Fatalf("the horizon is not level: %+v", o)
			}
		}
		start = o
		o.Turn(360, 0)
		near(t, "the eye after a full turn", o.Eye, start.Eye)
	})
}

func TestOrbitMoves(t *testing.T) {
	o := camera.Orbit{Eye: vec{0, 0, 2}}
	o.Turn(90, 30)
	near(t, "the eye", o.Eye, vec{math.Sqrt(3), 1, 0})

	rapid.Check(t, func(t *rapid.T) {
		o := anyOrbit(t)
		start, f := o, o.Flight()
		near(t, "the flight's aim", f.Position.Add(f.Forward().Mul(o.Distance())), o.Target)
		o.Pan(2, 3)
		near(t, "the pan", o.Target.Sub(start.Target), f.Forward().Cross(f.Up()).Mul(2).Add(f.Up().Mul(3)))
		o.Zoom(0.25)
		near(t, "the zoom", o.Eye.Sub(o.Target), start.Eye.Sub(start.Target).Mul(0.25))
		for range 200 {
			o.Zoom(0.5)
		}
		if o.Eye == o.Target {
			t.Fatal("zooming has lost the direction")
		}
	})
}
