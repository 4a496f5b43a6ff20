package files

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func holding(names ...string) *Reader {
	fsys := fstest.MapFS{}
	for _, name := range names {
		fsys[name] = &fstest.MapFile{}
	}
	return New(fsys, nil)
}

func TestOnlyRegularFilesAreRead(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600), os.WriteFile("big", nil, 0o600), os.Truncate("big", limits.FileSize+1))
	for _, r := range []*Reader{New(nil, nil), New(os.DirFS("."), nil)} {
		for ref, want := range map[string]string{
			"pipe": "pipe: is not a regular file", ".": ".: is a folder", "gone": "gone: no such file",
			"big": "big: 2147483649 bytes in a file: the limit is 2147483648", "https://example.invalid/a.png": "only files are read",
		} {
			if _, err := r.Read(r.Resolve("scene.yaml", ref)); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", ref, err, want)
			}
		}
		if _, err := r.ReadDir("pipe"); err == nil {
			t.Error("a pipe was listed")
		}
		if _, err := r.Read("./gone"); !errors.Is(err, fs.ErrNotExist) || !slices.Equal(r.Opened(), []string{".", "big", "gone", "pipe"}) {
			t.Errorf("got %v, having opened %q", err, r.Opened())
		}
	}
}

func TestRootConfinesReading(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	must(t, os.MkdirAll("root/textures", 0o700), os.WriteFile("outside", nil, 0o600),
		os.WriteFile("root/textures/a.png", []byte("a"), 0o600), os.Symlink("../outside", "root/link"))
	root, err := os.OpenRoot("root")
	must(t, err)
	defer func() { must(t, root.Close()) }()
	r := New(root.FS(), nil)
	if data, err := r.Read(r.Resolve("models/m.obj", "../textures/a.png")); string(data) != "a" {
		t.Errorf("a sibling folder: %v", err)
	}
	for _, ref := range []string{"../../outside", `..\..\outside`, filepath.Join(dir, "outside")} {
		if _, err := r.Read(r.Find("models/m.obj", ref)); !errors.Is(err, ErrOutside) {
			t.Errorf("%s: got %v", ref, err)
		}
	}
	if _, err := r.Read("link"); err == nil {
		t.Error("a link led out of the root")
	}
}

func TestFind(t *testing.T) {
	r := holding("m/Wood.PNG", "m/Maps/Wood.PNG", "m/textures/deep.png", "textures/up.png", "m/cafe\u0301.png", "m/A.png", "m/a.png")
	for ref, want := range map[string]string{
		"wood.png": "m/Wood.PNG", `.\maps\\WOOD.png`: "m/Maps/Wood.PNG", `C:\Users\x\maps\wood.png`: "m/Maps/Wood.PNG",
		"/home/x/wood.png": "m/Wood.PNG", "deep.png": "m/textures/deep.png", `..\Textures\up.png`: "textures/up.png",
		"caf\u00e9.png": "m/cafe\u0301.png", `x\a.png`: "m/a.png", `x\gone.png`: "m/x/gone.png", `D:\x\gone.png`: "m/gone.png",
	} {
		if got := r.Find("m/m.mtl", ref); got != want {
			t.Errorf("%s: got %s, want %s", ref, got, want)
		}
	}
}

func TestText(t *testing.T) {
	for _, text := range []string{
		"aé€\nb\n", "\ufeffaé€\r\nb\r\n", "aé€\rb\r\r\n",
		"\xff\xfea\x00\xe9\x00\xac\x20\r\x00\n\x00b\x00\n\x00", "\xfe\xff\x00a\x00\xe9\x20\xac\x00\n\x00b\x00\n",
	} {
		data := []byte(text)
		if got := string(Text(data)); got != "aé€\nb\n" || string(data) != text {
			t.Errorf("%q: got %q", text, got)
		}
	}
	if got := string(Text([]byte("caf\xe9\r\n"))); got != "caf\xe9\n" {
		t.Errorf("bytes that are not UTF-8 became %q", got)
	}
}

func FuzzText(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00\x3d\xd8"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if got := Text(data); bytes.Contains(got, []byte("\r")) {
			t.Fatalf("got %q", got)
		}
	})
}

func TestCubeFaces(t *testing.T) {
	for format, words := range map[string]string{
		"%s.png": "px nx py ny pz nz", "environment_%s.JPG": "posx negx posy negy posz negz", "Sky %s.webp": "+X -X +Y -Y +Z -Z",
		"bright_%s_512.hdr": "Right Left Top Bottom Front Back", "desert%s.tga": "_rt _lf _up _dn _ft _bk",
		"%s.jpg": "pos_x neg_x pos_y neg_y pos_z neg_z", "a_%s.png": "right left up down front back",
	} {
		var want []string
		for word := range strings.FieldsSeq(words) {
			want = append(want, "sky/"+fmt.Sprintf(format, word))
		}
		if got, err := holding(append(want, "sky/readme.txt", "sky/preview.png", "sky/._px.png")...).CubeFaces("sky"); !slices.Equal(got[:], want) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
	if _, err := holding("nx.png", "py.png", "ny.png", "pz.png", "nz.png").CubeFaces("."); err == nil || !strings.Contains(err.Error(), "no face named px") {
		t.Errorf("five faces: %v", err)
	}
}

func TestTexturesFitTheBudgetInAnyOrder(t *testing.T) {
	fsys, names := fstest.MapFS{}, []string{"a", "b", "c", "d"}
	for i, side := range []int{64, 64, 50, 8} {
		img := image.NewNRGBA(image.Rect(0, 0, side, side))
		_, _ = rand.NewChaCha8([32]byte{byte(i)}).Read(img.Pix)
		var b bytes.Buffer
		must(t, picture.Encode(&b, img, picture.PNG))
		fsys[names[i]] = &fstest.MapFile{Data: b.Bytes()}
	}
	var first []image.Image
	random := rand.New(rand.NewPCG(1, 2))
	for range 8 {
		warnings := 0
		r := New(fsys, func(string) { warnings++ })
		r.store.budget = 4 * 2000
		textures := make([]*scene.Texture, len(names))
		var group sync.WaitGroup
		for _, i := range random.Perm(len(names)) {
			group.Go(func() { textures[i], _ = r.Texture(names[i]) })
		}
		group.Wait()
		var images []image.Image
		for i, side := range []int{16, 16, 12, 8} {
			if images = append(images, textures[i].Image()); images[i].Bounds().Dx() != side {
				t.Errorf("%s is %v, want a side of %d", names[i], images[i].Bounds(), side)
			}
		}
		if first == nil {
			first = images
		}
		if again, _ := r.Texture("./a"); again != textures[0] || warnings != 1 || !reflect.DeepEqual(images, first) {
			t.Fatalf("want the same textures each time, and one warning, not %d", warnings)
		}
	}
}
