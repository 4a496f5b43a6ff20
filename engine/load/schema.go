package load

import "github.com/fogbow-engine/fogbow/engine/internal/asset/scenefile"

// SceneSchema returns the JSON Schema of scene files, with which an editor completes and checks their keys.
func SceneSchema() []byte { return scenefile.Schema() }
