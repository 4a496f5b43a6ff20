package engine_test

import (
	"image"
	"image/color"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

const frameBytes = 16 << 20

// heavySquare returns a square whose positions alone take more than a frame's bytes. Its corners come last.
func heavySquare(t *testing.T, x float32) *scene.Mesh {
	t.Helper()
	const unused = frameBytes/12 + 1000
	data := square(x, 0)
	data.Positions, data.Normals, data.UVs = append(make([]mgl32.Vec3, unused), data.Positions...), nil, nil
	for i := range data.Indices {
		data.Indices[i] += unused
	}
	return meshOf(t, data)
}

// heavyPicture takes more than a frame's bytes too. It is green at the top, and blue at the bottom.
func heavyPicture() *scene.Texture {
	img := filled(2100, green)
	fill(img.SubImage(image.Rect(0, 1050, 2100, 2100)).(*image.NRGBA), blue)
	return scene.NewTexture(img)
}

// A peeker draws as a window does, and sees the frames that are not captured.
type peeker struct {
	*engine.Renderer
	seen *graph.Readback
}

func newPeeker(t *testing.T, where engine.Culling) *peeker {
	t.Helper()
	p, recipe := new(peeker), passes.Standard()
	recipe.Steps = append(recipe.Steps, engine.Step{Name: "peek", Build: func(b *engine.Builder) error {
		g := b.Graph()
		p.seen = g.ReadImage(g.Copy("peek", b.Image("color"), g.Image("peeked", graph.ImageDesc{Format: graph.RGBA8})))
		return nil
	}})
	// Its uploads are counted, which on lavapipe's one kind of memory is so only for textures.
	p.Renderer = rendererOn(t, recipe, engine.Options{Device: commonDevice, BackgroundCompile: true, Settings: engine.Settings{Culling: where}})
	return p
}

// draw returns a frame, and the bytes that were staged for it.
func (p *peeker) draw(t *testing.T, s *scene.Scene) (*image.NRGBA, int) {
	t.Helper()
	before := commonDevice.Activity().UploadedBytes
	frame, err := p.Draw(s, 0)
	must(t, err)
	pixels, err := p.seen.Bytes(frame)
	must(t, err)
	img := image.NewNRGBA(image.Rectangle{Max: s.Output.Size})
	copy(img.Pix, pixels)
	return img, commonDevice.Activity().UploadedBytes - before
}

func TestUploadsToTheDeviceAreSpreadOverFrames(t *testing.T) {
	for _, where := range []engine.Culling{engine.OnHost, engine.OnDevice} {
		p, plain, textured := newPeeker(t, where), unlit(red), unlit(white)
		textured.Texture.Texture = scene.NewTexture(filled(4, white))
		// Two small squares come first, and with them the pipelines.
		flat := square(0, 3)
		flat.Normals, flat.UVs = nil, nil
		s := board(scene.NewObject(meshOf(t, flat), plain), scene.NewObject(meshOf(t, square(2, 3)), textured))
		if p.draw(t, s); p.Incomplete() {
			t.Error("a small scene is not complete at once")
		}
		poster := unlit(white)
		poster.Texture.Texture = heavyPicture()
		s.Add(scene.NewObject(heavySquare(t, -2), plain), scene.NewObject(heavySquare(t, 0), plain), scene.NewObject(meshOf(t, square(2, 0)), poster))
		// 2 * 16 MiB of positions, and 22.4 MiB of texels.
		for frame, shown := range []int{0, 1, 2, 3} {
			img, bytes := p.draw(t, s)
			const others = 64 << 10 // the tables of the GPU-driven path
			if bytes > frameBytes+others || p.Incomplete() != (shown < 3) {
				t.Errorf("frame %d uploads %d bytes; it is incomplete: %v", frame, bytes, p.Incomplete())
			}
			from := func(n int, c color.NRGBA) color.NRGBA { return map[bool]color.NRGBA{true: c, false: black}[shown >= n] }
			wantSpots(t, img, spot{0, 3, red}, spot{2, 3, white}, spot{-2, 0, from(1, red)}, spot{0, 0, from(2, red)},
				spot{2, 0.25, from(3, green)}, spot{2, -0.25, from(3, blue)})
		}
	}
}

func TestACaptureDoesNotWaitForTheDevice(t *testing.T) {
	for _, where := range []engine.Culling{engine.OnHost, engine.OnDevice} {
		poster, wall := matt(), scene.NewObject(meshOf(t, square(0, 0)), matt())
		poster.Texture.Texture = heavyPicture()
		wall.SetScale(mgl64.Vec3{8, 8, 1})
		wall.SetPosition(mgl64.Vec3{0, 0, -1})
		s := board(wall, scene.NewObject(meshOf(t, square(2, 0)), poster), scene.NewObject(heavySquare(t, -2), matt()))
		s.Lights = []*scene.Light{sun(mgl64.Vec3{1, -1, -1})}
		s.Lights[0].Shadow = &scene.Shadow{Resolution: 256}
		p := newPeeker(t, where)
		if p.draw(t, s); !p.Incomplete() {
			t.Fatal("nothing waits")
		}
		fresh := rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Settings: engine.Settings{Culling: where}})
		if off := pixelsOff(pictureOf(t, p.Renderer, s, 0), pictureOf(t, fresh, s, 0)); off > 0 {
			t.Errorf("%d pixels differ in a capture while a model arrives", off)
		}
	}
}

func TestMeshesThatAreReplacedInEachFrameReachTheDevice(t *testing.T) {
	p, paint := newPeeker(t, engine.Auto), unlit(red)
	for frame := range 3 {
		img, _ := p.draw(t, board(scene.NewObject(heavySquare(t, 0), paint)))
		if frame > 0 {
			wantSpots(t, img, spot{0, 0, red})
		}
	}
}
