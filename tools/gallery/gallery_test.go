package main

import (
	"io/fs"
	"os"
	"reflect"
	"strings"
	"testing"
)

func TestReadCaption(t *testing.T) {
	got := readCaption("# Fog\r\n#\n# Two\n# lines.\n#\n#     f = 1\n#\n# Compare: --sweep fog.mode=exp,exp2\nversion: 1\n# Not this.\n")
	want := caption{title: "Fog", text: "Two lines.", formula: []string{"f = 1"}, key: "fog.mode", values: []string{"exp", "exp2"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestCaptionsStayText(t *testing.T) {
	row := example{caption: caption{title: "<i>", text: "`a<i>`", formula: []string{"<i>"}}}.row()
	if strings.Contains(row, "<i>") || !strings.Contains(row, "<code>a&lt;i&gt;</code>") {
		t.Errorf("the row is not escaped:\n%s", row)
	}
}

func TestPageIsCurrent(t *testing.T) {
	root := os.DirFS("../..")
	chapters, err := readChapters(root)
	if err != nil {
		t.Fatal(err)
	}
	if text, err := fs.ReadFile(root, "docs/gallery.md"); err != nil || string(text) != page(chapters) {
		t.Errorf("docs/gallery.md is out of date (%v): go run ./tools/gallery", err)
	}
	for _, c := range chapters {
		for _, e := range c.examples {
			if _, err := fs.Stat(root, "docs/"+e.picture()); err != nil {
				t.Error(err)
			}
		}
	}
}
