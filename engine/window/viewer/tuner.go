//go:build !nowindow

package viewer

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/window"
)

// A tuner changes the parameters of a recipe's steps.
type tuner struct {
	knobs  []knob
	chosen int
	carry  float64 // of a drag, that has not yet made a step
}

// A knob is one number of a parameter.
type knob struct {
	step, name, label string
	params            *graph.Params
	component         int
	start, notch      float64
	whole             bool
	row               image.Rectangle // where it was last drawn
}

// notches is how many make up the size of a knob's first value. A shader gives no range.
const notches = 20

// list keeps what has been tuned, unless the new recipe has changed that value itself.
func (t *tuner) list(recipe *engine.Recipe) {
	old := t.knobs
	t.knobs = nil
	defer func() {
		for i := range t.knobs {
			t.knobs[i].inherit(old)
		}
	}()
	for _, step := range recipe.Steps {
		if step.Params == nil {
			continue
		}
		for _, name := range step.Params.Names() {
			values, _ := step.Params.Get(name) // none, for what cannot be set
			whole := isWhole(step.Params, name, values)
			for i, value := range values {
				k := knob{step: step.Name, name: name, label: name, params: step.Params, component: i, start: value, whole: whole}
				if k.notch = notchFor(value, whole); len(values) > 4 {
					k.label += fmt.Sprintf("[%d]", i)
				} else if len(values) > 1 {
					k.label += "." + "xyzw"[i:i+1]
				}
				t.knobs = append(t.knobs, k)
			}
		}
	}
	t.chosen = min(t.chosen, max(len(t.knobs)-1, 0))
}

func (k *knob) inherit(old []knob) {
	for _, before := range old {
		if before.step == k.step && before.label == k.label && (before.start == k.start || before.params == k.params) {
			k.start, k.notch = before.start, before.notch
			k.set(before.value())
		}
	}
}

// flags returns the --set flags for the parameters that have been changed.
func (t *tuner) flags() (flags []string) {
	for _, k := range t.knobs {
		if k.value() == k.start {
			continue
		}
		values, _ := k.params.Get(k.name)
		words := make([]string, len(values))
		for i, v := range values {
			words[i] = strconv.FormatFloat(v, 'g', choose(k.whole, 10, 6), 64)
		}
		text := fmt.Sprintf(choose(len(words) > 1, "passes.%s.params.%s=[%s]", "passes.%s.params.%s=%s"), k.step, k.name, strings.Join(words, ","))
		flags = append(flags, "--set '"+strings.ReplaceAll(text, "'", `'\''`)+"'")
	}
	return slices.Compact(flags)
}

// isWhole finds out whether a parameter holds integers, which refuse a half.
func isWhole(p *graph.Params, name string, values []float64) bool {
	if p.Set(name, slices.Repeat([]float64{0.5}, len(values))...) != nil {
		return true
	}
	_ = p.Set(name, values...) // they came from it
	return false
}

// notchFor returns a round number near a twentieth of value.
func notchFor(value float64, whole bool) float64 {
	if value == 0 {
		value = 1
	}
	notch := roundUp(math.Abs(value) / notches)
	if whole {
		return max(notch, 1)
	}
	return notch
}

// roundUp returns the least of 1, 2, 5, 10, 20 and so on, or their tenths, that is not below x.
func roundUp(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, m := range [...]float64{1, 2, 5} {
		if x <= m*power*(1+1e-6) {
			return m * power
		}
	}
	return 10 * power
}

func (k *knob) value() float64 {
	values, _ := k.params.Get(k.name) // it was listed, so it can be read
	return values[k.component]
}

func (k *knob) turn(by float64) {
	value := k.value() + by*k.notch
	k.set(choose(math.Abs(value) < 1e-4*k.notch, 0, value)) // and not what rounding has left
}

func (k *knob) set(value float64) {
	values, _ := k.params.Get(k.name)
	values[k.component] = value
	_ = k.params.Set(k.name, values...) // at the end of its type's range it stays
}

// describe names the chosen number, and gives its value.
func (t *tuner) describe() string {
	if len(t.knobs) == 0 {
		return "The graph has no parameters"
	}
	k := &t.knobs[t.chosen]
	return fmt.Sprintf("%s: %s = %.5g", k.step, k.label, k.value())
}

func (t *tuner) next(direction int) string {
	if n := len(t.knobs); n > 0 {
		t.chosen = (t.chosen + direction + n) % n
	}
	return t.describe()
}

func (t *tuner) nudge(by float64) string {
	if len(t.knobs) > 0 {
		t.knobs[t.chosen].turn(by)
	}
	return t.describe()
}

// pick chooses the knob at a pixel, if there is one.
func (t *tuner) pick(at image.Point) bool {
	i := slices.IndexFunc(t.knobs, func(k knob) bool { return at.In(k.row) })
	if i >= 0 {
		t.chosen = i
	}
	return i >= 0
}

// drag turns the knob that e began on, if there is one, by a notch for every five points.
func (t *tuner) drag(e window.Event, scale float64) bool {
	if !t.pick(e.At) {
		return false
	}
	k, by := &t.knobs[t.chosen], e.By[0]/(5*scale)
	if k.whole {
		by, t.carry = math.Modf(by/2 + t.carry)
	}
	k.turn(by)
	return true
}
