package gltf

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/draco"
)

const dracoExtension = "KHR_draco_mesh_compression"

type dracoStream struct {
	BufferView *integer
	Attributes attributes // the stream's own ids
}

// expand returns a primitive that is not compressed by Draco. Its accessors are added to the document.
// Without a decoder, the extension was not required, and so the file holds the plain data too.
func (d *decoder) expand(pr *primitive, p place) (*primitive, error) {
	from := pr.Extensions.Draco
	if from == nil || !draco.Available() {
		return pr, nil
	}
	stream, err := d.view(from.BufferView, p.key("extensions."+dracoExtension+".bufferView"))
	if err != nil {
		return nil, err
	}
	var names []string
	var wanted []draco.Attribute
	for _, name := range slices.Sorted(maps.Keys(from.Attributes)) {
		i, id := pr.Attributes.index(name), from.Attributes[name]
		if i == nil {
			continue
		}
		a, err := d.accessor(i, p.key("attributes."+printable(name)), "SCALAR", "VEC2", "VEC3", "VEC4")
		if err != nil {
			return nil, err
		}
		if id < 0 || id > math.MaxUint32 {
			return nil, d.malformed(p.key("extensions."+dracoExtension+".attributes."+printable(name)), "is not an id")
		}
		names = append(names, name)
		wanted = append(wanted, draco.Attribute{ID: uint32(id), ComponentType: uint32(a.ComponentType), Width: uint32(a.width())})
	}
	if d.draco == nil {
		d.draco = draco.Open()
	}
	var refusal error
	m, err := d.draco.Decode(d.files.Context(), stream, wanted, func(bytes int64) error {
		refusal = d.spend(p, bytes)
		return refusal
	})
	if err != nil {
		return nil, cmp.Or(refusal, d.files.Err(), d.malformed(p.key("extensions."+dracoExtension), "%v", err))
	}
	// The counts are the stream's, since encoders split and join vertices without telling the accessors.
	plain := *pr
	plain.Attributes, plain.Indices, plain.Mode = maps.Clone(pr.Attributes), nil, new(integer(modePoints))
	for k, name := range names {
		a := d.doc.Accessors[pr.Attributes[name]]
		a.Count, a.Sparse = integer(m.Vertices), nil
		plain.Attributes[name] = d.addAccessor(a, m.Attributes[k])
	}
	if len(m.Indices) > 0 {
		a := accessor{ComponentType: typeUnsignedInt, Type: "SCALAR", Count: integer(len(m.Indices) / 4)}
		plain.Indices, plain.Mode = new(d.addAccessor(a, m.Indices)), nil
	}
	return &plain, nil
}

func (d *decoder) addAccessor(a accessor, data []byte) integer {
	view := integer(len(d.doc.BufferViews))
	d.doc.BufferViews, d.views[view] = append(d.doc.BufferViews, bufferView{}), data
	a.location = location{BufferView: &view}
	d.doc.Accessors = append(d.doc.Accessors, a)
	return integer(len(d.doc.Accessors) - 1)
}
