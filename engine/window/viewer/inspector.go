//go:build !nowindow

package viewer

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/dump"
	"github.com/fogbow-engine/fogbow/engine/window"
)

// An inspector shows one of the graph's images in place of the picture. The zero inspector shows none.
type inspector struct {
	name, step          string // step is empty for the latest version
	mip, layer, channel int    // channel counts from 1, and 0 is all
	low, high           float64
	zoom                float64    // 0 is 1
	pivot               mgl64.Vec2 // the uv that zooming leaves in its place

	show   string // what it has last made Settings.Show
	tap    *dump.Tap
	texels *dump.Array // of the last frame; may be nil
	cursor image.Point

	repainted bool // since the last change; an image that differs in every frame must not keep the viewer awake
	list      []engine.ImageInfo
	rows      []image.Rectangle // where the list was last drawn
}

func (n *inspector) on() bool { return n.name != "" }

// source names the texels.
func (n *inspector) source() string {
	text := n.name + choose(n.step == "", "", "@"+n.step)
	if n.mip > 0 {
		text += fmt.Sprint(":mip=", n.mip)
	}
	if n.layer > 0 {
		text += fmt.Sprint(":layer=", n.layer)
	}
	return text
}

// String returns the value for --show.
func (n *inspector) String() string {
	text := n.source()
	if n.channel > 0 {
		text += ":channel=" + "rgba"[n.channel-1:n.channel]
	}
	if n.low != n.high {
		text += fmt.Sprintf(":range=%.7g,%.7g", n.low, n.high)
	}
	if n.zoom > 1 {
		text += fmt.Sprintf(":zoom=%g,%.5g,%.5g", n.zoom, n.pivot[0], n.pivot[1])
	}
	return text
}

func (n *inspector) info() engine.ImageInfo {
	if i := slices.IndexFunc(n.list, func(info engine.ImageInfo) bool { return info.Name == n.name }); i >= 0 {
		return n.list[i]
	}
	return engine.ImageInfo{}
}

// followShow takes in a change of Settings.Show that the inspector has not made.
func (v *Viewer) followShow() {
	show := v.window.Renderer().Settings().Show
	if show == v.inspector.show {
		return
	}
	n := inspector{name: show, show: show}
	if parts := strings.Split(show, ":"); parts[0] != "shadow" {
		n.name, n.step, _ = strings.Cut(parts[0], "@")
		for _, part := range parts[1:] { // each sets its own key, and no other
			_, _ = fmt.Sscanf(part, "mip=%d", &n.mip)
			_, _ = fmt.Sscanf(part, "layer=%d", &n.layer)
		}
	}
	v.inspector = n
	v.attachTap()
}

// attachTap has the frames read back what is shown, unless that is worked out for the screen.
func (v *Viewer) attachTap() {
	n := &v.inspector
	if n.tap, n.texels = nil, nil; n.on() && n.name != "fog" && !strings.HasPrefix(n.name, "shadow:") {
		n.tap, _ = dump.NewTap(n.source()) // drawing says what is wrong with a name
	}
	if err := v.setRecipe(); err != nil {
		v.complain(err)
	}
}

// inspect applies the inspector's choices.
func (v *Viewer) inspect(sourceBefore string) {
	r, n := v.window.Renderer(), &v.inspector
	settings := r.Settings()
	if n.show = n.String(); n.show == "color" {
		*n = inspector{}
	}
	settings.Show = n.show
	if r.SetSettings(settings); n.source() != sourceBefore {
		v.attachTap()
	}
	v.say("Showing " + cmp.Or(n.show, "color"))
}

// imageList returns the graph's images, and what else can be shown.
func (v *Viewer) imageList() []engine.ImageInfo {
	s, list := v.content.Scene, []engine.ImageInfo{{Name: "color"}, {Name: "depth"}, {Name: "normal"}}
	if s.Fog != nil {
		list = append(list, engine.ImageInfo{Name: "fog"})
	}
	for i, l := range s.Lights {
		if l != nil && l.Shadow != nil && !l.Disabled {
			list = append(list, engine.ImageInfo{Name: fmt.Sprint("shadow:", i)})
		}
	}
	for _, info := range append(v.window.Renderer().ImageInfos(), engine.ImageInfo{Name: "overdraw"}) {
		if i := slices.IndexFunc(list, func(other engine.ImageInfo) bool { return other.Name == info.Name }); i < 0 {
			list = append(list, info)
		} else if list[i].Steps == nil {
			list[i] = info
		}
	}
	return list
}

// stepImage goes to the next of the graph's images that can be shown.
func (v *Viewer) stepImage(direction int) {
	list := v.imageList()
	at := max(slices.IndexFunc(list, func(info engine.ImageInfo) bool { return info.Name == v.inspector.name }), 0)
	for range list {
		at = (at + direction + len(list)) % len(list)
		v.showImage(list[at].Name)
		if _, err := v.window.Renderer().Report(v.content.Scene, v.time); err == nil || at == 0 {
			break
		}
	}
}

func (v *Viewer) showImage(name string) {
	before := v.inspector.source()
	v.inspector = inspector{name: name, zoom: v.inspector.zoom, pivot: v.inspector.pivot}
	if name == "color" {
		v.inspector.zoom = 0
	}
	v.inspect(before)
}

