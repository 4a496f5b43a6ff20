package resident

import (
	"fmt"

	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// instances is an object's instances on the device, just as the object holds them.
type instances struct {
	buffer
	revision, used uint64
}

// Instances returns an object's instances, which it uploads if the object has been edited since the last call.
func (st *Store) Instances(o *scene.Object) (graph.Span, error) {
	in := st.instances[o]
	if in == nil {
		in = new(instances)
		st.instances[o] = in
	}
	if in.used = st.frame; !in.current || in.revision != o.Revisions().Own {
		data := graph.Bytes(o.Instances())
		staged, err := in.stage(st.device, func() string { return "instances" }, len(data), in.storage != nil)
		if err != nil {
			return graph.Span{}, fmt.Errorf("%d instances: %w", len(o.Instances()), err)
		}
		copy(staged, data)
		in.revision = o.Revisions().Own
	}
	return in.storage.Span(0, in.size), nil
}
