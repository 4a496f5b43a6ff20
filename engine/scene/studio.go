package scene

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

// Studio returns a photographer's studio, to light PBR materials: soft boxes in a grey room, with the key
// light at the upper left of the front (+Z). Matt white that faces it comes out at 1. The room is not shown
// as a skybox. It takes a few milliseconds to make.
func Studio() *Environment {
	const width, height = 256, 128
	boxes := [...]softbox{
		newSoftbox(-30, 40, 0.46, 0.38, 3.6), // key
		newSoftbox(72, 12, 0.30, 0.55, 1.1),  // fill
		newSoftbox(-128, 20, 0.15, 0.62, 3),  // rim, left
		newSoftbox(158, 48, 0.55, 0.17, 2.4), // rim, above
	}
	key := boxes[0].axis
	var around [width]mgl64.Vec2
	for x := range around {
		sin, cos := math.Sincos(2 * math.Pi * ((float64(x)+0.5)/width - 0.5))
		around[x] = mgl64.Vec2{sin, -cos}
	}
	light := make([]float64, 0, width*height)
	var onWhite float64 // the irradiance towards the key, over pi
	for y := range height {
		sin, cos := math.Sincos(math.Pi * (float64(y) + 0.5) / height)
		solidAngle := sin * (math.Pi / height) * (2 * math.Pi / width)
		// The floor darkens toward the walls. That horizon is what makes a mirror look like one.
		floor, wall := 0.04+0.17*smoothRamp(0.05, -0.55, cos), 0.22+0.09*smoothRamp(0, 1, cos)
		room := floor + (wall-floor)*smoothRamp(-0.05, 0.05, cos)
		for _, xz := range around {
			direction, sum := mgl64.Vec3{sin * xz[0], cos, sin * xz[1]}, room
			for i := range boxes {
				sum += boxes[i].seenAlong(direction)
			}
			light = append(light, sum)
			onWhite += sum * max(direction.Dot(key), 0) * solidAngle / math.Pi
		}
	}
	img := picture.NewFloat(image.Rect(0, 0, width, height))
	for i, sum := range light {
		grey := float32(sum / onWhite)
		*(*[4]float32)(img.Pix[4*i:]) = [4]float32{grey, grey, grey, 1}
	}
	texture := NewTexture(img)
	texture.Name = "studio"
	return &Environment{Panorama: texture, Intensity: 1}
}

// A softbox is a glowing panel one unit away, that faces the middle of the room.
type softbox struct {
	axis, side, up mgl64.Vec3 // side and up are divided by half its width and height
	radiance       float64
}

// newSoftbox takes its azimuth in degrees from +Z towards +X.
func newSoftbox(azimuth, elevation, halfWidth, halfHeight, radiance float64) softbox {
	sinA, cosA := math.Sincos(mgl64.DegToRad(azimuth))
	sinE, cosE := math.Sincos(mgl64.DegToRad(elevation))
	axis, side := mgl64.Vec3{sinA * cosE, sinE, cosA * cosE}, mgl64.Vec3{cosA, 0, -sinA}
	return softbox{axis, side.Mul(1 / halfWidth), axis.Cross(side).Mul(1 / halfHeight), radiance}
}

func (b *softbox) seenAlong(direction mgl64.Vec3) float64 {
	ahead := direction.Dot(b.axis)
	if ahead < 0.5 {
		return 0
	}
	u, v := direction.Dot(b.side)/ahead, direction.Dot(b.up)/ahead
	// The edges span several texels, so that a mirror shows no steps; the middle is brightest, as on cloth.
	edges := smoothRamp(1.25, 0.75, math.Abs(u)) * smoothRamp(1.25, 0.75, math.Abs(v))
	return b.radiance * edges * (1 - 0.15*(u*u+v*v))
}

// smoothRamp rises smoothly from 0 where x is from to 1 where it is to.
func smoothRamp(from, to, x float64) float64 {
	s := min(max((x-from)/(to-from), 0), 1)
	return s * s * (3 - 2*s)
}
