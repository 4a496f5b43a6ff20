package scenefile

import (
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// paletteNames is in the order of scene.Palette.
func paletteNames() []string { return []string{"viridis", "inferno", "turbo", "diverging", "greys"} }

// marks reads a material's keys for points, lines, colour maps and clipping.
func marks(n yamldoc.Node, m *scene.Material) {
	m.Marks = scene.Marks{
		PointSize: amount(n.Get("point_size"), float32(0)), LineWidth: amount(n.Get("line_width"), float32(0)),
		InWorld: n.Get("size_units").Choice(0, "pixels", "world") == 1, Round: n.Get("round_points").Bool(false),
	}
	m.Clip = clipPlanes(n.Get("clip"))
	palette := n.Get("color_map")
	if !palette.Exists() {
		return
	}
	if palette.IsMap() {
		var ends [2]float64
		palette.Keys("palette", "scalar", "range")
		if at := palette.Get("range"); at.Exists() {
			if at.Floats(ends[:]); float32(ends[0]) == float32(ends[1]) {
				at.Failf("the ends of a range must differ")
			}
		}
		m.ColorMap = scene.ColorMap{Scalar: palette.Get("scalar").Text(""), Low: float32(ends[0]), High: float32(ends[1])}
		palette = palette.Get("palette")
	}
	m.ColorMap.Palette = scene.Viridis + scene.Palette(palette.Choice(0, paletteNames()...))
	m.SetColor(scene.Grey(1))
}

func clipPlanes(n yamldoc.Node) (planes [scene.MaxClipPlanes]scene.ClipPlane) {
	for i, item := range n.Items() {
		if i == len(planes) {
			item.Failf("there can be at most %d clipping planes", len(planes))
			break
		}
		if at := item.Keys("point", "normal").Get("point"); at.Exists() {
			at.Floats(planes[i].Point[:])
		}
		if item.Need("normal").Floats(planes[i].Normal[:]); planes[i].Normal == (mgl64.Vec3{}) {
			item.Get("normal").Failf("a plane's normal cannot have length 0")
		}
	}
	return planes
}

// clipAll gives the scene's planes to each material that has none of its own.
func (r *reader) clipAll(n yamldoc.Node) {
	if !n.Exists() {
		return
	}
	planes, plain := clipPlanes(n), scene.NewMaterial()
	for o := range r.scene.Root().All() {
		surfaces := append([]scene.Surface(nil), o.Surfaces()...)
		for i := range surfaces {
			if surfaces[i].Material == nil {
				surfaces[i].Material = plain
				o.SetSurfaces(surfaces...)
			}
			for _, m := range [...]*scene.Material{surfaces[i].Material, surfaces[i].Material.Back} {
				if m != nil && !m.Clipped() {
					m.Clip = planes
				}
			}
		}
	}
}

func scalars(n yamldoc.Node) (all []scene.Scalar) {
	for name, values := range n.Pairs() {
		s := scene.Scalar{Name: name}
		tuples(values, 1, func(v []float32) { s.Values = append(s.Values, v[0]) })
		all = append(all, s)
	}
	return all
}

func clipSchema() schema {
	return keys{
		"point":  ref("vector").doc("[0, 0, 0]", "A point of the plane, in the world."),
		"normal": ref("vector").doc("", "It points to the side that is cut away."),
	}.object().list()
}

func colorMapSchema() schema {
	palette := oneOf(paletteNames()...)
	return either(palette, keys{
		"palette": palette.doc(`"viridis"`, "The colours."),
		"scalar":  aText().doc("", "One of the mesh's scalars, or x, y or z. By default its first, or y."),
		"range":   aNumber().tuple(2, 2).doc("", "The values at the palette's ends. By default the mesh's least and greatest."),
	}.object())
}
