package sets

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/hayrake/hayrake/internal/test/steps"
)

func TestPatternsAreSortedWithTheLastOfEqualOnesFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// Two letters make many patterns equal, and zeros make them look like a key's padding.
	for _, letters := range []int{1, 2, 256} {
		for _, shared := range []int{0, keyBytes - 1, keyBytes, 3*keyBytes + 1} {
			for _, n := range []int{0, 1, radixFrom - 1, radixFrom, 10 * radixFrom} {
				list := patternList{starts: []uint32{0}}
				var want, got []uint32
				for i := range n {
					list.text = append(list.text, make([]byte, shared)...)
					for range 1 + random.IntN(12) {
						list.text = append(list.text, byte(random.IntN(letters)))
					}
					list.starts = append(list.starts, uint32(len(list.text)))
					want = append(want, uint32(n-1-i))
				}
				slices.SortStableFunc(want, func(a, b uint32) int { return bytes.Compare(list.at(a), list.at(b)) })
				for _, e := range list.sorted() {
					got = append(got, e.pattern)
				}
				if !slices.Equal(got, want) {
					t.Errorf("%d patterns of %d letters that share %d bytes are out of order", n, letters, shared)
				}
			}
		}
	}
}

func TestBuildingLeavesLittleGarbage(t *testing.T) {
	const mostPerPattern = 128 // bytes; the sort and the choice of prefilters need about 100
	patterns := make([][]byte, 100_000)
	for i := range patterns {
		patterns[i] = []byte(strconv.Itoa(i))
	}
	var set *Set
	var err error
	allocated := steps.Allocated(func() { set, err = New(patterns, Config{}) })
	if err != nil {
		t.Fatal(err)
	}
	if garbage := (int(allocated) - set.Size()) / len(patterns); garbage > mostPerPattern {
		t.Errorf("%d bytes of garbage for each pattern, want at most %d", garbage, mostPerPattern)
	}
}
