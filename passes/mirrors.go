package passes

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/passes/internal/abi"
	"github.com/fogbow-engine/fogbow/passes/internal/mirror"
)

// mirrors returns the helper that draws what a view's mirrors show: a view for each plane that they lie in.
func mirrors() engine.Step {
	step := builtIn("mirrors", buildMirrors)
	step.EachView = true
	return step
}

// mirrorViews is the state of one view's mirrors. The weightiest plane gets the first of its views, and so on.
type mirrorViews struct {
	mirror.Finder
	count int
	block [1]abi.MirrorPlanesBlock
}

func buildMirrors(b *engine.Builder) error {
	type key struct{}
	within := engine.Once(b, key{}, func() *bool { return new(bool) })
	if !engine.Depend(b, func(f *engine.Frame) bool { return f.AnyMaterial(mirror.Is) }) {
		return nil
	}
	m := new(mirrorViews)
	if b.EachFrame(m.bind); *within { // a mirror in a mirror has no planes
		return nil
	}
	*within = true
	defer func() { *within = false }()

	m.Find(b.Frame())
	m.count = min(max(len(m.Planes), 1), abi.MaxMirrors)
	engine.Depend(b, func(*engine.Frame) bool { return min(len(m.Planes), abi.MaxMirrors) > m.count })
	if hasStep(b, fogKind) {
		m.block[0].MirrorsFogged = 1
	}
	var layers graph.Image
	for i := range m.count {
		opts := engine.ViewOptions{OuterHeadlights: true, Adjust: func(outer *engine.Frame, c *engine.Camera) { m.pose(i, outer, c) }}
		inner, err := b.View(fmt.Sprint("mirror ", i), opts, sceneSteps(b)...)
		if err != nil {
			return err
		}
		if m.count == 1 {
			layers = inner.Image("color")
			break
		}
		if i == 0 {
			layers = b.Graph().Image("mirrors", graph.ImageDesc{Layers: m.count})
		}
		layers = b.Graph().Copy(fmt.Sprint("mirror ", i, "/to"), inner.Image("color"), layers.Layer(i)).Whole()
	}
	b.Publish(abi.MirrorsVariable, layers, graph.Sampler{})
	return nil
}

func (m *mirrorViews) pose(view int, outer *engine.Frame, c *engine.Camera) {
	if view == 0 {
		m.Find(outer)
	}
	if view < len(m.Planes) && m.Planes[view].Weight > 0 {
		c.Reflect(m.Planes[view].Equation)
	} else { // all is clipped, so the view costs next to nothing; it stays left-handed, and so keeps its pipelines
		c.Right, c.Clip = c.Right.Mul(-1), c.Forward.Mul(-1).Vec4(c.Forward.Dot(c.Eye)-c.Near)
	}
}

func (m *mirrorViews) bind(f *engine.Frame) error {
	block := &m.block[0]
	clear(block.MirrorPlanes[:])
	for i, p := range m.Planes {
		if e := p.Equation; p.Weight > 0 && i < m.count {
			block.MirrorPlanes[i] = mgl32.Vec4{float32(e[0]), float32(e[1]), float32(e[2]), float32(e.Dot(f.Camera().Eye.Vec4(1)))}
		} else if p.Weight > 0 {
			f.Warn("mirrors are in view in more than 4 planes, so the smallest show the environment")
		}
	}
	if m.Curved {
		f.Warn("a mirror's mesh is not flat, so it shows the environment, as with reflect")
	}
	f.Bind(abi.MirrorPlanesVariable, graph.Bytes(m.block[:]))
	return nil
}
