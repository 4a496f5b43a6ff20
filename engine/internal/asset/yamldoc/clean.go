package yamldoc

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/files"
)

// clean returns text as UTF-8 with plain line ends and spaces.
func clean(data []byte) (string, error) {
	data = files.Text(data)
	text := unsafe.String(unsafe.SliceData(data), len(data))
	text = strings.TrimRight(text, "\x00\x1a") // padding, and the end-of-file mark of DOS
	if strings.IndexByte(text, 0) >= 0 {
		return "", errors.New("this is not a text file, or not one in UTF-8: save it as UTF-8")
	}
	return plainSpaces(text), nil
}

// plainSpaces turns the no-break spaces of text pasted from a web page into plain ones. One between two
// letters or digits may be part of a file's name, and stays.
func plainSpaces(text string) string {
	const odd = "\u00a0\u2007\u202f\u3000"
	if !strings.Contains(text, "\xc2") && !strings.Contains(text, "\xe2") && !strings.Contains(text, "\xe3") {
		return text // none of their first bytes
	}
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	var out strings.Builder
	out.Grow(len(text))
	last := ' '
	for i, r := range text {
		if r >= utf8.RuneSelf && strings.ContainsRune(odd, r) {
			if next, _ := utf8.DecodeRuneInString(text[i+utf8.RuneLen(r):]); !inWord(last) || !inWord(next) {
				r = ' '
			}
		}
		out.WriteRune(r)
		last = r
	}
	return out.String()
}
