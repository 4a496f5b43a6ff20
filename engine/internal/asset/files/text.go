package files

import (
	"bytes"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Text returns a copy of a text file's contents with "\n" line ends. A byte-order mark selects UTF-8 or UTF-16,
// and is removed. Without one the bytes stay as they are, so a file name in any code page still names its file.
func Text(data []byte) []byte {
	data, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), data) // neither decoder can fail
	return plainLineEnds(data)
}

// plainLineEnds works in place.
func plainLineEnds(data []byte) []byte {
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	for out := data[:0]; ; {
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
