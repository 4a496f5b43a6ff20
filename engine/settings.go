package engine

import "github.com/fogbow-engine/fogbow/engine/graph"

// Settings are the options that can be changed between frames.
type Settings struct {
	// Show names what is displayed in place of the picture: "depth", "normal", "fog", "overdraw", "shadow:N" for light
	// N's map, or any image of the graph. "NAME@STEP" is an image as that step has left it. There may follow ":mip=N",
	// ":layer=N", ":channel=r", ":range=LOW,HIGH" and ":zoom=N,U,V". NaN is magenta, and infinity cyan.
	Show string

	// Isolate runs every pass on its own, in every frame: nothing is fused, merged or cached.
	Isolate bool

	// FullDetail draws every triangle of every mesh. Otherwise large meshes are simplified where that moves
	// them by less than half a pixel, which takes some seconds for each million triangles, once. Surfaces that
	// lie close keep their order, and thin parts their area. On a software device
	// it also turns off the shortcuts in shading, which are each within about 1/255.
	FullDetail bool

	// NoFrustumCulling also draws what is out of view or hidden, and the meshlets that face away. The picture
	// must not change.
	NoFrustumCulling bool

	// Culling says whether the host or the device clusters lights and culls large batches of instances.
	Culling Culling

	// Wireframe draws the edges of the triangles that the camera sees.
	Wireframe bool

	// Compile holds the graph compiler's switches, and says whether frames are timed.
	Compile graph.CompileOptions
}

// Culling says where lights are sorted into clusters, and where the camera culls objects with thousands of
// instances. The picture is the same either way, but for rounding.
type Culling uint8

// The places.
const (
	Auto     Culling = iota // OnDevice on a GPU, and OnHost on a software device
	OnHost                  // in Go, before the frame is recorded
	OnDevice                // in compute passes of the graph, as far as the device's limits allow
)

func (c Culling) onDevice(t graph.Tuning) bool {
	return c == OnDevice || c == Auto && !t.HostCulling
}
