package engine

import "maps"

// A Releaser holds something of a device's, as a graph.Texture does.
type Releaser interface{ Release() }

// Keep returns the renderer's value for a key, which create makes on first use. It is how a step keeps textures, and
// what it knows of them, from one build of the graph to the next. The value is released when a graph is built that
// does not ask for it, or the renderer is closed. Give key a type of your own.
func Keep[K comparable, T Releaser](b *Builder, key K, create func() T) T {
	type slot struct{ key K } // a type for each K and T
	value, ok := b.kept[slot{key}].(T)
	if !ok {
		value = create()
		b.kept[slot{key}] = value
	}
	b.built.keeps[slot{key}] = true
	return value
}

// kept holds the values of Keep.
type kept map[any]Releaser

// releaseBut releases the values whose keys are not in use.
func (k kept) releaseBut(used map[any]bool) {
	maps.DeleteFunc(k, func(key any, value Releaser) bool {
		if !used[key] {
			value.Release()
		}
		return !used[key]
	})
}
