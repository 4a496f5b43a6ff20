package limits

// The limits on STL, PLY and zip files, beside FileSize.
const (
	ScanVertices  = 1 << 28 // of a PLY file, or corners of an STL file
	ScanCorners   = 1 << 29 // of a PLY file's faces
	PLYProperties = 4096    // elements and properties in a header
	ZipEntries    = 1 << 16
	ZipExpansion  = 1100 // times an archive's size, which is more than Deflate can reach
)
