package engine_test

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// The expected places follow from glTF 2.0, section 3.7: a vertex is first moved by its weighted morph
// targets, and then by the weighted sum of each joint's world matrix times its inverse bind matrix.

func skinnedSquare(x, y float32, weights mgl32.Vec4) scene.MeshData {
	data := square(x, y)
	data.Joints, data.Weights = slices.Repeat([][4]uint16{{0, 1, 2, 3}}, 4), slices.Repeat([]mgl32.Vec4{weights}, 4)
	return data
}

func shifted(x, y, z float32) scene.MorphTarget {
	return scene.MorphTarget{Positions: slices.Repeat([]mgl32.Vec3{{x, y, z}}, 4)}
}

func jointAt(x, y float64) *scene.Object {
	joint := new(scene.Object)
	joint.SetPosition(mgl64.Vec3{x, y})
	return joint
}

// wantRectangle checks every pixel of a board, which must be white in the rectangle and black elsewhere.
func wantRectangle(t *testing.T, at func(x, y int) color.NRGBA, left, bottom, right, top float64) {
	t.Helper()
	for row := range 64 {
		for column := range 64 {
			x, y, want := (float64(column)+0.5)/8-4, 4-(float64(row)+0.5)/8, black
			if left < x && x < right && bottom < y && y < top {
				want = white
			}
			if got := at(column, row); got != want {
				t.Fatalf("at (%v, %v): got %v, want %v", x, y, got, want)
			}
		}
	}
}

func TestSkinBlendsFourJointsAndIgnoresItsOwnTransform(t *testing.T) {
	joints := []*scene.Object{jointAt(4, 0), jointAt(0, 4), jointAt(-8, 0), jointAt(0, 8)}
	o := scene.NewObject(meshOf(t, skinnedSquare(0, 0, mgl32.Vec4{0.5, 0.25, 0.125, 0.125})), unlit(white))
	o.SetSkin(&scene.Skin{Joints: joints})
	o.SetPosition(mgl64.Vec3{100, -50, 3})
	o.SetRotation(mgl64.Vec3{10, 20, 30})
	r, s := standardRenderer(t), board(append(joints, o)...)
	wantRectangle(t, pictureOf(t, r, s, 0).NRGBAAt, 0.5, 1.5, 1.5, 2.5)

	joints[0].SetPosition(mgl64.Vec3{-2, 0})
	wantRectangle(t, pictureOf(t, r, s, 0).NRGBAAt, -2.5, 1.5, -1.5, 2.5)
}

func TestSkinFollowsAnimatedChainAfterMorphing(t *testing.T) {
	// The square is bound far out of view, 1 to the right of the elbow, so culling must use its bent bounds.
	data := skinnedSquare(51, 0, mgl32.Vec4{1: 1})
	data.Targets = []scene.MorphTarget{shifted(1, 0, 0)}
	shoulder, elbow := jointAt(-1, -2), jointAt(1, 0)
	shoulder.Add(elbow)
	elbow.SetSpin(mgl64.Vec3{0, 0, 90})
	elbow.SetScale(mgl64.Vec3{2, 1, 1})
	o := scene.NewObject(meshOf(t, data), unlit(white))
	o.SetSkin(&scene.Skin{Joints: []*scene.Object{shoulder, elbow}, InverseBind: []mgl32.Mat4{mgl32.Ident4(), mgl32.Translate3D(-50, 0, 0)}})
	r, s := standardRenderer(t), board(shoulder, o)
	wantRectangle(t, pictureOf(t, r, s, 0).NRGBAAt, 1, -2.5, 3, -1.5)
	wantRectangle(t, pictureOf(t, r, s, 1).NRGBAAt, -0.5, -1, 0.5, 1)

	o.SetWeights([]float32{1})
	wantRectangle(t, pictureOf(t, r, s, 1).NRGBAAt, -0.5, 1, 0.5, 3)
}

