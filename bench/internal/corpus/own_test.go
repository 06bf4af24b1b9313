package corpus

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestPatternFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "patterns")
	if err := os.WriteFile(path, []byte("\ufeffhay \r\n\r\nrake("), 0o600); err != nil {
		t.Fatal(err)
	}
	got, err := NeedleFile(path)
	if want := []Written{{Name: "1: hay ", Pattern: "hay "}, {Name: "3: rake(", Pattern: "rake("}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("needles %q, error %v", got, err)
	}
	if _, err := ExpressionFile(path); err == nil || !strings.Contains(err.Error(), "patterns:3: ") {
		t.Errorf("error %v, want one for line 3", err)
	}
}
