package scenefile

import (
	"math"
	"strconv"
	"strings"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const aColor = `a colour: [r, g, b], one number or "#rrggbb"`

// amount reads a number that is not negative.
func amount[F float32 | float64](n yamldoc.Node, fallback F) F {
	return F(n.Between(float64(fallback), 0, math.Inf(1)))
}

// share reads a number from 0 to 1.
func share(n yamldoc.Node, fallback float32) float32 {
	return float32(n.Between(float64(fallback), 0, 1))
}

func vector(n yamldoc.Node, fallback mgl64.Vec3) mgl64.Vec3 {
	n.Floats(fallback[:])
	return fallback
}

// direction reads a vector that is not zero.
func direction(n yamldoc.Node, fallback mgl64.Vec3) mgl64.Vec3 {
	v := vector(n, fallback)
	if n.Exists() && v.Len() == 0 {
		n.Failf("a vector of length 0 has no direction")
	}
	return v
}

// factors fills dst from a list, or from one number for all.
func factors(n yamldoc.Node, dst []float64) {
	if n.IsList() || !n.Exists() {
		n.Floats(dst)
		return
	}
	for i := range dst {
		dst[i] = n.Float(1)
	}
}

func (r *reader) color(n yamldoc.Node, fallback scene.Color) scene.Color {
	switch word := n.Word(); {
	case !n.Exists():
		return fallback
	case n.IsList():
		vector(n, mgl64.Vec3{})
		for i, channel := range n.Items() {
			fallback[i%len(fallback)] = amount[float32](channel, 0)
		}
		return fallback
	case strings.HasPrefix(word, "#"):
		return r.hexColor(n, word[1:])
	case len(word) == len("rrggbb") && strings.Trim(word, "0123456789abcdefABCDEF") == "":
		n.Failf("%s could be a grey or a hex colour; write \"#%[1]s\" for the colour, or give the grey a decimal point", word)
	case word != "" && strings.ContainsAny(word[:1], "0123456789+-.") && !strings.Contains(word, " "):
		return scene.Grey(amount[float32](n, 0))
	default:
		n.Expected(aColor)
	}
	return fallback
}

func (r *reader) hexColor(n yamldoc.Node, digits string) scene.Color {
	if len(digits) == len("rgb") {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	rgb, err := strconv.ParseUint(digits, 16, 24)
	if err != nil || len(digits) != len("rrggbb") {
		n.Expected(aColor)
	}
	if r.scene.Output.Encoding == scene.NoEncoding {
		return scene.Color{float32(rgb>>16) / 255, float32(rgb>>8&0xff) / 255, float32(rgb&0xff) / 255}
	}
	return scene.Hex(uint32(rgb))
}

// colorAlpha reads a colour whose list may have a fourth number.
func (r *reader) colorAlpha(n yamldoc.Node, fallback scene.Color) mgl32.Vec4 {
	if n.Len() != 4 {
		return mgl32.Vec3(r.color(n, fallback)).Vec4(1)
	}
	var c mgl32.Vec4
	for i, channel := range n.Items() {
		if c[i] = amount[float32](channel, 0); i == 3 {
			c[i] = share(channel, 1)
		}
	}
	return c
}
