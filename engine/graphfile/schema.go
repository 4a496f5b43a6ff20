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
	flat, _ := yaml.YAMLToJSON(schemaYAML)
	var out bytes.Buffer
	_ = json.Indent(&out, bytes.TrimSpace(flat), "", "  ")
	return append(out.Bytes(), '\n')
}
