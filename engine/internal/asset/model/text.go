package model

import (
	"math"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
)

// Head returns the start of a file as text, to tell its format by.
func Head(data []byte) []byte { return files.Text(data[:min(len(data), 64<<10)]) }

// Words splits text at spaces and control characters, without allocating.
type Words struct {
	Rest []byte
	Line int // that of the last word
}

// Next returns the next word, which is empty at the end of the text.
func (w *Words) Next() []byte {
	for w.EndOfLine() && len(w.Rest) > 0 {
		if w.Rest[0] == '\n' || len(w.Rest) == 1 || w.Rest[1] != '\n' {
			w.Line++
		}
		w.Rest = w.Rest[1:]
	}
	text, n := w.Rest, 0
	for n < len(text) && text[n] > ' ' {
		n++
	}
	w.Rest = text[n:]
	return text[:n]
}

// EndOfLine skips spaces, and reports whether the line holds no more words.
func (w *Words) EndOfLine() bool {
	for i, c := range w.Rest {
		if c > ' ' || c == '\n' || c == '\r' {
			w.Rest = w.Rest[i:]
			return c <= ' '
		}
	}
	w.Rest = nil
	return true
}

// SkipLine passes over the rest of the line.
func (w *Words) SkipLine() {
	for !w.EndOfLine() {
		w.Next()
	}
}

// PlainNumber reads a leading word such as -12.345, or returns size 0. With at most 15 digits both integers are
// exact, so their quotient is correctly rounded.
func PlainNumber(text []byte) (v float64, size int) {
	var digits, scale int64 = 0, 1
	start := 0
	if text[0] == '-' {
		start = 1
	}
	i := start
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		digits = digits*10 + int64(text[i]-'0')
	}
	if i == start {
		return 0, 0
	}
	if i < len(text) && text[i] == '.' {
		for i, start = i+1, start+1; i < len(text) && text[i]-'0' <= 9; i++ {
			digits, scale = digits*10+int64(text[i]-'0'), scale*10
		}
	}
	if i-start > 15 || i < len(text) && text[i] > ' ' {
		return 0, 0
	}
	if text[0] == '-' {
		digits = -digits
	}
	return float64(digits) / float64(scale), i
}

// Number reads a number in any spelling that exporters use: with an exponent, Fortran's 1D3, Windows' NaNs, and
// the decimal comma of some locales. It may be NaN or infinite.
func Number(word []byte) (float64, bool) {
	if len(word) == 0 {
		return 0, false
	}
	if v, size := PlainNumber(word); size > 0 {
		return v, true
	}
	if v, err := strconv.ParseFloat(string(word), 64); err == nil {
		return v, true
	}
	text := strings.TrimSuffix(strings.ToLower(string(word)), ",")
	if plain := strings.TrimLeft(text, "+-"); strings.HasPrefix(plain, "nan(") || plain == "nan" || strings.HasPrefix(plain, "1.#") {
		return math.NaN(), true
	}
	v, err := strconv.ParseFloat(strings.ReplaceAll(strings.ReplaceAll(text, ",", "."), "d", "e"), 64)
	return v, err == nil || math.IsInf(v, 0)
}
