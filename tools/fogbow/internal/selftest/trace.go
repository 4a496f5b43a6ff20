package selftest

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A tracer computes a picture by casting rays, with the formulas of docs/scene-files.md. It knows only what the
// checks use: every mesh is scene.Plane, seen from the front, by a perspective camera.
type tracer struct {
	*scene.Scene
	squares []square
}

type square struct {
	material *scene.Material
	inverse  mgl64.Mat4
	normal   vec
}

// A hit is where a ray meets a square.
type hit struct {
	square   int
	distance float64 // in lengths of the ray
	u, v     float64
}

// trace returns the answer for s as it is now.
func trace(s *scene.Scene) answer {
	t := tracer{Scene: s}
	for _, o := range s.Root().Children() {
		if m := o.World(0); !o.Hidden() {
			t.squares = append(t.squares, square{o.Surfaces()[0].Material, m.Inv(), m.Col(1).Vec3().Normalize()})
		}
	}
	forward := s.Camera.Target.Sub(s.Camera.Position).Normalize()
	right := forward.Cross(vec{0, 1, 0}).Normalize()
	up, spread := right.Cross(forward), math.Tan(mgl64.DegToRad(s.Camera.FOV)/2)
	return func(x, y float64) (light vec, in region) {
		ray := forward.Add(right.Mul(x * spread)).Add(up.Mul(y * spread))
		light = t.sky(ray, &in)
		for _, h := range t.cast(s.Camera.Position, ray) {
			in.note(h.square)
			c := t.shade(h, s.Camera.Position.Add(ray.Mul(h.distance)), ray.Normalize().Mul(-1), &in)
			if s.Fog != nil { // exponential and radial
				c = mix(widen(s.Fog.Color), c, math.Exp(-s.Fog.Density*h.distance*ray.Len()))
			}
			light = mix(light, c, float64(t.squares[h.square].material.Opacity))
		}
		return light, in
	}
}

// cast returns all that a ray meets, from far to near.
func (t tracer) cast(from, along vec) (hits []hit) {
	for i, s := range t.squares {
		o, d := s.inverse.Mul4x1(from.Vec4(1)), s.inverse.Mul4x1(along.Vec4(0))
		distance := -o[1] / d[1]
		if p := o.Add(d.Mul(distance)); distance > 1e-6 && math.Abs(p[0]) < 0.5 && math.Abs(p[2]) < 0.5 {
			hits = append(hits, hit{i, distance, p[0] + 0.5, p[2] + 0.5})
		}
	}
	slices.SortFunc(hits, func(a, b hit) int { return cmp.Compare(b.distance, a.distance) })
	return hits
}

// sky returns the background, or the face of a cube map whose faces each have one colour.
func (t tracer) sky(d vec, in *region) vec {
	if t.Environment == nil {
		return widen(t.Background)
	}
	d[2] = -d[2]
	size := each(d, math.Abs)
	axis := slices.Index(size[:], slices.Max(size[:]))
	face := 2 * axis
	if d[axis] < 0 {
		face++
	}
	in.note(face)
	return texel(t.Environment.Cubemap[face], 0, 0, in)
}

func texel(t *scene.Texture, u, v float64, in *region) vec {
	x, y := int(u*float64(t.Size().X)), int(v*float64(t.Size().Y))
	in.note(y<<16 | x)
	r, g, b, _ := t.Image().At(x, y).RGBA()
	return vec{decode(r), decode(g), decode(b)}
}

// shade returns the light that leaves point p toward the eye, which lies in direction v.
func (t tracer) shade(h hit, p, v vec, in *region) vec {
	m, n := t.squares[h.square].material, t.squares[h.square].normal
	ambient, diffuse := widen(m.Ambient), widen(m.Diffuse)
	if m.Texture.Texture != nil {
		c := texel(m.Texture.Texture, h.u, h.v, in)
		ambient, diffuse = times(ambient, c), times(diffuse, c)
	}
	if m.Model == scene.Unlit {
		return diffuse
	}
	sum := times(widen(t.Lighting.Ambient), ambient)
	for _, light := range t.Lights {
		l, strength := t.arriving(light, p, in)
		nDotL := n.Dot(l)
		if nDotL <= 0 {
			continue
		}
		gloss := n.Dot(l.Add(v).Normalize())
		if m.Model == scene.Phong {
			gloss = n.Mul(2 * nDotL).Sub(l).Dot(v)
		}
		reflected := diffuse.Mul(nDotL).Add(widen(m.Specular).Mul(math.Pow(max(gloss, 0), float64(m.Shininess))))
		if m.Model == scene.PBR {
			reflected = dielectric(diffuse, float64(m.Roughness), n, l, v).Mul(math.Pi * nDotL)
		}
		sum = sum.Add(times(reflected, widen(light.Diffuse)).Mul(strength))
	}
	return sum
}

// arriving returns the direction from p to a light, and the share of it that reaches p.
func (t tracer) arriving(light *scene.Light, p vec, in *region) (l vec, strength float64) {
	l, strength = light.Direction.Normalize().Mul(-1), float64(light.Intensity)
	d := math.Inf(1)
	if light.Type != scene.Directional {
		l, d = light.Position.Sub(p).Normalize(), light.Position.Sub(p).Len()
		strength /= light.Attenuation[0] + light.Attenuation[1]*d + light.Attenuation[2]*d*d
	}
	if light.Range > 0 {
		strength *= math.Pow(saturate(1-math.Pow(d/light.Range, 4)), 2)
	}
	dark := false
	if light.Type == scene.Spot { // with a hard rim
		cos := -l.Dot(light.Direction.Normalize())
		strength *= math.Pow(max(cos, 0), float64(light.Exponent))
		dark = cos < math.Cos(mgl64.DegToRad(light.Cutoff))
	}
	if dark || light.Shadow != nil && slices.ContainsFunc(t.cast(p, l), func(h hit) bool { return h.distance < d }) {
		in.note(-1)
		return l, 0
	}
	return l, strength
}

// dielectric is the BRDF of a material that is not metallic, from appendix B of the glTF 2.0 specification.
func dielectric(base vec, roughness float64, n, l, v vec) vec {
	h, a2 := l.Add(v).Normalize(), math.Pow(roughness, 4)
	nDotL, nDotV, nDotH := n.Dot(l), n.Dot(v), n.Dot(h)
	d := nDotH*nDotH*(a2-1) + 1
	distribution := a2 / (math.Pi * d * d)
	visibility := 0.5 / (nDotL*math.Sqrt(a2+(1-a2)*nDotV*nDotV) + nDotV*math.Sqrt(a2+(1-a2)*nDotL*nDotL))
	return mix(base.Mul(1/math.Pi), vec{1, 1, 1}.Mul(distribution*visibility), 0.04+0.96*math.Pow(1-v.Dot(h), 5))
}
