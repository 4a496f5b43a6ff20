package obj

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/polygon"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

const (
	// More than manyParts surfaces, of fewer than tinyPart corners on average, cost more to draw than they are worth.
	manyParts, tinyPart = 1000, 600

	// maxTwins is how many vertices at one position are searched for an equal one.
	maxTwins = 16
)

// build returns the tree of objects. Materials holds one for each that the file mentions; a scene may have
// replaced them by its own.
func (g *geometry) build(materials []*scene.Material, replaced bool) (*scene.Object, error) {
	g.mergeParts(func(p *part) { p.group = "" })
	g.mergeParts(func(p *part) { p.object = "" })
	g.decodeColors()
	members := make([][]int32, len(g.parts))
	for i, e := range g.elements {
		members[e.part] = append(members[e.part], int32(i))
	}
	m := &mesher{geometry: g, origin: g.origin(), latest: make([]uint32, len(g.positions))}
	root := scene.NewObject(nil, nil)
	objects := map[[2]string]*scene.Object{}
	object := func(parent *scene.Object, name, group string) *scene.Object {
		key := [2]string{name, group}
		if objects[key] == nil {
			objects[key] = &scene.Object{Name: cmp.Or(group, name)}
			parent.Add(objects[key])
		}
		return objects[key]
	}
	surfaces := map[*scene.Object][]scene.Surface{}
	for i, p := range g.parts {
		if len(members[i]) == 0 {
			continue
		}
		data, err := m.mesh(p.topology, members[i])
		if err != nil {
			return nil, err
		}
		if normalMap := materials[p.material].NormalMap; normalMap.Texture != nil || replaced {
			model.PrepareTangents(&data, normalMap)
		}
		mesh, err := scene.NewMesh(data)
		if err != nil {
			return nil, err
		}
		parent := root
		if p.object != "" {
			parent = object(root, p.object, "")
		}
		o := object(parent, p.object, p.group)
		mesh.Name = o.Name
		surfaces[o] = append(surfaces[o], scene.Surface{Mesh: mesh, Material: materials[p.material]})
	}
	for o := range root.All() {
		o.SetSurfaces(surfaces[o]...)
		if o.Parent() == root {
			o.SetPosition(m.origin)
		}
	}
	return root, nil
}

// mergeParts joins the parts that forget makes equal, if there are very many and they are tiny.
func (g *geometry) mergeParts(forget func(*part)) {
	if len(g.parts) <= manyParts || len(g.corners) >= tinyPart*len(g.parts) {
		return
	}
	var merged []part
	ids, moved := map[part]int32{}, make([]int32, len(g.parts))
	for i, p := range g.parts {
		forget(&p)
		if _, known := ids[p]; !known {
			ids[p], merged = int32(len(merged)), append(merged, p)
		}
		moved[i] = ids[p]
	}
	for i := range g.elements {
		g.elements[i].part = moved[g.elements[i].part]
	}
	g.parts = merged
}

// decodeColors makes vertex colours linear. They are sRGB, out of 1 or else out of 255.
func (g *geometry) decodeColors() {
	white := 1.0
	if slices.ContainsFunc(g.colors, func(c mgl32.Vec4) bool { return max(c[0], c[1], c[2]) >= 2 }) {
		white = 255
	}
	for i := range g.colors {
		for c, written := range g.colors[i][:3] {
			g.colors[i][c] = model.Linear(float64(written) / white)
		}
	}
}

// origin returns the point that meshes are measured from.
func (g *geometry) origin() mgl64.Vec3 {
	low := g.positions[g.corners[0].position]
	high := low
	for _, c := range g.corners {
		for axis, v := range &g.positions[c.position] {
			if v < low[axis] {
				low[axis] = v
			} else if v > high[axis] {
				high[axis] = v
			}
		}
	}
	return model.Origin(low, high)
}

// A mesher makes one mesh after another, with a vertex for each different corner.
type mesher struct {
	*geometry
	origin   mgl64.Vec3
	clipper  polygon.Clipper
	vertices []corner
	latest   []uint32 // for each position, its latest vertex plus 1
	earlier  []uint32 // for each vertex, the one before it at its position, plus 1
}

func (m *mesher) mesh(topology scene.Topology, elements []int32) (scene.MeshData, error) {
	size := 0
	for _, i := range elements {
		each := 3 - int(topology)
		size += each * (len(m.cornersOf(int(i))) - each + 1)
	}
	indices := make([]uint32, 0, size)
	var ring []uint32
	var face []mgl64.Vec3
	for _, i := range elements {
		corners := m.cornersOf(int(i))
		ring = ring[:0]
		for _, c := range corners {
			ring = append(ring, m.vertex(c))
		}
		switch {
		case topology == scene.Lines:
			for j := range ring[1:] {
				indices = append(indices, ring[j], ring[j+1])
			}
		case topology == scene.Points || len(ring) == 3:
			indices = append(indices, ring...)
		default:
			face = face[:0]
			for _, c := range corners {
				face = append(face, m.positions[c.position])
			}
			var err error
			if indices, err = m.clipper.Append(indices, ring, face); err != nil {
				return scene.MeshData{}, err
			}
		}
	}
	data := m.attributes()
	data.Topology, data.Indices = topology, indices
	for _, c := range m.vertices {
		m.latest[c.position] = 0
	}
	m.vertices, m.earlier = m.vertices[:0], m.earlier[:0]
	return data, nil
}

func (m *mesher) vertex(c corner) uint32 {
	for at, tries := m.latest[c.position], 0; at != 0 && tries < maxTwins; at, tries = m.earlier[at-1], tries+1 {
		if m.vertices[at-1] == c {
			return at - 1
		}
	}
	if len(m.vertices) == cap(m.vertices) { // append's own steps are too small for millions
		room := max(len(m.vertices), len(m.positions))
		m.vertices, m.earlier = slices.Grow(m.vertices, room), slices.Grow(m.earlier, room)
	}
	m.vertices, m.earlier = append(m.vertices, c), append(m.earlier, m.latest[c.position])
	m.latest[c.position] = uint32(len(m.vertices))
	return uint32(len(m.vertices) - 1)
}

func (g *geometry) hasColor(c corner) bool {
	return int(c.position) < len(g.colors) && g.colors[c.position][3] >= 0
}

func (m *mesher) attributes() scene.MeshData {
	n := len(m.vertices)
	data := scene.MeshData{Positions: make([]mgl32.Vec3, n)}
	if !slices.ContainsFunc(m.vertices, func(c corner) bool { return c.normal < 0 }) {
		data.Normals = make([]mgl32.Vec3, n)
	}
	if slices.ContainsFunc(m.vertices, func(c corner) bool { return c.uv >= 0 }) {
		data.UVs = make([]mgl32.Vec2, n)
	}
	if slices.ContainsFunc(m.vertices, m.hasColor) {
		data.Colors = slices.Repeat([]mgl32.Vec4{{1, 1, 1, 1}}, n)
	}
	for i, c := range m.vertices {
		p := m.positions[c.position].Sub(m.origin)
		data.Positions[i] = mgl32.Vec3{float32(p[0]), float32(p[1]), float32(p[2])}
		if data.Normals != nil {
			data.Normals[i] = m.normals[c.normal]
		}
		if c.uv >= 0 {
			data.UVs[i] = m.uvs[c.uv]
		}
		if m.hasColor(c) {
			data.Colors[i] = m.colors[c.position]
		}
	}
	return data
}
