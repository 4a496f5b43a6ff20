package world

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"
	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A sandbox is a random tree of objects, which can be edited at random.
type sandbox struct {
	*rand.Rand
	t         *rapid.T
	root      *scene.Object
	objects   []*scene.Object // also those that were removed, which may still be joints
	meshes    []*scene.Mesh
	materials []*scene.Material
	time      float64
	skins     bool
}

const meshJoints, meshTargets = 3, 2

func newSandbox(t *rapid.T) *sandbox {
	s := &sandbox{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), t: t, root: scene.New().Root(), skins: rapid.Bool().Draw(t, "skins")}
	for i := range 4 {
		mesh, err := scene.NewMesh(s.meshData(i&1 != 0, i&2 != 0))
		s.must(err)
		s.meshes, s.materials = append(s.meshes, mesh), append(s.materials, scene.NewMaterial())
	}
	s.materials[0].Opacity, s.materials[1].Opacity, s.materials[1].TwoSided = 0.5, 0.5, true
	for range rapid.IntRange(1, 30).Draw(t, "objects") {
		s.add()
	}
	for range 2 * len(s.objects) {
		s.edit()
	}
	return s
}

func (s *sandbox) must(err error) {
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *sandbox) in(low, high float64) float64 { return low + (high-low)*s.Float64() }

func (s *sandbox) vec(size float64) mgl64.Vec3 {
	return mgl64.Vec3{s.in(-size, size), s.in(-size, size), s.in(-size, size)}
}

func (s *sandbox) vec32(size float64) mgl32.Vec3 {
	v := s.vec(size)
	return mgl32.Vec3{float32(v[0]), float32(v[1]), float32(v[2])}
}

// scale may mirror, and is never near zero.
func (s *sandbox) scale() (v mgl64.Vec3) {
	for k := range v {
		v[k] = math.Copysign(s.in(0.5, 1.5), s.in(-1, 4))
	}
	return v
}

func (s *sandbox) matrix() mgl32.Mat4 {
	return mgl32.Translate3D(s.vec32(3).Elem()).Mul4(mgl32.Scale3D(1, float32(s.scale()[0]), 1)).
		Mul4(mgl32.HomogRotate3D(float32(s.in(0, 6)), s.vec32(1).Normalize()))
}

func pick[T any](s *sandbox, from []T) T { return from[s.IntN(len(from))] }

func (s *sandbox) meshData(jointed, morphed bool) (data scene.MeshData) {
	middle := s.vec32(s.in(0, 0.5))
	if morphed {
		data.Targets = make([]scene.MorphTarget, meshTargets)
	}
	for range 9 {
		data.Positions = append(data.Positions, middle.Add(s.vec32(1)))
		if share := s.Float32(); jointed {
			data.Joints = append(data.Joints, [4]uint16{uint16(s.IntN(meshJoints)), uint16(s.IntN(meshJoints))})
			data.Weights = append(data.Weights, mgl32.Vec4{share, 1 - share})
		}
		for k := range data.Targets {
			data.Targets[k].Positions = append(data.Targets[k].Positions, s.vec32(1))
		}
	}
	return data
}

func (s *sandbox) add() {
	o, parent := scene.NewObject(pick(s, s.meshes), pick(s, s.materials)), s.root
	if len(s.objects) > 0 && s.IntN(3) == 0 {
		parent = pick(s, s.objects)
	}
	if o.SetPosition(s.vec(8)); s.IntN(3) == 0 {
		o.SetSpin(s.vec(90))
	}
	parent.Add(o)
	s.objects = append(s.objects, o)
}

func (s *sandbox) edit() {
	o, m := pick(s, s.objects), pick(s, s.materials)
	pick(s, []func(){
		s.add,
		o.Remove,
		func() { s.root.Add(o) },
		func() { o.SetSurfaces(scene.Surface{Mesh: pick(s, s.meshes), Material: pick(s, s.materials)}) },
		func() { o.SetPosition(pick(s, s.objects).Position()) },
		func() { pick(s, s.objects).Add(o) },
		func() { o.SetPosition(s.vec(8)) },
		func() { o.SetRotation(s.vec(180)) },
		func() { o.SetScale(s.scale()) },
		func() { o.SetSpin(s.vec(90).Mul(float64(s.IntN(2)))) },
		func() { o.SetHidden(s.IntN(3) == 0) },
		func() { o.SetCastShadow(s.IntN(2) == 0) },
		func() { o.SetWeights([]float32{float32(s.in(-1, 2)), float32(s.IntN(2))}) },
		func() { m.TwoSided, m.Opacity = s.IntN(2) == 0, 1-0.5*float32(s.IntN(2)) },
		func() { s.must(pick(s, s.meshes).Update(s.meshData(s.IntN(2) == 0, s.IntN(2) == 0))) },
		func() {
			to := s.vec32(5)
			o.SetMotion(&scene.Motion{
				Position: scene.Track{Times: []float32{0, 10}, Values: []float32{0, 0, 0, to[0], to[1], to[2]}},
				Weights:  scene.Track{Times: []float32{0, 10}, Values: []float32{0, 1, 1, 0}},
			})
		},
		func() {
			// Some crowds are long enough for the radix sort.
			instances := make([]scene.Instance, pick(s, []int{0, 2, 2, 2, 2, 5, 5, 300}))
			for i := range instances {
				instances[i] = scene.Instance{Transform: s.matrix(), Color: s.vec32(1).Vec4(1)}
			}
			o.SetInstances(pick(s, [][]scene.Instance{instances, instances, nil}))
		},
		func() {
			skin := new(scene.Skin)
			for range meshJoints {
				skin.Joints, skin.InverseBind = append(skin.Joints, pick(s, s.objects)), append(skin.InverseBind, s.matrix())
			}
			if s.skins {
				o.SetSkin(skin)
			}
		},
	})()
}

