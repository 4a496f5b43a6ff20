package resident

import (
	"errors"
	"image"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/geom"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A rig is a store that believes its device to be small.
type rig struct {
	*Store
	t        *testing.T
	world    world.World
	warnings []string
}

func newRig(t *testing.T, heapBytes int) *rig {
	r := &rig{t: t}
	r.Store = New(graphtest.Open(t), func(message string) { r.warnings = append(r.warnings, message) })
	r.info.Limits.HeapBytes = heapBytes
	return r
}

func (r *rig) try(s *scene.Scene) error {
	return errors.Join(r.world.Update(s.Root(), nil, 0), r.Sync(&r.world, s, true), r.device.Flush())
}

// show returns the width of each material's texture on the device.
func (r *rig) show(s *scene.Scene) (widths []int) {
	r.t.Helper()
	if err := r.try(s); err != nil {
		r.t.Fatal(err)
	}
	for _, m := range r.Materials {
		widths = append(widths, m.Textures[0].Texture.Device.Desc().Size.X)
	}
	return widths
}

func blank(side int) image.Image { return image.NewNRGBA(image.Rect(0, 0, side, side)) }

func textured(sides ...int) *scene.Scene {
	s := scene.New()
	for _, side := range sides {
		m := scene.NewMaterial()
		m.Texture.Texture = scene.NewTexture(blank(side))
		s.Add(scene.NewObject(scene.Cube(), m))
	}
	return s
}

func TestLargestTexturesShrinkToHalfTheHeap(t *testing.T) {
	r := newRig(t, 4<<20) // with its mips, a side of 512 takes a third of it
	if got, want := r.show(textured(64, 1024, 256, 256)), []int{64, 256, 256, 256}; !slices.Equal(got, want) {
		t.Errorf("the widths are %v, want %v", got, want)
	}
	if len(r.warnings) == 0 || !strings.Contains(r.warnings[0], "scaled down, to fit them in 2 MiB") {
		t.Errorf("the warnings are %q", r.warnings)
	}
}

func TestTextureAboveTheLimitShrinksWhileItIs(t *testing.T) {
	r, s := newRig(t, 1<<30), textured(300)
	r.info.Limits.MaxImageSize = 100
	if got := r.show(s)[0]; got != 75 || len(r.warnings) == 0 {
		t.Errorf("the width is %d, want 75; the warnings are %q", got, r.warnings)
	}
	r.Materials[0].source.Texture.Texture.Update(blank(100))
	if got := r.show(s)[0]; got != 100 {
		t.Errorf("a picture that fits has the width %d, want 100", got)
	}
}

func TestEarlierScenesMakeRoom(t *testing.T) {
	r := newRig(t, 4<<20)
	for i := range 5 {
		if got := r.show(textured(512))[0]; got != 512 || len(r.textures) != 1 {
			t.Fatalf("scene %d: the width is %d, and %d textures are held", i, got, len(r.textures))
		}
	}
}

func TestWhatBlinksStaysAndWhatIsGoneGoes(t *testing.T) {
	r, s := newRig(t, 1<<30), textured(8)
	r.show(s)
	first := r.Materials[0].Textures[0].Texture.Device
	s.Root().SetHidden(true)
	r.show(s)
	s.Root().SetHidden(false)
	if r.show(s); r.Materials[0].Textures[0].Texture.Device != first {
		t.Error("a texture that was hidden for a frame was made again")
	}
	s.Root().SetHidden(true)
	for range 2 * graceFrames {
		r.show(s)
	}
	if held := len(r.meshes) + len(r.materials) + len(r.textures); held != 0 {
		t.Errorf("%d things are still held", held)
	}
}

func TestLevelsOfDetailAreMadeAfterAFailure(t *testing.T) {
	r, s := newRig(t, 1<<30), scene.New()
	s.Add(scene.NewObject(scene.Sphere(32), nil))
	graphtest.FailAfter(r.device, 0)
	if err := r.try(s); !errors.Is(err, graph.ErrOutOfMemory) {
		t.Fatalf("got %v, want ErrOutOfMemory", err)
	}
	if err := r.try(s); err != nil || len(r.Meshes[0].Levels) < 2 {
		t.Errorf("got %v and %d levels", err, len(r.Meshes[0].Levels))
	}
}

func TestLevelsOfDetailLastAsLongAsTheirMesh(t *testing.T) {
	r, s := newRig(t, 1<<30), scene.New()
	frames := func(n int) {
		for range n {
			if err := r.try(s); err != nil {
				t.Fatal(err)
			}
		}
	}
	s.Add(scene.NewObject(scene.Sphere(32), nil))
	frames(1)
	first := &r.Meshes[0].Levels[1]
	s.Root().SetHidden(true)
	frames(2 * graceFrames)
	s.Root().SetHidden(false)
	if frames(1); &r.Meshes[0].Levels[1] != first {
		t.Error("the levels of a mesh that was hidden were built again")
	}
	s = scene.New()
	frames(2 * graceFrames)
	runtime.GC()
	if frames(graceFrames); len(r.shelf) > 0 {
		t.Error("the levels of a mesh that is gone are still held")
	}
}

func TestLevelsOfDetailArriveFromTheBackground(t *testing.T) {
	r, s := newRig(t, 1<<30), scene.New()
	s.Add(scene.NewObject(scene.Sphere(32), nil))
	r.Background = true
	if err := r.try(s); err != nil || len(r.world.Meshes[0].Errors) > 0 {
		t.Fatalf("the first frame got %v, and waited for %d levels", err, len(r.world.Meshes[0].Errors))
	}
	<-r.Meshes[0].job.done
	if err := r.try(s); err != nil || len(r.world.Meshes[0].Errors) == 0 {
		t.Errorf("once the levels are built, a frame gets %v and none of them", err)
	}
}

// In its bind pose the limb is straight, so only its weights say that its middle is needed.
func TestALimbKeepsTheVerticesThatBendIt(t *testing.T) {
	var data scene.MeshData
	for i := range uint32(101) {
		y := float32(i)/50 - 1
		lower := mgl32.Clamp(0.5-5*y, 0, 1)
		for x := range 2 {
			data.Positions = append(data.Positions, mgl32.Vec3{float32(x) / 4, y, 0})
			data.Joints, data.Weights = append(data.Joints, [4]uint16{0, 1}), append(data.Weights, mgl32.Vec4{lower, 1 - lower})
		}
		if i > 0 {
			data.Indices = append(data.Indices, 2*i-2, 2*i-1, 2*i+1, 2*i-2, 2*i+1, 2*i)
		}
	}
	mesh, err := scene.NewMesh(data)
	if err != nil {
		t.Fatal(err)
	}
	h := geom.Detail(orderOf(mesh, false, false).in)
	last := h.Levels[len(h.Levels)-1]
	for _, knee := range []uint32{2 * 45, 2*45 + 1, 2 * 55, 2*55 + 1} {
		if len(h.Levels) < 2 || !slices.Contains(h.Indices[last.First:], knee) {
			t.Errorf("the last of %d levels lacks vertex %d, where the weights start or stop changing", len(h.Levels), knee)
		}
	}
}
