package main

import (
	"fmt"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
)

// sceneReader follows the layout of lobes.AppendBlock too. It has one look-up for all maps, in a loop, as a driver
// inlines each call.
func sceneReader() string {
	var bits, values, maps strings.Builder
	at, slot := 0, lobes.BaseMaps
	for i, l := range lobes.Table {
		name := strings.ToUpper(l.Name) + "_BIT"
		fmt.Fprintf(&bits, "const uint %s = %#xu;\n", name, 1<<i)
		fmt.Fprintf(&values, "    if ((links.y & %s) != 0u) {\n", name)
		for _, v := range l.Values {
			_, swizzle := typeOf(v)
			fmt.Fprintf(&values, "        layers.%s = sceneRecord(values + %du).%s;\n", v.Member, at, swizzle)
			at++
		}
		values.WriteString("    }\n")
		for _, m := range l.Maps {
			fmt.Fprintf(&maps, "        if (slot == %d) { %s; }\n", slot, strings.Replace(m.Apply, "tangentSpaceNormal(", "sceneMappedNormal(layers, ", 1))
			at, slot = at+2, slot+1
		}
	}
	return fmt.Sprintf(`%s
void readSceneLobes(inout Layers layers, uint values, uvec4 links, vec4 uvs) {
%s    for (uint left = links.z >> MAPS << MAPS; left != 0u; left &= left - 1u) {
        int slot = findLSB(left);
        vec4 texel = sceneMap(links, slot, uvs);
%s    }
}
`, &bits, &values, &maps)
}
