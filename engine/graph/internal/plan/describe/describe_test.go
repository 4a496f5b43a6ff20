package describe

import (
	"bytes"
	"flag"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph/internal/plan"
	"github.com/fogbow-engine/fogbow/engine/graph/report"
	"github.com/fogbow-engine/fogbow/vk"
)

var svg = flag.String("svg", "", "a file to draw the sample frame to")

// sample is a frame with one of everything.
func sample(t *testing.T) *report.Report {
	const shadow, bins, color, depth, scene, debug, steady, before, bloom, out = 0, 1, 2, 3, 4, 5, 6, 7, 8, 9
	image := func(name, format string, samples int) plan.Resource {
		return plan.Resource{Name: name, Format: format, Width: 1280, Height: 720, Samples: samples, IsDepth: format == "d32f"}
	}
	use := func(u plan.Use, id plan.ResourceID, version int) plan.Access {
		return plan.Access{Use: u, Resource: id, Version: version}
	}
	mip := func(u plan.Use, level, version int) plan.Access {
		return plan.Access{Use: u, Resource: bloom, Version: version, Range: plan.Range{Mip: level, Mips: 1}}
	}
	type all = []plan.Access
	g := &plan.Graph{
		Resources: []plan.Resource{
			{Name: "shadow atlas", Format: "d32f", IsDepth: true, Width: 2048, Height: 2048},
			{Name: "light bins", Buffer: true, Size: 1 << 16},
			image("color", "rgba16f", 4), image("depth", "d32f", 4), image("resolved", "rgba16f", 1), image("overdraw", "r32f", 1),
			image("steady", "rgba16f", 1), {Name: "steady (history)", Life: plan.History, Of: steady},
			{Name: "bloom", Format: "rgba16f", Width: 640, Height: 360, Mips: 2},
			{Name: "window", Format: "srgba8", Width: 1280, Height: 720, Life: plan.Imported, Blank: true,
				Rest: plan.State{Stages: vk.StageColorOutput, Layout: vk.LayoutPresent}},
		},
		Passes: []plan.Pass{
			{Name: "shadow", When: plan.Cached, Accesses: all{use(plan.DepthClear, shadow, 0)}},
			{Name: "bin lights", Kind: plan.Compute, Accesses: all{use(plan.StorageStore, bins, 0)}},
			{Name: "lit", Notes: []string{"fog is folded in"}, Accesses: all{use(plan.ColorClear, color, 0), use(plan.DepthClear, depth, 0), use(plan.Sampled, shadow, 1), use(plan.Uniform, bins, 1)}},
			{Name: "skybox", Accesses: all{use(plan.ColorLoad, color, 1), use(plan.DepthTest, depth, 1)}},
			{Name: "transparent", Accesses: all{use(plan.ColorLoad, color, 2), use(plan.DepthTest, depth, 1), use(plan.Resolve, scene, 0)}},
			{Name: "overdraw", Accesses: all{use(plan.Sampled, depth, 1), use(plan.ColorClear, debug, 0)}},
			{Name: "accumulate", Accesses: all{use(plan.Sampled, scene, 1), use(plan.Sampled, before, 0), use(plan.ColorOverwrite, steady, 0)}},
			{Name: "bright", Kind: plan.Compute, Accesses: all{use(plan.Sampled, steady, 1), mip(plan.StorageStore, 0, 0)}},
			{Name: "blur", Kind: plan.Compute, Accesses: all{mip(plan.Sampled, 0, 1), mip(plan.StorageStore, 1, 1)}},
			{Name: "output", Accesses: all{use(plan.Sampled, steady, 1), use(plan.Sampled, bloom, 2), use(plan.ColorOverwrite, out, 0)}},
			{Name: "overlay", When: plan.Conditional, Accesses: all{use(plan.ColorLoad, out, 1)}},
		},
	}
	const mib = 1 << 20
	sizes := []uint64{shadow: 16 * mib, bins: 1 << 16, color: 28 * mib, depth: 14 * mib, scene: 7 * mib, steady: 7 * mib, before: 7 * mib, bloom: 2 * mib}
	p, err := plan.Compile(g, plan.Options{Memory: func(id plan.ResourceID, _ plan.ResourcePlan) (plan.Requirements, error) {
		return plan.Requirements{Size: sizes[id], TypeBits: 1}, nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	return Report(p)
}

func TestReport(t *testing.T) {
	r := sample(t)
	// Only bloom comes after other transient images have ended.
	if want := (report.Memory{Total: 79<<20 + 1<<16, Transient: 51<<20 + 1<<16, Saved: 2 << 20, Blocks: []uint64{1 << 16, 49 << 20}}); !reflect.DeepEqual(r.Memory, want) {
		t.Errorf("got %+v, want %+v", r.Memory, want)
	}
	var out bytes.Buffer
	if err := r.WriteText(&out); err != nil {
		t.Fatal(err)
	}
	t.Log(out.String())
	text := strings.Join(strings.Fields(out.String()), " ")
	for _, want := range []string{
		"10 passes in 7 steps, 1 culled", "(aliasing saved 2.0 MiB)",
		"step 0: shadow (graphics, cached)", "note fog is folded in",
		`and skybox (graphics) note merged into the rendering scope of "lit"`,
		"note not merged: it has other attachments",
		"target color: load op clear, store op dont-care, resolved into resolved",
		`barrier bloom [mip 0]: "blur" reads what "bright" wrote`, "layout general -> shader-read-only",
		`"bright" takes over the memory of "color", which "transparent" used last`,
		`culled: overdraw (graphics) why nothing needs what it writes to "overdraw"`,
		`end of frame barrier window: it returns to its owner after "overlay"`,
		`persistent: pass "shadow" is cached`, "overdraw r32f 1280x720 unused",
		"bloom rgba16f 640x360, 2 mips 4-6 2.0 MiB at 0 B of block 1 transient",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("the text lacks %q", want)
		}
	}
	if out.Reset(); *svg != "" {
		if err := r.WriteSVG(&out); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(*svg, out.Bytes(), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
