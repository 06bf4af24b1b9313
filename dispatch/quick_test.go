package dispatch

import (
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
)

// The quick kernel compares a whole match in one call, which cannot be preempted.
func TestQuickLeavesHugeNeedles(t *testing.T) {
	text := make([]byte, 4*kernel.Chunk)
	needle := text[1:]
	for _, level := range kernel.Supported() {
		if got := quick(level, text, &engine.Pattern{Needle: needle}, quickReach); got != gaveUpAt(0) {
			t.Errorf("%v: got %d, want it to give up at once", level, got)
		}
	}
	if got := Index(string(text), string(needle)); got != 0 {
		t.Errorf("Index = %d, want 0", got)
	}
}
