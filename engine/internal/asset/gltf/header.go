package gltf

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/draco"
)

func supported(extension string) bool {
	switch extension {
	case "KHR_xmp", "KHR_xmp_json_ld": // metadata, which changes no picture
		return true
	case "KHR_lights_punctual", "KHR_materials_unlit", "KHR_materials_emissive_strength", "KHR_texture_transform",
		"KHR_materials_variants", "KHR_animation_pointer",
		"KHR_mesh_quantization", "EXT_mesh_gpu_instancing", "EXT_texture_webp", "KHR_texture_basisu",
		"EXT_meshopt_compression", "KHR_meshopt_compression":
		return true
	}
	return isLobe(extension) || extension == dracoExtension && draco.Available()
}

func (d *decoder) checkHeader() error {
	asset := d.doc.Asset
	if asset.Version == "" {
		return d.malformed("asset.version", "is missing, so this is not a glTF file")
	}
	// A later 2.x is read as 2.0, unless it says that it cannot be.
	major, _, _ := strings.Cut(asset.Version, ".")
	if _, err := strconv.Atoi(major); err != nil {
		return d.malformed("asset.version", "%.40q is not a version", asset.Version)
	}
	if major != "2" {
		return d.wrongVersion(asset.Version)
	}
	if asset.MinVersion != "" && asset.MinVersion != "2.0" {
		return d.wrongVersion(asset.MinVersion)
	}
	if required := unknown(d.doc.ExtensionsRequired); len(required) > 0 {
		return &UnsupportedError{File: d.path, What: list(required), Remedy: remedy(required, d.path)}
	}
	if used := unknown(d.doc.ExtensionsUsed); len(used) > 0 {
		d.warn("extensionsUsed", "drawn without what is not supported: %s", list(used))
	}
	return nil
}

func (d *decoder) wrongVersion(version string) error {
	return &UnsupportedError{File: d.path, What: "glTF " + printable(version), Remedy: "export it again as glTF 2.0"}
}

func unknown(extensions []string) []string {
	names := slices.DeleteFunc(slices.Clone(extensions), supported)
	slices.Sort(names)
	return slices.Compact(names)
}

// remedy gives a command that rids a file of one of the extensions. glTF-Transform converts those that it knows,
// and refuses others, which gltfpack leaves out.
func remedy(extensions []string, path string) string {
	in := filepath.Base(path)
	out := strings.TrimSuffix(in, filepath.Ext(in)) + "-plain.glb"
	command := func(verb string) string {
		return fmt.Sprintf("npx @gltf-transform/cli %s %s %s", verb, shellWord(path), shellWord(out))
	}
	for _, name := range extensions {
		switch name {
		case dracoExtension:
			return "this program was built without Draco (with the tag nodraco, for Windows, or without importing " +
				"engine/load/draco); convert it with: " + command("copy")
		case "EXT_texture_avif":
			return "convert it with: " + command("png") + " --formats avif"
		}
	}
	return fmt.Sprintf("drop it with: npx gltfpack -noq -i %s -o %s", shellWord(path), shellWord(out))
}

func shellWord(s string) string {
	if !strings.ContainsAny(s, " \t\n!\"#$&'()*;<>?[\\]^`{|}~") {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

// printable returns a file's text in a form that is short, and safe for a terminal.
func printable(s string) string {
	quoted := fmt.Sprintf("%.60q", s)
	return quoted[1 : len(quoted)-1]
}

// list joins the first of a file's names for a message.
func list(names []string) string {
	const most = 16
	shown := slices.Clone(names[:min(len(names), most)])
	for i, name := range shown {
		shown[i] = printable(name)
	}
	if len(names) > most {
		shown = append(shown, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(shown, ", ")
}
