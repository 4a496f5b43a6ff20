package bench

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

// A PictureError says how far a picture is from a reference. See [picture.Difference] and [picture.FLIP].
type PictureError struct {
	RMSE   float64  `json:"rmse"`
	SSIM   float64  `json:"ssim"`
	PSNR   *float64 `json:"psnr"` // nil for equal pictures
	FLIP   float64  `json:"flip"`
	Max    float64  `json:"max"`
	Pixels int      `json:"pixels"` // how many differ at all
	Linear bool     `json:"linear"` // the pictures hold linear light, and FLIP is HDR-FLIP
}

// ErrorOf measures a picture against a reference of the same size. Either both or neither must be
// a [*picture.Float]: see [Options.Linear].
func ErrorOf(img, reference image.Image) (*PictureError, error) {
	_, linear := reference.(*picture.Float)
	if img == nil || reference == nil {
		return nil, errors.New("there is no picture")
	} else if _, same := img.(*picture.Float); same != linear {
		return nil, errors.New("one picture is tone-mapped, and the other holds linear light")
	}
	d, errDiff := picture.Diff(reference, img)
	flip, errFLIP := picture.FLIP(reference, img)
	if err := cmp.Or(errDiff, errFLIP); err != nil {
		return nil, err
	}
	e := &PictureError{RMSE: d.RMSE, SSIM: d.SSIM, FLIP: flip, Max: d.Max, Pixels: d.Pixels, Linear: linear}
	if !math.IsInf(d.PSNR, 0) {
		e.PSNR = &d.PSNR
	}
	return e, nil
}

func errorHeadings() []string { return []string{"RMSE", "PSNR dB", "SSIM", "FLIP"} }

func (e *PictureError) cells() []string {
	if e == nil {
		return make([]string, len(errorHeadings()))
	}
	psnr := "equal"
	if e.PSNR != nil {
		psnr = fmt.Sprintf("%.1f", *e.PSNR)
	}
	return []string{fmt.Sprintf("%.6f", e.RMSE), psnr, fmt.Sprintf("%.4f", e.SSIM), fmt.Sprintf("%.4f", e.FLIP)}
}

func errorColumns() []string { return []string{"rmse", "ssim", "psnr", "flip", "max_error", "pixels"} }

func (e *PictureError) csv() []string {
	if e == nil {
		return make([]string, len(errorColumns()))
	}
	psnr := "inf"
	if e.PSNR != nil {
		psnr = decimal(*e.PSNR)
	}
	return []string{decimal(e.RMSE), decimal(e.SSIM), psnr, decimal(e.FLIP), decimal(e.Max), fmt.Sprint(e.Pixels)}
}

// errorPlot draws each variant's FLIP against its time, and joins those that no other beats at both.
func (s *Sweep) errorPlot() *plot {
	p := newPlot("Error against frame time, by "+s.Name, 1000, 380)
	p.left += 12
	var slowest, worst float64
	points := s.byTime()
	for _, v := range points {
		slowest, worst = max(slowest, v.Result.FrameMS.Mean), max(worst, v.Error.FLIP)
	}
	p.x, p.y = axisOver(0, 1.15*slowest, 8), axisOver(0, 1.1*worst, 5)
	p.drawX("frame time by "+s.Name+", ms, with its 95% interval", 0.15)
	p.drawY("FLIP")
	best := points[0]
	for _, v := range points {
		if v.Error.FLIP < best.Error.FLIP {
			p.rule(p.px(best.Result.FrameMS.Mean), p.py(best.Error.FLIP), p.px(v.Result.FrameMS.Mean), p.py(v.Error.FLIP), 0.3)
			best = v
		}
	}
	var labels []image.Rectangle
	for _, v := range points {
		ms, y, name := v.Result.FrameMS.Mean, p.py(v.Error.FLIP), shorten(s.values(v), 40)
		p.rule(p.px(v.LowMS), y, p.px(min(v.HighMS, p.x.to)), y, 0.8)
		p.dot(ms, v.Error.FLIP, blue, fmt.Sprintf("%s: %s ms, FLIP %.4f", v.Name, millis(ms), v.Error.FLIP))
		half := 7 * len([]rune(name)) / 2
		x := min(max(int(p.px(ms)), half), int(p.right)+20-half)
		for _, baseline := range [...]int{int(y) - 9, int(y) - 23, int(y) + 18} { // a name with no room stays in the tooltip
			if box := image.Rect(x-half, baseline-12, x+half, baseline+1); baseline < int(p.bottom) && !slices.ContainsFunc(labels, box.Overlaps) {
				p.text(float64(x), float64(baseline), "middle", name)
				labels = append(labels, box)
				break
			}
		}
	}
	return p
}

// byTime returns the points that have an error, the fastest first.
func (s *Sweep) byTime() []SweepPoint {
	points := slices.DeleteFunc(slices.Clone(s.Points), func(p SweepPoint) bool { return p.Error == nil })
	slices.SortStableFunc(points, func(a, b SweepPoint) int { return cmp.Compare(a.Result.FrameMS.Mean, b.Result.FrameMS.Mean) })
	return points
}
