// Package gltf reads glTF 2.0 files: .gltf and .glb, with the extensions KHR_lights_punctual, KHR_materials_unlit,
// the material extensions that package lobes lists, KHR_materials_variants, KHR_animation_pointer,
// KHR_materials_emissive_strength, KHR_texture_transform, KHR_mesh_quantization, EXT_mesh_gpu_instancing,
// EXT_texture_webp, EXT_meshopt_compression, KHR_meshopt_compression and, if the program has a decoder,
// KHR_draco_mesh_compression.
//
// It reads only what the default scene uses, and checks every index, offset and count before it follows it.
package gltf

import (
	"bytes"
	"encoding/json"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/draco"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// Decode returns the default scene of the file at path. A broken file gives a [*FormatError], one that needs more
// than this package reads an [*UnsupportedError], and one that is too large an error that wraps a [*limits.Error].
// A picture that cannot be had is a warning.
//
// Where they can, meshes use the file's bytes in place, and may share them with each other.
func Decode(r *files.Reader, path string, data []byte, opts model.Options) (*model.Model, error) {
	return newDecoder(r, path, opts).decode(data)
}

// Detect reports whether data is a GLB, or JSON with glTF's "asset" object, which no scene file has.
func Detect(data []byte) bool {
	if bytes.HasPrefix(data, []byte("glTF")) {
		return true
	}
	var h header
	return bytes.HasPrefix(bytes.TrimSpace(model.Head(data)), []byte("{")) && bytes.Contains(data, []byte(`"asset"`)) &&
		json.Unmarshal(files.Text(data), &h) == nil && h.Asset.Version != ""
}

// A decoder reads one file. Its maps hold what is read so far, by index in the file.
type decoder struct {
	files *files.Reader
	path  string
	opts  model.Options

	doc    document
	binary []byte // a GLB's chunk
	model  *model.Model

	buffers, views  map[integer][]byte
	bufferFiles     map[string][]byte
	floatReadings   map[integer]reading[float32]
	integerReadings map[integer][]uint32
	rising          map[integer]bool // accessors that are fit to be times
	geometries      map[string]geometry
	shapes          map[integer]*shape
	looks           map[integer]look
	animatedLooks   map[integer]bool // materials that a clip points at
	variant         *integer
	skins           map[integer]*scene.Skin
	branches        []branch
	draco           draco.Decoder // nil until it is needed
	renumbered      []uint32      // scratch for narrow

	pictures  map[pictureKey]*pendingPicture
	uses      []pictureUse
	decoding  sync.WaitGroup
	turns     chan struct{} // holds a token for each picture being decoded
	abandoned atomic.Bool   // the file is refused, so pictures that wait for their turn are not needed

	// What is counted against limits.
	allowance, input, spent int64
	surfaces, corners, bent int64
	warnings                int
}

func newDecoder(r *files.Reader, path string, opts model.Options) *decoder {
	return &decoder{
		files: r, path: path, opts: opts,
		model:   &model.Model{Root: new(scene.Object)},
		buffers: map[integer][]byte{}, views: map[integer][]byte{}, bufferFiles: map[string][]byte{},
		floatReadings: map[integer]reading[float32]{}, integerReadings: map[integer][]uint32{}, rising: map[integer]bool{},
		geometries: map[string]geometry{}, shapes: map[integer]*shape{}, looks: map[integer]look{},
		skins: map[integer]*scene.Skin{}, pictures: map[pictureKey]*pendingPicture{},
		turns: make(chan struct{}, runtime.GOMAXPROCS(0)), allowance: limits.GLTFAllowance,
	}
}

func (d *decoder) decode(data []byte) (*model.Model, error) {
	d.input = int64(len(data))
	text, err := d.unpack(data)
	if err != nil {
		return nil, err
	}
	if err := d.parse(text); err != nil {
		return nil, err
	}
	if err := d.chooseVariant(); err != nil {
		return nil, err
	}
	d.readPointers()
	if err = d.tree(); err == nil {
		err = d.Play(d.opts.Animation, d.model, nil)
	}
	if d.draco != nil {
		d.draco.Close()
	}
	d.abandoned.Store(err != nil)
	d.decoding.Wait()
	if err != nil {
		return nil, err
	}
	d.attachPictures()
	if d.opts.Animation == "none" {
		d.model.Clips = d.clips()
	}
	return d.model, nil
}

// spend counts bytes that are about to be made for what lies at p. A few bytes of a file can stand for any number
// of them: through zero-filled accessors, through compression, and by being used again and again.
func (d *decoder) spend(p place, bytes int64) error {
	if err := d.files.Err(); err != nil {
		return err
	}
	d.spent += bytes
	most := min(d.allowance+limits.GLTFExpansion*d.input, limits.GLTFBytes)
	return d.wrap(p, limits.Check("bytes of data from a file of this size", d.spent, most))
}
