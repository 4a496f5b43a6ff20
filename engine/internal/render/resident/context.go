package resident

import (
	"context"
	"slices"

	"github.com/fogbow-engine/fogbow/engine/internal/geom"
)

// Err returns the error of the store's Context, if it has one.
func (st *Store) Err() error {
	if st.Context == nil {
		return nil
	}
	return st.Context.Err()
}

// detailUntil is geom.Detail, but returns as soon as ctx ends, unless that is nil. The work then runs on to the end of
// its level, on a copy of the mesh, which its owner is free to change.
func detailUntil(ctx context.Context, in geom.Input) (*geom.Hierarchy, error) {
	if ctx == nil || ctx.Done() == nil {
		return geom.Detail(in), nil
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	in = geom.Input{
		Positions: slices.Clone(in.Positions), Normals: slices.Clone(in.Normals), UVs: slices.Clone(in.UVs),
		Colors: slices.Clone(in.Colors), Indices: slices.Clone(in.Indices), Stopped: func() bool { return ctx.Err() != nil },
	}
	done := make(chan *geom.Hierarchy, 1)
	go func() { done <- geom.Detail(in) }()
	select {
	case h := <-done:
		return h, ctx.Err()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
