// Package glsl holds the GLSL sources of the engine's shaders, and the includes
// that any shader may use, as in
//
//	#include "fogbow/frame.glsl"
package glsl

import (
	"embed"
	"io/fs"
)

// The pattern takes a shader of any stage without requiring one of each, and no Go file.
//
//go:embed fogbow *.glsl *.[cfv][oer][amr][gpt]
var files embed.FS

// FS returns the sources. Shaders are at its top, and includes under "fogbow".
func FS() fs.FS { return files }
