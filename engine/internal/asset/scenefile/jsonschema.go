package scenefile

import (
	"bytes"
	"encoding/json"
)

// A schema is the part of JSON Schema, draft 7, that scene files need.
type schema struct {
	Dialect     string          `json:"$schema,omitempty"`
	Title       string          `json:"title,omitempty"`
	Description string          `json:"description,omitempty"`
	Default     json.RawMessage `json:"default,omitempty"`

	Ref   string   `json:"$ref,omitempty"`
	AnyOf []schema `json:"anyOf,omitempty"`
	Type  string   `json:"type,omitempty"`
	Enum  []string `json:"enum,omitempty"`

	Pattern string   `json:"pattern,omitempty"`
	Minimum *float64 `json:"minimum,omitempty"`
	Above   *float64 `json:"exclusiveMinimum,omitempty"`
	Maximum *float64 `json:"maximum,omitempty"`

	Items    *schema `json:"items,omitempty"`
	MinItems int     `json:"minItems,omitempty"`
	MaxItems int     `json:"maxItems,omitempty"`

	Required    []string          `json:"required,omitempty"`
	Properties  map[string]schema `json:"properties,omitempty"`
	Others      json.RawMessage   `json:"additionalProperties,omitempty"`
	Definitions map[string]schema `json:"definitions,omitempty"`
}

// keys maps each key of a map to its schema.
type keys map[string]schema

func (k keys) object(required ...string) schema {
	return schema{Type: "object", Properties: k, Required: required, Others: json.RawMessage("false")}
}

// doc adds a description, and a default as JSON unless that is empty.
func (s schema) doc(fallback, description string) schema {
	if s.Ref != "" {
		s = either(s) // draft 7 ignores what stands beside a reference
	}
	s.Default, s.Description = json.RawMessage(fallback), description
	return s
}

func (s schema) list() schema { return schema{Type: "array", Items: &s} }

func (s schema) tuple(least, most int) schema {
	return schema{Type: "array", Items: &s, MinItems: least, MaxItems: most}
}

func (s schema) from(low float64) schema { s.Minimum = &low; return s }
func (s schema) positive() schema        { s.Above = new(0.0); return s }
func (s schema) to(high float64) schema  { s.Maximum = &high; return s }

func (s schema) json() []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(s) // it holds only constants, and a test compares the result
	return out.Bytes()
}

func ref(name string) schema          { return schema{Ref: "#/definitions/" + name} }
func either(choices ...schema) schema { return schema{AnyOf: choices} }
func oneOf(names ...string) schema    { return schema{Enum: names} }
func aNumber() schema                 { return schema{Type: "number"} }
func anInteger() schema               { return schema{Type: "integer"} }
func aShare() schema                  { return aNumber().from(0).to(1) }
func aText() schema                   { return schema{Type: "string"} }
func aSwitch() schema                 { return schema{Type: "boolean"} }
