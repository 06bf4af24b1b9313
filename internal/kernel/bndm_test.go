package kernel

import "testing"

func TestBNDMKeepsLongPatternsOutOfAssembly(t *testing.T) {
	for _, l := range Supported() {
		if b := NewBNDM(l, Chunk); b.level != l {
			t.Errorf("%v: a pattern of one chunk runs on %v", l, b.level)
		}
		if b := NewBNDM(l, Chunk+1); b.level != Generic || b.width != 1 {
			t.Errorf("%v: a pattern of over a chunk runs on %v, %d words at a time", l, b.level, b.width)
		}
	}
}
