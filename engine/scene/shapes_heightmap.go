package scene

import (
	"errors"
	"fmt"
	"image"
	"image/color"

	"github.com/go-gl/mathgl/mgl32"
)

// maxHeightmapPixels admits terrain's usual 2049x2049, which makes a mesh of about 230 MB.
const maxHeightmapPixels = 2049 * 2049

// Heightmap returns terrain with a vertex for each pixel of img, and smooth normals. It lies like [Plane], one
// unit across in X and Z, and rises from -0.5 for black to 0.5 for white. Pixels are read as 16-bit grey, with no
// gamma. A picture smaller than 2x2, or with more pixels than 2049x2049, is an error.
func Heightmap(img image.Image) (*Mesh, error) {
	if img == nil {
		return nil, errors.New("heightmap: there is no picture")
	}
	bounds := img.Bounds()
	width, height := bounds.Dx(), bounds.Dy()
	if width < 2 || height < 2 {
		return nil, fmt.Errorf("heightmap: the picture is %dx%d, but must be at least 2x2", width, height)
	}
	if width > maxHeightmapPixels/height {
		return nil, fmt.Errorf("heightmap: the picture is %dx%d, but may have no more pixels than 2049x2049", width, height)
	}
	s := shape{MeshData{
		Positions: make([]mgl32.Vec3, 0, width*height),
		Normals:   make([]mgl32.Vec3, 0, width*height),
		UVs:       make([]mgl32.Vec2, 0, width*height),
		Indices:   make([]uint32, 0, 6*(width-1)*(height-1)),
	}}
	for row := range height {
		for column := range width {
			grey := color.Gray16Model.Convert(img.At(bounds.Min.X+column, bounds.Min.Y+row)).(color.Gray16)
			u, v := float32(column)/float32(width-1), float32(row)/float32(height-1)
			s.vertex(mgl32.Vec3{u - 0.5, float32(grey.Y)/0xffff - 0.5, v - 0.5}, mgl32.Vec3{}, u, v)
		}
	}
	at := func(column, row int) mgl32.Vec3 {
		return s.Positions[min(max(row, 0), height-1)*width+min(max(column, 0), width-1)]
	}
	for i := range s.Normals {
		column, row := i%width, i/width
		across, down := at(column+1, row).Sub(at(column-1, row)), at(column, row+1).Sub(at(column, row-1))
		s.Normals[i] = mgl32.Vec3{-across[1] / across[0], 1, -down[1] / down[2]}.Normalize()
	}
	s.grid(0, width-1, height-1)
	return s.mesh("heightmap"), nil
}
