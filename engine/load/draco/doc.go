// Package draco lets package load read glTF files whose meshes are compressed by Draco
// (KHR_draco_mesh_compression). A program imports it for that effect alone:
//
//	import _ "github.com/fogbow-engine/fogbow/engine/load/draco"
//
// It links Google's library, which Debian calls libdraco-dev, and needs a C++ compiler. The build tag dracostatic
// links the library statically. With the tag nodraco, and on Windows, the package is empty and such files are refused.
//
// The library trusts the counts in a stream. So it runs in a forked process, one for each file, with bounded time
// and, on Linux, bounded memory. Whatever a damaged stream does there, the caller gets an error.
package draco
