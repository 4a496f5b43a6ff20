package obj

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/scene"
)

// strip returns a PNG file of one row.
func strip(colors ...color.NRGBA) string {
	img := image.NewNRGBA(image.Rect(0, 0, len(colors), 1))
	for x, c := range colors {
		img.SetNRGBA(x, 0, c)
	}
	var b bytes.Buffer
	_ = png.Encode(&b, img)
	return b.String()
}

func grey(v uint8) color.NRGBA { return color.NRGBA{v, v, v, 255} }

func dressed(mtl string) folder {
	red := color.NRGBA{200, 0, 0, 255}
	return folder{
		"m.obj": "mtllib m.mtl\nusemtl a\n" + triangle + "f 1 2 3\n", "m.mtl": "newmtl a\n" + mtl,
		"red.png": strip(red), "My Maps/Old  Wall #2.png": strip(red), "mask.png": strip(grey(0), grey(255)),
		"leaf.png": strip(red, color.NRGBA{0, 90, 0, 0}), "smoke.png": strip(grey(100)), "broken.png": "\x89PNG\r\n\x1a\n",
		"normals.png": strip(color.NRGBA{100, 128, 250, 255}), "ramp.png": strip(grey(0), grey(100), grey(255)),
	}
}

func materialOf(t *testing.T, mtl string, pbr bool) *scene.Material {
	t.Helper()
	r, err := dressed(mtl).try(pbr)
	if err != nil || len(r.warnings) > 0 {
		t.Fatal(mtl, err, r.warnings)
	}
	return r.surfaces[0].Material
}

func texelAt(m scene.Map, x int) color.NRGBA {
	return color.NRGBAModel.Convert(m.Texture.Image().At(x, 0)).(color.NRGBA)
}

func TestClassicMaterial(t *testing.T) {
	m := materialOf(t, "  Ka 0.1 0.2 0.3 # blue\r\nkd 0.5\nKs 1 1 0\nKe 2 0 0\nNs 10\nNi 1.3\nTr 0  illum 2\nTf 1 1 1\n", false)
	want := scene.NewMaterial()
	want.Name, want.TwoSided, want.Shininess, want.IOR = "a", true, 10, 1.3
	want.Ambient, want.Diffuse, want.Specular, want.Emission = scene.Color{0.1, 0.2, 0.3}, scene.Grey(0.5), scene.Color{1, 1, 0}, scene.Color{2, 0, 0}
	if *m != *want {
		t.Errorf("got %+v, want %+v", m, want)
	}
	for mtl, holds := range map[string]func(*scene.Material) bool{
		"Ka 1 1 1\nKd 1 0 0":       func(m *scene.Material) bool { return m.Ambient == scene.Color{1, 0, 0} },
		"Ks 1\nNs 0":               func(m *scene.Material) bool { return m.Specular == scene.Color{} },
		"Ks 1\nillum 1":            func(m *scene.Material) bool { return m.Specular == scene.Color{} },
		"illum 0":                  func(m *scene.Material) bool { return m.Model == scene.Unlit },
		"Kd 0 0 0\nmap_Kd red.png": func(m *scene.Material) bool { return m.Diffuse == scene.Grey(1) },
		"map_Ke red.png":           func(m *scene.Material) bool { return m.Emission == scene.Grey(1) && m.EmissionMap.Texture != nil },
		"Pr 0.25\nPm 1":            func(m *scene.Material) bool { return m.Model == scene.PBR && m.Roughness == 0.25 && m.Metallic == 1 },
	} {
		if m := materialOf(t, mtl, false); !holds(m) {
			t.Errorf("%q gives %+v", mtl, m)
		}
	}
}

func TestDWinsOverTr(t *testing.T) {
	for mtl, want := range map[string]float32{
		"": 1, "d 1\nTr 0": 1, "Tr 0\nd 1": 1, "d 1\nTr 1": 1, "Tr 0.75": 0.25, "d 0.5\nTr 0.5": 0.5, "d -halo 0.5": 0.5, "d 0": 0,
	} {
		if got := materialOf(t, mtl, false).Opacity; got != want {
			t.Errorf("%q: opacity %v, want %v", mtl, got, want)
		}
	}
}

func TestPhysicalMaterial(t *testing.T) {
	if m := materialOf(t, "Kd 1 0 0\nKs 0.5\nNs 30", true); m.Model != scene.PBR || m.Roughness != 0.5 || m.Metallic != 0 {
		t.Errorf("plastic: %+v", m) // (2 / 32)^(1/4)
	}
	if m := materialOf(t, "Kd 0\nKs 0.9\nillum 5", true); m.Metallic != 1 || m.Diffuse != scene.Grey(0.9) {
		t.Errorf("mirror: %+v", m)
	}
	m := materialOf(t, "map_Pr smoke.png\nmap_Pm -imfchan r red.png", true)
	if c := texelAt(m.MetalRoughnessMap, 0); c.G != 100 || c.B != 200 || m.Roughness != 1 || m.Metallic != 1 {
		t.Errorf("maps: %v of %+v", c, m)
	}
}

