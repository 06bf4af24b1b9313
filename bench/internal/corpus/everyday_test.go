package corpus

import (
	"bytes"
	"testing"
	"unicode/utf8"
)

func TestPagesDifferAndNeedlesStartAtACharacter(t *testing.T) {
	for size, pages := range map[int]int{64: 64, 8 << 10: 64, 64 << 10: 8, 512 << 10: 3, MaxSize: 1} {
		if got := PagedSize(size); got != pages*size {
			t.Errorf("pages of %d: %d bytes, want %d pages", size, got, pages)
		}
	}
	text := bytes.Repeat([]byte("я─"), 60)
	for _, s := range (Cut{Seed: 1, Needles: 20, Length: 3, Size: 100}).FromPages(text) {
		if len(s.Needle) != 3 || !utf8.RuneStart(s.Needle[0]) || len(s.Starts) != 3 || s.Starts[2] != 200 {
			t.Errorf("needle %q, pages at %v", s.Needle, s.Starts)
		}
	}
}

func TestRowsVaryInLengthAndMostlyMiss(t *testing.T) {
	text, err := generatedProse.Bytes(PoolSize)
	if err != nil {
		t.Fatal(err)
	}
	rows := Cut{Seed: 1, Needles: 1, Length: 12, Size: 16, Hits: 10}.RowsFrom(text)[0]
	lengths, hits := map[int]bool{}, 0
	for i := range rows.Starts {
		lengths[len(rows.Row(i))] = true
		hits += min(bytes.Count(rows.Row(i), rows.Needle), 1)
	}
	if len(lengths) != 17 || !lengths[8] || !lengths[24] {
		t.Errorf("lengths %v", lengths)
	}
	if percent := 100 * hits / len(rows.Starts); percent < 5 || percent > 12 {
		t.Errorf("%d%% of the rows match", percent)
	}
}
