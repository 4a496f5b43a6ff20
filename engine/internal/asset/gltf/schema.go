package gltf

import (
	"math"
	"strconv"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/meshopt"
)

// An integer is an index, a size or a code. glTF lets 100 be written as 100.0 or 1e2. All else becomes -1,
// to be refused where it is used and its place is known. A sum of a few of them, or one times a stride, cannot overflow.
type integer int64

const notWhole = "must be a whole number from 0 to 2^40"

func (n *integer) UnmarshalJSON(text []byte) error {
	*n = -1
	if v, err := strconv.ParseFloat(string(text), 64); err == nil && v >= 0 && v <= 1<<40 && v == math.Trunc(v) {
		*n = integer(v)
	}
	return nil
}

func (n integer) String() string { return strconv.FormatInt(int64(n), 10) }

// or returns what p points to, or the default of a missing property.
func or[T any](p *T, fallback T) T {
	if p == nil {
		return fallback
	}
	return *p
}

// A document is the part of a file's JSON that is drawn.
type document struct {
	header
	Scene       *integer
	Scenes      []struct{ Nodes []integer }
	Nodes       []node
	Meshes      []mesh
	Skins       []skin
	Animations  []animation
	Cameras     []camera
	Materials   []material
	Textures    []texture
	Samplers    []sampler
	Images      []imageSource
	Accessors   []accessor
	BufferViews []bufferView
	Buffers     []buffer
	Extensions  struct {
		Punctual struct{ Lights []light }                   `json:"KHR_lights_punctual"`
		Variants struct{ Variants []struct{ Name string } } `json:"KHR_materials_variants"`
	}
}

// A header says whether the rest of a document can be read.
type header struct {
	Asset                              struct{ Version, MinVersion string }
	ExtensionsUsed, ExtensionsRequired []string
}

type buffer struct {
	URI        string
	ByteLength integer
}

type byteRange struct {
	Buffer                             *integer
	ByteOffset, ByteLength, ByteStride integer
}

type bufferView struct {
	byteRange
	Extensions struct {
		EXT *compression `json:"EXT_meshopt_compression"`
		KHR *compression `json:"KHR_meshopt_compression"`
	}
}

type compression struct {
	byteRange
	Count  integer
	Mode   meshopt.Mode
	Filter meshopt.Filter
}

// A location is where an accessor's values start.
type location struct {
	BufferView *integer
	ByteOffset integer
}

type accessor struct {
	location
	ComponentType, Count integer
	Type                 string
	Normalized           bool
	Sparse               *struct {
		Count   integer
		Values  location
		Indices struct {
			location
			ComponentType integer
		}
	}
}

type attributes map[string]integer

type mesh struct {
	Name       string
	Primitives []primitive
	Weights    []float32
}

type primitive struct {
	Attributes              attributes
	Indices, Material, Mode *integer
	Targets                 []attributes
	Extensions              struct {
		Draco    *dracoStream `json:"KHR_draco_mesh_compression"`
		Variants struct {
			Mappings []struct {
				Material *integer
				Variants []integer
			}
		} `json:"KHR_materials_variants"`
	}
}

type node struct {
	Name                                 string
	Children                             []integer
	Mesh, Skin, Camera                   *integer
	Matrix, Translation, Rotation, Scale []float64
	Weights                              []float32
	Extensions                           struct {
		Punctual   *struct{ Light *integer }        `json:"KHR_lights_punctual"`
		Instancing *struct{ Attributes attributes } `json:"EXT_mesh_gpu_instancing"`
	}
}

type skin struct {
	Joints              []integer
	InverseBindMatrices *integer
}

type animation struct {
	Name     string
	Channels []channel
	Samplers []curve
}

type channel struct {
	Sampler *integer
	Target  struct {
		Node       *integer
		Path       string
		Extensions struct {
			Pointer struct{ Pointer string } `json:"KHR_animation_pointer"`
		}
	}
}

type curve struct {
	Input, Output *integer
	Interpolation string
}

type camera struct {
	Type                      string
	Perspective, Orthographic *struct{ Yfov, AspectRatio, Xmag, Ymag, Znear, Zfar float64 }
}

type light struct {
	Type      string
	Color     *[3]float32
	Intensity *float32
	Range     float64
	Spot      *struct{ InnerConeAngle, OuterConeAngle *float64 }
}

type material struct {
	Name                 string
	PBRMetallicRoughness struct {
		BaseColorFactor                            []float32
		MetallicFactor, RoughnessFactor            *float32
		BaseColorTexture, MetallicRoughnessTexture *textureUse
	}
	NormalTexture, OcclusionTexture, EmissiveTexture *textureUse

	EmissiveFactor [3]float32
	AlphaMode      string
	AlphaCutoff    *float32
	DoubleSided    bool
	Extensions     object

	animated bool // a clip points at it, so a map that cannot be seen at first may be later
}

type textureUse struct {
	Index           *integer
	TexCoord        integer
	Scale, Strength *float32
	Extensions      struct {
		Transform *textureTransform `json:"KHR_texture_transform"`
	}
}

type textureTransform struct {
	Offset   [2]float32
	Rotation float64
	Scale    *[2]float32
	TexCoord *integer
}

type texture struct {
	Sampler, Source *integer
	Extensions      struct {
		WebP  struct{ Source *integer } `json:"EXT_texture_webp"`
		Basis struct{ Source *integer } `json:"KHR_texture_basisu"`
	}
}

type sampler struct{ MagFilter, MinFilter, WrapS, WrapT integer }

type imageSource struct {
	URI        string
	BufferView *integer
}
