package graphfile

import (
	"bytes"
	_ "embed"
	"encoding/json"

	"github.com/goccy/go-yaml"
)

//go:embed schema.yaml
var schemaYAML []byte

// Schema returns the JSON Schema of graph files, with which an editor completes and checks their keys.
func Schema() []byte {
	// The text is a constant, and a test compares the result.
	var schema yaml.MapSlice
	_ = yaml.UnmarshalWithOptions(schemaYAML, &schema, yaml.UseOrderedMap())
	for _, item := range schema {
		switch item.Key {
		case "definitions":
			for _, definition := range item.Value.(yaml.MapSlice) {
				allowParameters(definition.Value)
			}
		case "properties":
			for i, property := range item.Value.(yaml.MapSlice) {
				if property.Key == "jitter" || property.Key == "warmup" {
					item.Value.(yaml.MapSlice)[i].Value = orParameter(property.Value)
				} else {
					allowParameters(property.Value)
				}
			}
		}
	}
	flat, _ := yaml.MarshalWithOptions(schema, yaml.JSON())
	var out bytes.Buffer
	_ = json.Indent(&out, bytes.TrimSpace(flat), "", "  ")
	return append(out.Bytes(), '\n')
}

// allowParameters lets $name stand for each value within what a schema describes.
func allowParameters(schema any) {
	keywords, _ := schema.(yaml.MapSlice)
	for i, keyword := range keywords {
		switch keyword.Key {
		case "items", "additionalProperties":
			keywords[i].Value = orParameter(keyword.Value)
		case "properties":
			properties := keyword.Value.(yaml.MapSlice)
			for k := range properties {
				properties[k].Value = orParameter(properties[k].Value)
			}
		case "anyOf":
			for _, choice := range keyword.Value.([]any) {
				allowParameters(choice)
			}
		}
	}
}

// orParameter returns a schema that accepts $name too.
func orParameter(schema any) any {
	keywords, ok := schema.(yaml.MapSlice)
	if allowParameters(schema); !ok || keywords.ToMap()["type"] == "string" {
		return schema
	}
	var notes, rules yaml.MapSlice
	for _, keyword := range keywords {
		if keyword.Key == "description" || keyword.Key == "default" {
			notes = append(notes, keyword)
		} else {
			rules = append(rules, keyword)
		}
	}
	return append(notes, yaml.MapItem{Key: "anyOf", Value: []yaml.MapSlice{rules, {{Key: "$ref", Value: "#/definitions/parameter"}}}})
}
