package picture

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/internal/basis"
	"github.com/fogbow-engine/fogbow/engine/internal/bc"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
)

// ktx2File returns a file of one level. Format 0 is UASTC with alpha.
func ktx2File(format, scheme uint32, w, h int, level []byte, key, value string) []byte {
	descriptor := make([]byte, 44)
	copy(descriptor, "\x2c\x00\x00\x00\x00\x00\x00\x00\x02\x00\x28\x00\xa6\x01\x01\x00\x03\x03\x00\x00\x10")
	copy(descriptor[30:], "\x7f\x03")
	var values []byte
	if key != "" {
		values = append(binary.LittleEndian.AppendUint32(nil, uint32(len(key+value)+2)), key+"\x00"+value+"\x00"...)
	}
	head := ktxHeader{Format: format, TypeSize: 1, Width: uint32(w), Height: uint32(h), Faces: 1, Levels: 1, Scheme: scheme}
	copy(head.Signature[:], ktx2Signature)
	head.Descriptor.Offset, head.Descriptor.Length = 104, 44
	if key != "" {
		head.Values.Offset, head.Values.Length = 148, uint32(len(values))
	}
	out, _ := binary.Append(nil, binary.LittleEndian, head)
	out, _ = binary.Append(out, binary.LittleEndian, ktxLevel{uint64(148 + len(values)), uint64(len(level)), uint64(len(level))})
	return slices.Concat(out, descriptor, values, level)
}

// swatch is the picture that the files in testdata/ktx2 were made from, by basisu -ktx2 -mipmap, without and with -uastc.
func swatch(w, h int) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, w, h))
	for i := range w * h {
		x, y := i%w, i/w
		c := color.NRGBA{uint8(255 * x / w), uint8(255 * y / h), 200, uint8(min(100+300*x/w, 255))}
		if y >= h/2 {
			c = color.NRGBA{uint8(40 + x/6%2*150), uint8(60 + x/6%2*150), uint8(30 + x/6%2*150), 255}
		}
		img.SetNRGBA(x, y, c)
	}
	return img
}

// distance returns the root mean square and the largest difference of some channels, in codes.
func distance(a, b image.Image, from, to int) (rms float64, most int) {
	p, q := pixel.NRGBA(a).Pix, pixel.NRGBA(b).Pix
	for i := range p {
		if d := int(p[i]) - int(q[i]); i%4 >= from && i%4 < to {
			rms, most = rms+float64(d*d), max(most, d, -d)
		}
	}
	return math.Sqrt(rms / float64(len(p)/4*(to-from))), most
}

func asOnDevice(img *bc.Image) image.Image {
	return bc.New(img.Format, img.Size, [][]byte{img.Blocks(img.Format, 0)})
}

func loadBlocks(t *testing.T, path string) *bc.Image {
	t.Helper()
	img, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return img.(*bc.Image)
}

func TestKTX2LooksLikeItsSource(t *testing.T) {
	for name, loss := range map[string]float64{"etc1s": 12, "uastc": 3} { // a block of ETC1S has one hue
		img := loadBlocks(t, "testdata/ktx2/"+name+".ktx2")
		if rms, _ := distance(img, swatch(62, 45), 0, 4); rms > loss || len(img.Levels) != 6 {
			t.Errorf("%s: %d levels, and %.1f codes from its source", name, len(img.Levels), rms)
		}
		if rms, _ := distance(img, asOnDevice(img), 0, 4); rms > 2 {
			t.Errorf("%s: BC7 loses %.1f codes", name, rms)
		}
	}
}

