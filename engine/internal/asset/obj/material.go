package obj

import (
	"cmp"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A library is the materials of a model's MTL files.
type library struct {
	reader        *files.Reader
	notes         *warnings
	tried         map[string]error
	exact, folded map[string]*definition
}

// loadMaterials returns a material for each one that g mentions, loading the textures of those in use.
func loadMaterials(r *files.Reader, path string, g *geometry, pbr bool, notes *warnings) []*scene.Material {
	lib := &library{r, notes, map[string]error{}, map[string]*definition{}, map[string]*definition{}}
	complete := lib.readAll(path, g)
	materials, faults := make([]*scene.Material, len(g.materials)), make([][]fault, len(g.materials))
	textures := &textureMaker{reader: r, made: map[recipe]func() (madeTexture, error){}, alphas: map[*scene.Texture]func() alphaKind{}}
	var loading errgroup.Group
	loading.SetLimit(runtime.GOMAXPROCS(0))
	for _, p := range g.parts {
		if materials[p.material] != nil {
			continue
		}
		use := g.materials[p.material]
		d := cmp.Or(lib.exact[use.name], lib.folded[strings.ToLower(use.name)])
		if d == nil {
			if complete && use.name != "" && !slices.Contains([]string{"(null)", "None", "default"}, use.name) {
				notes.add(use.at, "no MTL file defines the material %.80q, so it is grey", use.name)
			}
			d = &definition{name: use.name}
		}
		m := d.material(pbr, len(g.colors) > 0, notes)
		materials[p.material] = m
		if len(d.maps) > 0 {
			loading.Go(func() error {
				faults[p.material] = textures.apply(m, d)
				return nil
			})
		}
	}
	_ = loading.Wait()
	for _, f := range slices.Concat(faults...) {
		notes.add(f.at, "the model is drawn without a texture: %v", f.err)
	}
	return materials
}

// readAll reads the MTL files of the OBJ file at path, and reports whether all were found.
func (l *library) readAll(path string, g *geometry) (complete bool) {
	complete = true
	for _, use := range g.libraries {
		if use.name == "" {
			continue
		}
		err := l.read(l.reader.Find(path, use.name))
		names := splitLibraries(use.name)
		if err != nil && len(names) > 1 {
			err = nil
			for _, name := range names {
				err = cmp.Or(err, l.read(l.reader.Find(path, name)))
			}
		}
		if err != nil {
			l.notes.add(use.at, "materials are missing: %v", err)
			complete = false
		}
	}
	if len(l.exact) == 0 && len(g.materials) > 1 { // when both files are renamed, the line in the OBJ is not
		twin := l.reader.Find(path, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))+".mtl")
		if l.read(twin) == nil && !complete {
			l.notes.add(g.libraries[0].at, "materials are taken from %s instead", twin)
		}
	}
	return complete
}

// splitLibraries splits a list of files at each space that follows ".mtl".
func splitLibraries(list string) (names []string) {
	words := strings.Fields(strings.ReplaceAll(list, `"`, ""))
	for len(words) > 0 {
		n := slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(filepath.Ext(word), ".mtl") }) + 1
		if n == 0 {
			n = len(words)
		}
		names, words = append(names, strings.Join(words[:n], " ")), words[n:]
	}
	return names
}

func (l *library) read(path string) error {
	if err, done := l.tried[path]; done {
		return err
	}
	data, err := l.reader.Read(path)
	l.tried[path] = err
	for _, d := range parseMTL(files.Text(data), path, l.notes) {
		if l.exact[d.name] == nil { // the format searches in order
			l.exact[d.name], l.folded[strings.ToLower(d.name)] = d, d
		}
	}
	return err
}

// material returns all but the textures. Faces are two-sided, since nothing in the format promises a winding.
func (d *definition) material(pbr, vertexColors bool, notes *warnings) *scene.Material {
	m := scene.NewMaterial()
	m.Name, m.TwoSided = d.name, true
	if kd, given := d.colors["kd"]; given {
		m.Diffuse = kd
	} else if vertexColors {
		m.Diffuse = scene.Grey(1)
	}
	m.Ambient, m.Specular, m.Emission = d.ambient(m.Diffuse), d.colors["ks"], d.colors["ke"]
	m.Opacity = d.opacity(notes)
	if ns, given := d.scalars["ns"]; given {
		m.Shininess = ns
	}
	if ni := d.scalars["ni"]; ni >= 1 {
		m.IOR = ni
	}
	illum, hasIllum := d.scalars["illum"]
	if illum == 1 || m.Shininess == 0 { // exporters mean matt by Ns 0, not a highlight all over
		m.Specular = scene.Color{}
	}
	switch {
	case hasIllum && illum == 0:
		m.Model = scene.Unlit
	case pbr || d.physical():
		d.makePhysical(m)
	}
	return m
}

// ambient returns Ka. Blender and others write white for "the same as Kd", and taking it as it stands washes colours out.
func (d *definition) ambient(diffuse scene.Color) scene.Color {
	if ka, given := d.colors["ka"]; given && ka != scene.Grey(1) {
		return ka
	}
	return diffuse
}

func (d *definition) opacity(notes *warnings) float32 {
	if v, given := d.scalars["d"]; given {
		return min(v, 1)
	}
	if d.scalars["tr"] >= 1 {
		notes.add(d.at, "Tr 1 would make a material invisible, so it is read as d 1, as old exporters mean it")
		return 1
	}
	return 1 - d.scalars["tr"]
}

// physical reports whether the material uses the PBR extension of MTL.
func (d *definition) physical() bool {
	_, rough := d.scalars["pr"]
	_, metal := d.scalars["pm"]
	return rough || metal || d.maps["map_pr"].file != "" || d.maps["map_pm"].file != ""
}

func (d *definition) makePhysical(m *scene.Material) {
	m.Model = scene.PBR
	brightest := func(c scene.Color) float32 { return max(c[0], c[1], c[2]) }
	switch roughness, given := d.scalars["pr"]; {
	case given:
		m.Roughness = min(roughness, 1)
	case brightest(m.Specular) > 0:
		// Walter et al. 2007 match an exponent to a width of sqrt(2 / (n + 2)), which is roughness squared.
		m.Roughness = float32(math.Pow(2/(float64(m.Shininess)+2), 0.25))
	case len(d.colors) > 0:
		m.Roughness = 0.9
	}
	illum := d.scalars["illum"]
	if metallic, given := d.scalars["pm"]; given {
		m.Metallic = min(metallic, 1)
	} else if (illum == 3 || illum == 5) && brightest(m.Specular) > max(2*brightest(m.Diffuse), 0.5) { // a mirror
		m.Metallic, m.Diffuse = 1, m.Specular
	}
	for c, v := range m.Diffuse {
		m.Diffuse[c] = min(v, 1)
	}
	m.Ambient = m.Diffuse
}
