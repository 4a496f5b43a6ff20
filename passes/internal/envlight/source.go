package envlight

import (
	"image"
	"image/draw"
	"math"

	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// maxFaceSide is the finest cube map that is made. Larger pictures are scaled down to match it.
const maxFaceSide = 256

// maxRadiance keeps sums of light finite.
const maxRadiance = 1e30

// A source is an environment's pictures as linear light: a panorama, or six faces.
type source struct {
	w, h   int
	layers [][]vec
}

func read(e *scene.Environment, srgb bool) *source {
	textures, limit := e.Cubemap[:], image.Pt(maxFaceSide, maxFaceSide)
	if e.Panorama != nil {
		textures, limit = []*scene.Texture{e.Panorama}, image.Pt(4*maxFaceSide, 2*maxFaceSide)
	}
	size := textures[0].Size()
	s := &source{min(size.X, limit.X), min(size.Y, limit.Y), make([][]vec, len(textures))}
	inParallel(len(textures), func(i int) { s.layers[i] = shrink(textures[i].Image(), s.w, s.h, srgb) })
	return s
}

// shrink returns w by h texels, each the mean of the area of img that it covers.
func shrink(img image.Image, w, h int, srgb bool) []vec {
	size, texels, row := img.Bounds().Size(), make([]vec, w*h), rowReader(img, srgb)
	narrow := make([]vec, w+1)
	for y := range size.Y {
		clear(narrow)
		for x, c := range row(y) {
			to, first, second := split(x, size.X, w)
			narrow[to], narrow[to+1] = narrow[to].Add(c.Mul(first)), narrow[to+1].Add(c.Mul(second))
		}
		to, first, second := split(y, size.Y, h)
		for k, share := range [...]float32{first, second} {
			for x := 0; share > 0 && x < w; x++ {
				texels[(to+k)*w+x] = texels[(to+k)*w+x].Add(narrow[x].Mul(share))
			}
		}
	}
	return texels
}

// split returns the texel of m in which texel i of n starts, and the shares of it and of the next that it covers.
func split(i, n, m int) (to int, first, second float32) {
	to = i * m / n
	inside := min((to+1)*n-i*m, m)
	return to, float32(inside) / float32(n), float32(m-inside) / float32(n)
}

// rowReader returns a function that gives the light of a row of img. What is negative or NaN becomes 0.
func rowReader(img image.Image, srgb bool) func(y int) []vec {
	bounds := img.Bounds()
	row := make([]vec, bounds.Dx())
	if floats, ok := img.(*picture.Float); ok {
		return func(y int) []vec {
			clear(row)
			for i, v := range floats.Row(bounds.Min.Y + y) {
				if i%4 < 3 && v > 0 {
					row[i/4][i%4] = min(v, maxRadiance)
				}
			}
			return row
		}
	}
	var light [256]float32
	for code := range light {
		if light[code] = float32(code) / 255; srgb {
			light[code] = picture.DecodeSRGB(light[code])
		}
	}
	codes := image.NewRGBA(image.Rect(0, 0, len(row), 1))
	return func(y int) []vec {
		from, pix := bounds.Min.Add(image.Pt(0, y)), codes.Pix
		if straight, ok := img.(*image.NRGBA); ok {
			pix = straight.Pix[straight.PixOffset(from.X, from.Y):]
		} else {
			draw.Draw(codes, codes.Rect, img, from, draw.Src)
		}
		for x := range row {
			row[x] = vec{light[pix[4*x]], light[pix[4*x+1]], light[pix[4*x+2]]}
		}
		return row
	}
}

func (s *source) panoramic() bool { return len(s.layers) == 1 }

// faceSide returns the side of a cube map that is as fine as the pictures.
func (s *source) faceSide() int {
	if s.panoramic() {
		return s.w / 4
	}
	return s.w
}

// texel continues past a picture's edge as the sphere does.
func (s *source) texel(layer, x, y int) vec {
	switch {
	case uint(x) < uint(s.w) && uint(y) < uint(s.h):
	case s.panoramic():
		x, y = (x+s.w)%s.w, min(max(y, 0), s.h-1)
	default:
		face, u, v := place(direction(layer, centre(x, s.w), centre(y, s.h)))
		layer, x, y = face, cell(u, s.w), cell(v, s.h)
	}
	return s.layers[layer][y*s.w+x]
}

// at filters bilinearly, at a place in texels.
func (s *source) at(layer int, x, y float32) vec {
	i, j := int(x+0.5), int(y+0.5)
	right, down := x+0.5-float32(i), y+0.5-float32(j)
	a, b, c, d := s.texel(layer, i-1, j-1), s.texel(layer, i, j-1), s.texel(layer, i-1, j), s.texel(layer, i, j)
	for k := range a {
		a[k] = (1-down)*((1-right)*a[k]+right*b[k]) + down*((1-right)*c[k]+right*d[k])
	}
	return a
}

// along returns the light from a direction.
func (s *source) along(d vec) vec {
	if !s.panoramic() {
		face, u, v := place(d)
		return s.at(face, u*float32(s.w), v*float32(s.h))
	}
	x, y, z := float64(d[0]), float64(d[1]), float64(d[2])
	u, v := 0.5+math.Atan2(x, z)/(2*math.Pi), math.Atan2(math.Sqrt(x*x+z*z), y)/math.Pi
	return s.at(0, float32(u)*float32(s.w), float32(v)*float32(s.h))
}

// mirror returns the pictures as a cube map.
func (s *source) mirror(side int) Cube {
	c, taps := newCube(side), 1
	if s.panoramic() && s.faceSide() > side/2 {
		taps = 2
	}
	inParallel(6*side, func(row int) {
		for x := range side {
			var sum vec
			for i := range taps * taps {
				sum = sum.Add(s.along(direction(row/side, centre(x*taps+i%taps, side*taps), centre(row%side*taps+i/taps, side*taps))))
			}
			c.Texels[row*side+x] = sum.Mul(1 / float32(taps*taps)).Vec4(1)
		}
	})
	return c
}

// patches cuts the sphere along the pictures' own texels, into patches no larger than those of a cube map of a side.
func (s *source) patches(side int, visit func(d vec, solidAngle float32, radiance vec)) {
	wanted := image.Pt(side, side)
	if s.panoramic() {
		wanted = image.Pt(4*side, 2*side)
	}
	cutX, cutY := (wanted.X+s.w-1)/s.w, (wanted.Y+s.h-1)/s.h
	w, h := s.w*cutX, s.h*cutY
	around := make([][2]float64, w)
	for x := range around {
		around[x][0], around[x][1] = math.Sincos(2 * math.Pi * float64(centre(x, w)-0.5))
	}
	for row := range len(s.layers) * h {
		layer, y := row/h, row%h
		sin, cos := math.Sincos(math.Pi * float64(centre(y, h)))
		for x, xz := range around {
			d, angle := vec{float32(sin * xz[0]), float32(cos), float32(sin * xz[1])}, float32(2*math.Pi*math.Pi*sin)
			if !s.panoramic() {
				d = direction(layer, centre(x, w), centre(y, h))
				major := d[layer/2] * float32(1-2*(layer&1))
				angle = 4 * major * major * major
			}
			visit(d, angle/float32(w*h), s.at(layer, centre(x, cutX), centre(y, cutY)))
		}
	}
}
