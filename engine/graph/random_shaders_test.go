package graph_test

import (
	"testing"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/graphtest"
)

// Every shader of a random graph hashes the same four inputs, in integers, so one stale texel
// anywhere changes all that follows from it. There are few, as each pipeline takes time to build.
const randomInputs = `
layout(push_constant) uniform Params { uint seed; uint partial; };
layout(binding = 0) uniform usampler2D first;
layout(binding = 1) uniform usampler2D second;
layout(binding = 2) uniform sampler2D depths;
#ifdef UNIFORM
layout(binding = 3) uniform Numbers { uvec4 numbers[16]; };
#else
layout(binding = 3) readonly buffer Numbers { uvec4 numbers[16]; };
#endif

uint stir(uint h, uint value) {
    h = (h ^ value) * 0x9e3779b1u;
    return h ^ h >> 15;
}

uint hash(ivec2 at) {
    uint h = stir(seed, at.y * 8 + at.x);
    int mip = int(h % uint(textureQueryLevels(first)));
    h = stir(h, texelFetch(first, at % textureSize(first, mip), mip).x);
    h = stir(h, texelFetch(second, at.yx % textureSize(second, 0), 0).x);
    h = stir(h, floatBitsToUint(texelFetch(depths, at % textureSize(depths, 0), 0).x));
    return stir(h, numbers[h % 16u][h >> 30]);
}
`

const randomFragment = `
#if COLORS > 0
layout(location = 0) out uint color;
#endif
#if COLORS > 1
layout(location = 1) out uint other;
#endif
#ifdef COUNT
layout(binding = 4) buffer Target { uint target[64]; };
#endif

void main() {
    uint h = hash(ivec2(gl_FragCoord.xy));
    if (partial != 0u && h % 2u == 0u) discard;
    gl_FragDepth = float(h >> 24) / 256.0;
#if COLORS > 0
    color = h;
#endif
#if COLORS > 1
    other = ~h;
#endif
#ifdef COUNT
    atomicAdd(target[h % 64u], h);
#endif
}
`

const randomCompute = `
layout(local_size_x = 8, local_size_y = 8) in;
#ifdef IMAGE
layout(binding = 4, r32ui) uniform uimage2D target;
#else
layout(binding = 4) buffer Target { uint target[64]; };
#endif

void main() {
    ivec2 at = ivec2(gl_LocalInvocationID);
    uint h = hash(at);
#ifdef IMAGE
    if (any(greaterThanEqual(at, imageSize(target)))) return;
    if (partial != 0u) h = stir(h, imageLoad(target, at).x);
    imageStore(target, at, uvec4(h));
#else
    if (partial != 0u) h = stir(h, target[gl_LocalInvocationIndex]);
    target[gl_LocalInvocationIndex] = h;
#endif
}
`

type randomPipelines struct {
	draw                     [3]*graph.Pipeline // by the number of colour attachments
	count, toImage, toBuffer *graph.Pipeline
}

func newRandomPipelines(t testing.TB) *randomPipelines {
	fragment := func(defines string) *graph.Pipeline {
		shader := graphtest.Shader(t, "random.frag", defines+randomInputs+randomFragment)
		return graph.NewPipeline(graph.PipelineDesc{Fragment: shader, DepthTest: graph.Less, DepthWrite: true})
	}
	compute := func(defines string) *graph.Pipeline {
		return graph.NewPipeline(graph.PipelineDesc{Compute: graphtest.Shader(t, "random.comp", defines+randomInputs+randomCompute)})
	}
	return &randomPipelines{
		draw:     [3]*graph.Pipeline{fragment("#define COLORS 0"), fragment("#define COLORS 1"), fragment("#define COLORS 2\n#define UNIFORM")},
		count:    fragment("#define COLORS 1\n#define COUNT"),
		toImage:  compute("#define IMAGE\n#define UNIFORM"),
		toBuffer: compute(""),
	}
}
