package main

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// The types in this file are flags' values. Each refuses bad text as the command line is parsed.

// maxFrame bounds frame numbers, which shaders see as 32-bit integers.
const maxFrame = 1_000_000_000

// pair reads two whole numbers from 0 to maxFrame, around a separator.
func pair(text, separator string) (a, b int, ok bool) {
	left, right, _ := strings.Cut(text, separator)
	a, errA := strconv.Atoi(strings.TrimSpace(left))
	b, errB := strconv.Atoi(strings.TrimSpace(right))
	return a, b, errA == nil && errB == nil && min(a, b) >= 0 && max(a, b) <= maxFrame
}

// A sizeValue is WxH.
type sizeValue image.Point

func (*sizeValue) Type() string { return "WxH" }

func (v *sizeValue) String() string {
	if v.X == 0 {
		return ""
	}
	return fmt.Sprintf("%dx%d", v.X, v.Y)
}

func (v *sizeValue) Set(text string) error {
	w, h, ok := pair(strings.NewReplacer("X", "x", "×", "x").Replace(text), "x")
	if !ok || w == 0 || h == 0 {
		return errors.New("want a width and a height, such as 1280x720")
	}
	v.X, v.Y = w, h
	return nil
}

// A frameRange is the frames from first to end-1. The zero value is no sequence.
type frameRange struct{ first, end int }

func (*frameRange) Type() string   { return "A:B" }
func (*frameRange) String() string { return "" }

func (v *frameRange) Set(text string) error {
	if !strings.Contains(text, ":") {
		text = "0:" + text
	}
	first, end, ok := pair(text, ":")
	if !ok || first >= end {
		return fmt.Errorf("want A:B with 0 <= A < B <= %d, such as 0:120 for frames 0 to 119", maxFrame)
	}
	*v = frameRange{first, end}
	return nil
}

// A shard is the frames whose number is index modulo count. The zero value is all frames.
type shard struct{ index, count int }

func (*shard) Type() string   { return "I/N" }
func (*shard) String() string { return "" }

func (v *shard) Set(text string) error {
	index, count, ok := pair(text, "/")
	if !ok || index >= count {
		return errors.New("want I/N with I from 0 to N-1, such as 0/4")
	}
	*v = shard{index, count}
	return nil
}

// pixels are the X,Y of a repeatable flag.
type pixels []image.Point

func (*pixels) Type() string   { return "X,Y" }
func (*pixels) String() string { return "" }

func (v *pixels) Set(text string) error {
	x, y, ok := pair(text, ",")
	if !ok {
		return errors.New("want a pixel's column and row, from 0,0 at the top left")
	}
	*v = append(*v, image.Pt(x, y))
	return nil
}

// assignments are the key=value of a repeatable flag.
type assignments []string

func (*assignments) Type() string   { return "key=value" }
func (*assignments) String() string { return "" }

func (v *assignments) Set(text string) error {
	if key, _, ok := strings.Cut(text, "="); !ok || strings.TrimSpace(key) == "" {
		return errors.New("want key=value, such as fog.density=0.3")
	}
	*v = append(*v, text)
	return nil
}

// A number is finite. It may be written as a fraction, such as 30000/1001.
type number float64

func (*number) Type() string     { return "number" }
func (v *number) String() string { return strconv.FormatFloat(float64(*v), 'g', -1, 64) }

func (v *number) Set(text string) error {
	above, below, isFraction := strings.Cut(text, "/")
	if !isFraction {
		below = "1"
	}
	a, errA := strconv.ParseFloat(strings.TrimSpace(above), 64)
	b, errB := strconv.ParseFloat(strings.TrimSpace(below), 64)
	if errA != nil || errB != nil || math.IsNaN(a/b) || math.IsInf(a/b, 0) {
		return errors.New("want a finite number")
	}
	*v = number(a / b)
	return nil
}

// A percentage is written with its sign, since a bare 0.05 could mean two things.
type percentage struct{ share *float64 }

func (*percentage) Type() string   { return "P%" }
func (*percentage) String() string { return "" }

func (v *percentage) Set(text string) error {
	var percent number
	digits, ok := strings.CutSuffix(text, "%")
	if !ok || percent.Set(digits) != nil || percent < 0 {
		return errors.New("want a percentage, such as 5%")
	}
	v.share = new(float64(percent) / 100)
	return nil
}

// A choiceValue is one of a few words.
type choiceValue struct {
	value *string
	words []string
}

// choice adds a flag that takes one of some words, the first by default.
func choice(cmd *cobra.Command, value *string, name, usage string, words ...string) {
	*value = words[0]
	cmd.Flags().Var(choiceValue{value, words}, name, usage)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func (v choiceValue) Type() string   { return strings.Join(v.words, "|") }
func (v choiceValue) String() string { return *v.value }

func (v choiceValue) Set(text string) error {
	if !slices.Contains(v.words, text) {
		return fmt.Errorf("want one of %s", strings.Join(v.words, ", "))
	}
	*v.value = text
	return nil
}
