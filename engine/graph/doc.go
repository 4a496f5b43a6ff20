// Package graph runs render graphs on a Vulkan device. It knows nothing of scenes.
//
// A [Graph] lists passes, and each [Pass] declares what it reads and writes, by the names that its
// shaders use. [Device.Compile] derives the order, barriers, layouts, load and store operations and
// shared memory, and [Executable.Run] then records and submits one frame, with no allocation:
//
//	g := graph.New(image.Pt(640, 360))
//	p := g.AddPass("sky")
//	color := p.Overwrite(g.Image("color", graph.ImageDesc{Format: graph.RGBA8}))
//	p.Fullscreen(shader, nil)
//	picture := g.ReadImage(color)
//
// An [Image] or [Buffer] is a handle to one version of a resource. A write returns the next
// version, and that is all the ordering there is. Data that outlives a graph is a [Texture] or a
// [Storage]; data for one frame comes from [Device.Scratch].
//
// # Errors
//
// Declaring and recording return no errors. The first mistake in a graph comes back from Compile,
// and the first in a frame from Run, which then draws nothing.
//
// # Goroutines
//
// A [Device] and all that is made from it belong to one goroutine at a time, though any may fill
// the slices from Stage and Scratch. A [Shader] or [Pipeline] never changes, and may be shared
// between goroutines and devices.
package graph
