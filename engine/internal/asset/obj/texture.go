package obj

import (
	"cmp"
	"image"
	"sync"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
	"github.com/fogbow-engine/fogbow/engine/internal/pixel"
	"github.com/fogbow-engine/fogbow/engine/internal/texel"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A textureMaker turns MTL's maps into a material's, some of which hold two of them.
type textureMaker struct {
	reader *files.Reader
	mu     sync.Mutex
	made   map[recipe]func() (madeTexture, error)
	alphas map[*scene.Texture]func() alphaKind
}

// A recipe is a texture to be put together from one or two files. A path is empty where there is no map.
type recipe struct {
	kind     recipeKind
	paths    [2]string
	channels [2]byte
}

type recipeKind uint8

const (
	colorAndOpacity recipeKind = iota
	roughnessAndMetal
	bumpsOrNormals
)

type madeTexture struct {
	texture *scene.Texture
	alpha   alphaKind
}

// A fault is a texture that could not be read.
type fault struct {
	at  place
	err error
}

// A dresser gives one material its textures.
type dresser struct {
	*textureMaker
	*definition
	faults []fault
}

// apply sets the maps of m. It is safe for concurrent use on different materials.
func (t *textureMaker) apply(m *scene.Material, from *definition) []fault {
	d := &dresser{textureMaker: t, definition: from}
	d.colorMap(m)
	if m.NormalMap, m.NormalScale = d.plain("norm"), d.maps["norm"].strength; m.NormalMap.Texture == nil {
		m.NormalMap, _ = d.combined(bumpsOrNormals, "bump", "")
		m.NormalScale = d.maps["bump"].strength
	}
	if m.NormalMap.Texture == nil {
		m.NormalScale = 1
	}
	if m.EmissionMap = d.plain("map_ke"); m.EmissionMap.Texture != nil && m.Emission == (scene.Color{}) {
		m.Emission = scene.Grey(1)
	}
	// These two maps stand in place of the numbers, where glTF's would multiply them.
	if m.MetalRoughnessMap, _ = d.combined(roughnessAndMetal, "map_pr", "map_pm"); m.MetalRoughnessMap.Texture != nil {
		if d.maps["map_pr"].file != "" {
			m.Roughness = 1
		}
		if d.maps["map_pm"].file != "" {
			m.Metallic = 1
		}
	}
	return d.faults
}

func (d *dresser) colorMap(m *scene.Material) {
	var alpha alphaKind
	colored := d.maps["map_kd"].file != ""
	if d.maps["map_d"].file != "" {
		m.Texture, alpha = d.combined(colorAndOpacity, "map_kd", "map_d")
	}
	if m.Texture.Texture == nil {
		if m.Texture = d.plain("map_kd"); m.Texture.Texture != nil {
			alpha = d.ownAlpha(m.Texture.Texture)
		}
	}
	switch {
	case alpha == cutOut && m.Opacity == 1:
		m.AlphaCutoff = 0.5
	case alpha != solid:
		m.Blend = scene.Over()
	}
	// Maya writes a black Kd beside a texture, and others write none.
	if colored && m.Texture.Texture != nil && d.colors["kd"] == (scene.Color{}) {
		m.Diffuse = scene.Grey(1)
		m.Ambient = d.ambient(m.Diffuse)
	}
}

// ownAlpha returns what the alpha of a colour map needs. It looks at each texture once.
func (t *textureMaker) ownAlpha(texture *scene.Texture) alphaKind {
	t.mu.Lock()
	if t.alphas[texture] == nil {
		t.alphas[texture] = sync.OnceValue(func() alphaKind { return alphaOf(t.reader.Pixels(texture)) })
	}
	once := t.alphas[texture]
	t.mu.Unlock()
	return once()
}

// plain returns the map of a statement, or none.
func (d *dresser) plain(keyword string) scene.Map {
	ref, given := d.maps[keyword]
	if !given {
		return scene.Map{}
	}
	t, err := d.reader.Texture(d.reader.Find(ref.at.path, ref.file))
	if err != nil {
		d.faults = append(d.faults, fault{ref.at, err})
		return scene.Map{}
	}
	return ref.use(t)
}

// combined returns the map made from two statements, or none. It is placed as the first one that is given asks.
func (d *dresser) combined(kind recipeKind, first, second string) (scene.Map, alphaKind) {
	r, refs := recipe{kind: kind}, [2]textureRef{d.maps[first], d.maps[second]}
	for i, ref := range refs {
		if ref.file != "" {
			r.paths[i], r.channels[i] = d.reader.Find(ref.at.path, ref.file), ref.channel
		}
	}
	if r.paths == [2]string{} {
		return scene.Map{}, solid
	}
	d.mu.Lock()
	if d.made[r] == nil {
		d.made[r] = sync.OnceValues(func() (madeTexture, error) { return d.cook(r) })
	}
	once := d.made[r]
	d.mu.Unlock()
	ref := cmp.Or(refs[0], refs[1])
	made, err := once()
	if err != nil {
		d.faults = append(d.faults, fault{ref.at, err})
		return scene.Map{}, solid
	}
	return ref.use(made.texture), made.alpha
}

func (t *textureMaker) cook(r recipe) (madeTexture, error) {
	a, b, err := t.pictures(r.paths)
	if err != nil {
		return madeTexture{}, err
	}
	var made madeTexture
	switch r.kind {
	case colorAndOpacity:
		made.alpha = setAlpha(a, b, r.channels[1])
	case roughnessAndMetal:
		packMetalRoughness(a, b, r.channels)
	case bumpsOrNormals:
		if !holdsNormals(a) {
			a = heightsToNormals(a, r.channels[0])
		}
	}
	made.texture = t.reader.Keep(cmp.Or(r.paths[0], r.paths[1]), a)
	return made, nil
}

// pictures returns the pictures of two paths with tight rows and of one size. For an empty path it gives white.
func (t *textureMaker) pictures(paths [2]string) (a, b *image.NRGBA, err error) {
	var read [2]image.Image
	var size image.Point
	for i, path := range paths {
		if path == "" {
			continue
		}
		if read[i], err = t.reader.Picture(path); err != nil {
			return nil, nil, err
		}
		if paths[0] == paths[1] {
			a = pixel.NRGBA(read[0])
			return a, a, nil
		}
		if s := read[i].Bounds().Size(); s.X*s.Y > size.X*size.Y {
			size = s
		}
	}
	var out [2]*image.NRGBA
	for i, img := range read {
		switch {
		case img == nil:
			out[i] = image.NewNRGBA(image.Rectangle{Max: size})
			for j := range out[i].Pix {
				out[i].Pix[j] = 255
			}
		case img.Bounds().Size() != size:
			out[i] = pixel.NRGBA(texel.Resize(img, size.X, size.Y))
		default:
			out[i] = pixel.NRGBA(img)
		}
	}
	return out[0], out[1], nil
}
