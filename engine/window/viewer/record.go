//go:build !nowindow

package viewer

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/fogbow-engine/fogbow/engine/atomicfile"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// keyframeGap is the least time between two keyframes of a recorded path, in seconds.
const keyframeGap = 0.1

// A recording is a camera path in the making.
type recording struct {
	clock float64
	path  []scene.Keyframe
}

func (v *Viewer) record(elapsed float64, last bool) {
	r := v.recording
	if r.clock += elapsed; len(r.path) == 0 || r.clock >= r.path[len(r.path)-1].Time+keyframeGap || last && r.clock > r.path[len(r.path)-1].Time {
		c := v.currentCamera()
		r.path = append(r.path, scene.Keyframe{Time: r.clock, Position: c.Position, Target: c.Target})
	}
}

func (v *Viewer) toggleRecording() {
	if v.recording == nil {
		v.recording = new(recording)
		v.record(0, false)
		v.say("Recording the camera; j stops")
		return
	}
	v.record(0, true)
	c := v.currentCamera()
	c.Path, c.Position, c.Target, v.recording = v.recording.path, v.recording.path[0].Position, v.recording.path[0].Target, nil
	path := v.freeName("camera-%03d.yaml")
	if err := atomicfile.WriteFile(path, []byte("version: 1\n"+load.CameraYAML(c))); err != nil {
		v.complain(fmt.Errorf("camera path: %w", err))
		return
	}
	fmt.Fprintf(v.options.Output, "# saved %s; replay it with: fogbow bench SCENE --camera %[1]s\n", path)
	v.say("Saved " + path)
}

// freeName returns the first numbered name that no file in the folder of screenshots has.
func (v *Viewer) freeName(pattern string) string {
	for n := 1; ; n++ {
		path := filepath.Join(v.options.Screenshots, fmt.Sprintf(pattern, n))
		if _, err := os.Lstat(path); err != nil {
			return path
		}
	}
}
