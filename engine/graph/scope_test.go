package graph

import "testing"

func TestStoresAndResolvesComeBeforeTheTimestamp(t *testing.T) {
	plain := scope{count: 2}
	color, depth := plain, plain
	color.colors[1].Resolve, depth.depth.Resolve = 1, 1
	for name, s := range map[string]scope{"plain": plain, "color": color, "depth": depth} {
		for _, kind := range []Kind{Discrete, Software} {
			if got, want := s.endsIdle(tuningOf(kind)), kind == Software && name == "plain"; got != want {
				t.Errorf("%s scope, %v device: the timestamp stands inside: %v, want %v", name, kind, got, want)
			}
		}
	}
}
