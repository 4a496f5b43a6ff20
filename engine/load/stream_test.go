package load_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func ExampleModelFrom() {
	upload := []byte("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n")
	model, _, err := load.ModelFrom(context.Background(), bytes.NewReader(upload), "upload", nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(model.Children()[0].Surfaces()[0].Mesh.Triangles(), "triangles")
	// Output: 2 triangles
}

func triangles(s *scene.Scene) (n int) {
	for o := range s.Root().All() {
		for _, surface := range o.Surfaces() {
			n += surface.Mesh.Triangles()
		}
	}
	return n
}

func TestAModelIsKnownByItsContent(t *testing.T) {
	fsys := folder("objects: [{mesh: upload}]")
	for _, name := range []string{"upload", "cube", "model.json"} {
		fsys[name] = fsys["plain.gltf"]
	}
	for _, name := range []string{"upload", "cube", "model.json", "scene.yaml"} {
		s, err := load.Scene(name, &load.Options{FS: fsys})
		if err != nil || triangles(s) != 1 {
			t.Fatalf("%s: %v, or it is not the one triangle", name, err)
		}
		if s, err = load.SceneFrom(t.Context(), bytes.NewReader(fsys[name].Data), "", &load.Options{FS: fsys}); err != nil || triangles(s) != 1 {
			t.Errorf("%s as a stream: %v, or it is not the one triangle", name, err)
		}
	}
}

func TestAStreamReadsNoFileOfItsOwnAccord(t *testing.T) {
	_, err := load.SceneFrom(t.Context(), strings.NewReader("environment: {panorama: load.go}"), "upload", nil)
	wantError(t, err, "files are read only from Options.FS")
}

func TestZUp(t *testing.T) {
	opts := &load.Options{FS: folder(""), ZUp: true}
	bare, err := load.Scene("moved.gltf", opts)
	root, _, modelErr := load.Model("moved.gltf", opts)
	if err := errors.Join(err, modelErr); err != nil {
		t.Fatal(err)
	}
	for _, root := range []*scene.Object{bare.Root(), root, readScene(t, "objects: [{mesh: moved.gltf, up: z}]").Root()} {
		var got mgl64.Vec3
		for o := range root.All() {
			if len(o.Surfaces()) > 0 {
				got = o.World(0).Mul4x1(mgl64.Vec4{1, 0, 2, 1}).Vec3()
			}
		}
		if got.Sub(mgl64.Vec3{1, 2, -5}).Len() > 1e-9 {
			t.Errorf("the file's (1, 5, 2) is at %v", got)
		}
	}
}

func TestLoadingEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r, w := io.Pipe()
	defer func() { _ = w.Close() }()
	go func() {
		_, _ = w.Write([]byte("v")) // and then the stream stalls
		cancel()
	}()
	_, _, stalled := load.ModelFrom(ctx, r, "upload", nil)
	_, ended := load.SceneContext(ctx, "flag.obj", &load.Options{FS: folder("")})
	if !errors.Is(stalled, context.Canceled) || !errors.Is(ended, context.Canceled) {
		t.Errorf("got %v and %v", stalled, ended)
	}
}

func TestASceneInLatin1FindsItsFiles(t *testing.T) {
	fsys := folder("# \xa9\nmaterials: {gr\xfcn: {texture: caf\xe9.png}}\nobjects: [{mesh: cube, material: gr\xfcn}]")
	fsys["café.png"] = &fstest.MapFile{Data: pngFile(2, 2)}
	s, err := load.Scene("scene.yaml", &load.Options{FS: fsys})
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "texture", surface(s, 0).Material.Texture.Texture.Name, "café.png")
}
