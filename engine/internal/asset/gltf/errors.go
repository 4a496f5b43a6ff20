package gltf

import "fmt"

// A FormatError says that a file is not valid glTF.
type FormatError struct {
	File   string
	Path   string // in the file's JSON, such as nodes[2].mesh; may be empty
	Reason string
}

func (e *FormatError) Error() string {
	if e.Path == "" {
		return e.File + ": " + e.Reason
	}
	return e.File + ": " + e.Path + ": " + e.Reason
}

// An UnsupportedError says that a file, which may well be valid, needs what this package does not read.
type UnsupportedError struct {
	File   string
	What   string // an extension or a version
	Remedy string // may be empty
}

func (e *UnsupportedError) Error() string {
	message := e.File + ": needs " + e.What + ", which is not supported"
	if e.Remedy != "" {
		message += "; " + e.Remedy
	}
	return message
}

// A place is a path into a file's JSON.
type place string

func at(list string, i integer) place { return place(list + "[" + i.String() + "]") }

func (p place) key(name string) place {
	if p == "" {
		return place(name)
	}
	return p + "." + place(name)
}

func (p place) item(list string, i int) place { return at(string(p.key(list)), integer(i)) }

func (d *decoder) malformed(p place, format string, args ...any) error {
	return &FormatError{File: d.path, Path: string(p), Reason: fmt.Sprintf(format, args...)}
}

// wrap gives its place to an error from elsewhere.
func (d *decoder) wrap(p place, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %s: %w", d.path, p, err)
}

// maxWarnings keeps a fault that every mesh of a file has from filling the screen.
const maxWarnings = 20

func (d *decoder) warn(p place, format string, args ...any) {
	d.tell(d.malformed(p, format, args...).Error())
}

func (d *decoder) tell(warning string) {
	d.warnings++
	switch {
	case d.opts.Warn == nil:
	case d.warnings <= maxWarnings:
		d.opts.Warn(warning)
	case d.warnings == maxWarnings+1:
		d.opts.Warn(d.path + ": further warnings are left out")
	}
}

// find returns the entry of a list that the index at p refers to.
func find[T any](d *decoder, list []T, name string, i *integer, p place) (*T, error) {
	switch {
	case i == nil:
		return nil, d.malformed(p, "is missing")
	case *i < 0:
		return nil, d.malformed(p, notWhole)
	case *i >= integer(len(list)):
		return nil, d.malformed(p, "there is no %s; the file has %d", at(name, *i), len(list))
	}
	return &list[*i], nil
}
