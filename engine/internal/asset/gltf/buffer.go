package gltf

import (
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/meshopt"
)

// view returns the bytes of the buffer view that the index at p refers to.
func (d *decoder) view(i *integer, p place) ([]byte, error) {
	v, err := find(d, d.doc.BufferViews, "bufferViews", i, p)
	if err != nil {
		return nil, err
	}
	if data, ok := d.views[*i]; ok {
		return data, nil
	}
	var data []byte
	switch p := at("bufferViews", *i); {
	case v.Extensions.KHR != nil:
		data, err = d.decompress(v.Extensions.KHR, p.key("extensions.KHR_meshopt_compression"))
	case v.Extensions.EXT != nil:
		data, err = d.decompress(v.Extensions.EXT, p.key("extensions.EXT_meshopt_compression"))
	default:
		data, err = d.slice(v.byteRange, p)
	}
	if err == nil {
		d.views[*i] = data
	}
	return data, err
}

func (d *decoder) decompress(c *compression, p place) ([]byte, error) {
	packed, err := d.slice(c.byteRange, p)
	if err != nil {
		return nil, err
	}
	if c.Count < 0 {
		return nil, d.malformed(p.key("count"), notWhole)
	}
	if c.ByteStride < 0 || c.ByteStride > 256 {
		return nil, d.malformed(p.key("byteStride"), "must be from 2 to 256")
	}
	if err := d.spend(p, int64(c.Count*c.ByteStride)); err != nil {
		return nil, err
	}
	data, err := meshopt.Decode(packed, meshopt.Layout{Mode: c.Mode, Filter: c.Filter, Count: int(c.Count), Stride: int(c.ByteStride)})
	if err != nil {
		return nil, d.malformed(p, "%v", err)
	}
	return data, nil
}

func (d *decoder) slice(r byteRange, p place) ([]byte, error) {
	data, err := d.buffer(r.Buffer, p.key("buffer"))
	switch end := r.ByteOffset + r.ByteLength; {
	case err != nil:
		return nil, err
	case r.ByteOffset < 0:
		return nil, d.malformed(p.key("byteOffset"), notWhole)
	case r.ByteLength < 0:
		return nil, d.malformed(p.key("byteLength"), notWhole)
	case end > integer(len(data)):
		return nil, d.malformed(p, "ends at byte %d, but buffers[%d] has %d", end, *r.Buffer, len(data))
	default:
		return data[r.ByteOffset:end:end], nil
	}
}

// buffer returns the bytes of the buffer that the index at p refers to. One that nothing uses is never read.
func (d *decoder) buffer(i *integer, p place) ([]byte, error) {
	b, err := find(d, d.doc.Buffers, "buffers", i, p)
	if err != nil {
		return nil, err
	}
	if data, ok := d.buffers[*i]; ok {
		return data, nil
	}
	var data []byte
	switch p = at("buffers", *i); {
	case isDataURI(b.URI):
		if data, err = decodeDataURI(b.URI); err != nil {
			return nil, d.malformed(p.key("uri"), "%v", err)
		}
		b.URI = "" // let the text go
	case b.URI != "":
		if data, err = d.bufferFile(b.URI); err != nil {
			return nil, d.wrap(p.key("uri"), err)
		}
	case *i == 0 && d.binary != nil:
		data = d.binary
	default:
		return nil, d.malformed(p, "has no uri, and is not the binary chunk of a GLB")
	}
	if b.ByteLength > integer(len(data)) {
		return nil, d.malformed(p, "is cut short: it has %d of its %d bytes", len(data), b.ByteLength)
	}
	d.buffers[*i] = data
	return data, nil
}

func (d *decoder) bufferFile(uri string) ([]byte, error) {
	path := d.resolve(uri)
	if data, ok := d.bufferFiles[path]; ok {
		return data, nil
	}
	data, err := d.files.Read(path)
	if err != nil {
		return nil, err
	}
	d.bufferFiles[path] = data
	d.input += int64(len(data))
	return data, nil
}

func isDataURI(uri string) bool { return len(uri) >= 5 && strings.EqualFold(uri[:5], "data:") }

// decodeDataURI follows RFC 2397, and takes base64 with or without its padding.
func decodeDataURI(uri string) ([]byte, error) {
	kind, payload, ok := strings.Cut(uri, ",")
	if !ok {
		return nil, errors.New("the data URI has no comma")
	}
	var err error
	if strings.Contains(payload, "%") {
		if payload, err = url.PathUnescape(payload); err != nil {
			return nil, fmt.Errorf("the data URI is damaged: %w", err)
		}
	}
	if !strings.HasSuffix(strings.ToLower(kind), ";base64") {
		return []byte(payload), nil
	}
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(payload, "=\r\n "))
	if err != nil {
		return nil, fmt.Errorf("the data URI is damaged: %w", err)
	}
	return data, nil
}
