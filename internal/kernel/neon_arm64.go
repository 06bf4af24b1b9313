//go:build !purego

package kernel

// The NEON kernels have the contracts of the generated ones. There is one copy of
// each, so they ignore code.

//go:noescape
func packedNext(offsets *[8]int, values *[16]byte, k int, text *byte, from, to int, code uint8) (pos int, mask uint64)

//go:noescape
func packedPrev(offsets *[8]int, values *[16]byte, k int, text *byte, from, to int, code uint8) (pos int, mask uint64)

//go:noescape
func packedCount(offsets *[8]int, values *[16]byte, k int, text *byte, from, to int, code uint8) int

//go:noescape
func packedBatch(offsets *[8]int, values *[16]byte, k int, text *byte, from, to int, masks *[64]uint64, code uint8) uint64

//go:noescape
func lanesCount(tables *[2][16]byte, w int, text *byte, from, to int, code uint8) int

//go:noescape
func lanesBatch(tables *[2][16]byte, w int, text *byte, from, to int, masks *[64]uint64, code uint8) uint64

//go:noescape
func teddy(tables *[8][16]byte, form int, text *byte, from, to int, masks *[64]uint64, code uint8) uint64
