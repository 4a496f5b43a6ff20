package graphtest

import (
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
)

// OpenForRayQueries is [Open] for a test of ray queries. It skips the test on a device without them, but fails on
// lavapipe 26, which has them.
func OpenForRayQueries(t testing.TB) *graph.Device {
	t.Helper()
	dev := Open(t)
	if info := dev.Info(); !info.Limits.RayQueries {
		if strings.HasPrefix(info.Driver, "llvmpipe Mesa 26.") {
			t.Fatalf("%s has ray queries, but they are not in use", info.Driver)
		}
		t.Skipf("%s has no ray queries; make test-rays runs this", info.Driver)
	}
	return dev
}
