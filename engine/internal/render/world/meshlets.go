package world

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/internal/geom"
)

// A Range is some of a mesh's indices.
type Range struct{ First, Count int }

// A MeshletCuller culls the meshlets of one item for one view. It works in the item's local space, where their spheres and
// cones are exact however the item is stretched, sheared or mirrored.
type MeshletCuller struct {
	planes              [6]mgl32.Vec4
	eye                 mgl32.Vec3 // a point, or the direction of the rays
	fromPoint, parallel bool       // neither: the cones are not tested
}

// NewMeshletCuller prepares meshlet culling for an item. With frontOnly, meshlets that face away are dropped too.
func NewMeshletCuller(view *View, item *Item, frontOnly bool) (s MeshletCuller) {
	shift := item.Origin.Sub(view.Origin).Vec4(1)
	local := func(row int) mgl64.Vec4 {
		p := view.Matrix.Row(row)
		return item.toLocal(p.Vec3()).Vec4(p.Dot(shift))
	}
	x, y, z, w := local(0), local(1), local(2), local(3)
	for i, p := range [...]mgl64.Vec4{w.Add(x), w.Sub(x), w.Add(y), w.Sub(y), w.Sub(z), z} {
		p = unitPlane(p)
		s.planes[i] = narrow(p.Vec3()).Vec4(float32(p[3]))
	}
	if !frontOnly {
		return s
	}
	// The eye is where the planes x = 0, y = 0 and w = 0 meet. Parallel rays run along the first two, and depth falls along them.
	axis := x.Vec3().Cross(y.Vec3())
	if det := axis.Dot(w.Vec3()); det != 0 {
		sum := y.Vec3().Cross(w.Vec3()).Mul(x[3]).Add(w.Vec3().Cross(x.Vec3()).Mul(y[3])).Add(axis.Mul(w[3]))
		s.eye = narrow(sum.Mul(-1 / det))
		s.fromPoint = s.eye.Len() < 1e18 // its square is a float32
	} else if along := axis.Dot(z.Vec3()); along != 0 && view.Matrix.Row(3).Vec3() == (mgl64.Vec3{}) {
		s.eye, s.parallel = narrow(axis.Mul(math.Copysign(1/axis.Len(), -along))), true
	}
	return s
}

// AppendVisible appends the ranges of the meshlets that may be seen. Ranges up to bridge indices apart become one.
func (s *MeshletCuller) AppendVisible(dst []Range, meshlets []geom.Meshlet, bridge int) []Range {
	end := math.MinInt32
	for i := range meshlets {
		m := &meshlets[i]
		if s.fromPoint && m.FacesAway(s.eye) || s.parallel && m.FacesAlong(s.eye) || s.outside(m) {
			continue
		}
		if m.First > end+bridge {
			dst = append(dst, Range{First: m.First})
		}
		end = m.First + m.Count
		dst[len(dst)-1].Count = end - dst[len(dst)-1].First
	}
	return dst
}

func (s *MeshletCuller) outside(m *geom.Meshlet) bool {
	for i := range s.planes {
		if p := &s.planes[i]; p[0]*m.Centre[0]+p[1]*m.Centre[1]+p[2]*m.Centre[2]+p[3] < -m.Radius {
			return true
		}
	}
	return false
}

func narrow(v mgl64.Vec3) mgl32.Vec3 { return mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])} }
