package load_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/fogbow-engine/fogbow/engine/load"
)

func TestAModelsPartsCountForEachUse(t *testing.T) {
	obj, mtl := []byte("mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\n"), []byte{}
	for i := range 2000 {
		obj, mtl = fmt.Appendf(obj, "usemtl m%d\nf 1 2 3\n", i), fmt.Appendf(mtl, "newmtl m%d\nKd %g 0 0\n", i, float64(i)/2000)
	}
	copies := `{"objects": [` + strings.Repeat(`{"mesh": "m.obj"},`, 9000) + "{}]}"
	crowd := `{"objects": [{"mesh": "m.obj"}, {"mesh": "m.obj", "instances": [` + strings.Repeat("{},", 8998) + "{}]}]}"
	for text, want := range map[string]string{
		crowd:  "objects.1.mesh: 17856000 surfaces in uses of models with many parts: the limit is 2097152",
		copies: "objects.1057.mesh: 2099072 surfaces in uses",
	} {
		_, err := load.Scene("s.json", &load.Options{FS: fstest.MapFS{"m.obj": {Data: obj}, "m.mtl": {Data: mtl}, "s.json": {Data: []byte(text)}}})
		wantError(t, err, want)
	}
}
