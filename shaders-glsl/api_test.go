package glsl

import (
	"flag"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "add new names to docs/api-glsl.txt")

const record = "../docs/api-glsl.txt"

func read(t *testing.T, from fs.FS, path string) string {
	t.Helper()
	data, err := fs.ReadFile(from, path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// declarations returns the functions and the members of `frame` that the manual names, and all of Surface, as the
// includes declare them. The names of parameters are left out, as they may change.
func declarations(t *testing.T) (lines []string) {
	var manual, source string
	for _, page := range []string{"shaders.md", "rays.md"} {
		manual += read(t, os.DirFS("../docs"), page)
	}
	includes, _ := fs.Glob(files, "fogbow/*.glsl")
	for _, name := range includes {
		source += regexp.MustCompile(`//.*`).ReplaceAllString(read(t, files, name), "")
	}
	for _, m := range regexp.MustCompile(`(?m)^(\w+ (\w+))\(([^)]*)\) \{`).FindAllStringSubmatch(source, -1) {
		if regexp.MustCompile("`(\\w+ )?" + m[2] + `\(`).MatchString(manual) {
			types := regexp.MustCompile(`const | \w+(,|$)`).ReplaceAllString(strings.Join(strings.Fields(m[3]), " "), "$1")
			lines = append(lines, m[1]+"("+types+")")
		}
	}
	block := regexp.MustCompile(`uniform fogbowFrame \{([^}]*)\}`).FindStringSubmatch(source)[1]
	for _, m := range regexp.MustCompile(`(\w+) (\w+);`).FindAllStringSubmatch(block, -1) {
		if strings.Contains(manual, "`frame."+m[2]+"`") {
			lines = append(lines, m[1]+" frame."+m[2])
		}
	}
	lines = append(lines, strings.Join(strings.Fields(regexp.MustCompile(`struct Surface \{[^}]*\}`).FindString(source)), " "))
	slices.Sort(lines)
	return slices.Compact(lines)
}

func TestThePublicNamesAreRecorded(t *testing.T) {
	now, recorded := declarations(t), strings.FieldsFunc(read(t, os.DirFS("../docs"), "api-glsl.txt"), func(r rune) bool { return r == '\n' })
	for _, line := range recorded {
		if !slices.Contains(now, line) {
			t.Errorf("users' shaders may need this, which is gone from the includes or the manual: %s", line)
		}
	}
	if *update && !t.Failed() {
		if err := os.WriteFile(record, []byte(strings.Join(now, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range now {
		if !slices.Contains(recorded, line) {
			t.Errorf("this is not in %s; run make api: %s", record, line)
		}
	}
}