// inspectKey acts on the inspector's keys, and reports whether e is one.
func (v *Viewer) inspectKey(e window.Event) bool {
	n := &v.inspector
	if e.Key == "" || !strings.Contains("[],./;'\\", e.Key) {
		return false
	}
	before := n.source()
	n.name, n.list = cmp.Or(n.name, "color"), v.imageList()
	info, by := n.info(), direction(e)
	next := func(at, by, count int) int { return (at + by + count) % count }
	switch steps := append(slices.DeleteFunc(slices.Clone(info.Steps), v.finishes), ""); e.Key {
	case "[":
		n.step = steps[next(max(slices.Index(steps, n.step), 0), -1, len(steps))]
	case "]":
		n.step = steps[next(max(slices.Index(steps, n.step), 0), 1, len(steps))]
	case ",":
		n.mip, n.layer = next(n.mip, by, max(info.Desc.Mips, 1)), choose(info.Desc.Depth > 1, 0, n.layer)
	case ".":
		n.layer = next(n.layer, by, max(info.Desc.Layers, info.Desc.Depth>>n.mip, 1))
	case "/":
		n.channel = next(n.channel, by, 5)
	case ";":
		n.low, n.high = n.extremes()
	case "'":
		n.high = n.low + cmp.Or(n.high-n.low, 1)*math.Exp2(float64(-by))
	default:
		n.low, n.high, n.channel, n.zoom = 0, 0, 0, 0
	}
	v.inspect(before)
	return true
}

// finishes reports whether a step is the output, or one of the window's own.
func (v *Viewer) finishes(step string) bool {
	i, err := v.content.Recipe.Index(step)
	return err != nil || v.content.Recipe.Steps[i].Kind == "output"
}

// shape returns the height, width and channels of the texels.
func (n *inspector) shape() []int { return n.texels.Shape[len(n.texels.Shape)-3:] }

// extremes returns the least and the largest finite value on display, or zeros.
func (n *inspector) extremes() (low, high float64) {
	if n.texels == nil {
		return 0, 0
	}
	low, high, shape := math.Inf(1), math.Inf(-1), n.shape()
	for i := range shape[0] * shape[1] * shape[2] {
		if c, value := i%shape[2], n.texels.At(i); value*0 == 0 && (c+1 == min(n.channel, shape[2]) || n.channel == 0 && c < 3) {
			low, high = min(low, value), max(high, value)
		}
	}
	if !(float32(low) < float32(high)) {
		return 0, 0
	}
	return low, high
}

// uv returns what is displayed at a pixel.
func (n *inspector) uv(pixel, size image.Point) mgl64.Vec2 {
	screen := mgl64.Vec2{(float64(pixel.X) + 0.5) / float64(size.X), (float64(pixel.Y) + 0.5) / float64(size.Y)}
	return n.pivot.Add(screen.Sub(n.pivot).Mul(1 / max(n.zoom, 1)))
}

// magnify keeps what is under the mouse there.
func (v *Viewer) magnify(e window.Event) {
	n, size := &v.inspector, v.window.Size()
	before, under, screen := n.source(), n.uv(e.At, size), new(inspector).uv(e.At, size)
	if n.name, n.zoom = cmp.Or(n.name, "color"), min(max(n.zoom, 1)*math.Exp2(math.Copysign(1, e.By[1])), 256); n.zoom > 1 {
		for k := range 2 {
			n.pivot[k] = min(max((under[k]*n.zoom-screen[k])/(n.zoom-1), 0), 1)
		}
	}
	v.inspect(before)
}

// underCursor returns the place and the raw values of the texel under the mouse.
func (n *inspector) underCursor(size image.Point) string {
	if n.texels == nil || !n.cursor.In(image.Rectangle{Max: size}) {
		return ""
	}
	uv, shape := n.uv(n.cursor, size), n.shape()
	x, y := min(int(uv[0]*float64(shape[1])), shape[1]-1), min(int(uv[1]*float64(shape[0])), shape[0]-1)
	text := fmt.Sprintf("%d, %d: ", x, y)
	for c := range shape[2] {
		text += " " + strconv.FormatFloat(n.texels.At((y*shape[1]+x)*shape[2]+c), 'g', choose(n.texels.Floats == nil, 10, 5), 64)
	}
	return text
}

// readTexels follows a frame. New values under the mouse need one more frame to be seen.
func (v *Viewer) readTexels() {
	if n := &v.inspector; n.tap != nil {
		painted := n.underCursor(v.window.Size())
		if n.texels, _ = n.tap.Read(v.window.Frame()); n.underCursor(v.window.Size()) != painted && v.frames == 0 && !n.repainted {
			v.frames, n.repainted = 1, true
		}
	}
}

// inspector lists the images in a panel, and gives the value under the mouse.
func (p *painter) inspector(free image.Rectangle, n *inspector) {
	head := []string{n.String(), n.underCursor(p.size)}
	page := free.Dy()/p.line - len(head)
	if n.rows = n.rows[:0]; page < 1 {
		return
	}
	chosen := max(slices.IndexFunc(n.list, func(info engine.ImageInfo) bool { return info.Name == n.name }), 0)
	row := image.Rect(free.Min.X, free.Min.Y, free.Max.X, free.Min.Y+p.line)
	for _, line := range head {
		p.row(row, line, cpuColor, "", cpuColor)
		row = row.Add(image.Pt(0, p.line))
	}
	for i, info := range n.list {
		if n.rows = append(n.rows, image.Rectangle{}); i/page != chosen/page {
			continue
		}
		p.row(row, info.Name, choose[uint32](i == chosen, gpuColor, textColor), describeImage(info), dimColor)
		n.rows[i], row = row, row.Add(image.Pt(0, p.line))
	}
	free.Max.Y = row.Min.Y
	p.panel(free, panelColor)
}

func describeImage(info engine.ImageInfo) string {
	d := info.Desc
	if info.Steps == nil {
		return ""
	}
	text := fmt.Sprintf("%v %d×%d", d.Format, info.Size.X, info.Size.Y)
	if layers := max(d.Layers, d.Depth); layers > 1 {
		text += fmt.Sprint("×", layers)
	}
	return text + choose(d.Mips > 1, fmt.Sprintf(", %d mips", d.Mips), "")
}
