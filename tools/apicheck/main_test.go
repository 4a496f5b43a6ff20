package main

import (
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

const shapes = `package shapes
const Sides, hidden = 4, 5
var Default *Box
type Box struct { Width int; OnHit func(damage int); secret int }
func (Box) Area() int { return 0 }
func (b *Box) Grow(by ...int) (width int, err error) { return 0, nil }
func (b *Box) shrink() {}
type Shape interface { Area() int }
type Point struct { X int }
func Largest[T Shape](all []T) T { return all[0] }
`

func apiOf(t *testing.T, source string) []string {
	t.Helper()
	dir := t.TempDir()
	err := os.CopyFS(dir, fstest.MapFS{
		"go.mod":                 {Data: []byte("module example.com/m\ngo 1.26\n")},
		"shapes/shapes.go":       {Data: []byte(source)},
		"shapes/internal/x/x.go": {Data: []byte("package x\nconst Private = 1\n")},
		"tests/only_test.go":     {Data: []byte("package tests\n")},
	})
	if err != nil {
		t.Fatal(err)
	}
	lines, err := moduleAPI(dir)
	if err != nil {
		t.Fatal(err)
	}
	return lines
}

func TestRecordHoldsWhatIsExported(t *testing.T) {
	want := []string{
		"pkg shapes, const Sides untyped int = 4",
		"pkg shapes, func Largest[T Shape]([]T) T",
		"pkg shapes, method (*Box) Grow(...int) (int, error)",
		"pkg shapes, method (Box) Area() int",
		"pkg shapes, type Box struct",
		"pkg shapes, type Box struct, OnHit func(int)",
		"pkg shapes, type Box struct, Width int",
		"pkg shapes, type Point struct",
		"pkg shapes, type Point struct, X int",
		"pkg shapes, type Point struct, comparable",
		"pkg shapes, type Shape interface { Area() int }",
		"pkg shapes, var Default *Box",
	}
	if got := apiOf(t, shapes); !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}

func TestChangesAreToldApart(t *testing.T) {
	recorded := apiOf(t, shapes)
	for _, c := range []struct{ old, now, want string }{
		{"by ...int", "amounts ...int", ""},
		{"secret int", "other string", ""},
		{"Width int", "Width float64", "breaks"},
		{"= 4, 5", "= 3, 5", "breaks"},
		{"{ Area() int }", "{ Area() int; Name() string }", "breaks"},
		{"X int", "X int; tags []string", "breaks"},
		{"secret int", "Height int", "make api"},
	} {
		err := compare(recorded, apiOf(t, strings.Replace(shapes, c.old, c.now, 1)))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q to %q: got %v, want %q", c.old, c.now, err, c.want)
		}
	}
}