func TestMorphTargetsAddUpAndAnimate(t *testing.T) {
	data := square(20, 0)
	widen := scene.MorphTarget{Positions: []mgl32.Vec3{{}, {1}, {1}, {}}}
	data.Targets = []scene.MorphTarget{shifted(-20, 0, 0), shifted(9, 9, 9), shifted(0, 4, 0), widen}
	o := scene.NewObject(meshOf(t, data), unlit(white))
	o.SetWeights([]float32{1, 0, -0.5, 2})
	r, s := standardRenderer(t), board(o)
	wantRectangle(t, pictureOf(t, r, s, 0).NRGBAAt, -0.5, -2.5, 2.5, -1.5)

	o.SetMotion(&scene.Motion{Weights: scene.Track{Times: []float32{0, 4}, Values: []float32{1, 0, 0, 0, 1, 0, 1, 0}}})
	for _, time := range []float64{1, 3} {
		wantRectangle(t, pictureOf(t, r, s, time).NRGBAAt, -0.5, time-0.5, 0.5, time+0.5)
	}
}

func TestDeformationTurnsNormals(t *testing.T) {
	morphed := square(-2, 0)
	morphed.Targets = []scene.MorphTarget{{Normals: slices.Repeat([]mgl32.Vec3{{float32(math.Sqrt(3))}}, 4)}}
	left, right, joint := scene.NewObject(meshOf(t, morphed), matt()), scene.NewObject(meshOf(t, skinnedSquare(0, 0, mgl32.Vec4{1})), matt()), jointAt(2, 0)
	left.SetWeights([]float32{1})
	joint.SetRotation(mgl64.Vec3{0, 60, 0})
	right.SetSkin(&scene.Skin{Joints: []*scene.Object{joint}})
	s := board(left, right, joint)
	s.Lights = []*scene.Light{sun(mgl64.Vec3{0, 0, -1})}
	half := color.NRGBA{188, 188, 188, 255} // cos 60°, in sRGB
	wantSpots(t, pictureOf(t, standardRenderer(t), s, 0), spot{-2, 0, half}, spot{2, 0, half})
}

func TestShadowsFollowDeformation(t *testing.T) {
	data := skinnedSquare(0, 0, mgl32.Vec4{1})
	data.Targets = []scene.MorphTarget{shifted(0, 2, 0)}
	caster, wall, joint := scene.NewObject(meshOf(t, data), matt()), scene.NewObject(meshOf(t, square(0, 0)), matt()), jointAt(0, 0)
	caster.SetSkin(&scene.Skin{Joints: []*scene.Object{joint}})
	wall.SetScale(mgl64.Vec3{8, 8, 1})
	wall.SetPosition(mgl64.Vec3{0, 0, -2})
	r, s := standardRenderer(t), board(caster, wall, joint)
	s.Lights = []*scene.Light{sun(mgl64.Vec3{1, 0, -1})}
	s.Lights[0].Shadow = &scene.Shadow{Resolution: 256}
	lit := color.NRGBA{219, 219, 219, 255} // cos 45°, in sRGB
	wantSpots(t, pictureOf(t, r, s, 0), spot{2, 0, black}, spot{2, 2, lit})

	caster.SetWeights([]float32{1})
	wantSpots(t, pictureOf(t, r, s, 0), spot{2, 0, lit}, spot{2, 2, black})

	joint.SetPosition(mgl64.Vec3{-3, 0})
	wantSpots(t, pictureOf(t, r, s, 0), spot{2, 2, lit}, spot{-1, 2, black})
}

// The last joint that a vertex can name is far past the skin's, and must still be backed by a matrix.
func TestJointPastTheSkinLeavesTheVertexAlone(t *testing.T) {
	data := skinnedSquare(1, 1, mgl32.Vec4{1})
	data.Joints = slices.Repeat([][4]uint16{{20000}}, 4)
	o := scene.NewObject(meshOf(t, data), unlit(white))
	o.SetSkin(&scene.Skin{Joints: []*scene.Object{jointAt(3, 0), nil}})
	wantRectangle(t, pictureOf(t, standardRenderer(t), board(o), 0).NRGBAAt, 0.5, 0.5, 1.5, 1.5)
}
