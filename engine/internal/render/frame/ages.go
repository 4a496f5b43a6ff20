package frame

// A software device reads each scalar of a uniform anew for every few pixels, which costs more than the lighting
// does, so values are compiled into its shaders. That costs a tenth of a second for each pipeline, and pays only
// for values that stay. Those of a renderer's first frame are taken to stay: its pipelines have to be built
// anyway, and so a sequence gives the same bytes wherever it is started.

// payback is how many pixels a value must have lasted for before it is inlined: 73 frames of 1280x720.
const payback = 1 << 26

// ages remembers for how long some sets of values have been in use.
type ages struct {
	running bool // a frame has been drawn
	entries [96]age
}

type age struct {
	hash, serial uint64
	pixels       int
}

// Inlines reports whether the values with this hash, which this frame uses, are to be compiled into shaders.
func (f *State) Inlines(hash uint64) bool {
	if !f.Info.Tuning.InlineUniforms {
		return false
	}
	a := f.ages.find(hash, f.Serial)
	if a == nil {
		return false
	}
	if size := f.Scene.Output.Size; !f.ages.running {
		a.pixels = payback
	} else if a.serial != f.Serial {
		a.pixels = min(a.pixels+size.X*size.Y, payback)
	}
	a.serial = f.Serial
	return a.pixels == payback
}

// find returns the entry of a hash. A new one replaces the youngest that this frame has not used, if there is one.
func (t *ages) find(hash, serial uint64) (found *age) {
	for i := range t.entries {
		switch a := &t.entries[i]; {
		case a.hash == hash:
			return a
		case a.serial == serial:
		case found == nil, a.pixels < found.pixels, a.pixels == found.pixels && a.serial < found.serial:
			found = a
		}
	}
	if found != nil {
		*found = age{hash: hash}
	}
	return found
}