// step makes a few edits, or lets time pass, or both, or neither, and brings w up to date.
func (s *sandbox) step(w *World) {
	for range pick(s, []int{0, 0, 0, 1, 1, 2, 3, 3, 12}) {
		s.edit()
	}
	if s.IntN(3) > 0 {
		s.time = s.in(0, 10)
	}
	s.must(w.Update(s.root, nil, s.time))
}

// view returns a camera of either kind somewhere among the objects, with reversed depth.
func (s *sandbox) view() *View {
	ahead := s.vec(1).Normalize()
	right := ahead.Cross(s.vec(1)).Normalize()
	near, far, zoom := s.in(0.01, 3), s.in(5, 30), s.in(0.5, 3)
	z, w := ahead.Mul(-near/(far-near)).Vec4(near*far/(far-near)), ahead.Vec4(0)
	switch s.IntN(3) {
	case 0:
		z = mgl64.Vec4{3: near}
	case 1:
		z, w, zoom = ahead.Mul(-1/(far-near)).Vec4(far/(far-near)), mgl64.Vec4{3: 1}, zoom/8
	}
	return &View{Origin: s.vec(8), Size: image.Pt(100, 100), Matrix: mgl64.Mat4FromRows(right.Mul(zoom).Vec4(0), ahead.Cross(right).Mul(zoom).Vec4(0), z, w)}
}

// vertices returns where an item's vertices are, by glTF's rules and from the scene alone.
func (s *sandbox) vertices(w *World, item *Item) (points []mgl64.Vec3) {
	o, data := w.Object(int(item.Node)), w.Groups[item.Group].Mesh.Source.Data()
	own, weights := o.World(s.time), make([]float32, len(data.Targets))
	toWorld := own
	if o.Weights(weights, s.time); o.Instances() != nil {
		toWorld = own.Mul4(widenMatrix(o.Instances()[item.Instance].Transform))
	}
	var joints []mgl64.Mat4
	for j := 0; o.Skin() != nil && len(data.Joints) > 0 && j < meshJoints; j++ {
		joints = append(joints, own.Inv().Mul4(o.Skin().Joints[j].World(s.time)).Mul4(widenMatrix(o.Skin().InverseBind[j])))
	}
	for i, p := range data.Positions {
		for k, target := range data.Targets {
			p = p.Add(target.Positions[i].Mul(weights[k]))
		}
		at := Widen(p).Vec4(1)
		if joints != nil {
			var blend mgl64.Mat4
			for k, j := range data.Joints[i] {
				blend = blend.Add(joints[j].Mul(float64(data.Weights[i][k])))
			}
			at = blend.Mul4x1(at)
		}
		points = append(points, toWorld.Mul4x1(at).Vec3())
	}
	return points
}

func widenMatrix(m mgl32.Mat4) (wide mgl64.Mat4) {
	for i, v := range m {
		wide[i] = float64(v)
	}
	return wide
}

// drawn returns where the device would put an item's vertices.
func drawn(w *World, item *Item) (points []mgl64.Vec3) {
	g := w.Groups[item.Group]
	for i, p := range g.Mesh.Source.Data().Positions {
		own, at := Widen(p), item.Origin
		if g.deformed() {
			own = w.deformVertex(item, i)
		}
		for k := range at {
			at[k] += Widen(mgl32.Vec3(item.Linear[3*k:])).Dot(own)
		}
		points = append(points, at)
	}
	return points
}

// rounding is what 32-bit floats may lose in a sandbox.
const rounding = 1e-3

func samePoints(a, b []mgl64.Vec3) bool {
	return slices.EqualFunc(a, b, func(a, b mgl64.Vec3) bool { return a.Sub(b).Len() < rounding })
}