// basisu runs the tool of Basis Universal's makers, if it is on the PATH.
func basisu(t *testing.T, dir string, args ...string) {
	t.Helper()
	if _, err := exec.LookPath("basisu"); err != nil {
		t.Skip("basisu is not installed")
	}
	cmd := exec.Command("basisu", args...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
}

// agreesWithBasisu compares dir/a.ktx2 with what the tool makes of it in a format that loses nothing.
// It returns how far from that our BC7 is, and how far the tool's is.
func agreesWithBasisu(t *testing.T, dir, lossless string) (ours, theirs float64) {
	t.Helper()
	basisu(t, dir, "-unpack", "-no_ktx", "a.ktx2")
	img := loadBlocks(t, filepath.Join(dir, "a.ktx2"))
	unpacked := func(format string, mip int) image.Image {
		read := func(part, format string) *image.NRGBA {
			level := fmt.Sprint(mip, "_")
			if len(img.Levels) == 1 {
				level = ""
			}
			plane, err := Load(fmt.Sprintf("%s/a_unpacked_%s_%s_%s0_0000.png", dir, part, format, level))
			if err != nil {
				t.Fatal(err)
			}
			return pixel.NRGBA(plane)
		}
		out, alpha := read("rgb", format), read("a", strings.Replace(format, "ETC1_RGB", "ETC2_RGBA", 1))
		for i := 0; i < len(out.Pix); i += 4 {
			out.Pix[i+3] = alpha.Pix[i+1]
		}
		return out.SubImage(image.Rectangle{Max: bc.MipSize(img.Size, mip)})
	}
	for mip := range img.Levels {
		_, colors := distance(img.Decode(mip), unpacked(lossless, mip), 0, 3)
		if alpha, _ := distance(img.Decode(mip), unpacked(lossless, mip), 3, 4); colors > 0 || alpha > 0 && lossless == "ASTC_RGBA" || alpha > 2 {
			t.Errorf("level %d: colours differ by up to %d, and alpha by %.2f", mip, colors, alpha) // the tool's ETC2 alpha is lossy
		}
	}
	ours, _ = distance(img, asOnDevice(img), 0, 4)
	if img.Coarse {
		ours, _ := distance(img, bc.New(bc.BC3, img.Size, [][]byte{img.Blocks(bc.BC3, 0)}), 0, 4)
		theirs, _ := distance(img, unpacked("BC3_RGBA", 0), 0, 4)
		if t.Logf("BC3 loses %.2f codes, and the tool's %.2f", ours, theirs); ours > 1.1*theirs {
			t.Error("our BC3 is worse")
		}
	}
	theirs, _ = distance(img, unpacked("BC7_RGBA", 0), 0, 4)
	t.Logf("BC7 loses %.2f codes, and the tool's %.2f", ours, theirs)
	return ours, theirs
}

func TestKTX2AgreesWithBasisu(t *testing.T) {
	for _, flags := range []string{"-q 255", "-q 20 -no_alpha", "-separate_rg_to_color_alpha", "-uastc", "-uastc -ktx2_no_zstandard -no_alpha"} {
		t.Run(flags, func(t *testing.T) {
			dir, source, r := t.TempDir(), swatch(126, 93), rand.New(rand.NewPCG(1, 2))
			for i := range len(source.Pix) / 4 {
				source.Pix[i] ^= uint8(r.IntN(64))
			}
			if err := Save(filepath.Join(dir, "a.png"), source); err != nil {
				t.Fatal(err)
			}
			basisu(t, dir, append(strings.Fields(flags), "-ktx2", "-mipmap", "a.png")...)
			lossless := "ETC1_RGB"
			if strings.Contains(flags, "uastc") {
				lossless = "ASTC_RGBA"
			}
			if ours, theirs := agreesWithBasisu(t, dir, lossless); ours > 1.1*theirs {
				t.Error("our BC7 is worse")
			}
		})
	}
}

func TestEveryUASTCModeAgreesWithBasisu(t *testing.T) {
	dir, r := t.TempDir(), rand.NewChaCha8([32]byte{})
	var blocks []byte
	for block := make([]byte, 16); len(blocks) < 256*256; {
		_, _ = r.Read(block)
		if _, err := basis.UASTC(block); err == nil {
			blocks = append(blocks, block...)
		}
	}
	if err := os.WriteFile(filepath.Join(dir, "a.ktx2"), ktx2File(0, ktxPlain, 256, 256, blocks, "", ""), 0o600); err != nil {
		t.Fatal(err)
	}
	if ours, theirs := agreesWithBasisu(t, dir, "ASTC_RGBA"); ours > 1.1*theirs {
		t.Error("our BC7 is worse")
	}
}

// wantPixels checks a file's pixels, row by row, as RGBA bytes.
func wantPixels(t *testing.T, name string, file []byte, want string) {
	t.Helper()
	img, err := Decode(file)
	if err != nil {
		t.Errorf("%s: %v", name, err)
	} else if got := string(pixel.NRGBA(img).Pix); got != want {
		t.Errorf("%s: got % x, want % x", name, got, want)
	}
}

func TestPlainKTX2(t *testing.T) {
	const two = "\x01\x02\x03\x04\x05\x06\x07\x08"
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	if _, err := w.Write([]byte(two)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	redOverBlue := []byte("\x00\xf8\x1f\x00\x00\x55\x55\x55")
	wantPixels(t, "RGBA", ktx2File(43, ktxPlain, 1, 2, []byte(two), "", ""), two)
	wantPixels(t, "zlib", ktx2File(37, ktxZlib, 2, 1, packed.Bytes(), "", ""), two)
	wantPixels(t, "BGR", ktx2File(30, ktxPlain, 1, 2, []byte(two), "", ""), "\x03\x02\x01\xff\x06\x05\x04\xff")
	wantPixels(t, "swizzled", ktx2File(37, ktxPlain, 1, 1, []byte(two), "KTXswizzle", "ar01"), "\x04\x01\x00\xff")
	wantPixels(t, "upward", ktx2File(37, ktxPlain, 1, 2, []byte(two), "KTXorientation", "ru"), two[4:]+two[:4])
	wantPixels(t, "BC1", ktx2File(131, ktxPlain, 1, 2, redOverBlue, "", ""), "\xff\x00\x00\xff\x00\x00\xff\xff")
	wantPixels(t, "upward BC1", ktx2File(131, ktxPlain, 1, 2, redOverBlue, "KTXorientation", "ru"), "\x00\x00\xff\xff\xff\x00\x00\xff")
	for format, texel := range map[uint32]string{
		97: "\x00\x3c\x00\x40\x00\x44\x00\x3c", 106: "\x00\x00\x80\x3f\x00\x00\x00\x40\x00\x00\x80\x40",
		122: "\xc0\x03\x20\x88", 123: "\x40\x00\x01\x94",
	} {
		img, err := Decode(ktx2File(format, ktxPlain, 1, 1, []byte(texel), "", ""))
		if err != nil || img.(*Float).FloatAt(0, 0) != [4]float32{1, 2, 4, 1} {
			t.Errorf("format %d: got %v, %v", format, img, err)
		}
	}
}

func TestKTX2Errors(t *testing.T) {
	cube := ktx2File(37, ktxPlain, 1, 1, make([]byte, 24), "", "")
	cube[36] = 6
	for want, file := range map[string][]byte{
		"a cube map":         cube,
		"the limit is 32768": ktx2File(37, ktxPlain, 40000, 1, nil, "", ""),
		"cut short":          ktx2File(37, ktxPlain, 16000, 16000, nil, "", ""),
		"VkFormat 157":       ktx2File(157, ktxPlain, 4, 4, make([]byte, 16), "", ""),
		"block 0 is damaged": ktx2File(0, ktxPlain, 4, 4, bytes.Repeat([]byte{0x45}, 16), "", ""),
		"mip level 0":        ktx2File(0, ktxZstandard, 4, 4, make([]byte, 16), "", ""),
		"KTXswizzle":         ktx2File(37, ktxPlain, 1, 1, make([]byte, 4), "KTXswizzle", "rxba"),
	} {
		if _, err := Decode(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Decode(cube); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("%v is not an ErrUnsupported", err)
	}
}

// fuzzFormat also makes the blocks of whatever is read. It skips large pictures, which only take time.
func fuzzFormat(f *testing.F, name string, sides func(data []byte) (w, h int), seeds ...[]byte) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if format, _ := sniff(data); format != name {
			t.Skip()
		}
		if w, h := sides(append(slices.Clone(data), make([]byte, 32)...)); max(w, -w) > 512 || max(h, -h) > 512 {
			t.Skip()
		}
		img, err := Decode(data)
		if err == nil && len(pixel.NRGBA(img).Pix) == 0 {
			t.Fatal("an empty picture")
		}
		if blocks, ok := img.(*bc.Image); ok && err == nil {
			for mip := range blocks.Levels {
				blocks.Blocks(blocks.Format, mip)
				blocks.Blocks(bc.BC3, mip)
			}
		}
	})
}

