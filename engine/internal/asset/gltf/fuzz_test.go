package gltf

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/model"
)

func seeds() []*fixture {
	return []*fixture{
		newFixture(), gridFixture(2), sparseFixture(), meshoptFixture("EXT_meshopt_compression"), fullMaterial(),
		skinFixture(), crowdFixture(), stageFixture(), clipFixture(),
	}
}

func paddedGLB(text, bin []byte) []byte {
	return glb(append(slices.Clip(text), "   "[:-len(text)&3]...), bin)
}

// checkAny reads what may be anything. It must give an error that names the file, or a model that is safe to use.
func checkAny(t rapid.TB, r *files.Reader, data []byte) {
	before := bytes.Clone(data)
	d := newDecoder(r, "a/m.glb", model.Options{})
	d.allowance = 1 << 20
	m, err := d.decode(data)
	if !bytes.Equal(data, before) {
		t.Fatalf("the file's bytes, which meshes share, have changed")
	}
	if err != nil {
		if !strings.HasPrefix(err.Error(), "a/m.glb: ") {
			t.Fatalf("%q does not name the file", err)
		}
		return
	}
	m.Root.Measure()
	for o := range m.Root.All() {
		o.World(0.3)
		o.Weights(make([]float32, 3), 0.3)
		for _, s := range o.Surfaces() {
			for _, joints := range s.Mesh.Data().Joints {
				if skin := o.Skin(); skin != nil && int(slices.Max(joints[:])) >= len(skin.Joints) {
					t.Fatalf("the joints %v are not all in the skin", joints)
				}
			}
		}
	}
}

// FuzzRead takes the JSON and the binary chunk apart, so that a change to one does not break the container.
// Without a chunk, the text is the whole file.
func FuzzRead(f *testing.F) {
	for _, seed := range seeds() {
		f.Add(seed.json(""), seed.bin)
	}
	f.Add(newFixture().glb(), []byte{})
	f.Add(sparseFixture().gltf(), []byte{})
	beside := fullMaterial().beside
	f.Fuzz(func(t *testing.T, data, bin []byte) {
		if len(bin) > 0 {
			data = paddedGLB(data, bin)
		}
		checkAny(t, files.New(beside, nil), data)
	})
}

// Most changes to bytes only break the JSON. These keep it whole: they swap numbers, and drop or swap keys.
func TestAnyNumberAndAnyKey(t *testing.T) {
	all, beside := seeds(), fullMaterial().beside
	number, key := regexp.MustCompile(`[:\[,](-?[0-9][0-9.e]*)`), regexp.MustCompile(`"(\w+)":`)
	numbers := strings.Fields("0 1 2 3 4 5 6 7 12 252 256 65535 5120 5121 5122 5123 5125 5126 4294967296 1099511627776 -1 0.5 1e38 1e308 null")
	keys := strings.Fields("x count byteOffset byteStride byteLength indices mode mesh skin children weights POSITION NORMAL TANGENT COLOR_0")
	rapid.Check(t, func(t *rapid.T) {
		seed := all[rapid.IntRange(0, len(all)-1).Draw(t, "seed")]
		text := seed.json("")
		for range rapid.IntRange(1, 3).Draw(t, "changes") {
			pattern, choices := number, numbers
			if rapid.Bool().Draw(t, "key") {
				pattern, choices = key, keys
			}
			found := rapid.SampledFrom(pattern.FindAllSubmatchIndex(text, -1)).Draw(t, "place")
			text = slices.Replace(text, found[2], found[3], []byte(rapid.SampledFrom(choices).Draw(t, "with"))...)
		}
		checkAny(t, files.New(beside, nil), paddedGLB(text, seed.bin))
	})
}
