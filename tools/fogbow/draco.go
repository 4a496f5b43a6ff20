//go:build !nodraco

package main

import _ "github.com/fogbow-engine/fogbow/engine/load/draco" // for compressed glTF meshes
