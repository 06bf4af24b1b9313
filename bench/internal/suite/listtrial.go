package suite

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// A listTrial is a trial whose contenders list where the matches start, in every page of a text.
type listTrial struct {
	*trial
	want   [][]int32 // for each job, the offsets in the text
	buffer []int32   // that the contenders list into, with room for the longest of want
}

func newListTrial(at result.Case, searches []corpus.Search) (*listTrial, error) {
	counting, err := newTrial(at, exactly, solve(searches, bytes.Count))
	if err != nil {
		return nil, err
	}
	t := &listTrial{trial: counting}
	t.tally(func(count int32) int32 { return count })
	for _, s := range searches {
		want := listLoop(listBytes).lister(nil, s.Needle)(nil, s.Text, s.Size)
		t.want = append(t.want, want)
		t.buffer = slices.Grow(t.buffer, len(want))
	}
	return t, nil
}

// enterLister adds a contender, given how to make its lister for the nth job.
func (t *listTrial) enterLister(name string, lister func(n int) peer.Lister) {
	listers := make([]peer.Lister, len(t.jobs))
	for n := range listers {
		listers[n] = lister(n)
	}
	t.enter(name, func(n int, j *job) error {
		got, want := listers[n](t.buffer, j.Text, j.Size), t.want[n]
		if slices.Equal(got, want) {
			return nil
		}
		agreed := 0
		for agreed < min(len(got), len(want)) && got[agreed] == want[agreed] {
			agreed++
		}
		return fmt.Errorf("wrong answer for needle %.40q: %d matches, want %d, and only the first %d agree", j.Needle, len(got), len(want), agreed)
	})
}

// enterLoop adds a contender in Go. Its finders are compiled before the clock starts.
func (t *listTrial) enterLoop(name string, compile compiler, loop listLoop) {
	finders, err := t.compileFinders(compile)
	if err != nil {
		t.refuse(name, err)
		return
	}
	t.enterLister(name, func(n int) peer.Lister { return loop.lister(finders[n], t.jobs[n].Needle) })
}

// A listLoop appends the starts of the matches in text[from:to]. It uses either the needle or its finder. The loop is
// written out for each contender, so that each searcher is called directly, as a real caller does.
type listLoop func(starts []int32, finder *hayrake.Finder, needle, text []byte, from, to int) []int32

// lister runs the loop on each page.
func (loop listLoop) lister(finder *hayrake.Finder, needle []byte) peer.Lister {
	return func(buffer []int32, text []byte, pageSize int) []int32 {
		starts := buffer[:0]
		for from := 0; from < len(text); from += pageSize {
			starts = loop(starts, finder, needle, text, from, from+pageSize)
		}
		return starts
	}
}

func listAll(starts []int32, finder *hayrake.Finder, _, text []byte, from, to int) []int32 {
	for match := range finder.All(text[from:to]) {
		starts = append(starts, int32(from+match.Start))
	}
	return starts
}

func listIndex(starts []int32, finder *hayrake.Finder, needle, text []byte, from, to int) []int32 {
	for {
		i := finder.Index(text[from:to])
		if i < 0 {
			return starts
		}
		starts = append(starts, int32(from+i))
		from += i + len(needle)
	}
}

func listOneShot(starts []int32, _ *hayrake.Finder, needle, text []byte, from, to int) []int32 {
	for {
		i := hayrake.Index(text[from:to], needle)
		if i < 0 {
			return starts
		}
		starts = append(starts, int32(from+i))
		from += i + len(needle)
	}
}

func listBytes(starts []int32, _ *hayrake.Finder, needle, text []byte, from, to int) []int32 {
	for {
		i := bytes.Index(text[from:to], needle)
		if i < 0 {
			return starts
		}
		starts = append(starts, int32(from+i))
		from += i + len(needle)
	}
}
