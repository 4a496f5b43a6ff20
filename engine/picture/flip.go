package picture

import (
	"image"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// pixelsPerDegree is FLIP's usual observer, who sits 0.7 m from a screen that is 0.7 m and 3840 pixels wide.
const pixelsPerDegree = 3840 * math.Pi / 180

// FLIP returns the mean of the error that a viewer sees when two pictures of one size alternate, from 0 to 1,
// at 67 pixels a degree. Pictures are seen over black. If both are a [*Float], it is HDR-FLIP, which takes each
// pixel's largest error over a range of exposures that it chooses from the reference.
//
// Andersson et al. 2020, "FLIP: A Difference Evaluator for Alternating Images", and Andersson et al. 2021,
// "Visualizing Errors in Rendered High Dynamic Range Images".
func FLIP(reference, test image.Image) (float64, error) {
	linear, err := checkPair(reference, test)
	if err != nil {
		return 0, err
	}
	pictures := [2][4][]float32{planes(reference, linear), planes(test, linear)}
	if slices.EqualFunc(pictures[0][:3], pictures[1][:3], slices.Equal) {
		return 0, nil
	}
	displays := []func(float64) float64{pixel.Decode}
	if linear {
		displays = nil
		for _, exposure := range flipExposures(pictures[0]) {
			displays = append(displays, func(v float64) float64 { return flipToneMap(exposure * max(v, 0)) })
		}
	}
	size := reference.Bounds().Size()
	views, worst := [2]*flipView{newFlipView(size), newFlipView(size)}, make([]float32, size.X*size.Y)
	largest := math.Pow(hyab(huntLab([3]float64{0, 1, 0}), huntLab([3]float64{0, 0, 1})), flipColorPower)
	for _, display := range displays {
		inParallel(2, func() func(int) { return func(i int) { views[i].see(pictures[i], display) } })
		inParallel(size.Y, func() func(int) {
			return func(y int) {
				for i := y * size.X; i < (y+1)*size.X; i++ {
					worst[i] = max(worst[i], float32(flipError(views[0], views[1], i, largest)))
				}
			}
		})
	}
	sum := 0.0
	for _, e := range worst {
		sum += float64(e)
	}
	return sum / float64(len(worst)), nil
}

// The tone map of HDR-FLIP is Narkowicz's fit of ACES, (ax² + bx) / (cx² + dx + e), of 0.6 times the light.
const acesA, acesB, acesC, acesD, acesE, acesScale = 2.51, 0.03, 2.43, 0.59, 0.14, 0.6

func flipToneMap(light float64) float64 {
	x := acesScale * light
	return min(x*(acesA*x+acesB)/(x*(acesC*x+acesD)+acesE), 1)
}

// flipExposures returns factors about a stop apart, from the one that maps the brightest pixel to 0.85 to the one
// that does so for the median.
func flipExposures(reference [4][]float32) []float64 {
	const level, maxExposures = 0.85, 64
	const a, b, c = acesA - level*acesC, acesB - level*acesD, -level * acesE
	bright := (math.Sqrt(b*b-4*a*c) - b) / (2 * a) / acesScale
	luminances := make([]float32, len(reference[0]))
	for i := range luminances {
		luminances[i] = 0.2126*reference[0][i] + 0.7152*reference[1][i] + 0.0722*reference[2][i]
	}
	slices.Sort(luminances)
	if luminances[(len(luminances)-1)/2] <= 0 { // the paper has no answer for a black median, so take that of the rest
		luminances = slices.DeleteFunc(luminances, func(y float32) bool { return y <= 0 })
	}
	n := len(luminances)
	if n == 0 {
		return []float64{1}
	}
	highest, median := float64(luminances[n-1]), (float64(luminances[(n-1)/2])+float64(luminances[n/2]))/2
	stops := math.Log2(highest / median)
	factors := make([]float64, min(max(int(math.Ceil(stops)), 2), maxExposures))
	for i := range factors {
		factors[i] = bright / highest * math.Exp2(stops*float64(i)/float64(len(factors)-1))
	}
	return factors
}

// A flipView is a picture as the observer sees it.
type flipView struct {
	size                   image.Point
	y, cx, cz              []float32 // luminance and the two opponent channels, blurred as by the eye
	edges, points          []float32 // the strength of features in the luminance
	first, second, scratch []float32
}

func newFlipView(size image.Point) *flipView {
	plane := func() []float32 { return make([]float32, size.X*size.Y) }
	return &flipView{size, plane(), plane(), plane(), plane(), plane(), plane(), plane(), plane()}
}

// see takes in a picture, whose values display turns into light from 0 to 1. The channels are those of YCxCz
// without their constant factors, which a linear filter leaves alone.
func (v *flipView) see(picture [4][]float32, display func(float64) float64) {
	for i := range v.y {
		xyz := relativeXYZ([3]float64{display(float64(picture[0][i])), display(float64(picture[1][i])), display(float64(picture[2][i]))})
		v.y[i], v.cx[i], v.cz[i] = float32(xyz[1]), float32(xyz[0]-xyz[1]), float32(xyz[1]-xyz[2])
	}
	const deviation = 0.5 * 0.082 * pixelsPerDegree // half the width of the eye's edge detector
	feature := func(factor func(x float64) float64) []float32 {
		weights, _ := kernel(3*deviation, func(x float64) float64 { return factor(x) * math.Exp(-x*x/(2*deviation*deviation)) })
		return weights
	}
	smooth := feature(func(float64) float64 { return 1 })
	detect := func(strength, weights []float32) {
		v.filter(v.first, v.y, weights, smooth)
		v.filter(v.second, v.y, smooth, weights)
		for i, across := range v.first {
			strength[i] = float32(math.Sqrt(float64(across*across + v.second[i]*v.second[i])))
		}
	}
	detect(v.edges, feature(func(x float64) float64 { return -x }))
	detect(v.points, feature(func(x float64) float64 { return x*x/(deviation*deviation) - 1 }))

	// Each contrast sensitivity function is a sum of Gaussians a √(π/b) exp(-π² x² / b), with x in degrees.
	blur := func(dst, src []float32, a, b float64) (volume float32) {
		const widest = 0.04
		weights, sum := kernel(3*math.Sqrt(widest/2)/math.Pi*pixelsPerDegree, func(x float64) float64 {
			return math.Exp(-math.Pi * math.Pi * x * x / (pixelsPerDegree * pixelsPerDegree * b))
		})
		v.filter(dst, src, weights, weights)
		return float32(a * math.Sqrt(math.Pi/b) * sum * sum)
	}
	blur(v.y, v.y, 1, 0.0047)
	blur(v.cx, v.cx, 1, 0.0053)
	wide, narrow := blur(v.first, v.cz, 34.1, 0.04), blur(v.second, v.cz, 13.5, 0.025)
	for i := range v.cz {
		v.cz[i] = (wide*v.first[i] + narrow*v.second[i]) / (wide + narrow)
	}
}

// kernel samples f at whole pixels out to a radius. The positive weights are scaled to add up to 1 and the negative
// ones to -1. It also returns what the positive ones added up to before.
func kernel(radius float64, f func(x float64) float64) (weights []float32, positive float64) {
	radius = math.Ceil(radius)
	negative := 0.0
	for x := -radius; x <= radius; x++ {
		positive, negative = positive+max(f(x), 0), negative-min(f(x), 0)
	}
	for x := -radius; x <= radius; x++ {
		w := f(x) / positive
		if w < 0 {
			w = f(x) / negative
		}
		weights = append(weights, float32(w))
	}
	return weights, positive
}

// filter convolves src with two kernels, repeating the pixels of its edges. dst may be src.
func (v *flipView) filter(dst, src, across, down []float32) {
	width, padded := v.size.X, make([]float32, v.size.X+len(across))
	accumulate := func(sum, row []float32, weight float32) {
		for x, value := range row[:len(sum)] {
			sum[x] += weight * value
		}
	}
	clear(v.scratch)
	for y := range v.size.Y {
		for x := range padded {
			padded[x] = src[y*width+min(max(x-len(across)/2, 0), width-1)]
		}
		for i, weight := range across {
			accumulate(v.scratch[y*width:][:width], padded[i:], weight)
		}
	}
	clear(dst)
	for y := range v.size.Y {
		for i, weight := range down {
			accumulate(dst[y*width:][:width], v.scratch[min(max(y+i-len(down)/2, 0), v.size.Y-1)*width:], weight)
		}
	}
}

const flipColorPower = 0.7

// flipError returns the error at pixel i. largest is the colour difference of green and blue.
func flipError(a, b *flipView, i int, largest float64) float64 {
	const knee, atKnee = 0.4, 0.95 // large differences are compressed into the top of the range
	if a.y[i] == b.y[i] && a.cx[i] == b.cx[i] && a.cz[i] == b.cz[i] {
		return 0
	}
	color := math.Pow(hyab(a.color(i), b.color(i)), flipColorPower) / largest
	if color < knee {
		color *= atKnee / knee
	} else {
		color = atKnee + (1-atKnee)*(color-knee)/(1-knee)
	}
	feature := max(math.Abs(float64(a.edges[i]-b.edges[i])), math.Abs(float64(a.points[i]-b.points[i])))
	if feature < 1e-6 { // the filters' rounding, which the root would magnify
		return color
	}
	return math.Pow(color, 1-math.Sqrt(feature/math.Sqrt2))
}

// The white of sRGB, which is D65, in XYZ with Y at 1.
const whiteX, whiteZ = 0.950428545, 1.088900371

// relativeXYZ converts linear sRGB to XYZ as shares of white's.
func relativeXYZ(c [3]float64) [3]float64 {
	return [3]float64{
		(0.41238656*c[0] + 0.35759149*c[1] + 0.18045049*c[2]) / whiteX,
		0.21263682*c[0] + 0.71518298*c[1] + 0.07218020*c[2],
		(0.01933062*c[0] + 0.11919716*c[1] + 0.95037259*c[2]) / whiteZ,
	}
}

// color returns a pixel's blurred colour, clamped to sRGB's gamut.
func (v *flipView) color(i int) [3]float64 {
	y := float64(v.y[i])
	x, z := (y+float64(v.cx[i]))*whiteX, (y-float64(v.cz[i]))*whiteZ
	return huntLab([3]float64{
		min(max(3.24100328*x-1.53739893*y-0.49861586*z, 0), 1),
		min(max(-0.96922433*x+1.87593007*y+0.04155422*z, 0), 1),
		min(max(0.05563942*x-0.20401120*y+1.05714893*z, 0), 1),
	})
}

// huntLab converts linear sRGB to CIELAB, with the chroma scaled by the lightness for the Hunt effect.
func huntLab(rgb [3]float64) [3]float64 {
	const delta = 6.0 / 29
	f := relativeXYZ(rgb)
	for i, t := range f {
		if t > delta*delta*delta {
			f[i] = math.Cbrt(t)
		} else {
			f[i] = t/(3*delta*delta) + 4.0/29
		}
	}
	l := 116*f[1] - 16
	return [3]float64{l, l / 100 * 500 * (f[0] - f[1]), l / 100 * 200 * (f[1] - f[2])}
}

// hyab is the distance of Abasi, Amani Tehran and Fairchild 2020, "Distance metrics for very large color differences".
func hyab(p, q [3]float64) float64 { return math.Abs(p[0]-q[0]) + math.Hypot(p[1]-q[1], p[2]-q[2]) }
