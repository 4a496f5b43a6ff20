package scenefile

import (
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const maxViews = 64 // viewports, and as many screens

// Camera reads a camera's keys in a document that has no models. others are keys to suggest for a misspelt one.
func Camera(n yamldoc.Node, others ...string) scene.Camera {
	n.Keys(append([]string{"position", "target", "up", "projection", "height", "fov", "near", "far", "orbit", "path"}, others...)...)
	return new(reader).camera(n)
}

// CubeCamera is Camera for one that looks every way.
func CubeCamera(n yamldoc.Node) scene.Camera {
	c := scene.Camera{Position: vector(n.Keys("position", "near", "far").Get("position"), mgl64.Vec3{})}
	c.Target = c.Position.Sub(mgl64.Vec3{2: 1})
	lens(n, &c)
	return c
}

// Words reads a name, or a list of names.
func Words(n yamldoc.Node) (words []string) {
	if n.IsScalar() {
		return []string{n.Text("")}
	}
	for _, item := range n.Items() {
		words = append(words, item.Text(""))
	}
	return words
}

type screen struct {
	at      yamldoc.Node
	sum     [32]byte
	texture *scene.Texture
}

// screen returns the same texture for maps that are written alike, so that their view is drawn once.
func (r *reader) screen(n yamldoc.Node) *scene.Texture {
	n.Keys("camera", "size").Need("camera")
	sum := n.Fingerprint()
	if i := slices.IndexFunc(r.screens, func(s screen) bool { return s.sum == sum }); i >= 0 {
		return r.screens[i].texture
	}
	if err := limits.Check("screens", len(r.screens)+1, maxViews); err != nil {
		n.Failf("%w", err)
		return nil
	}
	sides := [2]int{512, 512}
	n.Get("size").Floats(make([]float64, len(sides)))
	for i, side := range n.Get("size").Items() {
		sides[i%len(sides)] = side.Int(1, 1, limits.OutputSide)
	}
	r.screens = append(r.screens, screen{n, sum, scene.NewScreen(new(scene.Camera), image.Pt(sides[0], sides[1]))})
	return r.screens[len(r.screens)-1].texture
}

func screenSchema() schema {
	return keys{
		"camera": ref("camera").doc("", "What the screen shows."),
		"size":   anInteger().from(1).to(limits.OutputSide).tuple(2, 2).doc("[512, 512]", "Width and height in texels."),
	}.object("camera")
}

func (r *reader) viewports(list yamldoc.Node) (viewports []scene.Viewport) {
	if err := limits.Check("viewports", list.Len(), maxViews); err != nil {
		list.Failf("%w", err)
		return nil
	}
	for _, n := range list.Items() {
		var rect [4]float64
		n.Keys("name", "camera", "rect").Need("rect").Floats(rect[:])
		const rounding = 1e-3 // as in thirds
		if min(rect[0], rect[1]) < 0 || min(rect[2], rect[3]) <= 0 || max(rect[0]+rect[2], rect[1]+rect[3]) > 1+rounding {
			n.Get("rect").Failf("it must lie within the picture: [left, top, width, height] as shares, such as [0.5, 0, 0.5, 1] for the right half")
		}
		viewports = append(viewports, scene.Viewport{Camera: r.camera(n.Get("camera")), Left: rect[0], Top: rect[1], Width: rect[2], Height: rect[3]})
	}
	return viewports
}

func viewportSchema() schema {
	return keys{
		"name":   aText().doc("", "A name for overrides."),
		"camera": ref("camera").doc("", "What it looks through."),
		"rect":   aShare().tuple(4, 4).doc("", "Left, top, width and height, as shares of the picture."),
	}.object("rect")
}
