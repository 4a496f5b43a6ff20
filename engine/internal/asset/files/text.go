package files

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Text returns a text file's contents as UTF-8 with "\n" line ends and no byte-order mark. It reads UTF-8,
// UTF-16 and UTF-32, and takes bytes that are none of those for Windows-1252, which includes Latin-1.
// It does not change data, and returns it uncopied if it is clean.
func Text(data []byte) []byte {
	if size, order := wideEncoding(data); size > 1 {
		data = fromWide(data, size, order)
	}
	for mark := []byte("\ufeff"); bytes.HasPrefix(data, mark); {
		data = data[len(mark):]
	}
	data = bytes.TrimSuffix(data, []byte("\x1a")) // DOS's end of file
	if !utf8.Valid(data) {
		data = fromWindows1252(data)
	}
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	out := make([]byte, 0, len(data))
	for {
		end := bytes.IndexByte(data, '\r')
		if end < 0 {
			return append(out, data...)
		}
		out, data = append(append(out, data[:end]...), '\n'), data[end+1:]
		if bytes.HasPrefix(data, []byte("\r\n")) { // CRLF that was converted twice
			data = data[1:]
		}
		data = bytes.TrimPrefix(data, []byte("\n"))
	}
}

// wideEncoding tells the bytes in a code unit from the byte-order mark, or from the zeros in leading ASCII.
func wideEncoding(data []byte) (int, binary.ByteOrder) {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(data) >= 4 && order.Uint32(data) == 0xfeff {
			return 4, order
		}
		if len(data) >= 2 && order.Uint16(data) == 0xfeff {
			return 2, order
		}
		if len(data) >= 4 && order.Uint16(data)-1 < 0x7f && order.Uint16(data[2:])-1 < 0x7f {
			return 2, order
		}
	}
	return 1, nil
}

func fromWide(data []byte, size int, order binary.ByteOrder) []byte {
	out := make([]byte, 0, len(data)/size)
	for ; len(data) >= size; data = data[size:] {
		c := rune(order.Uint16(data))
		if size == 4 {
			c = rune(order.Uint32(data))
		} else if utf16.IsSurrogate(c) && len(data) >= 4 {
			if c = utf16.DecodeRune(c, rune(order.Uint16(data[2:]))); c != utf8.RuneError {
				data = data[2:]
			}
		}
		out = utf8.AppendRune(out, c)
	}
	return out
}

func fromWindows1252(data []byte) []byte {
	out := make([]byte, 0, len(data)+len(data)/16)
	for len(data) > 0 {
		c, size := utf8.DecodeRune(data)
		if c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(data[0])
		}
		out, data = utf8.AppendRune(out, c), data[size:]
	}
	return out
}
