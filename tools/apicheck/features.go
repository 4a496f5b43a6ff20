package main

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
)

// A describer writes down what programs can rely on in a package: one line for each feature, so that what may be
// added adds a line, and what breaks a program takes one away.
type describer struct {
	pkg   *types.Package
	lines []string
}

func features(pkg *types.Package) []string {
	d := describer{pkg: pkg}
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		switch object := object.(type) {
		case *types.Const:
			d.add("const %s %s = %s", name, d.typeText(object.Type()), object.Val().ExactString())
		case *types.Var:
			d.add("var %s %s", name, d.typeText(object.Type()))
		case *types.Func:
			d.add("func %s%s", name, d.signature(object.Signature()))
		case *types.TypeName:
			d.typeName(object)
		}
	}
	return d.lines
}

func (d *describer) add(format string, args ...any) {
	d.lines = append(d.lines, fmt.Sprintf(format, args...))
}

func (d *describer) typeName(object *types.TypeName) {
	name, t := object.Name(), types.Unalias(object.Type())
	if object.IsAlias() {
		d.add("type %s = %s", name, d.typeText(t)) // and its members, since its own package may be internal
	} else if named, ok := t.(*types.Named); ok {
		name += d.typeParameters(named.TypeParams())
	}
	switch under := t.Underlying().(type) {
	case *types.Struct:
		d.add("type %s struct", name)
		for field := range under.Fields() {
			if field.Exported() {
				d.add("type %s struct, %s %s", name, field.Name(), d.typeText(field.Type()))
			}
		}
		if types.Comparable(t) {
			d.add("type %s struct, comparable", name)
		}
	case *types.Interface:
		var methods []string // on one line, since a new one breaks whoever implements it
		for method := range under.Methods() {
			methods = append(methods, method.Name()+d.signature(method.Signature()))
		}
		d.add("type %s interface { %s }", name, strings.Join(methods, "; "))
		return
	default:
		d.add("type %s %s", name, d.typeText(under))
	}
	d.methods(object.Name(), t)
}

// methods lists those of t and of a pointer to it, promoted ones too.
func (d *describer) methods(name string, t types.Type) {
	ofValue := types.NewMethodSet(t)
	for selection := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		method := selection.Obj().(*types.Func)
		if !method.Exported() {
			continue
		}
		receiver := name
		if ofValue.Lookup(method.Pkg(), method.Name()) == nil {
			receiver = "*" + name
		}
		d.add("method (%s) %s%s", receiver, method.Name(), d.signature(method.Signature()))
	}
}

func (d *describer) typeText(t types.Type) string {
	if s, ok := t.(*types.Signature); ok {
		return "func" + d.signature(s)
	}
	return types.TypeString(t, func(p *types.Package) string {
		if p == d.pkg {
			return ""
		}
		return p.Name()
	})
}

// signature leaves out the names of parameters, which may change.
func (d *describer) signature(s *types.Signature) string {
	parameters, results := d.typesOf(s.Params()), d.typesOf(s.Results())
	if last := len(parameters) - 1; s.Variadic() {
		parameters[last] = "..." + strings.TrimPrefix(parameters[last], "[]")
	}
	text := d.typeParameters(s.TypeParams()) + "(" + strings.Join(parameters, ", ") + ")"
	if len(results) > 1 {
		results = []string{"(" + strings.Join(results, ", ") + ")"}
	}
	return strings.Join(slices.Insert(results, 0, text), " ")
}

func (d *describer) typesOf(tuple *types.Tuple) (texts []string) {
	for v := range tuple.Variables() {
		texts = append(texts, d.typeText(v.Type()))
	}
	return texts
}

func (d *describer) typeParameters(list *types.TypeParamList) string {
	if list.Len() == 0 {
		return ""
	}
	var texts []string
	for p := range list.TypeParams() {
		texts = append(texts, p.Obj().Name()+" "+d.typeText(p.Constraint()))
	}
	return "[" + strings.Join(texts, ", ") + "]"
}
