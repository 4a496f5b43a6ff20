package passes_test

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A tracer draws a scene of planes, cubes and spheres by casting rays, with exact shadows and exact order.
type tracer struct {
	scene  *scene.Scene
	lens   *lens
	shapes []shape
}

// A shape is a built-in mesh, known by its number of triangles.
type shape struct {
	triangles int
	origin    vec
	toOwn     mgl64.Mat3
	material  *scene.Material
	casts     bool
}

const planeTriangles, cubeTriangles = 2, 12

func newTracer(s *scene.Scene, l *lens, time float64) *tracer {
	tr := &tracer{scene: s, lens: l}
	for o := range s.Root().All() {
		m := o.World(time)
		x, y, z := m.Mat3().Cols()
		toOwn := mgl64.Mat3FromRows(y.Cross(z), z.Cross(x), x.Cross(y)).Mul(1 / m.Mat3().Det())
		for _, surface := range o.Surfaces() {
			material := cmp.Or(surface.Material, scene.NewMaterial())
			tr.shapes = append(tr.shapes, shape{surface.Mesh.Triangles(), m.Col(3).Vec3(), toOwn, material, o.CastsShadow(material)})
		}
	}
	return tr
}

// meet returns how far along a line it enters the shape, and the normal there, in the shape's own space.
func (s *shape) meet(from, along vec) (t float64, normal vec, ok bool) {
	p, d := s.toOwn.Mul3x1(from.Sub(s.origin)), s.toOwn.Mul3x1(along)
	switch s.triangles {
	case planeTriangles:
		t = -p[1] / d[1]
		return t, vec{1: 1}, t > 0 && math.Abs(p[0]+t*d[0]) <= 0.5 && math.Abs(p[2]+t*d[2]) <= 0.5
	case cubeTriangles:
		leaves := math.Inf(1)
		for k := range 3 {
			side := math.Copysign(0.5, d[k])
			if enters := (-side - p[k]) / d[k]; enters > t {
				t, normal = enters, vec{}
				normal[k] = -side
			}
			leaves = min(leaves, (side-p[k])/d[k])
		}
		return t, normal, t > 0 && t < leaves
	}
	b := p.Dot(d)
	t = (-b - math.Sqrt(b*b-d.Dot(d)*(p.Dot(p)-0.25))) / d.Dot(d)
	return t, p.Add(d.Mul(t)), t > 0
}

// visible returns the share of a light's disc that a point of one shape sees. No shape can shadow itself.
func (tr *tracer) visible(light *scene.Light, at vec, own *shape) float64 {
	if light.Shadow == nil {
		return 1
	}
	to, radius, end := light.Position.Sub(at), light.Shadow.Radius, 1.0
	if light.Type == scene.Directional {
		to, radius, end = aim(light).Mul(-1), math.Tan(mgl64.DegToRad(radius)), math.Inf(1)
	}
	rays, seen := 1, 0
	if radius > 0 {
		rays = 100
	}
	u := to.Cross(vec{0.3, 0.1, 1}).Normalize()
	v := to.Cross(u).Normalize()
	for i := range rays {
		sin, cos := math.Sincos(2.39996 * float64(i))
		along := to.Add(u.Mul(cos).Add(v.Mul(sin)).Mul(radius * math.Sqrt((float64(i)+0.5)/float64(rays))))
		seen++
		for k := range tr.shapes {
			if s := &tr.shapes[k]; s.casts && s != own {
				if t, _, ok := s.meet(at, along); ok && t < end {
					seen--
					break
				}
			}
		}
	}
	return float64(seen) / float64(rays)
}

// light returns the linear colour at a place in the picture.
func (tr *tracer) light(x, y float64) vec {
	type hit struct {
		t     float64
		shape *shape
		spot
	}
	var hits []hit
	from, along := tr.lens.ray(x, y)
	for i := range tr.shapes {
		s := &tr.shapes[i]
		t, normal, ok := s.meet(from, along)
		if !ok {
			continue
		}
		if normal = s.toOwn.Transpose().Mul3x1(normal).Normalize(); normal.Dot(along) > 0 {
			if normal = normal.Mul(-1); !s.material.TwoSided {
				continue
			}
		}
		hits = append(hits, hit{t, s, spot{from.Add(along.Mul(t)), normal, along.Normalize().Mul(-1), s.material}})
	}
	slices.SortStableFunc(hits, func(a, b hit) int { return cmp.Compare(b.t, a.t) })
	c, fog := widen(tr.scene.Background), tr.scene.Fog
	if fog != nil {
		c = mix(c, widen(fog.Color), float64(fog.Sky))
	}
	for _, h := range hits {
		if tr.scene.Lighting.InfiniteViewer {
			h.view = tr.lens.Forward.Mul(-1)
		}
		own := shade(tr.scene, h.spot, func(l *scene.Light) float64 { return tr.visible(l, h.at, h.shape) })
		if fog != nil {
			own = mix(widen(fog.Color), own, survives(fog, tr.lens, h.at))
		}
		c = mix(c, own, float64(h.material.Opacity))
	}
	return c
}

// centre returns the linear colour at a pixel's centre.
func (tr *tracer) centre(x, y int) vec { return tr.light(float64(x)+0.5, float64(y)+0.5) }

// finished returns a pixel as the picture stores it. With 4 samples, they are at Vulkan's standard places.
func (tr *tracer) finished(x, y int) vec {
	places := [][2]float64{{0.5, 0.5}}
	if tr.scene.Output.Samples == 4 {
		places = [][2]float64{{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}}
	}
	var sum vec
	for _, p := range places {
		sum = sum.Add(develop(tr.scene.Output, tr.light(float64(x)+p[0], float64(y)+p[1])))
	}
	return encode(sum.Mul(1 / float64(len(places))))
}

// trace returns the picture that a scene should give.
func (r *rig) trace(s *scene.Scene, time float64) *image.NRGBA {
	r.t.Helper()
	tr, img := newTracer(s, r.lens(s, time), time), image.NewNRGBA(image.Rectangle{Max: s.Output.Size})
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			c := tr.finished(x, y).Mul(255).Add(grey(0.5))
			img.SetNRGBA(x, y, color.NRGBA{uint8(c[0]), uint8(c[1]), uint8(c[2]), 255})
		}
	}
	r.keep(img)
	return img
}

// matchesRays judges the picture of a scene by the tracer's.
func (r *rig) matchesRays(s *scene.Scene, time float64, by rule) {
	r.t.Helper()
	by.judge(r.t, "against the ray caster", r.render(s, time), r.trace(s, time))
}
