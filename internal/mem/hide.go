package mem

import "unsafe"

// Hide returns p in a way that escape analysis cannot follow, so that what p points
// to can stay on the stack though it is passed through an interface. Neither the
// result nor a pointer read through it may be stored in the heap, or outlive the
// caller's frame.
//
// The runtime moves a stack that has to grow, and updates only the values that are
// typed as pointers. p has such a type at every step here, so no instrumentation
// or optimization can make it go stale, as it could if it passed through a uintptr.
func Hide[T any](p *T) *T { return (*T)(opaqueIdentity(unsafe.Pointer(p))) }

// opaqueIdentity is identity, under a declaration with no body. For such a function
// the compiler accepts the claim that its argument does not escape.
//
//go:linkname opaqueIdentity github.com/hayrake/hayrake/internal/mem.linkedIdentity
//go:noescape
func opaqueIdentity(p unsafe.Pointer) unsafe.Pointer

//go:linkname identity github.com/hayrake/hayrake/internal/mem.linkedIdentity
func identity(p unsafe.Pointer) unsafe.Pointer { return p }
