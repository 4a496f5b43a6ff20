package engine_test

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
	"github.com/fogbow-engine/fogbow/passes"
)

// These tests are small unless they are run with -long, which logs their memory: run one at a time, with -v.

func sized(quick, full int) int {
	if *long {
		return full
	}
	return quick
}

// processMemory returns Linux's figures for the resident set, or nothing.
func processMemory() string {
	status, _ := os.ReadFile("/proc/self/status")
	return strings.Join(strings.Fields(strings.Join(regexp.MustCompile(`Vm(HWM|RSS):.*`).FindAllString(string(status), -1), ", ")), " ")
}

// churn makes frame i of a scene that repeats, though with new meshes, textures and materials.
func churn(s *scene.Scene, group *scene.Object, i int) {
	if i%4 == 0 {
		m := matt()
		if !*long {
			m.Model = scene.Unlit // quicker to compile
		}
		m.Texture.Texture = scene.NewTexture(filled(4+i%120/4, red))
		m.Diffuse[0] = 1 / float32(2+i) // on a software device, the first few get a pipeline each
		o := scene.NewObject(scene.Sphere(6+i%24/2), m)
		o.SetPosition(mgl64.Vec3{float64(i%5 - 2), -2})
		if group.Add(o); len(group.Children()) > 5 {
			group.Children()[0].Remove()
		}
	}
	s.Output.Size = image.Pt(16+i/sized(40, 400)%3*7, 16)
}

func TestMemoryStaysFlat(t *testing.T) {
	r, s, group := standardRenderer(t), busyScene(t), new(scene.Object)
	s.Add(group)
	var (
		img   *image.NRGBA
		frame int
	)
	run := func(frames int) (graph.Usage, int) {
		for end := frame + frames; frame < end; frame++ {
			churn(s, group, frame)
			shot, err := r.Capture(s, float64(frame%120)/60)
			if must(t, err); frame%20 == 19 {
				img = read(t, shot, img)
			}
		}
		var stats runtime.MemStats
		runtime.GC()
		debug.FreeOSMemory()
		runtime.ReadMemStats(&stats)
		t.Logf("frame %d: heap %d KiB, device %+v, %s", frame, stats.HeapAlloc>>10, commonDevice.Usage(), processMemory())
		return commonDevice.Usage(), int(stats.HeapAlloc)
	}
	device, heap := run(sized(240, 4800))
	for range sized(1, 4) {
		later, laterHeap := run(sized(120, 24000))
		if later.Bytes > device.Bytes || later.Objects > device.Objects || laterHeap > heap+64<<10 {
			t.Errorf("from %+v and a heap of %d bytes to %+v and %d", device, heap, later, laterHeap)
		}
	}
}

func TestManyTextures(t *testing.T) {
	const count = 50
	side, s, mesh, warnings := sized(64, 4096), board(), meshOf(t, square(0, 0)), ""
	var spots []spot
	for i := range count {
		here, m := spot{float64(i%8) - 3.5, float64(i/8) - 3.5, color.NRGBA{uint8(5 * i), 128, 0, 255}}, unlit(white)
		img := filled(1, here.want)
		img.Rect, img.Stride, img.Pix = image.Rect(0, 0, side, side), 4*side, []byte(strings.Repeat(string(img.Pix), side*side))
		m.Texture.Texture = scene.NewTexture(img)
		o := scene.NewObject(mesh, m)
		o.SetPosition(mgl64.Vec3{here.x, here.y})
		s.Add(o)
		spots = append(spots, here)
	}
	r := rendererOn(t, passes.Standard(), engine.Options{Device: commonDevice, Warn: func(m string) { warnings += m }})
	wantSpots(t, pictureOf(t, r, s, 0), spots...)
	if tooMuch := count*side*side*4*4/3 > commonDevice.Info().Limits.HeapBytes/2; tooMuch != strings.Contains(warnings, "scaled down") {
		t.Errorf("too much for the device: %v, but the warnings are %q", tooMuch, warnings)
	}
	t.Logf("%q, device %+v, %s", warnings, commonDevice.Usage(), processMemory())
}

