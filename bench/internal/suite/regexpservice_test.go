package suite

import (
	"runtime"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/dropin"
)

func TestServiceChecksEveryStage(t *testing.T) {
	processors := runtime.GOMAXPROCS(0)
	s := &service{Service: corpus.GeneratedService(1, 8), warm: map[string][]dropin.Regexp{}}
	if _, err := s.serveAll(); err != nil {
		t.Fatal(err)
	}
	if s.want[0] == 0 {
		t.Errorf("no rule matches %q", s.Lines[0])
	}
	s.want[0]++
	_, collected := s.afterCollections()
	_, warm := s.whenWarm(2)
	_, first := s.firstLine()
	for i, err := range []error{collected, warm, first} {
		if err == nil || !strings.Contains(err.Error(), "wrong answer") {
			t.Errorf("stage %d: error %v", i, err)
		}
	}
	if got := runtime.GOMAXPROCS(0); got != processors {
		t.Errorf("GOMAXPROCS is left at %d, and was %d", got, processors)
	}
}

func TestFirstUseIsChecked(t *testing.T) {
	err := matchEach(dropin.Own, []firstUse{{expression: "hay", line: []byte("rake"), want: true}})
	if err == nil || !strings.Contains(err.Error(), "wrong answer false") {
		t.Errorf("error %v", err)
	}
}
