package scenefile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// Numbers appends those of a number, a switch, an sRGB colour, or a list of any of them.
func Numbers(n yamldoc.Node, values []float64) []float64 {
	switch word := strings.ToLower(n.Word()); {
	case n.IsList():
		for _, item := range n.Items() {
			values = Numbers(item, values)
		}
		return values
	case !n.Exists():
		n.Failf("the value is missing; a colour such as \"#ff8000\" needs its quotes")
	case strings.HasPrefix(word, "#"):
		return append(values, linearHex(n, word[1:])...)
	case slices.Contains([]string{"true", "yes", "on"}, word):
		return append(values, 1)
	case slices.Contains([]string{"false", "no", "off"}, word):
		return append(values, 0)
	}
	return append(values, n.Float(0))
}

func linearHex(n yamldoc.Node, digits string) []float64 {
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	rgb, err := strconv.ParseUint(digits, 16, 24)
	if err != nil || len(digits) != 6 {
		n.Expected(`a colour such as "#ff8000"`)
	}
	channel := func(shift int) float64 { return pixel.Decode(float64(rgb>>shift&0xff) / 0xff) }
	return []float64{channel(16), channel(8), channel(0)}
}