func sidesAt(offset int) func([]byte) (int, int) {
	return func(data []byte) (int, int) {
		return int(int32(binary.LittleEndian.Uint32(data[offset:]))), int(int32(binary.LittleEndian.Uint32(data[offset+4:])))
	}
}

func FuzzKTX2(f *testing.F) {
	seeds := [][]byte{ktx2File(0, ktxPlain, 4, 4, make([]byte, 16), "KTXswizzle", "rrrg"), ktx2File(143, ktxPlain, 3, 3, make([]byte, 16), "KTXorientation", "lu")}
	for _, name := range []string{"etc1s", "uastc"} {
		data, err := os.ReadFile("testdata/ktx2/" + name + ".ktx2")
		if err != nil {
			f.Fatal(err)
		}
		seeds = append(seeds, data)
	}
	fuzzFormat(f, "KTX2", sidesAt(20), seeds...)
}

func BenchmarkTranscode(b *testing.B) {
	for _, name := range []string{"etc1s", "uastc"} {
		img, err := Load("testdata/ktx2/" + name + ".ktx2")
		if err != nil {
			b.Fatal(err)
		}
		for target, f := range map[string]bc.Format{"BC3": bc.BC3, "BC7": bc.BC7} {
			b.Run(name+"/"+target, func(b *testing.B) {
				for b.Loop() {
					b.SetBytes(int64(len(img.(*bc.Image).Blocks(f, 0)))) // a byte a pixel
				}
			})
		}
	}
}
