package graph

import (
	"cmp"

	"github.com/fogbow-engine/fogbow/vk"
)

// Stencil is a pipeline's stencil test, for both faces. It needs a depth attachment of the format Depth32FStencil8,
// which must be declared with Depth or ClearDepth if any operation changes it. Clearing depth sets the stencil to 0.
// The zero Stencil is off.
type Stencil struct {
	Test                  Compare // of Value with what is stored: Less passes where Value is less
	Value                 uint8
	Pass, Fail, DepthFail StencilOp // where both tests pass, the stencil test fails, and only the depth test fails
}

// StencilOp says what becomes of a stored stencil value.
type StencilOp uint8

// The operations, with the values of VkStencilOp.
const (
	StencilKeep StencilOp = iota
	StencilZero
	StencilReplace
	StencilIncrement
	StencilDecrement
	StencilInvert
	StencilIncrementWrap
	StencilDecrementWrap
)

// Writes reports whether any operation changes the stencil.
func (s Stencil) Writes() bool { return s.Pass|s.Fail|s.DepthFail != StencilKeep }

func (s Stencil) vk() vk.Stencil {
	return vk.Stencil{
		Enabled: s != Stencil{}, Compare: uint32(cmp.Or(s.Test, Always)), Reference: uint32(s.Value),
		Pass: uint32(s.Pass), Fail: uint32(s.Fail), DepthFail: uint32(s.DepthFail),
	}
}
