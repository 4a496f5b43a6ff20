package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

// techniques orders the files of scenes/techniques.
var techniques = []struct{ title, names string }{
	{"Lighting", "lit-cube specular-grid ambient presets phong-blinn shading viewer headlight moving-lights many-lights " +
		"two-sided normal-matrix orthographic"},
	{"Shadows", "shadow-spot shadow-point shadow-sun shadow-soft shadow-planar shadow-cutout"},
	{"Compositing", "glass blend output-alpha exact-transparency"},
	{"Fog", "fog fog-radial depth-cue terrain"},
	{"Environment and surface", "cubemap panorama reflection refraction sphere-map normal-map pbr"},
	{"Lobes of PBR", "lobe-transmission lobe-ior lobe-volume lobe-dispersion lobe-diffuse-transmission lobe-clearcoat lobe-sheen " +
		"lobe-specular lobe-iridescence lobe-anisotropy lobe-specular-glossiness"},
	{"Output", "tonemap encoding multisampling"},
}

const showcase = "showcase"

type chapter struct {
	title    string
	examples []example
}

type example struct {
	name         string
	scene, graph string // paths from the top of the repository; no graph: the standard one
	caption
}

// picture returns the path of the example's picture from docs.
func (e example) picture() string { return "pictures/" + e.name + ".jpg" }

func readChapters(root fs.FS) ([]chapter, error) {
	chapters := []chapter{{"Showcase", []example{{name: showcase, scene: "scenes/showcase.yaml"}}}}
	for _, t := range techniques {
		c := chapter{title: t.title}
		for name := range strings.FieldsSeq(t.names) {
			c.examples = append(c.examples, example{name: name, scene: "scenes/techniques/" + name + ".yaml"})
		}
		chapters = append(chapters, c)
	}
	graphs, err := fs.Glob(root, "scenes/graphs/*/graph.yaml")
	if err != nil {
		return nil, err
	}
	last := chapter{title: "Render graphs"}
	for _, file := range graphs {
		dir := path.Dir(file)
		last.examples = append(last.examples, example{name: "graph-" + path.Base(dir), scene: dir + "/scene.yaml", graph: file})
	}
	chapters = append(chapters, last)

	for _, c := range chapters {
		for i, e := range c.examples {
			text, err := fs.ReadFile(root, cmp.Or(e.graph, e.scene))
			if err != nil {
				return nil, fmt.Errorf("%w; run this from the top of the repository", err)
			}
			c.examples[i].caption = readCaption(string(text))
		}
	}
	return chapters, nil
}

// A caption is what the comment at the head of a file says.
type caption struct {
	title   string
	text    string
	formula []string // the indented lines
	key     string   // from a line "Compare: --sweep key=a,b", or empty
	values  []string
}

// readCaption reads the first block of comments. Its first line is the title.
func readCaption(file string) caption {
	var lines []string
	for line := range strings.Lines(file) {
		line, ok := strings.CutPrefix(strings.TrimRight(line, " \r\n"), "#")
		if !ok {
			break
		}
		if !strings.Contains(line, "yaml-language-server:") {
			lines = append(lines, strings.TrimPrefix(line, " "))
		}
	}
	var c caption
	if len(lines) > 0 {
		c.title, lines = lines[0], lines[1:]
	}
	var words []string
	for _, line := range lines {
		if sweep, ok := strings.CutPrefix(line, "Compare: --sweep "); ok {
			key, values, _ := strings.Cut(sweep, "=")
			c.key, c.values = key, strings.Split(values, ",")
		} else if strings.HasPrefix(line, "  ") {
			c.formula = append(c.formula, strings.TrimPrefix(line, "    "))
		} else {
			words = append(words, strings.Fields(line)...)
		}
	}
	c.text = strings.Join(words, " ")
	return c
}
