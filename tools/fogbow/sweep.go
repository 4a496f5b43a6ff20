package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// maxVariants bounds the cases of all sweeps together.
const maxVariants = 1024

// A sweep is a key with the values that it takes in turn.
type sweep struct {
	key    string
	values []string
}

// sweeps are the values of --sweep.
type sweeps []sweep

func (*sweeps) Type() string   { return "key=a,b,c" }
func (*sweeps) String() string { return "" }

func (v *sweeps) Set(text string) error {
	key, list, _ := strings.Cut(text, "=")
	s := sweep{strings.TrimSpace(key), splitList(list)}
	if s.key == "" || slices.Contains(s.values, "") {
		return errors.New("want a key and its values, such as fog.density=0,0.1,0.3")
	}
	variants := len(s.values)
	for _, earlier := range *v {
		if earlier.key == s.key {
			return fmt.Errorf("%s is swept twice", s.key)
		}
		variants *= len(earlier.values)
	}
	if variants > maxVariants {
		return fmt.Errorf("that makes %d variants, and the limit is %d", variants, maxVariants)
	}
	*v = append(*v, s)
	return nil
}

// splitList cuts text at the commas that stand outside YAML's brackets and quotes.
func splitList(text string) (items []string) {
	var quote rune
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case (c == '"' || c == '\'') && (i == 0 || strings.ContainsRune(" ,[{:", rune(text[i-1]))):
			quote = c
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		case c == ',' && depth == 0:
			items, start = append(items, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return append(items, strings.TrimSpace(text[start:]))
}

// labels returns key=value for each value.
func (s sweep) labels() []string {
	labels := make([]string, len(s.values))
	for i, value := range s.values {
		labels[i] = s.key + "=" + value
	}
	return labels
}

// A variant is the flags with one value of each sweep.
type variant struct {
	name  string
	flags inputFlags
	time  number
}

// variants returns every combination of the values. Those of the first sweep change fastest.
func (v sweeps) variants(base variant) ([]variant, error) {
	all := []variant{base}
	for _, s := range v {
		var longer []variant
		for _, value := range s.values {
			for _, one := range all {
				if err := one.set(s.key, value); err != nil {
					return nil, usagef("--sweep %s=%s: %w", s.key, value, err)
				}
				longer = append(longer, one)
			}
		}
		all = longer
	}
	return all, nil
}

// set gives a key a value. The names of a few flags are keys too.
func (v *variant) set(key, value string) error {
	v.name = strings.TrimSpace(v.name + " " + key + "=" + value)
	switch key {
	case "size":
		return v.flags.size.Set(value)
	case "time":
		return v.time.Set(value)
	case "detail":
		return choiceValue{&v.flags.detail, []string{"full", "simplified"}}.Set(value)
	case "graph":
		v.flags.graph = unless(value, "standard")
	case "show":
		v.flags.engine.Show = unless(value, "color")
	default:
		v.flags.set = append(slices.Clip(v.flags.set), key+"="+value)
	}
	return nil
}

// unless returns value, or nothing if that is the default's name.
func unless(value, defaultName string) string {
	if value == defaultName {
		return ""
	}
	return value
}
