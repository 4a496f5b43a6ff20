package limits

// The limits on one glTF file.
const (
	GLTFEntries = 1 << 21 // in one list at the top of the JSON, such as nodes or accessors
	GLTFObjects = 1 << 23 // in all of the JSON
	GLTFValues  = 1 << 25 // likewise
	GLTFDepth   = 1024    // levels of nodes
	GLTFTargets = 4096    // morph targets of one primitive
	GLTFImages  = 1 << 14 // that are used

	// Accessors, meshes and instances may take GLTFAllowance bytes, and GLTFExpansion more for each byte
	// of the file and its buffers, up to GLTFBytes.
	GLTFAllowance = 512 << 20
	GLTFExpansion = 128
	GLTFBytes     = 16 << 30

	// These count a mesh once for each node and instance that shows it.
	GLTFSurfaces     = 1 << 24
	GLTFTriangles    = 1 << 33
	GLTFBentVertices = 1 << 29 // vertices of skinned or morphed nodes, once more for each morph target
)

// Decoding one Draco stream may take DracoAllowance bytes, and DracoExpansion more for each of its own. It may take
// DracoSeconds, and one more for each DracoBytesPerSecond.
const (
	DracoAllowance      = 512 << 20
	DracoExpansion      = 1024
	DracoSeconds        = 20
	DracoBytesPerSecond = 64 << 10
)
