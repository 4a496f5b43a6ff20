package load

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// CameraYAML returns the "camera" key of a scene file for c, without what is at its default. Numbers keep
// 12 digits, enough for a millimetre anywhere on a map. A Node is written by its name.
func CameraYAML(c scene.Camera) string {
	var b strings.Builder
	line := func(wanted bool, key, value string) {
		if wanted {
			fmt.Fprintf(&b, "  %s: %s\n", key, value)
		}
	}
	if c.Node != nil {
		line(true, "node", strconv.Quote(c.Node.Name))
		c.Position, c.Target, c.Up, c.Path = mgl64.Vec3{}, mgl64.Vec3{}, mgl64.Vec3{}, nil
	}
	line(c.Position != c.Target, "position", vectorYAML(c.Position))
	line(c.Position != c.Target, "target", vectorYAML(c.Target))
	line(c.Up != mgl64.Vec3{} && c.Up != mgl64.Vec3{0, 1, 0}, "up", vectorYAML(c.Up))
	line(c.Orthographic, "projection", "orthographic")
	line(c.Height > 0, "height", numberYAML(c.Height))
	k := c.Intrinsics
	line(c.FOV > 0 && k.FX == 0, "fov", numberYAML(c.FOV))
	line(k.FX > 0, "intrinsics", fmt.Sprintf("{fx: %s, fy: %s, cx: %s, cy: %s}", numberYAML(k.FX), numberYAML(k.FY), numberYAML(k.CX), numberYAML(k.CY)))
	line(c.Near > 0, "near", numberYAML(c.Near))
	line(c.Far > 0, "far", numberYAML(c.Far))
	line(c.Orbit != 0, "orbit", numberYAML(c.Orbit))
	if len(c.Path) > 0 {
		b.WriteString("  path:\n")
	}
	for _, key := range c.Path {
		fmt.Fprintf(&b, "    - {time: %s, position: %s, target: %s}\n", numberYAML(key.Time), vectorYAML(key.Position), vectorYAML(key.Target))
	}
	if b.Len() == 0 {
		return "camera: {}\n"
	}
	return "camera:\n" + b.String()
}

func numberYAML(v float64) string { return strconv.FormatFloat(v+0, 'g', 12, 64) } // adding 0 turns -0 into 0

func vectorYAML(v mgl64.Vec3) string {
	return "[" + numberYAML(v[0]) + ", " + numberYAML(v[1]) + ", " + numberYAML(v[2]) + "]"
}
