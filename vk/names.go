package vk

import "strings"

// String returns the name that reports use.
func (s Stages) String() string {
	return flagNames(uint64(s), []string{
		1: "draw-indirect", 2: "vertex-input", 3: "vertex", 7: "fragment", 8: "early-tests", 9: "late-tests",
		10: "color-output", 11: "compute", 12: "transfer", 14: "host", 15: "all-graphics", 16: "all",
	})
}

// String returns the name that reports use.
func (a Access) String() string {
	return flagNames(uint64(a), []string{
		0: "indirect-read", 1: "index-read", 2: "vertex-read", 3: "uniform-read", 5: "shader-read", 6: "shader-write",
		7: "color-read", 8: "color-write", 9: "depth-read", 10: "depth-write", 11: "transfer-read",
		12: "transfer-write", 13: "host-read", 14: "host-write", 15: "memory-read", 16: "memory-write",
		32: "sampled-read", 33: "storage-read", 34: "storage-write",
	})
}

// flagNames joins the names of the set bits; names is indexed by bit.
func flagNames(flags uint64, names []string) string {
	var set []string
	for bit, name := range names {
		if name != "" && flags&(1<<bit) != 0 {
			set = append(set, name)
			flags &^= 1 << bit
		}
	}
	if flags != 0 {
		set = append(set, "other")
	}
	if set == nil {
		return "none"
	}
	return strings.Join(set, "|")
}

// String returns the name that reports use.
func (l Layout) String() string {
	names := [...]string{"undefined", "general", "color-attachment", "depth-attachment",
		"depth-read-only", "shader-read-only", "transfer-src", "transfer-dst"}
	switch {
	case int(l) < len(names):
		return names[l]
	case l == LayoutPresent:
		return "present"
	}
	return "other"
}

// String returns the name that reports use.
func (op LoadOp) String() string {
	return [...]string{"load", "clear", "dont-care"}[min(op, LoadDontCare)]
}

// String returns the name that reports use.
func (op StoreOp) String() string {
	if op == StoreNone {
		return "none"
	}
	return [...]string{"store", "dont-care"}[min(op, StoreDontCare)]
}
