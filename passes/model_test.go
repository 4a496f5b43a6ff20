package passes_test

import (
	"math"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// This file is the formulas of the manual, and of the specifications that it names, as plainly as they can be put.

// A spot is a point of a surface, with the unit vectors off it and to the viewer.
type spot struct {
	at, normal, view vec
	material         *scene.Material
}

// shade returns a point's colour. visible gives the share of each light that no caster hides.
func shade(s *scene.Scene, p spot, visible func(*scene.Light) float64) vec {
	m := p.material
	if m.Model == scene.Unlit {
		return widen(m.Diffuse)
	}
	c := widen(m.Emission).Add(times(widen(s.Lighting.Ambient), widen(m.Ambient)))
	for _, light := range s.Lights {
		l, reach := arrive(light, p.at)
		if light.Disabled || reach == 0 {
			continue
		}
		own := times(widen(light.Ambient), widen(m.Ambient))
		if nl := p.normal.Dot(l); nl > 0 {
			diffuse, specular := reflectance(p, l, nl)
			own = own.Add(times(diffuse, widen(light.Diffuse)).Add(times(specular, widen(light.Specular))).Mul(visible(light)))
		}
		c = c.Add(own.Mul(reach * float64(light.Intensity)))
	}
	return c
}

func aim(light *scene.Light) vec {
	if light.Target != nil {
		return light.Target.Sub(light.Position).Normalize()
	}
	return light.Direction.Normalize()
}

// arrive returns the unit vector to a light, and reach * cone.
func arrive(light *scene.Light, at vec) (l vec, reach float64) {
	if light.Type == scene.Directional {
		return aim(light).Mul(-1), 1
	}
	d, a := light.Position.Sub(at).Len(), light.Attenuation
	l, reach = light.Position.Sub(at).Mul(1/d), 1/(a[0]+a[1]*d+a[2]*d*d)
	if light.Range > 0 {
		window := saturate(1 - math.Pow(d/light.Range, 4))
		if reach *= window; !light.Punctual {
			reach *= window
		}
	}
	if light.Type != scene.Spot {
		return l, reach
	}
	cos, outer, inner := -l.Dot(aim(light)), math.Cos(mgl64.DegToRad(light.Cutoff)), math.Cos(mgl64.DegToRad(light.Inner))
	if cos < outer {
		return l, 0
	}
	if t := saturate((cos - outer) / (inner - outer)); inner > outer && light.Punctual {
		reach *= t * t
	} else if inner > outer {
		reach *= t * t * (3 - 2*t)
	}
	return l, reach * math.Pow(cos, float64(light.Exponent))
}

// reflectance returns the factors on a light's diffuse and specular colour.
func reflectance(p spot, l vec, nl float64) (diffuse, specular vec) {
	m, h := p.material, l.Add(p.view).Normalize()
	if m.Model == scene.PBR {
		diffuse, specular = metallicRoughness(m, nl, p.normal.Dot(p.view), p.normal.Dot(h), p.view.Dot(h))
		return diffuse.Mul(math.Pi * nl), specular.Mul(math.Pi * nl)
	}
	gloss := p.normal.Dot(h)
	if m.Model == scene.Phong {
		gloss = p.normal.Mul(2 * nl).Sub(l).Dot(p.view)
	}
	return widen(m.Diffuse).Mul(nl), widen(m.Specular).Mul(math.Pow(max(gloss, 0), float64(m.Shininess)))
}

// metallicRoughness is the BRDF of glTF 2.0, appendix B, with the height-correlated visibility.
func metallicRoughness(m *scene.Material, nl, nv, nh, vh float64) (diffuse, specular vec) {
	base, metallic, a2 := widen(m.Diffuse), float64(m.Metallic), math.Pow(float64(m.Roughness), 4)
	distribution := a2 / (math.Pi * square(nh*nh*(a2-1)+1))
	visibility := 0.5 / (nv*math.Sqrt(a2+(1-a2)*nl*nl) + nl*math.Sqrt(a2+(1-a2)*nv*nv))
	fresnel := func(f0 float64) float64 { return f0 + (1-f0)*math.Pow(1-math.Abs(vh), 5) }
	return base.Mul((1 - metallic) * (1 - fresnel(0.04)) / math.Pi),
		mix(grey(fresnel(0.04)), each(base, fresnel), metallic).Mul(distribution * visibility)
}

func square(x float64) float64 { return x * x }

// survives returns f, the share of a surface that the fog leaves.
func survives(fog *scene.Fog, l *lens, at vec) float64 {
	z := at.Sub(l.Eye).Dot(l.Forward)
	if fog.Radial {
		z = at.Sub(l.Eye).Len()
	}
	switch fog.Mode {
	case scene.ExpFog:
		return math.Exp(-fog.Density * z)
	case scene.Exp2Fog:
		return math.Exp(-square(fog.Density * z))
	}
	return saturate((fog.End - z) / (fog.End - fog.Start))
}

// develop exposes and tone-maps.
func develop(out scene.Output, c vec) vec {
	c = c.Mul(float64(out.Exposure))
	switch out.ToneMap {
	case scene.Neutral:
		c = neutral(c)
	case scene.ACES:
		c = each(c, func(x float64) float64 { return x * (2.51*x + 0.03) / (x*(2.43*x+0.59) + 0.14) })
	case scene.Reinhard:
		c = each(c, func(x float64) float64 { return x / (1 + x) })
	case scene.ACESHill:
		into := mgl64.Mat3FromRows(vec{0.59719, 0.35458, 0.04823}, vec{0.07600, 0.90834, 0.01566}, vec{0.02840, 0.13383, 0.83777})
		back := mgl64.Mat3FromRows(vec{1.60475, -0.53108, -0.07367}, vec{-0.10208, 1.10813, -0.00605}, vec{-0.00327, -0.07276, 1.07602})
		c = back.Mul3x1(each(into.Mul3x1(c), func(x float64) float64 {
			return (x*(x+0.0245786) - 0.000090537) / (x*(0.983729*x+0.432951) + 0.238081)
		}))
	case scene.AgX:
		c = agx(c)
	}
	return each(c, saturate)
}

// agx has Sobotka's range of 10 stops below middle grey and 6.5 above, and Wrensch's polynomial.
func agx(c vec) vec {
	inset := mgl64.Mat3FromRows(vec{0.842479, 0.078434, 0.079224}, vec{0.042328, 0.878469, 0.079166}, vec{0.042376, 0.078434, 0.879143})
	c = each(inset.Mul3x1(c), func(light float64) (sum float64) {
		for power, factor := range []float64{-0.00232, 0.1191, 0.4298, -6.868, 31.96, -40.14, 15.5} {
			sum += factor * math.Pow(saturate((math.Log2(light/0.18)+10)/16.5), float64(power))
		}
		return sum
	})
	return each(inset.Inv().Mul3x1(c), func(x float64) float64 { return math.Pow(saturate(x), 2.2) })
}

// neutral is the Khronos PBR Neutral tone mapper, in the symbols of its specification.
func neutral(c vec) vec {
	const f90, ks, kd = 0.04, 0.8 - 0.04, 0.15
	f := f90
	if x := min(c[0], c[1], c[2]); x <= 2*f90 {
		f = x - x*x/(4*f90)
	}
	c = c.Sub(grey(f))
	p := max(c[0], c[1], c[2])
	if p <= ks {
		return c
	}
	pn := 1 - (1-ks)*(1-ks)/(p+1-2*ks)
	g := 1 / (kd*(p-pn) + 1)
	return c.Mul(pn / p * g).Add(grey(pn * (1 - g)))
}
