package scenefile

import (
	"fmt"
	"math"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/engine/internal/lobes"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// keyedLobes yields the lobes but for ior, which is a key of every material.
func keyedLobes(yield func(*lobes.Lobe) bool) {
	for i := range lobes.Table {
		if l := &lobes.Table[i]; l.Name != "ior" && !yield(l) {
			return
		}
	}
}

func withLobeKeys(keys ...string) []string {
	for l := range keyedLobes {
		keys = append(keys, l.Name)
	}
	return keys
}

// lobes reads a material's lobes. Each is a map of its keys, or its first value alone.
func (r *reader) lobes(material yamldoc.Node, m *scene.Material, readMap func(yamldoc.Node) scene.Map) {
	for l := range keyedLobes {
		n := material.Get(l.Name)
		if !n.Exists() {
			continue
		}
		if m.Model != scene.PBR {
			n.Failf("%s needs model: pbr", l.Name)
		}
		if l.Enable != nil {
			l.Enable(m)
		}
		keyed := n.IsMap() && l.Values[0].Key != ""
		var known []string
		for i, v := range l.Values {
			given := n
			if keyed {
				given, known = n.Get(v.Key), append(known, v.Key)
			}
			r.lobeValue(given, keyed || i == 0, &v, l.SceneDefault(i), m)
		}
		if keyed {
			for _, each := range l.Maps {
				*each.Field(m), known = readMap(n.Get(each.Key)), append(known, each.Key)
			}
			n.Keys(known...)
		}
	}
}

// lobeValue sets a value to its default, and then to n if that applies to it.
func (r *reader) lobeValue(n yamldoc.Node, applies bool, v *lobes.Value, fallback float32, m *scene.Material) {
	if v.Color != nil {
		c := v.Color(m)
		if *c = scene.Grey(fallback); applies {
			if *c = r.color(n, *c); max(c[0], c[1], c[2]) > v.Max {
				n.Failf("no channel of this colour may be above %v", v.Max)
			}
		}
	} else if *v.Number(m) = fallback; applies {
		*v.Number(m) = float32(n.Between(float64(fallback), bound(v.Min), bound(v.Max)))
	}
}

func bound(limit float32) float64 {
	if math.Abs(float64(limit)) == lobes.Unbounded {
		return math.Inf(int(math.Copysign(1, float64(limit))))
	}
	return float64(limit)
}

// withLobes adds the lobes to the keys of a material's schema.
func withLobes(material keys) keys {
	for l := range keyedLobes {
		own := keys{}
		for i, v := range l.Values {
			own[v.Key] = valueSchema(&v).doc(fmt.Sprint(l.SceneDefault(i)), v.Doc)
		}
		for _, m := range l.Maps {
			own[m.Key] = aText().doc("", m.Doc)
		}
		s := valueSchema(&l.Values[0])
		if l.Values[0].Key != "" {
			s = either(s, own.object())
		}
		material[l.Name] = s.doc("", l.Doc)
	}
	return material
}

func valueSchema(v *lobes.Value) schema {
	if v.Color != nil {
		return ref("color")
	}
	s := aNumber()
	if v.Min > -lobes.Unbounded {
		s = s.from(float64(v.Min))
	}
	if v.Max < lobes.Unbounded {
		s = s.to(float64(v.Max))
	}
	return s
}
