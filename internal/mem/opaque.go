package mem

import "unsafe"

// An Opaque is a pointer that reflect.DeepEqual does not follow: to that, any two that are not
// nil are equal. It is typed as a pointer to no elements. The collector goes by the type of what
// was allocated, so it keeps all of that alive. The zero Opaque is nil.
type Opaque[T any] struct{ p *[0]T }

// NewOpaque returns p as an Opaque.
func NewOpaque[T any](p *T) Opaque[T] { return Opaque[T]{(*[0]T)(unsafe.Pointer(p))} }

// Get returns the pointer.
func (o Opaque[T]) Get() *T { return (*T)(unsafe.Pointer(o.p)) }
