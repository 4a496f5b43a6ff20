package files

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

// faceNames lists the habits of naming the faces +X, -X, +Y, -Y, +Z and -Z, the plainest first.
// Names are compared in lower case, without spaces and underscores.
func faceNames() [][6]string {
	return [][6]string{
		{"positivex", "negativex", "positivey", "negativey", "positivez", "negativez"},
		{"positive-x", "negative-x", "positive-y", "negative-y", "positive-z", "negative-z"},
		{"posx", "negx", "posy", "negy", "posz", "negz"},
		{"pos-x", "neg-x", "pos-y", "neg-y", "pos-z", "neg-z"},
		{"xpos", "xneg", "ypos", "yneg", "zpos", "zneg"},
		{"xplus", "xminus", "yplus", "yminus", "zplus", "zminus"},
		{"px", "nx", "py", "ny", "pz", "nz"},
		{"xp", "xn", "yp", "yn", "zp", "zn"},
		{"+x", "-x", "+y", "-y", "+z", "-z"},
		{"x+", "x-", "y+", "y-", "z+", "z-"},
		{"right", "left", "top", "bottom", "front", "back"},
		{"right", "left", "up", "down", "front", "back"},
		{"east", "west", "up", "down", "north", "south"},
		{"rt", "lf", "up", "dn", "ft", "bk"},
		{"r", "l", "u", "d", "f", "b"},
		{"0", "1", "2", "3", "4", "5"},
	}
}

// CubeFaces returns the paths of the faces +X, -X, +Y, -Y, +Z and -Z in a folder. They are six pictures whose
// names differ only in px, nx...; posx, negx...; +x, -x...; right, left...; rt, lf... or the like, in any letter case.
func (r *Reader) CubeFaces(dir string) ([6]string, error) {
	entries, err := r.ReadDir(dir)
	if err != nil {
		return [6]string{}, err
	}
	pictures := map[string]string{} // by plain name
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		ending := filepath.Ext(name)
		if entry.IsDir() || name[0] == '.' || !isPictureEnding(ending) {
			continue
		}
		plain := strings.NewReplacer("_", "", " ", "").Replace(strings.TrimSuffix(name, ending))
		if pictures[plain] == "" || ending == ".hdr" {
			pictures[plain] = r.clean(filepath.Join(dir, entry.Name()))
		}
	}
	faces, missing := bestFaces(pictures)
	switch {
	case len(missing) == 0:
		return faces, nil
	case len(missing) <= 3:
		return [6]string{}, fmt.Errorf("%s: the cube map has no face named %s", dir, strings.Join(missing, " or "))
	}
	return [6]string{}, fmt.Errorf("%s: no cube map found: name its six pictures px, nx, py, ny, pz, nz, "+
		"or posx, negx..., or right, left, top, bottom, front, back", dir)
}

func isPictureEnding(ending string) bool {
	return slices.Contains([]string{".png", ".jpg", ".jpeg", ".webp", ".hdr", ".tga", ".bmp", ".gif", ".exr", ".tif", ".tiff", ".dds", ".ktx2"}, ending)
}

// bestFaces returns the fullest set of faces, and the names of those that it lacks.
func bestFaces(pictures map[string]string) (best [6]string, lacks []string) {
	lacks = make([]string, 6)
	names := slices.Sorted(maps.Keys(pictures))
	for _, habit := range faceNames() {
		for _, name := range names {
			for _, word := range habit {
				at := strings.LastIndex(name, word)
				if at < 0 {
					continue
				}
				var faces [6]string
				var missing []string
				for i, face := range habit {
					if faces[i] = pictures[name[:at]+face+name[at+len(word):]]; faces[i] == "" {
						missing = append(missing, face)
					}
				}
				if len(missing) < len(lacks) {
					best, lacks = faces, missing
				}
			}
		}
	}
	return best, lacks
}
