//go:build !nowindow

package viewer

import (
	"errors"
	"slices"
	"time"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/internal/render/shaders"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Content is what a viewer shows. A program fills it in itself, or has [Load] read it, so that it reloads.
type Content struct {
	Scene  *scene.Scene
	Recipe *engine.Recipe // nil: the one that the window has

	loader Loader
	path   string
	files  []string
	read   time.Time

	camera     scene.Camera // the scene's own
	keys       *toggles     // nil until it is shown
	surveyed   scene.Revisions
	drawn      bool // its last frame has worked
	animated   bool
	ownShaders bool
}

// A Loader reads a scene, and a recipe if it has one. It tells opened of each file that it reads or tries, as
// load.Options.Opened does. A viewer calls it from another goroutine, but never twice at once.
type Loader func(path string, opened func(path string)) (*scene.Scene, *engine.Recipe, error)

// Load reads content that a viewer will read again whenever one of its files is saved, and replace with any file
// that is dropped on the window.
func Load(path string, loader Loader) (*Content, error) {
	c, err := read(path, loader)
	if err != nil {
		return nil, err
	}
	return c, nil
}

// read returns the files that it has tried even after an error.
func read(path string, loader Loader) (c *Content, err error) {
	c = &Content{loader: loader, path: path, files: []string{path}, read: time.Now()}
	if c.Scene, c.Recipe, err = loader(path, func(path string) { c.files = append(c.files, path) }); err != nil {
		return c, err
	}
	if c.Scene == nil {
		return c, errors.New("the loader has returned no scene")
	}
	// The renderer compiles a material's shader once it comes into view. This finds a mistake in it now, and
	// leaves the result in the cache.
	compiled := map[shaders.Composition]bool{}
	for _, m := range materials(c.Scene) {
		own := shaders.OwnOf(m)
		for _, each := range [...]shaders.Composition{shaders.Lit(own, shaders.Hooks{}), shaders.Vertex(own, false)} {
			if !compiled[each] && (each.Fragment != nil || each.BRDF != nil || each.Vertex != nil) {
				compiled[each] = true
				if _, err := each.Compile(); err != nil {
					return c, err
				}
			}
		}
	}
	return c, nil
}

// materials returns each material of s once.
func materials(s *scene.Scene) (list []*scene.Material) {
	seen := map[*scene.Material]bool{nil: true}
	for o := range s.Root().All() {
		for _, surface := range o.Surfaces() {
			for m := surface.Material; !seen[m]; m = m.Back {
				seen[m], list = true, append(list, m)
			}
		}
	}
	return list
}

// survey looks through the objects, if their structure has changed.
func (c *Content) survey() {
	now := scene.Revisions{Structure: c.Scene.Root().Revisions().Structure}
	if now == c.surveyed {
		return
	}
	c.surveyed, c.animated = now, false
	for o := range c.Scene.Root().All() {
		c.animated = c.animated || o.Animated()
	}
	c.animated = c.animated || slices.ContainsFunc(materials(c.Scene), func(m *scene.Material) bool { return m.Animation != nil })
	c.ownShaders = slices.ContainsFunc(materials(c.Scene), (*scene.Material).HasShaders)
}

// moves reports whether an object, a light or the camera depends on the time.
func (c *Content) moves() bool {
	c.survey()
	s := c.Scene
	return c.animated || s.Camera.Orbit != 0 || s.Camera.Animation != nil || len(s.Camera.Path) > 1 ||
		slices.ContainsFunc(s.Lights, func(l *scene.Light) bool { return l != nil && (l.Orbit != 0 || l.Animation != nil) && !l.Disabled })
}
