package bench

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"math"
	"os"
	"reflect"
	"runtime"
	"runtime/debug"
	"strings"
	"unsafe"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func engineVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
			if m.Path+"/engine/bench" == reflect.TypeFor[Result]().PkgPath() && m.Version != "" {
				return m.Version
			}
		}
	}
	return "(devel)"
}

func host() string {
	return fmt.Sprintf("%s/%s, %s, %s", runtime.GOOS, runtime.GOARCH, plural(runtime.NumCPU(), "processor"), runtime.Version())
}

// peakMemory returns the process's peak resident memory, where Linux tells it.
func peakMemory() (bytes int64) {
	status, _ := os.ReadFile("/proc/self/status")
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	_, _ = fmt.Sscan(peak, &bytes) // it stays 0 elsewhere
	return bytes << 10
}

// addSwitches records the settings that are not at their defaults, under their names in Go.
func addSwitches(to map[string]string, s engine.Settings) {
	for _, v := range [...]reflect.Value{reflect.ValueOf(s), reflect.ValueOf(s.Compile)} {
		for i := range v.NumField() {
			if f := v.Field(i); !f.IsZero() && f.Kind() != reflect.Struct {
				to[v.Type().Field(i).Name] = fmt.Sprint(f)
			}
		}
	}
}

func hashOfBytes(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:8])
}

// hashOfScene covers all that a scene's API shows, meshes and textures included, but not where it was loaded from.
func hashOfScene(s *scene.Scene) string {
	h := sceneHasher{seen: map[unsafe.Pointer]uint64{}, table: crc32.MakeTable(crc32.Castagnoli)}
	h.value(reflect.ValueOf(s))
	for o := range s.Root().All() {
		h.value(reflect.ValueOf([]any{
			o, len(o.Children()), o.Hidden(), o.Local(0), o.Spin(), o.Motion(), o.Skin(), o.Surfaces(), o.Instances(), o.ReceivesShadow(),
		}))
		for _, surface := range o.Surfaces() {
			h.value(reflect.ValueOf(surface.Material == nil || o.CastsShadow(surface.Material)))
		}
	}
	return fmt.Sprintf("%016x", h.sum)
}

// A sceneHasher walks exported fields, so that new ones are covered as they come.
type sceneHasher struct {
	sum   uint64
	seen  map[unsafe.Pointer]uint64 // what is shared counts once, then by its number
	table *crc32.Table
}

// word mixes as SplitMix64 does. Steele, Lea and Flood 2014, "Fast Splittable Pseudorandom Number Generators".
func (h *sceneHasher) word(w uint64) {
	z := (h.sum ^ w) + 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	h.sum = z ^ z>>31
}

func (h *sceneHasher) bytes(b []byte) {
	h.word(uint64(len(b))<<32 | uint64(crc32.Checksum(b, h.table)))
}

func (h *sceneHasher) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool && v.Bool():
		h.word(1)
	case v.CanInt():
		h.word(uint64(v.Int()))
	case v.CanUint():
		h.word(v.Uint())
	case v.CanFloat():
		h.word(math.Float64bits(v.Float()))
	case kind == reflect.String:
		h.bytes([]byte(v.String()))
	case kind == reflect.Interface && !v.IsNil():
		h.value(v.Elem())
	case kind == reflect.Pointer && !v.IsNil():
		h.pointer(v)
	case kind == reflect.Slice && isDense(v.Type().Elem()):
		h.bytes(unsafe.Slice((*byte)(v.UnsafePointer()), v.Len()*int(v.Type().Elem().Size())))
	case kind == reflect.Slice || kind == reflect.Array:
		h.word(uint64(v.Len()))
		for i := range v.Len() {
			h.value(v.Index(i))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanInterface() {
				h.value(v.Field(i))
			}
		}
	default:
		h.word(0)
	}
}

// isDense reports whether a type is numbers with no padding between them, so that its memory can be hashed.
func isDense(t reflect.Type) bool {
	return t.Kind() != reflect.Interface && t.Kind() != reflect.Pointer && binary.Size(reflect.Zero(t).Interface()) == int(t.Size())
}

func (h *sceneHasher) pointer(v reflect.Value) {
	if n, ok := h.seen[v.UnsafePointer()]; ok {
		h.word(n)
		return
	}
	h.seen[v.UnsafePointer()] = uint64(len(h.seen))
	switch p := v.Interface().(type) {
	case *scene.Mesh:
		h.value(reflect.ValueOf(p.Data()))
	case *scene.Texture:
		h.value(reflect.ValueOf([]any{p.Image()}))
	default:
		h.value(v.Elem())
	}
}
