package resident

import (
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

func blendOf(b scene.Blend) graph.Blend {
	if b == (scene.Blend{}) {
		return graph.Blend{}
	}
	over := scene.Over()
	return graph.Blend{
		Enabled:  true,
		SrcColor: factorOf(b.Src, over.Src), DstColor: factorOf(b.Dst, over.Dst),
		SrcAlpha: factorOf(b.SrcAlpha, over.SrcAlpha), DstAlpha: factorOf(b.DstAlpha, over.DstAlpha),
	}
}

func factorOf(f, otherwise scene.Factor) graph.Factor {
	if f == 0 || f > scene.OneMinusDstAlpha {
		f = otherwise
	}
	return [...]graph.Factor{
		scene.Zero: graph.Zero, scene.One: graph.One,
		scene.SrcColor: graph.SrcColor, scene.DstColor: graph.DstColor, scene.SrcAlpha: graph.SrcAlpha, scene.DstAlpha: graph.DstAlpha,
		scene.OneMinusSrcColor: graph.OneMinusSrcColor, scene.OneMinusDstColor: graph.OneMinusDstColor,
		scene.OneMinusSrcAlpha: graph.OneMinusSrcAlpha, scene.OneMinusDstAlpha: graph.OneMinusDstAlpha,
	}[f]
}

func (st *Store) sampler(m scene.Map) graph.Sampler {
	s := graph.Sampler{
		NearestMag: m.Magnify == scene.Nearest, NearestMin: m.Minify == scene.Nearest,
		WrapU: wrapOf(m.WrapU), WrapV: wrapOf(m.WrapV),
	}
	switch m.Mipmaps {
	case scene.NoMipmaps:
		s.Mips = graph.MipNone
	case scene.NearestMipmaps:
		s.Mips = graph.MipNearest
	default:
		if !s.NearestMag && !s.NearestMin {
			s.Anisotropy = float32(st.output.Anisotropy)
		}
	}
	return s
}

func wrapOf(w scene.Wrap) graph.Wrap {
	switch w {
	case scene.Clamp:
		return graph.Clamp
	case scene.Mirror:
		return graph.Mirror
	default:
		return graph.Repeat
	}
}
