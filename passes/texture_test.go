package passes_test

import (
	"image"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

func TestUpdatedTextureHasTheMipsOfANewOne(t *testing.T) {
	r := exactly(t)
	for _, size := range []image.Point{{128, 64}, {125, 125}, {128, 94}, {1, 75}} {
		nrgba, gray := image.NewNRGBA(image.Rectangle{Max: size}), image.NewGray(image.Rectangle{Max: size})
		for i := range gray.Pix {
			if i%size.X%7 == 3 || i/size.X%7 == 0 {
				gray.Pix[i] = 255
			}
			nrgba.Set(i%size.X, i/size.X, gray.At(i%size.X, i/size.X))
		}
		for _, grid := range []image.Image{nrgba, gray} {
			s, m := scene.New(), unlit(scene.Grey(1))
			s.Output.Size, s.Camera.Position, m.Texture.Texture = image.Pt(32, 32), vec{0, 2, 0.1}, scene.NewTexture(grid)
			s.Add(scene.NewObject(scene.Plane(), m))
			want := r.render(s, 0)
			m.Texture.Texture.Update(grid)
			rule{Tolerance: 2}.judge(t, size.String(), r.render(s, 0), want) // the device rounds each level in its own way
		}
	}
}
