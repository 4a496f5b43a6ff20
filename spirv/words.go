package spirv

import (
	"encoding/binary"
	"fmt"
	"math/bits"
)

// HeaderWords is how many words stand before a module's first instruction.
const HeaderWords = 5

const (
	magic    = 0x07230203
	maxBound = 1 << 22 // the specification's limit on ids
)

// Words returns a copy of a module as words. It checks the header, and that whole instructions follow it: the
// high half of an instruction's first word is its length, and the low half its opcode. The errors are those of [Parse].
func Words(code []byte) ([]uint32, error) {
	malformed := func(word int, format string, args ...any) ([]uint32, error) {
		return nil, &FormatError{Offset: 4 * word, Reason: fmt.Sprintf(format, args...)}
	}
	switch {
	case len(code) > MaxSize:
		return nil, unsupportedf("%d bytes are past the limit of %d MiB", len(code), MaxSize>>20)
	case len(code) < 4*HeaderWords:
		return malformed(0, "%d bytes are too few for a header", len(code))
	case binary.LittleEndian.Uint32(code) == bits.ReverseBytes32(magic):
		return nil, unsupportedf("big-endian byte order; compile it again on this machine")
	case binary.LittleEndian.Uint32(code) != magic:
		return malformed(0, "it does not begin with the magic number; if it is GLSL, compile it first")
	case len(code)%4 != 0:
		return malformed(0, "its %d bytes are not whole words", len(code))
	}
	words := make([]uint32, len(code)/4)
	for i := range words {
		words[i] = binary.LittleEndian.Uint32(code[4*i:])
	}
	switch version, bound := words[1], words[3]; {
	case version&^0xff00 != 1<<16 || version > 0x10600:
		return nil, unsupportedf("version %d.%d; Vulkan 1.3 takes 1.0 to 1.6", version>>16, version>>8&0xff)
	case bound == 0 || bound > maxBound:
		return malformed(3, "the id bound %d is not between 1 and %d", bound, maxBound)
	case words[4] != 0:
		return malformed(4, "the reserved word of the header is not 0")
	}
	for at := HeaderWords; at < len(words); at += int(words[at] >> 16) {
		if n := int(words[at] >> 16); n == 0 || at+n > len(words) {
			return malformed(at, "an instruction of %d words, where %d are left", n, len(words)-at)
		}
	}
	return words, nil
}
