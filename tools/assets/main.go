// Command assets makes the textures, skies and meshes of the example scenes, from formulas and seeded noise.
//
// Run it from the top of the repository. Names of files, if given, limit it to those:
//
//	go run ./tools/assets [-o scenes/assets] [sky.hdr ...]
package main

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

// An asset writes one file's content.
type asset func(w io.Writer) error

func assets() map[string]asset {
	all := map[string]asset{
		"sky.hdr":           func(w io.Writer) error { return picture.Encode(w, panorama(2048, dawn), picture.HDR) },
		"mirror-ball.jpg":   asJPEG(mirrorBall),
		"stone.jpg":         asJPEG(stoneColor),
		"stone-normal.jpg":  asJPEG(func() image.Image { return normalMap(512, 512, stoneHeight) }),
		"ripple-normal.png": asPNG(func() image.Image { return normalMap(256, 256, rippleHeight) }),
		"dial.jpg":          asJPEG(dialColor),
		"dial-normal.png":   asPNG(func() image.Image { return normalMap(512, 128, dialHeight) }),
		"relief.png":        asPNG(func() image.Image { return heightmap(257, relief) }),
		"relief-normal.png": asPNG(reliefNormals),
		"terrain.png":       asPNG(func() image.Image { return heightmap(449, terrain) }),
		"terrain.jpg":       asJPEG(terrainColor),
		"ridge.png":         asPNG(func() image.Image { return heightmap(129, ridge) }),
		"tiles.png":         asPNG(tiles),
		"lattice.png":       asPNG(lattice),
		"glow.png":          asPNG(glow),
		"arch.glb":          asGLB(arch),
		"column.glb":        asGLB(column),
		"terrace.glb":       asGLB(terrace),
		"band.glb":          asGLB(band),
		"stand.glb":         asGLB(stand),
		"block.glb":         asGLB(block),
		"knot.glb":          asGLB(knot),
		"shell.glb":         asGLB(shell),
	}
	for face, name := range []string{"px", "nx", "py", "ny", "pz", "nz"} {
		all["lake/"+name+".jpg"] = asJPEG(func() image.Image { return cubeFace(768, face, lake) })
	}
	return all
}

func asPNG(draw func() image.Image) asset {
	return func(w io.Writer) error {
		return (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(w, draw())
	}
}

func asJPEG(draw func() image.Image) asset {
	return func(w io.Writer) error { return jpeg.Encode(w, draw(), &jpeg.Options{Quality: 92}) }
}

func asGLB(build func() *mesh) asset {
	return func(w io.Writer) error { return build().writeGLB(w) }
}

func main() {
	dir := flag.String("o", filepath.Join("scenes", "assets"), "the `folder` to write to")
	flag.Parse()
	if err := run(*dir, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "assets:", err)
		os.Exit(1)
	}
}

func run(dir string, names []string) error {
	all := assets()
	if len(names) == 0 {
		names = slices.Sorted(maps.Keys(all))
	}
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, name := range names {
		group.Go(func() error {
			write, ok := all[name]
			if !ok {
				return fmt.Errorf("there is no asset %q", name)
			}
			return save(filepath.Join(dir, name), write)
		})
	}
	return group.Wait()
}

func save(path string, write asset) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, content.Bytes(), 0o644)
}
