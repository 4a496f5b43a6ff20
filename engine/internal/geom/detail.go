package geom

// Detail returns the levels of detail of a mesh, cut into meshlets. There is always a level 0.
func Detail(in Input) *Hierarchy {
	indices := cornersOf(in.Indices, len(in.Positions))
	space := unitSpaceOf(in.Positions)
	whole := Meshlet{Count: len(indices), Centre: space.centre.array(), Radius: 2 * space.size, ConeCutoff: 2}
	return &Hierarchy{indices, []Level{{Count: len(indices), Meshlets: []Meshlet{whole}}}, Closed(in.Positions, in.Indices)}
}
