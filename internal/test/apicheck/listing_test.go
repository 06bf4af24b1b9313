package apicheck

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
)

// A lister writes a line for each thing in a package that a caller can depend on.
type lister struct {
	pkg   *types.Package
	lines []string
}

func listing(pkg *types.Package) []string {
	l := lister{pkg: pkg}
	for _, name := range pkg.Scope().Names() {
		if object := pkg.Scope().Lookup(name); object.Exported() {
			l.object(object)
		}
	}
	slices.Sort(l.lines)
	return l.lines
}

func (l *lister) add(words ...string) { l.lines = append(l.lines, strings.Join(words, " ")) }

func (l *lister) object(object types.Object) {
	switch o := object.(type) {
	case *types.Const:
		l.add("const", o.Name(), l.spell(o.Type()), "=", o.Val().ExactString())
	case *types.Var:
		l.add("var", o.Name(), l.spell(o.Type()))
	case *types.Func:
		l.add("func", o.Name()+l.signature(o.Signature()))
	case *types.TypeName:
		if named, ok := o.Type().(*types.Named); ok {
			l.named(named)
		} else {
			l.add("type", o.Name(), "=", l.spell(types.Unalias(o.Type())))
		}
	}
}

func (l *lister) named(t *types.Named) {
	name := t.Obj().Name() + l.typeParameters(t.TypeParams())
	s, ok := t.Underlying().(*types.Struct)
	if !ok {
		// An interface takes one line, since a new method breaks its implementations.
		l.add("type", name, l.spell(t.Underlying()))
	} else {
		l.add("type", name, "struct")
		if types.Comparable(t) {
			l.add("type", name, "struct, comparable")
		}
		for field := range s.Fields() {
			if field.Exported() {
				l.add("type", name, "struct,", field.Name(), l.spell(field.Type()))
			}
		}
	}
	ofValue := types.NewMethodSet(t)
	for selection := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		method, receiver := selection.Obj().(*types.Func), name
		if ofValue.Lookup(l.pkg, method.Name()) == nil {
			receiver = "*" + name
		}
		if method.Exported() {
			l.add("method", "("+receiver+")", method.Name()+l.signature(method.Signature()))
		}
	}
}

// signature leaves out the parameters' names, which may change.
func (l *lister) signature(s *types.Signature) string {
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var list []*types.Var
		for v := range tuple.Variables() {
			list = append(list, types.NewParam(0, nil, "", v.Type()))
		}
		return types.NewTuple(list...)
	}
	bare := types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	return l.typeParameters(s.TypeParams()) + strings.TrimPrefix(l.spell(bare), "func")
}

func (l *lister) typeParameters(list *types.TypeParamList) string {
	var each []string
	for p := range list.TypeParams() {
		each = append(each, fmt.Sprint(p, " ", l.spell(p.Constraint())))
	}
	if each == nil {
		return ""
	}
	return "[" + strings.Join(each, ", ") + "]"
}

func (l *lister) spell(t types.Type) string {
	return types.TypeString(t, func(other *types.Package) string {
		if other == l.pkg {
			return ""
		}
		return other.Name()
	})
}
