package rays

import (
	"image"
	"math"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// alpha returns a cut-out's opacity at a point of a triangle, from its texture's finest level.
func (c *cast) alpha(triangle int, weights [3]float64) float64 {
	data, m := c.shape.Mesh.Data(), c.group.Material.Source
	uvs := data.UVs
	if m.Texture.UVSet == 1 {
		uvs = data.UVs2
	}
	var u, v, tint float64
	for k, i := range c.shape.Corners(triangle) {
		if len(uvs) > 0 {
			u, v = u+weights[k]*float64(uvs[i][0]), v+weights[k]*float64(uvs[i][1])
		}
		if len(data.Colors) > 0 {
			tint += weights[k] * float64(data.Colors[i][3])
		} else {
			tint = 1
		}
	}
	return float64(m.Opacity*c.item.Tint[3]) * tint * mapAlpha(&m.Texture, u, v)
}

func mapAlpha(m *scene.Map, u, v float64) (alpha float64) {
	if m.Texture == nil || m.Texture.Image() == nil || m.Texture.Image().Bounds().Empty() {
		return 1
	}
	if t := m.Transform; t != [6]float32{} {
		u, v = float64(t[0])*u+float64(t[1])*v+float64(t[2]), float64(t[3])*u+float64(t[4])*v+float64(t[5])
	}
	img := m.Texture.Image()
	bounds := img.Bounds()
	x, y := u*float64(bounds.Dx())-0.5, v*float64(bounds.Dy())-0.5
	if m.Magnify == scene.Nearest {
		x, y = math.Floor(x+0.5), math.Floor(y+0.5)
	}
	left, top := math.Floor(x), math.Floor(y)
	for _, step := range [...]image.Point{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
		at := bounds.Min.Add(image.Pt(wrap(int(left)+step.X, bounds.Dx(), m.WrapU), wrap(int(top)+step.Y, bounds.Dy(), m.WrapV)))
		_, _, _, a := img.At(at.X, at.Y).RGBA()
		alpha += float64(a) / 0xffff * (1 - math.Abs(x-left-float64(step.X))) * (1 - math.Abs(y-top-float64(step.Y)))
	}
	return alpha
}

func wrap(i, size int, mode scene.Wrap) int {
	switch mode {
	case scene.Clamp:
		return min(max(i, 0), size-1)
	case scene.Mirror:
		i = (i%(2*size) + 2*size) % (2 * size)
		return min(i, 2*size-1-i)
	default:
		return (i%size + size) % size
	}
}
