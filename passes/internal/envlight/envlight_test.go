package envlight

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// sunny returns a panorama of a sky over a dark ground, with a sun in one texel.
func sunny(w int, sun image.Point, strength float32) *picture.Float {
	img := picture.NewFloat(image.Rect(0, 0, w, w/2))
	for i := range w * w / 2 {
		sky := float32(0.05)
		if i/w < w/4 {
			sky = 1
		}
		img.SetFloat(i%w, i/w, [4]float32{sky, sky, sky, 1})
	}
	img.SetFloat(sun.X, sun.Y, [4]float32{strength, strength, strength, 1})
	return img
}

// integral is the mean of a panorama's red under GGX's distribution times N.L, over every texel.
func integral(img *picture.Float, n vec, roughness float64) float64 {
	size, a2 := img.Rect.Size(), math.Pow(roughness, 4)
	along := make([]float64, size.X)
	for x := range along {
		sin, cos := math.Sincos(2 * math.Pi * ((float64(x)+0.5)/float64(size.X) - 0.5))
		along[x] = sin*float64(n[0]) + cos*float64(n[2])
	}
	var sum, total float64
	for y := range size.Y {
		sin, cos := math.Sincos(math.Pi * (float64(y) + 0.5) / float64(size.Y))
		for x, row := 0, img.Row(y); x < size.X; x++ {
			if nDotL := sin*along[x] + cos*float64(n[1]); nDotL > 0 {
				d := (1+nDotL)/2*(a2-1) + 1
				w := sin * nDotL / (d * d)
				sum, total = sum+w*float64(row[4*x]), total+w
			}
		}
	}
	return sum / total
}

func TestEveryLevelIsItsIntegral(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, img := range map[string]*picture.Float{
		"no sun": sunny(768, image.Pt(0, 0), 1), "low sun": sunny(768, image.Pt(288, 170), 3e5), "high sun past any half float": sunny(1200, image.Pt(77, 20), 1e12),
	} {
		light := Filter(scene.NewPanorama(scene.NewTexture(img)), true)
		for level, c := range light.cubes()[1:] {
			roughness, worst, floor := min(float64(level+1)/5, 1), 0.0, 0.02*float64(c.Peak())
			for range 40 {
				i := random.IntN(len(c.Texels))
				want := integral(img, direction(i/c.Side/c.Side, centre(i%c.Side, c.Side), centre(i/c.Side%c.Side, c.Side)), roughness)
				worst = max(worst, math.Abs(float64(c.Texels[i][0])-want)/(want+floor))
			}
			if t.Logf("%s, roughness %.1f: %.1f%%", name, roughness, 100*worst); !(worst < 0.03) {
				t.Errorf("%s: a texel for roughness %.1f is off by %.1f%%", name, roughness, 100*worst)
			}
		}
	}
}

// meanOf returns the mean of a cube map's red over the sphere.
func meanOf(c Cube) float64 {
	var sum, total float64
	for i, texel := range c.Texels {
		face := i / c.Side / c.Side
		w := math.Pow(math.Abs(float64(direction(face, centre(i%c.Side, c.Side), centre(i/c.Side%c.Side, c.Side))[face/2])), 3)
		sum, total = sum+w*float64(texel[0]), total+w
	}
	return sum / total
}

func TestBlurringKeepsEnergy(t *testing.T) {
	face, black := picture.NewFloat(image.Rect(0, 0, 300, 300)), scene.NewTexture(image.NewGray(image.Rect(0, 0, 300, 300)))
	face.SetFloat(150, 150, [4]float32{1e9, 0, 0, 1})
	face.SetFloat(0, 0, [4]float32{float32(math.NaN()), -1, 0, 1})
	want := 1e9 * 4 / (300 * 300) / (4 * math.Pi)
	for level, c := range Filter(scene.NewCubemap([6]*scene.Texture{black, black, black, scene.NewTexture(face), black, black}), true).cubes() {
		if got := meanOf(c); !(math.Abs(got/want-1) < 0.02) {
			t.Errorf("level %d holds %.4g of light, want %.4g", level, got, want)
		}
	}
}

func TestOneTexelIsAFurnace(t *testing.T) {
	img := image.NewGray(image.Rect(3, 3, 4, 4))
	img.SetGray(3, 3, color.Gray{Y: 128})
	for level, c := range Filter(scene.NewPanorama(scene.NewTexture(img)), true).cubes() {
		for _, texel := range c.Texels {
			if !(math.Abs(float64(texel[1])-0.21586) < 1e-4) {
				t.Fatalf("level %d holds %v, want sRGB's 128 decoded", level, texel)
			}
		}
	}
}

func TestShippedTablesAreCurrent(t *testing.T) {
	const advice = "run go generate ./passes/internal/envlight"
	e := scene.Studio()
	light := shipped(e)
	if light == nil {
		t.Fatal("the studio has changed; " + advice)
	}
	for level, c := range filter(read(e, true)).cubes() {
		for i, got := range light.cubes()[level].Texels {
			if want := c.Texels[i]; math.Abs(float64(got[2]/want[2])-1) > 2e-3 {
				t.Fatalf("level %d holds %v, want %v; %s", level, got, want, advice)
			}
		}
	}
	for i := 5; i < ReflectanceSide*ReflectanceSide; i += 97 {
		for k, want := range reflectance(float64(centre(i%ReflectanceSide, ReflectanceSide)), float64(centre(i/ReflectanceSide, ReflectanceSide))) {
			if got := fromHalf(binary.LittleEndian.Uint16(Reflectance[8*i+2*k:])); math.Abs(float64(got-want)) > 2e-3 {
				t.Fatalf("reflectance %d holds %v, want %v; %s", i, got, want, advice)
			}
		}
	}
}

func BenchmarkFilter(b *testing.B) {
	for name, e := range map[string]*scene.Environment{"studio": scene.Studio(), "1k": scene.NewPanorama(scene.NewTexture(sunny(1024, image.Pt(9, 99), 1e5)))} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Filter(e, true)
			}
		})
	}
}
