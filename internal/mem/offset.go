package mem

import "math"

// After returns pos+n for an offset and a length, or the largest int if that would
// overflow.
func After(pos, n int) int { return pos + min(n, math.MaxInt-pos) }
