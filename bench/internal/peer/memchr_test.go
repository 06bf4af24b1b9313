//go:build peers

package peer

import (
	"slices"
	"testing"
)

func TestMemchrListsEachPageByItself(t *testing.T) {
	counter, err := compileMemchr([]byte("aa"))
	if err != nil {
		t.Fatal(err)
	}
	defer counter.Free()
	for _, buffer := range [][]int32{nil, make([]int32, 2), make([]int32, 0, 8)} {
		if got, want := counter.List(buffer, []byte("aaaaa"+"abaa."), 5), []int32{0, 2, 7}; !slices.Equal(got, want) {
			t.Errorf("room for %d: %v, want %v", cap(buffer), got, want)
		}
	}
}
