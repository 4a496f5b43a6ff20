// Package engine draws scenes through a render graph.
//
// A [Renderer] takes a [Recipe], the list of steps that make a picture, and any number of scenes:
//
//	r, err := engine.NewRenderer(passes.Standard(), nil)
//	...
//	defer r.Close()
//	picture, err := r.Render(s, 0)
//
// Each [Step] declares passes of a graph (see package graph) through a [Builder]. The graph is compiled
// once, and again only when its shape or size changes. After that a frame goes one way: the scene is posed,
// what is visible is sorted, the passes record their commands, and the device draws while the next frame is
// prepared. A steady frame allocates nothing.
//
// # Goroutines
//
// A Renderer, and the device under it, may be used by one goroutine at a time; it need not be always the same
// one. Renderers with devices of their own run in parallel, and may share a Recipe, and a scene that nobody
// is changing. A scene may be changed as soon as Draw, Capture or Render has returned.
package engine
