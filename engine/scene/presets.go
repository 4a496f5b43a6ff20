package scene

import "strings"

// Preset returns a new Blinn material with the colours and shininess of a classic one, such as "jade" or
// "yellow-rubber". Letter case does not matter, and a space or an underscore may stand for the hyphen.
func Preset(name string) (*Material, bool) {
	name = strings.ToLower(strings.NewReplacer(" ", "-", "_", "-").Replace(name))
	for _, p := range presetTable() {
		if p.name == name {
			m := NewMaterial()
			m.Name, m.Ambient, m.Diffuse, m.Specular, m.Shininess = p.name, p.ambient, p.diffuse, p.specular, 128*p.gloss
			return m, true
		}
	}
	return nil, false
}

// Presets returns the names that [Preset] knows. The first 24 are the materials of OpenGL's teapots
// demonstration, in its order.
func Presets() []string {
	var names []string
	for _, p := range presetTable() {
		names = append(names, p.name)
	}
	return names
}

type preset struct {
	name                       string
	ambient, diffuse, specular Color
	gloss                      float32 // a share of OpenGL's highest shininess, 128
}

// presetTable holds the figures that OpenGL courses have long passed on. They agree with the copy in yapCAD's
// pyglet renderer, where pewter is called tin and pearl's red is 0.9999.
func presetTable() []preset {
	return []preset{
		{"emerald", Color{0.0215, 0.1745, 0.0215}, Color{0.07568, 0.61424, 0.07568}, Color{0.633, 0.727811, 0.633}, 0.6},
		{"jade", Color{0.135, 0.2225, 0.1575}, Color{0.54, 0.89, 0.63}, Grey(0.316228), 0.1},
		{"obsidian", Color{0.05375, 0.05, 0.06625}, Color{0.18275, 0.17, 0.22525}, Color{0.332741, 0.328634, 0.346435}, 0.3},
		{"pearl", Color{0.25, 0.20725, 0.20725}, Color{1, 0.829, 0.829}, Grey(0.296648), 0.088},
		{"ruby", Color{0.1745, 0.01175, 0.01175}, Color{0.61424, 0.04136, 0.04136}, Color{0.727811, 0.626959, 0.626959}, 0.6},
		{"turquoise", Color{0.1, 0.18725, 0.1745}, Color{0.396, 0.74151, 0.69102}, Color{0.297254, 0.30829, 0.306678}, 0.1},

		{"brass", Color{0.329412, 0.223529, 0.027451}, Color{0.780392, 0.568627, 0.113725}, Color{0.992157, 0.941176, 0.807843}, 0.21794872},
		{"bronze", Color{0.2125, 0.1275, 0.054}, Color{0.714, 0.4284, 0.18144}, Color{0.393548, 0.271906, 0.166721}, 0.2},
		{"chrome", Grey(0.25), Grey(0.4), Grey(0.774597), 0.6},
		{"copper", Color{0.19125, 0.0735, 0.0225}, Color{0.7038, 0.27048, 0.0828}, Color{0.256777, 0.137622, 0.086014}, 0.1},
		{"gold", Color{0.24725, 0.1995, 0.0745}, Color{0.75164, 0.60648, 0.22648}, Color{0.628281, 0.555802, 0.366065}, 0.4},
		{"silver", Grey(0.19225), Grey(0.50754), Grey(0.508273), 0.4},

		{"black-plastic", Grey(0), Grey(0.01), Grey(0.5), 0.25},
		{"cyan-plastic", Color{0, 0.1, 0.06}, Color{0, 0.50980392, 0.50980392}, Grey(0.50196078), 0.25},
		{"green-plastic", Grey(0), Color{0.1, 0.35, 0.1}, Color{0.45, 0.55, 0.45}, 0.25},
		{"red-plastic", Grey(0), Color{0.5, 0, 0}, Color{0.7, 0.6, 0.6}, 0.25},
		{"white-plastic", Grey(0), Grey(0.55), Grey(0.7), 0.25},
		{"yellow-plastic", Grey(0), Color{0.5, 0.5, 0}, Color{0.6, 0.6, 0.5}, 0.25},

		{"black-rubber", Grey(0.02), Grey(0.01), Grey(0.4), 0.078125},
		{"cyan-rubber", Color{0, 0.05, 0.05}, Color{0.4, 0.5, 0.5}, Color{0.04, 0.7, 0.7}, 0.078125},
		{"green-rubber", Color{0, 0.05, 0}, Color{0.4, 0.5, 0.4}, Color{0.04, 0.7, 0.04}, 0.078125},
		{"red-rubber", Color{0.05, 0, 0}, Color{0.5, 0.4, 0.4}, Color{0.7, 0.04, 0.04}, 0.078125},
		{"white-rubber", Grey(0.05), Grey(0.5), Grey(0.7), 0.078125},
		{"yellow-rubber", Color{0.05, 0.05, 0}, Color{0.5, 0.5, 0.4}, Color{0.7, 0.7, 0.04}, 0.078125},

		{"polished-bronze", Color{0.25, 0.148, 0.06475}, Color{0.4, 0.2368, 0.1036}, Color{0.774597, 0.458561, 0.200621}, 0.6},
		{"polished-copper", Color{0.2295, 0.08825, 0.0275}, Color{0.5508, 0.2118, 0.066}, Color{0.580594, 0.223257, 0.0695701}, 0.4},
		{"polished-gold", Color{0.24725, 0.2245, 0.0645}, Color{0.34615, 0.3143, 0.0903}, Color{0.797357, 0.723991, 0.208006}, 0.65},
		{"polished-silver", Grey(0.23125), Grey(0.2775), Grey(0.773911), 0.7},
		{"pewter", Color{0.105882, 0.058824, 0.113725}, Color{0.427451, 0.470588, 0.541176}, Color{0.333333, 0.333333, 0.521569}, 0.07692308},
	}
}
