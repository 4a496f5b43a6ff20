package gltf

import (
	"fmt"
	"net/url"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/limits"
	"github.com/fogbow-engine/fogbow/engine/scene"
)

// A pendingPicture is being decoded while the meshes are read.
type pendingPicture struct {
	texture *scene.Texture
	err     error
	warned  bool
}

// A pictureUse is a map that waits for its picture.
type pictureUse struct {
	to       *scene.Map
	picture  *pendingPicture
	fallback *integer // the image to try if that one fails
	place    place    // of the texture
}

// request starts to decode the picture of the texture at p.
func (d *decoder) request(to *scene.Map, t *texture, p place) error {
	use := pictureUse{to: to, place: p}
	source, name := t.Source, "source"
	if webp := t.Extensions.WebP.Source; webp != nil {
		source, name, use.fallback = webp, "extensions.EXT_texture_webp.source", t.Source
	}
	if basis := t.Extensions.Basis.Source; basis != nil {
		source, name, use.fallback = basis, "extensions.KHR_texture_basisu.source", t.Source
	}
	if source == nil {
		d.warn(p, "has no image in a format that is supported; drawn without it")
		*to = scene.Map{}
		return nil
	}
	var err error
	use.picture, err = d.picture(source, p.key(name))
	d.uses = append(d.uses, use)
	return err
}

// picture starts to decode the image that the index at p refers to, unless that has begun.
func (d *decoder) picture(i *integer, p place) (*pendingPicture, error) {
	from, err := find(d, d.doc.Images, "images", i, p)
	if err != nil {
		return nil, err
	}
	key := pictureKey{from.URI, or(from.BufferView, -1)}
	if known := d.pictures[key]; known != nil {
		return known, nil
	}
	pending, p := new(pendingPicture), at("images", *i)
	d.pictures[key] = pending
	if err := limits.Check("images", len(d.pictures), limits.GLTFImages); err != nil {
		return nil, d.wrap(p, err)
	}
	load, err := d.loader(from, p)
	if pending.err = err; err != nil {
		return pending, nil //nolint:nilerr // it becomes a warning
	}
	d.decoding.Go(func() {
		d.turns <- struct{}{}
		defer func() { <-d.turns }()
		if !d.abandoned.Load() {
			pending.texture, pending.err = load()
		}
	})
	return pending, nil
}

// A pictureKey is the same for images that hold the same picture.
type pictureKey struct {
	uri  string
	view integer
}

// loader returns a function that decodes the image at p on any goroutine. All errors name the file and the place.
func (d *decoder) loader(from *imageSource, p place) (func() (*scene.Texture, error), error) {
	name := fmt.Sprintf("%s: %s", d.path, p)
	switch {
	case isDataURI(from.URI):
		return func() (*scene.Texture, error) {
			data, err := decodeDataURI(from.URI)
			if err != nil {
				return nil, d.wrap(p, err)
			}
			return d.files.TextureFrom(name, data)
		}, nil
	case from.URI != "":
		return func() (*scene.Texture, error) {
			t, err := d.files.Texture(d.resolve(from.URI))
			return t, d.wrap(p, err)
		}, nil
	case from.BufferView == nil:
		return nil, d.malformed(p, "has neither a uri nor a bufferView")
	}
	data, err := d.view(from.BufferView, p.key("bufferView"))
	if err != nil {
		return nil, err
	}
	return func() (*scene.Texture, error) { return d.files.TextureFrom(name, data) }, d.spend(p, int64(len(data)))
}

// resolve returns the path of the file that a URI names. Not every exporter encodes its names, so a per cent
// sign stands for itself if only that finds a file.
func (d *decoder) resolve(uri string) string {
	uri = strings.TrimPrefix(uri, "file://")
	decoded, err := url.PathUnescape(uri)
	if err != nil || decoded == uri {
		return d.files.Find(d.path, uri)
	}
	path := d.files.Find(d.path, decoded)
	if _, err := d.files.Stat(path); err == nil {
		return path
	}
	literal := d.files.Find(d.path, uri)
	if _, err := d.files.Stat(literal); err == nil {
		return literal
	}
	return path
}

// attachPictures gives the maps their pictures, which have been decoded.
func (d *decoder) attachPictures() {
	for i := range d.uses {
		if use := &d.uses[i]; use.picture.err != nil && use.fallback != nil {
			if fallback, err := d.picture(use.fallback, use.place.key("source")); err == nil {
				d.warnOnce(use.picture, "its fallback stands in")
				use.picture = fallback
			}
		}
	}
	d.decoding.Wait()
	for _, use := range d.uses {
		if use.to.Texture = use.picture.texture; use.picture.err != nil {
			*use.to = scene.Map{}
			d.warnOnce(use.picture, "drawn without it")
		}
	}
}

func (d *decoder) warnOnce(p *pendingPicture, outcome string) {
	if !p.warned {
		p.warned = true
		d.tell(fmt.Sprintf("%v; %s", p.err, outcome))
	}
}
