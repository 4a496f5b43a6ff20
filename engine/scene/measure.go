package scene

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
)

// An Extent is how much an object shows, and where.
type Extent struct {
	Triangles int        // a mesh counts once for each time it is drawn
	Low, High mgl64.Vec3 // the corners of the box around the vertices in use, in the world
	Empty     bool       // nothing is shown, not even a point; Low and High are zero
}

// Measure returns the extent of o and all below it that is not hidden. It measures them at rest: at time 0 and
// without motions, but with their skins, morph weights and instances. The box is tight. It costs a few passes
// over each mesh, one more for each object that bends it, and little for each further use.
func (o *Object) Measure() Extent {
	inf := math.Inf(1)
	m := measurer{
		Extent: Extent{Low: mgl64.Vec3{inf, inf, inf}, High: mgl64.Vec3{-inf, -inf, -inf}},
		clouds: make(map[*Mesh]*cloud),
		worlds: make(map[*Object]mgl64.Mat4),
	}
	m.visit(o, m.world(o.parent))
	if m.Low[0] > m.High[0] {
		return Extent{Triangles: m.Triangles, Empty: true}
	}
	return m.Extent
}

type measurer struct {
	Extent
	clouds map[*Mesh]*cloud
	worlds map[*Object]mgl64.Mat4 // of joints and of what lies above them
}

func (m *measurer) world(o *Object) mgl64.Mat4 {
	if o == nil {
		return mgl64.Ident4()
	}
	world, ok := m.worlds[o]
	if !ok {
		world = m.world(o.parent).Mul4(o.local(0, nil))
		m.worlds[o] = world
	}
	return world
}

func (m *measurer) visit(o *Object, parent mgl64.Mat4) {
	if o.hidden {
		return
	}
	world := parent.Mul4(o.local(0, nil))
	for _, s := range o.surfaces {
		m.surface(o, s.Mesh, &world)
	}
	for _, child := range o.Children() {
		m.visit(child, world)
	}
}

func (m *measurer) surface(o *Object, mesh *Mesh, world *mgl64.Mat4) {
	points, place := m.pose(o, mesh, world)
	instances := o.Instances()
	if instances == nil {
		m.Triangles += mesh.Triangles()
		m.include(points, place)
		return
	}
	m.Triangles += mesh.Triangles() * len(instances)
	skinned := place != world
	var toObject mgl64.Mat4 // an instance moves the bent mesh within its object's space
	if skinned {
		toObject = inverse(world).Mul4(*place)
	}
	for i := range instances {
		each := world.Mul4(widen(&instances[i].Transform))
		if skinned {
			each = each.Mul4(toObject)
		}
		m.include(points, &each)
	}
}

func (m *measurer) include(c *cloud, place *mgl64.Mat4) {
	if len(c.points) == 0 || place.Mat3() == (mgl64.Mat3{}) { // a scale of 0 is how glTF hides a part
		return
	}
	for axis := range 3 {
		along, offset := mgl64.Vec3{place[axis], place[4+axis], place[8+axis]}, place[12+axis]
		if reach, beyond := c.reach(along, m.High[axis]-offset); beyond {
			m.High[axis] = offset + reach
		}
		if reach, beyond := c.reach(along.Mul(-1), offset-m.Low[axis]); beyond {
			m.Low[axis] = offset - reach
		}
	}
}

// pose returns the vertices in use of a mesh as o bends it, and the matrix from their space to the world.
func (m *measurer) pose(o *Object, mesh *Mesh, world *mgl64.Mat4) (*cloud, *mgl64.Mat4) {
	data := &mesh.data
	var weights []float32
	if o.extras != nil {
		weights = o.weights[:min(len(o.weights), len(data.Targets))]
	}
	morphs := slices.ContainsFunc(weights, func(w float32) bool { return w != 0 })
	skin := o.Skin()
	skinned := skin != nil && len(skin.Joints) > 0 && len(data.Joints) > 0
	if !morphs && !skinned {
		if m.clouds[mesh] == nil {
			m.clouds[mesh] = newCloud(data.Positions, data.Indices)
		}
		return m.clouds[mesh], world
	}
	points := slices.Clone(data.Positions)
	for t, weight := range weights {
		for i, delta := range data.Targets[t].Positions {
			points[i] = points[i].Add(delta.Mul(weight))
		}
	}
	if skinned {
		world = m.bend(points, data, skin)
	}
	return newCloud(points, data.Indices), world
}

// bend applies a skin to points, and returns the matrix from their new space to the world. That space has its
// origin at the first joint, so that 32 bits are enough far from the world's.
func (m *measurer) bend(points []mgl32.Vec3, data *MeshData, skin *Skin) *mgl64.Mat4 {
	origin := m.world(skin.Joints[0]).Col(3).Vec3()
	joints := make(map[uint16]*mgl64.Mat4)
	for i, p := range points {
		var sum mgl64.Vec3
		for j, w := range data.Influences(i) {
			weight := float64(w)
			if weight == 0 || int(j) >= len(skin.Joints) {
				continue
			}
			if joints[j] == nil {
				joints[j] = m.joint(skin, int(j))
			}
			moved := joints[j].Mul4x1(mgl64.Vec4{float64(p[0]), float64(p[1]), float64(p[2]), 1})
			sum = sum.Add(moved.Vec3().Sub(origin).Mul(weight))
		}
		points[i] = mgl32.Vec3{float32(sum[0]), float32(sum[1]), float32(sum[2])}
	}
	return new(mgl64.Translate3D(origin.Elem()))
}

func (m *measurer) joint(skin *Skin, j int) *mgl64.Mat4 {
	world := m.world(skin.Joints[j])
	if j < len(skin.InverseBind) {
		world = world.Mul4(widen(&skin.InverseBind[j]))
	}
	return &world
}

// inverse returns that of an affine matrix, or zero. Mat4.Inv alone takes a very small scale for none.
func inverse(m *mgl64.Mat4) mgl64.Mat4 {
	size := m.Col(0).Len() + m.Col(1).Len() + m.Col(2).Len()
	if size == 0 {
		return mgl64.Mat4{}
	}
	unit := mgl64.Scale3D(1/size, 1/size, 1/size)
	return unit.Mul4(m.Mul4(unit).Inv())
}

func widen(m *mgl32.Mat4) (wide mgl64.Mat4) {
	for i, v := range m {
		wide[i] = float64(v)
	}
	return wide
}