// At full size the positions alone are 132 MiB, more than the least storage range that Vulkan promises.
func TestLargeMesh(t *testing.T) {
	side := sized(260, 3400)
	data := scene.MeshData{Positions: make([]mgl32.Vec3, 0, side*side), Indices: make([]uint32, 0, 6*side*side)}
	for i := range side * side {
		x, y := i%side, i/side
		data.Positions = append(data.Positions, mgl32.Vec3{6*float32(x)/float32(side-1) - 3, 6*float32(y)/float32(side-1) - 3})
		if at, row := uint32(i), uint32(side); x > 0 && y > 0 {
			data.Indices = append(data.Indices, at, at-1, at-row-1, at, at-row-1, at-row)
		}
	}
	r, s := standardRenderer(t), board(scene.NewObject(meshOf(t, data), unlit(white)))
	for _, full := range []bool{true, false} {
		r.SetSettings(engine.Settings{FullDetail: full})
		wantRectangle(t, pictureOf(t, r, s, 0).NRGBAAt, -3, -3, 3, 3)
		t.Logf("full detail %v: device %+v, %s", full, commonDevice.Usage(), processMemory())
	}
}

func TestManyInstances(t *testing.T) {
	side := sized(100, 1000)
	crowd, step := make([]scene.Instance, side*side), 6/float32(side)
	for i := range crowd {
		place := mgl32.Translate3D(step*(float32(i%side)+0.5)-3, step*(float32(i/side)+0.5)-3, 0)
		crowd[i].Transform = place.Mul4(mgl32.Scale3D(1.5*step, 1.5*step, step))
	}
	o := scene.NewObject(scene.Cube(), unlit(white))
	o.SetInstances(crowd)
	r, s := standardRenderer(t), board(o)
	for range 2 {
		must(t, errorOf(r.Draw(s, 0)))
	}
	wantRectangle(t, pictureOf(t, r, s, 0).NRGBAAt, -3, -3, 3, 3)
	t.Logf("device %+v, %s", commonDevice.Usage(), processMemory())
}

func TestPictureTooLargeNamesOneThatFits(t *testing.T) {
	for _, c := range []struct {
		size           image.Point
		samples        int
		float, isolate bool
	}{
		{image.Pt(1<<20, 2048), 1, false, false},
		{image.Pt(60000, 60000), 1, false, false},
		{image.Pt(60000, 60000), 4, false, true},
		{image.Pt(60000, 60000), 1, true, false},
	}[:sized(1, 4)] {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			r, s := standardRenderer(t), board(scene.NewObject(scene.Cube(), unlit(white)))
			s.Output.Size, s.Output.Samples = c.size, c.samples
			r.SetSettings(engine.Settings{Isolate: c.isolate})
			capture := r.Capture
			if c.float {
				capture = r.CaptureFloat
			}
			_, refusal, _ := strings.Cut(fmt.Sprint(errorOf(capture(s, 0))), "that fits is ")
			size := &s.Output.Size
			must(t, errorOf(fmt.Sscanf(refusal, "%dx%d", &size.X, &size.Y)))
			must(t, errorOf(capture(s, 0)))
			shot, err := capture(s, 0) // with two in flight
			must(t, err)
			if c.float {
				must(t, errorOf(shot.Float(nil)))
			} else {
				wantSpots(t, read(t, shot, nil), spot{0, 0, white}, spot{3, 3, black})
			}
			t.Logf("%v: device %+v", *size, commonDevice.Usage())
			if used, heap := commonDevice.Usage().Bytes, commonDevice.Info().Limits.HeapBytes; used > heap {
				t.Errorf("it takes %d bytes of %d, which only a software device would allow", used, heap)
			}
		})
	}
}
