package load_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/fogbow-engine/fogbow/engine/load"
)

var update = flag.Bool("update", false, "write docs/schema/scene.json")

func TestPublishedSchemaIsCurrent(t *testing.T) {
	const path = "../../docs/schema/scene.json"
	if *update {
		if err := os.WriteFile(path, load.SceneSchema(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if published, err := os.ReadFile(path); err != nil || !bytes.Equal(published, load.SceneSchema()) {
		t.Errorf("%s is stale (%v); run go test ./engine/load -update", path, err)
	}
}

type schema struct {
	Ref         string `json:"$ref"`
	Description string
	AnyOf       []*schema
	Enum        []string
	Items       *schema
	Properties  map[string]*schema
	Definitions map[string]*schema
}

// A schemaWalk follows the version 1 scene down the schema.
type schemaWalk struct {
	root  *schema
	paths map[*schema]string // a place in the scene that each part of the schema describes
}

func (w *schemaWalk) visit(s *schema, value any, path string) {
	if s.Ref != "" {
		s = w.root.Definitions[strings.TrimPrefix(s.Ref, "#/definitions/")]
	}
	fields, isMap := value.(map[string]any)
	if w.paths[s] == "" && (isMap || s.Properties == nil) {
		w.paths[s] = path
	}
	for _, choice := range s.AnyOf {
		w.visit(choice, value, path)
	}
	for _, key := range slices.Sorted(maps.Keys(fields)) {
		if path == ".materials" {
			w.visit(w.root.Definitions["material"], fields[key], path+"."+key)
		} else if property := s.Properties[key]; property != nil {
			w.visit(property, fields[key], path+"."+key)
		}
	}
	if items, isList := value.([]any); isList && s.Items != nil {
		for i, item := range items {
			w.visit(s.Items, item, path+"."+string(rune('0'+i)))
		}
	}
}

func TestSchemaAgreesWithTheReader(t *testing.T) {
	w := schemaWalk{paths: map[*schema]string{}}
	if err := json.Unmarshal(load.SceneSchema(), &w.root); err != nil {
		t.Fatal(err)
	}
	texts := map[*schema]string{} // the scene in which each path lies
	later, _ := filepath.Glob("testdata/keys-*.yaml")
	for _, path := range append([]string{"testdata/version1.yaml"}, later...) {
		var document map[string]any
		text, err := os.ReadFile(path)
		if err = cmp.Or(err, yaml.Unmarshal(text, &document)); err != nil {
			t.Fatal(err)
		}
		w.visit(w.root, document, "")
		for s := range w.paths {
			texts[s] = cmp.Or(texts[s], string(text))
		}
	}
	manual, err := os.ReadFile("../../docs/scene-files.md")
	if err != nil {
		t.Fatal(err)
	}
	effects, err := os.ReadFile("../../docs/effects.md")
	if err != nil {
		t.Fatal(err)
	}
	manual = append(manual, effects...)
	// The reader lists what it knows when it is given what it does not.
	listed := func(s *schema, assignment, lead string) []string {
		_, err := tryScene(texts[s], assignment[1:])
		if err == nil {
			t.Fatalf("%s is accepted", assignment)
		}
		_, list, _ := strings.Cut(err.Error(), lead)
		return slices.Sorted(strings.SplitSeq(list, ", "))
	}
	for s, path := range w.paths {
		if s.Enum != nil {
			equal(t, path, listed(s, path+"=zzzzzz", "it may be "), slices.Sorted(slices.Values(s.Enum)))
		}
		if s.Properties != nil {
			equal(t, path, listed(s, path+".zzzzzz=1", "the keys here are "), slices.Sorted(maps.Keys(s.Properties)))
		}
		for key, property := range s.Properties {
			if w.paths[property] == "" || property.Description == "" || !bytes.Contains(manual, []byte("`"+key+"`")) {
				t.Errorf("%s.%s must be used by testdata/version1.yaml or a testdata/keys-*.yaml, described in the schema, and named in the manual", path, key)
			}
		}
	}
}
