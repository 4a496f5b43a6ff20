package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const (
	top    = "../.."
	module = "github.com/fogbow-engine/fogbow/"
)

func modulePackages(t *testing.T, flags ...string) []listed {
	t.Helper()
	packages, err := list(top, flags...)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(packages, func(p listed) bool { return p.ImportPath == module+"engine" }) {
		t.Fatal("the module's packages were not found")
	}
	return packages
}

func within(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(path+"/", folder+"/") })
}

func TestImportsPointDown(t *testing.T) {
	layers := []string{"scenes", "tools", "passes", "engine", "vk", "spirv", "shaders-glsl"}
	layer := func(path string) int {
		return slices.IndexFunc(layers, func(folder string) bool { return within(path, folder) })
	}
	for _, p := range modulePackages(t) {
		from := p.folder()
		for _, path := range p.Imports {
			to, ours := strings.CutPrefix(path, module)
			switch {
			case !ours:
			case layer(to) < layer(from):
				t.Errorf("%s imports %s, which lies above it", from, to)
			case within(to, "vk") && !within(from, "engine", "vk"):
				t.Errorf("%s imports %s: only the engine knows Vulkan", from, to)
			case within(from, "passes") && within(to, "engine") && strings.Contains(to, "/internal"):
				t.Errorf("%s imports %s: a built-in pass may do only what a user's can", from, to)
			case from == "passes/effects" && within(to, "engine/load", "engine/graphfile"): // an effect is a graph file
			case within(from, "passes") && within(to, "engine/load", "engine/graphfile", "engine/window"):
				t.Errorf("%s imports %s: passes know no files and no windows", from, to)
			case within(from, "engine/graph") && (to == "engine" || within(to, "engine/scene")):
				t.Errorf("%s imports %s: the graph knows no scenes", from, to)
			}
		}
	}
}

// Within the engine, a package may import only those of later rows.
func TestTheEnginesImportsPointDown(t *testing.T) {
	const render, asset = "engine/internal/render/", "engine/internal/asset/"
	rows := [][]string{
		{render + "draw"}, {render + "visibility", render + "scenedata"}, {render + "view"}, {render + "lighting"}, {render + "frame", render + "camera"},
		{render + "resident", render + "rays"}, {render + "shaders", render + "world"},
		{asset + "scenefile"}, {asset + "formats"}, {asset + "gltf", asset + "obj", asset + "ply", asset + "stl"},
		{asset + "yamldoc"}, {asset + "model", asset + "polygon", asset + "draco"}, {asset + "files"},
	}
	row := func(path string) int {
		return slices.IndexFunc(rows, func(folders []string) bool { return slices.Contains(folders, path) })
	}
	for _, p := range modulePackages(t) {
		from := p.folder()
		for _, path := range p.Imports {
			to, ours := strings.CutPrefix(path, module)
			switch {
			case !ours:
			case row(from) >= 0 && row(to) >= 0 && row(to) <= row(from):
				t.Errorf("%s imports %s, which does not lie below it", from, to)
			case within(from, "engine/internal") && to == "engine":
				t.Errorf("%s imports %s: nothing points back to the renderer", from, to)
			case (from == "engine" || strings.HasPrefix(from, render)) && strings.HasPrefix(to, asset):
				t.Errorf("%s imports %s: drawing knows no files", from, to)
			case strings.HasPrefix(from, asset) && (strings.HasPrefix(to, render) || within(to, "engine/graph")):
				t.Errorf("%s imports %s: reading files needs no device", from, to)
			case within(from, "engine/graph") && strings.HasPrefix(to, render):
				t.Errorf("%s imports %s: the graph knows no scenes", from, to)
			}
		}
	}
}

func TestOnlyVKAndDracoUseCgo(t *testing.T) {
	for _, p := range modulePackages(t) {
		if uses := len(p.CgoFiles) > 0; uses && !within(p.folder(), "vk", "engine/load/draco") || !uses && p.folder() == "vk" {
			t.Errorf("%s has the cgo files %v", p.folder(), p.CgoFiles)
		}
	}
}

func TestDracoIsLinkedOnlyOnRequest(t *testing.T) {
	const draco = module + "engine/load/draco"
	for _, p := range modulePackages(t) {
		if slices.Contains(p.Deps, draco) != (p.folder() == "tools/fogbow") {
			t.Errorf("%s: the command, and nothing else, should link Draco", p.folder())
		}
	}
	for _, p := range modulePackages(t, "-e", "-tags", "nodraco") {
		if slices.Contains(p.Deps, draco) {
			t.Errorf("%s links Draco in spite of the tag nodraco", p.folder())
		}
	}
}

func TestOnlyTheWindowLinksGLFW(t *testing.T) {
	isGLFW := func(path string) bool { return within(path, "github.com/go-gl/glfw") }
	for _, p := range modulePackages(t) {
		opensWindows := p.Name == "main" && slices.Contains(p.Imports, module+"engine/window")
		if !within(p.folder(), "engine/window") &&
			(slices.ContainsFunc(p.Imports, isGLFW) || slices.ContainsFunc(p.Deps, isGLFW) && !opensWindows) {
			t.Errorf("%s links GLFW", p.folder())
		}
	}
	for _, p := range modulePackages(t, "-e", "-tags", "nowindow") {
		if p.folder() == "tools/fogbow" && slices.ContainsFunc(p.Deps, isGLFW) {
			t.Error("the command links GLFW in spite of the tag nowindow")
		}
	}
}

func TestTopLevelHoldsNothingElse(t *testing.T) {
	allowed := []string{
		"go.mod", "go.sum", "Makefile", "README.md", "LICENSE",
		"docs", "engine", "passes", "scenes", "shaders-glsl", "spirv", "tools", "vk",
		"bin", "dist", "out", // made by make
	}
	entries, err := os.ReadDir(top)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if name := entry.Name(); name[0] != '.' && !slices.Contains(allowed, name) && !untracked(name) {
			t.Errorf("%s does not belong at the top of the repository", name)
		}
	}
}

// untracked reports whether git knows nothing of a name at the top, such as a picture that someone rendered there.
func untracked(name string) bool {
	out, err := exec.Command("git", "-C", top, "ls-files", "--", name).Output()
	return err == nil && len(out) == 0
}