func TestMapOptionsAndNames(t *testing.T) {
	for _, name := range []string{
		"My Maps/Old  Wall #2.png", `.\my maps\OLD  WALL #2.PNG # old`, `"C:\Users\x\My Maps\Old  Wall #2.png"`, "/home/x/red.png",
		"-blendu off -mm 0 1 -t 1 1 red.png", "red.png -bm 2",
	} {
		if m := materialOf(t, "map_Kd "+name, false); texelAt(m.Texture, 0).R != 200 || m.Texture.Transform != [6]float32{} {
			t.Errorf("%s: %+v", name, m.Texture)
		}
	}
	m := materialOf(t, "map_Kd -s 2 4 1 -o 0.5 0.25 -clamp on red.png", false).Texture
	// OBJ's (1, 0.25) is our (1, 0.75). It goes to OBJ's (2.5, 1.25), which is our (2.5, -0.25).
	if k := m.Transform; k[0]+k[1]*0.75+k[2] != 2.5 || k[3]+k[4]*0.75+k[5] != -0.25 || m.WrapV != scene.Clamp {
		t.Errorf("%+v", m)
	}
}

func TestOpacityMaps(t *testing.T) {
	m := materialOf(t, "map_Kd red.png\nmap_d mask.png", false)
	if texelAt(m.Texture, 0) != (color.NRGBA{200, 0, 0, 0}) || texelAt(m.Texture, 1).A != 255 || m.AlphaCutoff != 0.5 {
		t.Errorf("a mask: %+v", m)
	}
	if m := materialOf(t, "map_Kd leaf.png\nmap_d leaf.png", false); texelAt(m.Texture, 0).A != 255 || m.AlphaCutoff != 0.5 {
		t.Errorf("its own alpha: %+v", m)
	}
	if m := materialOf(t, "map_d smoke.png", false); texelAt(m.Texture, 0) != (color.NRGBA{255, 255, 255, 100}) || !m.Transparent() {
		t.Errorf("smoke: %+v", m)
	}
}

func TestBumpMaps(t *testing.T) {
	if m := materialOf(t, "map_Bump -bm 0.5 normals.png", false); texelAt(m.NormalMap, 0).R != 100 || m.NormalScale != 0.5 {
		t.Errorf("a normal map as bump: %+v", m)
	}
	// The height rises by 3/128 over 2 texels, so the normal leans left by 0.0117.
	if got, want := texelAt(materialOf(t, "bump ramp.png", false).NormalMap, 1), (color.NRGBA{126, 128, 255, 255}); got != want {
		t.Errorf("a height map: got %v, want %v", got, want)
	}
}

func TestMaterialFaultsAreWarnings(t *testing.T) {
	for mtl, want := range map[string]string{
		"map_Kd gone.png":     "m.mtl:2: the model is drawn without a texture: gone.png",
		"map_d broken.png":    "cut short",
		"map_Kd ../../up.png": "outside the root",
		"Kd 1 x 1":            `m.mtl:2: "Kd" is skipped: "x" is not a number`,
		"Tr 1":                "invisible",
	} {
		r := dressed(mtl).read(t)
		if m := r.surfaces[0].Material; len(r.warnings) != 1 || !strings.Contains(r.warnings[0], want) || m.Texture.Texture != nil || m.Transparent() {
			t.Errorf("%q: got %q, want %q", mtl, r.warnings, want)
		}
	}
}

func TestLibraryAndMaterialNames(t *testing.T) {
	for _, lines := range []string{
		"mtllib garden shed.mtl\nusemtl Material #2", "mtllib m.mtl Garden Shed.MTL\nusemtl material  #2 # note",
		"usemtl Material #2\nmtllib \"garden shed.mtl\"", "usemtl twin", "mtllib renamed.mtl\nusemtl twin",
	} {
		r := folder{
			"m.obj": lines + "\n" + triangle + "f 1 2 3", "m.mtl": "newmtl twin\nKd 0.25",
			"garden shed.mtl": "newmtl Material #1\nKd 1\nnewmtl Material #2\nKd 0.25",
		}.read(t)
		if got := r.surfaces[0].Material.Diffuse; got != scene.Grey(0.25) {
			t.Errorf("%q: got %v, with %q", lines, got, r.warnings)
		}
	}
}

func FuzzMTL(f *testing.F) {
	f.Add("Ka 1 1 1\nKd .5\nKs 1 0 0\nNs 10 illum 3\nd -halo 0.5\nTr 1\nPr 1\nPm 0\nnewmtl b", false)
	f.Add("map_Kd -s 1 2 -o 3 -clamp on red.png\nmap_d -imfchan m leaf.png\nbump -bm 2 ramp.png\nmap_Pr mask.png\nmap_Ke \"x\\red.png\"", true)
	base := dressed("")
	f.Fuzz(func(t *testing.T, mtl string, pbr bool) {
		base["m.mtl"] = "newmtl a\n" + mtl
		r, err := base.try(pbr)
		if err != nil {
			t.Fatalf("an MTL file stopped the model: %v", err)
		}
		m := r.surfaces[0].Material
		for _, v := range []float32{m.Opacity, m.Roughness, m.Metallic} {
			if !(v >= 0 && v <= 1) {
				t.Fatalf("out of range: %+v", m)
			}
		}
		if sum := float64(m.Diffuse[0] + m.Shininess + m.NormalScale + m.Texture.Transform[5]); math.IsNaN(sum - sum) {
			t.Fatalf("not finite: %+v", m)
		}
	})
}
