package draw

import (
	"cmp"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/internal/render/resident"
	"github.com/fogbow-engine/fogbow/engine/internal/render/visibility"
	"github.com/fogbow-engine/fogbow/engine/internal/render/world"
	"github.com/fogbow-engine/fogbow/engine/internal/shader/abi"
)

// A classDraw is one indirect call of the GPU-driven path: half a class of the table's surfaces.
type classDraw struct {
	*choice
	class, half int
}

// Tabled reports whether the painter can draw from the device's table of surfaces, as it has the built-in shaders.
func (p *Painter) Tabled() bool {
	return p.vertex == nil && p.fragment == nil && p.Lighting == Lighting{}
}

// OccluderStyle returns the style of the first phase of occlusion culling, if p draws the second, and whether p has to
// draw those surfaces again. plain is false if p's depth may differ from that of the first phase.
func (p *Painter) OccluderStyle(roles world.Kind) (_ Style, redraws, plain bool) {
	s := &p.style
	plain = p.Tabled() && cmp.Or(s.DepthTest, graph.GreaterEqual) == graph.GreaterEqual && !s.NoDepthWrite &&
		s.Stencil == graph.Stencil{} && !s.SolidPixels && !s.SeeThroughPixels && !p.frame.Wireframe
	return Style{DepthOnly: true, BothFaces: s.BothFaces}, !s.DepthOnly || roles != world.Caster, plain
}

// FirstPhase has the painter draw only the occluders that its culler finds.
func (p *Painter) FirstPhase(redrawn bool) { p.occluders, p.redrawn = true, redrawn }

// skipsClass reports whether the painter leaves out a class of the table. With several samples, a cut-out's edge is not
// the same without colour.
func (p *Painter) skipsClass(c *visibility.Class, roles world.Kind) bool {
	return c.Group.Kind&roles == 0 || p.skips(c.Group) || p.redrawn && p.frame.Store.Materials[c.Group.Material.Index].Cuts()
}

// divide gives a culler what it can take of a list, and returns the host's share.
func (p *Painter) divide(made *plan, l *visibility.List) (*visibility.Result, error) {
	made.jobs = visibility.Jobs{}
	for _, culler := range p.Cullers {
		if culler.Roles != l.Roles || p.recording || p.redrawn && l.View != p.view { // a list that is lit gets a matrix of its own
			continue
		}
		if taken, err := culler.Take(l, &made.jobs); taken || err != nil {
			return made.jobs.Host, err
		}
	}
	if p.occluders {
		return nil, nil
	}
	return l.OnHost(), nil
}

// chooseClasses finds the variant of each class that the plan may draw.
func (p *Painter) chooseClasses(made *plan, seen *viewing) {
	made.classes = made.classes[:0]
	for i := 0; made.jobs.Driven() && i < len(p.cache.Table.Classes); i++ {
		class := &p.cache.Table.Classes[i]
		for half, count := range class.Counts {
			if run := (world.Run{Group: class.Group, Mirrored: half == 1}); count > 0 && !p.skipsClass(class, made.list.Roles) {
				k := p.keyOf(&run, seen)
				if k.mesh |= abi.PackedVertices; class.Posed {
					k.surface, k.mesh = k.surface&^(abi.Skinned|abi.Morphed), k.mesh&^(abi.EightJoints|abi.MorphedPaint)|abi.PosedVertices
				}
				if k.view == 0 { // it reads positions alone
					k.mesh &^= abi.PackedVertices | abi.PosedVertices
				}
				if k.tabled = class.Tabled && k.view != 0; k.tabled {
					k.material = 0
				}
				made.classes = append(made.classes, classDraw{p.find(k, &run), i, half})
			}
		}
	}
}

func (p *Painter) uploadClasses(made *plan) error {
	table := &p.cache.Table
	for _, d := range made.classes {
		if d.choice == nil {
			continue
		}
		visibility.NoteRead(p.frame, d.instances)
		if err := table.Upload(&table.Classes[d.class], d.streams); err != nil {
			return err
		}
	}
	return nil
}

func (p *Painter) drawClasses(c *graph.Commands, made *plan) {
	if len(made.classes) == 0 {
		return
	}
	table, store := &p.cache.Table, p.frame.Store
	made.jobs.BindTables(c)
	for _, d := range made.classes {
		if d.choice == nil {
			continue
		}
		p.use(c, d.variant)
		class := &table.Classes[d.class]
		p.bindMaterial(c, d.variant, store.Materials[class.Group.Material.Index])
		for i, s := range d.streams {
			c.Vertices(len(d.instances)+i, made.jobs.Vertices(c, class, s))
		}
		c.Indices(table.Pool.Span(resident.Indices), class.Wide)
		made.jobs.DrawClass(c, d.class, d.half, d.instances)
	}
}
