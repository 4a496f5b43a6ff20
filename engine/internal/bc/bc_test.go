package bc

import (
	"testing"

	"pgregory.net/rapid"
)

func recoded(t Texels) (out Texels) {
	var block [16]byte
	t.Encode(block[:])
	BC7.decode(block[:], &out)
	return out
}

func TestOneColorIsKeptExactly(t *testing.T) {
	for v := range 256 {
		var flat Texels
		for i := range flat {
			flat[i] = [4]uint8{uint8(v), uint8(255 - v), 0, uint8(v)}
		}
		if got := recoded(flat); got != flat {
			t.Fatalf("%v became %v", flat[0], got[0])
		}
	}
}

func TestPackUndoesUnpack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		block := rapid.SliceOfN(rapid.Byte(), 16, 16).Draw(t, "block")
		block[0] = (block[0] | 1) << rapid.IntRange(0, 7).Draw(t, "mode")
		b, again := unpack(block), make([]byte, 16)
		b.Round()
		if b.Pack(again); string(again) != string(block) {
			t.Fatalf("got % x", again)
		}
	})
}

func TestEncodingKeepsSolidAndHiddenTexels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var texels Texels
		holes := rapid.SampledFrom([]int{0, 1, 0x00ff, 0x5a5a}).Draw(t, "holes")
		for i := range texels {
			copy(texels[i][:], rapid.SliceOfN(rapid.Byte(), 3, 3).Draw(t, "color"))
			texels[i][3] = uint8(^holes >> i & 1 * 255)
		}
		for i, got := range recoded(texels) {
			if got[3] != texels[i][3] {
				t.Fatalf("the alpha of texel %d is %d", i, got[3])
			}
		}
	})
}

func TestBC3KeepsOneColorToTwoCodes(t *testing.T) {
	for v := range 256 {
		var flat, got Texels
		var block [16]byte
		for i := range flat {
			flat[i] = [4]uint8{uint8(v), uint8(255 - v), 0, uint8(v)}
		}
		BC3.encode(&flat, block[:])
		BC3.decode(block[:], &got)
		for c, want := range flat[0] {
			if miss := int(got[5][c]) - int(want); miss < -2 || miss > 2 {
				t.Fatalf("%v became %v", flat[0], got[5])
			}
		}
	}
}
