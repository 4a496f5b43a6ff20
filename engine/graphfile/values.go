package graphfile

import (
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/scenefile"
	"github.com/fogbow-engine/fogbow/engine/internal/asset/yamldoc"
	"github.com/fogbow-engine/fogbow/spirv"
)

// firstBuiltInConstant is the id from which specialization constants belong to the built-in includes.
const firstBuiltInConstant = 100

// readClear returns nil if n is absent. One number stands for all four channels, and three get an alpha of 1.
func readClear(n yamldoc.Node) *[4]float64 {
	if !n.Exists() {
		return nil
	}
	values, clearTo := scenefile.Numbers(n, nil), [4]float64{3: 1}
	switch len(values) {
	case 1:
		values = slices.Repeat(values, len(clearTo))
	case 2, 3, 4:
	default:
		n.Expected("one to four numbers, or a colour")
	}
	copy(clearTo[:], values)
	return &clearTo
}

func single(v [4]float64) [4]float32 {
	return [4]float32{float32(v[0]), float32(v[1]), float32(v[2]), float32(v[3])}
}

func setParams(n yamldoc.Node, params *graph.Params) {
	names := params.Names()
	for name, value := range n.Pairs() {
		if !slices.Contains(names, name) {
			value.Failf("the shader has no push constant %q%s", name, yamldoc.Suggest(name, names, "it has"))
		} else if err := params.Set(name, scenefile.Numbers(value, nil)...); err != nil {
			value.Failf("%w", err)
		}
	}
}

func readConstants(n yamldoc.Node, shaders []*graph.Shader) (constants []graph.Constant) {
	var own []spirv.SpecConstant
	var names []string
	for _, s := range shaders {
		for _, c := range s.Module().SpecConstants {
			if c.ID < firstBuiltInConstant && c.Name != "" {
				own, names = append(own, c), append(names, c.Name)
			}
		}
	}
	for name, value := range n.Pairs() {
		if i := slices.Index(names, name); i >= 0 {
			constants = append(constants, graph.Constant{ID: uint32(own[i].ID), Bits: constantBits(value, own[i])})
		} else {
			value.Failf("the shader has no constant %q with a constant_id below %d%s", name, firstBuiltInConstant, yamldoc.Suggest(name, names, "it has"))
		}
	}
	return constants
}

func constantBits(n yamldoc.Node, c spirv.SpecConstant) uint32 {
	switch {
	case !n.Exists():
		return c.Default
	case c.Scalar == spirv.Float:
		return math.Float32bits(float32(n.Float(0)))
	case c.Scalar == spirv.Int:
		return uint32(n.Int(0, math.MinInt32, math.MaxInt32))
	case c.Scalar == spirv.Uint:
		return uint32(n.Int(0, 0, math.MaxUint32))
	case n.Bool(false):
		return 1
	}
	return 0
}

// readCompare relies on the order of the constants, which is Vulkan's.
func readCompare(n yamldoc.Node) graph.Compare {
	names := []string{"less", "equal", "less_equal", "greater", "not_equal", "greater_equal", "always"}
	return graph.Less + graph.Compare(n.Choice(int(graph.GreaterEqual-graph.Less), names...))
}

func readSampler(n yamldoc.Node, d *spirv.Descriptor) (s graph.Sampler) {
	if n.Get("filter").Choice(0, "linear", "nearest") == 1 {
		s.Nearest, s.Mips = true, graph.MipNearest
	}
	wrap := func(n yamldoc.Node) graph.Wrap { return graph.Wrap(n.Choice(0, "clamp", "repeat", "mirror")) }
	switch axes, given := [...]*graph.Wrap{&s.WrapU, &s.WrapV, &s.WrapW}, n.Get("wrap"); {
	case given.IsList() && given.Len() <= len(axes):
		for i, item := range given.Items() {
			*axes[i] = wrap(item)
		}
	default:
		s.WrapU = wrap(given)
		s.WrapV, s.WrapW = s.WrapU, s.WrapU
	}
	if d.Shadow {
		s.Compare = readCompare(n.Get("compare"))
	} else {
		refuse(n, "only a shadow sampler compares", "compare")
	}
	return s
}

// readBlend returns nil if n is absent. The named blends take premultiplied colour, as "color" holds it.
func readBlend(n yamldoc.Node) *graph.Blend {
	if !n.Exists() {
		return nil
	}
	if !n.IsMap() {
		return &[]graph.Blend{
			{},
			{Enabled: true, SrcColor: graph.One, DstColor: graph.OneMinusSrcAlpha, SrcAlpha: graph.One, DstAlpha: graph.OneMinusSrcAlpha},
			{Enabled: true, SrcColor: graph.One, DstColor: graph.One, DstAlpha: graph.One},
			{Enabled: true, SrcColor: graph.DstColor, DstAlpha: graph.One},
			{Enabled: true, Op: graph.Min},
			{Enabled: true, Op: graph.Max},
		}[n.Choice(0, "none", "over", "add", "multiply", "min", "max")]
	}
	factor := func(n yamldoc.Node) graph.Factor {
		return graph.Factor(n.Choice(0, "zero", "one", "src_color", "one_minus_src_color", "dst_color", "one_minus_dst_color",
			"src_alpha", "one_minus_src_alpha", "dst_alpha", "one_minus_dst_alpha"))
	}
	alpha := n.Keys("src", "dst", "op", "alpha").Get("alpha").Keys("src", "dst")
	if !alpha.Exists() {
		alpha = n
	}
	return &graph.Blend{
		Enabled: true, SrcColor: factor(n.Need("src")), DstColor: factor(n.Need("dst")),
		SrcAlpha: factor(alpha.Need("src")), DstAlpha: factor(alpha.Need("dst")),
		Op: graph.BlendOp(n.Get("op").Choice(0, "add", "subtract", "reverse_subtract", "min", "max")),
	}
}
