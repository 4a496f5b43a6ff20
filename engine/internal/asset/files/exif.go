package files

import (
	"bytes"
	"encoding/binary"
	"image"

	"github.com/fogbow-engine/fogbow/engine/internal/texel"
)

// exifOf returns the Exif data of a JPEG, PNG or WebP file. Any other file is returned whole, as a TIFF file is its own.
func exifOf(data []byte) []byte {
	const prefix = "Exif\x00\x00"
	var next func() (isExif bool, from, length, trailer int)
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xd8")):
		data, next = data[2:], func() (bool, int, int, int) {
			const app1, startOfScan = 0xe1, 0xda
			if data[0] != 0xff || data[1] == startOfScan {
				return false, 0, len(data), 0
			}
			return data[1] == app1 && bytes.HasPrefix(data[4:], []byte(prefix)), 4, max(int(binary.BigEndian.Uint16(data[2:]))-2, 0), 0
		}
	case bytes.HasPrefix(data, []byte("\x89PNG\r\n\x1a\n")):
		data, next = data[8:], func() (bool, int, int, int) {
			return string(data[4:8]) == "eXIf", 8, int(binary.BigEndian.Uint32(data)), 4
		}
	case bytes.HasPrefix(data, []byte("RIFF")) && len(data) > 12:
		data, next = data[12:], func() (bool, int, int, int) {
			return string(data[:4]) == "EXIF", 8, int(binary.LittleEndian.Uint32(data[4:])), int(data[4] & 1)
		}
	default:
		return data
	}
	for len(data) >= 8 {
		isExif, from, length, trailer := next()
		if isExif {
			return bytes.TrimPrefix(data[from:min(from+length, len(data))], []byte(prefix))
		}
		data = data[min(from+length+trailer, len(data)):]
	}
	return nil
}

// orientationOf returns a picture file's Exif orientation, from 1 to 8. It is 1 where there is none.
func orientationOf(data []byte) int {
	const tag, entrySize = 0x112, 12
	var order binary.ByteOrder = binary.LittleEndian
	exif := exifOf(data)
	switch {
	case len(exif) < 8:
		return 1
	case string(exif[:4]) == "MM\x00*":
		order = binary.BigEndian
	case string(exif[:4]) != "II*\x00":
		return 1
	}
	directory := exif[min(int(order.Uint32(exif[4:])), len(exif)):]
	for i := 0; 2+(i+1)*entrySize <= len(directory) && i < int(order.Uint16(directory)); i++ {
		entry := directory[2+i*entrySize:]
		if value := int(order.Uint16(entry[8:])); order.Uint16(entry) == tag && value >= 1 && value <= 8 {
			return value
		}
	}
	return 1
}

// decodeUpright is decode for a photograph, which it turns as its Exif orientation says.
func decodeUpright(name string, data []byte) (image.Image, error) {
	img, err := decode(name, data)
	orientation := orientationOf(data)
	if err != nil || orientation == 1 {
		return img, err
	}
	stored := img.Bounds().Size()
	texels, size := make([]byte, 4*stored.X*stored.Y), stored
	texel.RGBA8(texels, img)
	sideways, quarter := orientation > 4, (orientation-1)%4
	if sideways {
		size = image.Pt(stored.Y, stored.X)
	}
	out := image.NewNRGBA(image.Rectangle{Max: size})
	for i := range stored.X * stored.Y {
		x, y := i%stored.X, i/stored.X
		if sideways {
			x, y = y, x
		}
		if quarter == 1 || quarter == 2 {
			x = size.X - 1 - x
		}
		if quarter >= 2 {
			y = size.Y - 1 - y
		}
		copy(out.Pix[out.PixOffset(x, y):][:4], texels[4*i:])
	}
	return out, nil
}
