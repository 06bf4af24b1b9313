package main

import (
	"strings"
	"testing"
)

func TestAPatternFileInACodePageGetsAWarning(t *testing.T) {
	inFolderWith(t, map[string]string{"a.log": "café caf\xe9", "list": "hay\r\ncaf\xe9\r\n"})
	got, messages, status := command(t, "-f", "list", "a.log")
	if got != `a.log:6:"caf\xe9"`+"\n" || !strings.HasPrefix(messages, `hayrake-beam: list: "caf\xe9" is not UTF-8`) || status != 0 {
		t.Errorf("status %d, and\n%s%s", status, got, messages)
	}
}
