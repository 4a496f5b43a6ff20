package yamldoc

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

const commaHint = "write a number with a decimal point and no comma, as in 1234.5"

// Text returns a scalar as it is written, or fallback if n is absent.
func (n Node) Text(fallback string) string {
	if n.IsScalar() {
		return strings.Clone(n.text()) // or one name would keep the whole source alive
	}
	if n.Exists() {
		n.Expected("a name")
	}
	return fallback
}

// Word is Text without a copy, for what is only looked up. It gives "" for anything but a scalar, and
// records no mistake.
func (n Node) Word() string {
	if !n.IsScalar() {
		return ""
	}
	return n.text()
}

// Choice returns the index of the name that n is, or fallback if n is absent.
func (n Node) Choice(fallback int, names ...string) int {
	if !n.Exists() {
		return fallback
	}
	if i := slices.Index(names, n.Word()); i >= 0 && n.IsScalar() {
		return i
	}
	if n.IsScalar() {
		n.Failf("unknown value %s%s", quote(n.text()), Suggest(n.text(), names, "it may be"))
	} else {
		n.Expected("one of " + strings.Join(names, ", "))
	}
	return fallback
}

// Bool returns true or false, which may also be written yes and no or on and off, or fallback if n is absent.
func (n Node) Bool(fallback bool) bool {
	value, ok := parseBool(n.Word())
	if ok {
		return value
	}
	if n.Exists() {
		n.Expected("true or false")
	}
	return fallback
}

func parseBool(word string) (value, ok bool) {
	switch strings.ToLower(word) {
	case "true", "yes", "on":
		return true, true
	case "false", "no", "off":
		return false, true
	}
	return false, false
}

// Float returns a number, or fallback if n is absent. It is finite, even as a float32.
func (n Node) Float(fallback float64) float64 {
	if !n.IsScalar() {
		if n.Exists() {
			n.Expected("a number")
		}
		return fallback
	}
	v, err := parseNumber(n.text())
	switch {
	case err == nil:
		return v
	case errors.Is(err, strconv.ErrSyntax):
		n.Expected("a number")
	default:
		n.Failf("%s %w", quote(n.text()), err)
	}
	return fallback
}

func parseNumber(text string) (float64, error) {
	v, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		text = strings.TrimSpace(strings.ReplaceAll(text, "\u2212", "-")) // the typographer's minus
		v, err = strconv.ParseFloat(text, 64)
	}
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		if word := strings.ToLower(strings.TrimLeft(text, "+-")); word == ".inf" || word == ".nan" {
			return 0, errors.New("is not a finite number")
		}
		if _, commaErr := strconv.ParseFloat(strings.NewReplacer(",", "", ".", "").Replace(text), 64); commaErr == nil && strings.Contains(text, ",") {
			return 0, errors.New("is not a number; " + commaHint)
		}
		return 0, err
	case err == nil && (math.IsNaN(v) || math.IsInf(v, 0)):
		return 0, errors.New("is not a finite number")
	case math.Abs(v) > math.MaxFloat32:
		return 0, errors.New("is too large a number")
	}
	return v, nil
}

// Between is Float for a number from low to high, either of which may be infinite.
func (n Node) Between(fallback, low, high float64) float64 {
	v := n.Float(fallback)
	if !n.Exists() || low <= v && v <= high {
		return v
	}
	if math.IsInf(high, 1) {
		n.Failf("must be %s or more, not %s", number(low), number(v))
	} else {
		n.Failf("must be from %s to %s, not %s", number(low), number(high), number(v))
	}
	return fallback
}

// Positive is Float for a number above zero.
func (n Node) Positive(fallback float64) float64 {
	v := n.Float(fallback)
	if n.Exists() && v <= 0 {
		n.Failf("must be above 0, not %s", number(v))
		return fallback
	}
	return v
}

// Int is Between for a whole number.
func (n Node) Int(fallback, low, high int) int {
	v := n.Between(float64(fallback), float64(low), float64(high))
	if v != math.Trunc(v) {
		n.Failf("must be a whole number, not %s", number(v))
		return fallback
	}
	return int(v)
}

// Floats fills dst from a list of exactly as many numbers. If n is absent, dst stays as it is.
func (n Node) Floats(dst []float64) {
	if !n.Exists() {
		return
	}
	if count := n.Len(); count != len(dst) {
		hint := ""
		if count > len(dst) {
			hint = "; a comma always starts the next number, so write 0.5 and not 0,5"
		} else if count == 1 && strings.ContainsAny(Node{n.doc, n.index + 1}.Word(), " ;") {
			hint = "; put commas between the numbers"
		}
		n.Failf("expected a list of %d numbers, found %s%s", len(dst), n.describe(), hint)
		return
	}
	for i, item := range n.Items() {
		if !item.Exists() {
			item.Expected("a number")
		}
		dst[i] = item.Float(dst[i])
	}
}

func number(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e15 {
		return strconv.FormatInt(int64(v), 10)
	}
	return fmt.Sprint(v)
}
