package envlight

import (
	"math"
	"math/bits"

	"github.com/go-gl/mathgl/mgl64"
)

// MakeReflectance computes [Reflectance].
func MakeReflectance() []byte {
	const side = ReflectanceSide
	texels, data := make([][4]float32, side*side), make([]byte, 8*side*side)
	inParallel(len(texels), func(i int) { texels[i] = reflectance(float64(centre(i%side, side)), float64(centre(i/side, side))) })
	PutHalves(data, texels)
	return data
}

// A ray is a sample of the light that a surface reflects. The normal is +Z.
type ray struct {
	l      mgl64.Vec3
	weight float64 // its share of the integral
}

// reflectance describes a GGX lobe by four numbers. The first two are the second half of the split sum: the scale
// and the bias of f0. The others pick the prefiltered lobe that is most like it: how far that leans from the mirror
// direction to the normal, and its roughness over the surface's.
func reflectance(nDotV, roughness float64) [4]float32 {
	const samples = 4096
	v, a2 := mgl64.Vec3{math.Sqrt(1 - nDotV*nDotV), 0, nDotV}, math.Pow(roughness, 4)
	var rays []ray
	var scale, bias float64
	for i := range samples {
		// Walter et al. 2007, on Hammersley's points.
		u := (float64(i) + 0.5) / samples
		sin, cos := math.Sincos(2 * math.Pi * float64(bits.Reverse32(uint32(i))) / (1 << 32))
		z2 := (1 - u) / (1 + (a2-1)*u)
		h := mgl64.Vec3{math.Sqrt(1-z2) * cos, math.Sqrt(1-z2) * sin, math.Sqrt(z2)}
		vDotH := v.Dot(h)
		l := h.Mul(2 * vDotH).Sub(v)
		if vDotH <= 0 || l[2] <= 0 {
			continue
		}
		visible := 0.5 * l[2] / (l[2]*math.Sqrt(a2+(1-a2)*nDotV*nDotV) + nDotV*math.Sqrt(a2+(1-a2)*l[2]*l[2]))
		weight, fresnel := 4*visible*vDotH/h[2]/samples, math.Pow(1-vDotH, 5)
		scale, bias = scale+weight*(1-fresnel), bias+weight*fresnel
		rays = append(rays, ray{l, weight})
	}
	lean, widening := 0.0, 1.0
	likeness := func(lean, widening float64) float64 {
		return nearness(rays, mgl64.Vec3{-v[0] * (1 - lean), 0, v[2] + lean*(1-v[2])}.Normalize(), roughness*widening)
	}
	for range 3 { // the bound on the lean keeps the search from stepping over a narrow lobe
		lean = maximize(0, min(8*roughness*roughness*roughness, 1), func(x float64) float64 { return likeness(x, widening) })
		widening = maximize(0.25, min(1/roughness, 1.5), func(x float64) float64 { return likeness(lean, x) })
	}
	most := max(scale+bias, 1)
	return [4]float32{float32(scale / most), float32(bias / most), float32(lean), float32(widening)}
}

// nearness rises as the squared difference falls between the rays' lobe and a prefiltered one around axis.
func nearness(rays []ray, axis mgl64.Vec3, roughness float64) float64 {
	a2 := min(math.Pow(roughness, 4), 0.99)
	a, b := (1+a2)/2, (1-a2)/2
	var product, total float64
	for _, r := range rays {
		cos := max(r.l.Dot(axis), 0)
		product, total = product+r.weight*cos/((a-b*cos)*(a-b*cos)), total+r.weight
	}
	// The integrals of cos / (a - b cos)² and of its square over the hemisphere.
	primitive := func(u float64) float64 { return a/(u*u) - a*a/(3*u*u*u) - 1/u }
	area, square := 2*math.Pi*(1/(b*a2)+math.Log(a2/a)/(b*b)), 2*math.Pi*(primitive(a)-primitive(a2))/(b*b*b)
	return 2*product/total/area - square/(area*area)
}

// maximize finds the one peak of f by ternary search.
func maximize(low, high float64, f func(float64) float64) float64 {
	for high-low > 1e-4 {
		if a, b := low+0.45*(high-low), low+0.55*(high-low); f(a) < f(b) {
			low = a
		} else {
			high = b
		}
	}
	return (low + high) / 2
}
