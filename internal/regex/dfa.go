package regex

import (
	"regexp/syntax"
	"runtime"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/kernel"
)

// A dfa is a lazy DFA. Each state stands for a list of the NFA's threads, and is built when
// some text first leads to it. All goroutines share the states: they read them with no lock,
// and take one only to build a transition.
type dfa struct {
	program  *program
	alphabet *alphabet
	purpose  purpose
	longest  bool
	force    Force

	// A state is the offset of its row in a table. A row has a transition for each class and
	// one for the edge of the text: "width" in all. Then come two fields, and in a DFA for
	// groups two more words for each transition, at these offsets from it (see dfagroups.go).
	width, rowSize, links, directs uint32
	// The table begins with two rows for each kind of character that can come before a start.
	// Those before idleEnd are the idle states, which have no threads and start one at every
	// character. The others start one only at the first.
	idleEnd uint32
	// These give the kind of a byte, and of the edge of the text.
	kindsByByte *[256]uint8
	edgeKind    uint32

	// cache holds the table. The process's budget may take that away at any time.
	cache *cache
	// These count the backtracker's steps. debt is what building has cost beyond what it has saved.
	// pause is what the backtracker and the NFA are still to spend in the DFA's place. A search writes
	// to the two only if it finds them positive, so once the DFA is built they cost it nothing.
	debt, pause atomic.Int64
	// saving is what each byte that the DFA reads saves: what a byte cost in the latest pause.
	saving atomic.Int64

	building sync.Mutex
}

// The fields of a row, as offsets from the end of its transitions.
const (
	keyField  = iota // the index of the state's key
	loopField        // where the record of its self-loop is, or zero; see dfaloop.go
	rowFields
)

// A purpose is what a DFA is for.
type purpose uint8

const (
	findsEnd    purpose = iota // runs forwards to the end of the preferred match
	findsGroups                // does so, and links each thread to the one that it came from
	findsStart                 // runs a reversed program back to the start of the longest match
	findsPrefix                // does so from the middle of a match: from any instruction at all
)

// A transition is the next state, with these flags.
const (
	unknown   = kernel.Unknown
	dead      = kernel.Dead
	accepts   = kernel.Accepts
	fromFirst = kernel.FromFirst
	stateMask = kernel.StateMask
)

// kinds has a character of each kind that assertions tell apart.
var kinds = [...]rune{' ', 'a', '\n', edge}

// These are estimates, in steps of the backtracker. "regexp" in bench/thresholds.sh shows their effect.
const (
	// buildSteps is what building a transition costs.
	buildSteps = 80
	// buildStepsPerThread is what each thread of the next state adds to that.
	buildStepsPerThread = 6
	// firstSaving is dfa.saving before it has been measured.
	firstSaving = 8
	// maxSaving caps it, since a short text exaggerates it.
	maxSaving = 256
	// maxDebt is the debt at which the DFA is paused. Most DFAs are built before they reach it.
	maxDebt = 512 * buildSteps
	// grant is what a pause takes off the debt, so that the DFA can go on learning after it.
	grant = maxDebt / 2
	// pauseSteps is the length of a pause. So however the DFA thrashes, building adds only a
	// sixteenth to the time of the other machines.
	pauseSteps = 16 * grant
	// firstPause is what they spend before a DFA builds anything. Behind a prefilter, many are
	// needed too seldom to repay their states.
	firstPause = 4000
)

func newDFA(p *program, a *alphabet, purpose purpose, longest bool, force Force) *dfa {
	d := &dfa{program: p, alphabet: a, purpose: purpose, longest: longest || purpose >= findsStart, force: force, cache: new(cache)}
	d.width = a.edgeClass() + 1
	d.rowSize = d.width + rowFields
	if purpose == findsGroups {
		d.links, d.directs = d.rowSize, d.rowSize+d.width
		d.rowSize += 2 * d.width
	}
	d.idleEnd = d.rowSize
	if p.asserts != 0 {
		d.idleEnd, d.edgeKind = d.rowSize*uint32(len(kinds)), uint32(len(kinds)-1)
	}
	tests := 0
	if p.asserts&syntax.EmptyBeginLine != 0 {
		tests |= 1
	}
	if p.asserts&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 {
		tests |= 2
	}
	d.kindsByByte = &kindTables[tests]
	d.saving.Store(firstSaving)
	if force == Auto && purpose != findsStart {
		d.pause.Store(firstPause)
	}
	runtime.AddCleanup(d, theBudget.evict, d.cache)
	return d
}

// kind returns the index in kinds of a character that the program cannot tell from r, as the
// one before a position.
func (d *dfa) kind(r rune) uint32 {
	if r == edge {
		return d.edgeKind
	}
	return uint32(d.kindsByByte[byte(min(r, 0xff))])
}

// kindTables gives the kind of each byte, by whether a program tests for the start of a line (1)
// and for word boundaries (2).
var kindTables = func() (tables [4][256]uint8) {
	tables[1]['\n'], tables[3]['\n'] = 2, 2
	for c := range rune(utf8.RuneSelf) {
		if syntax.IsWordChar(c) {
			tables[2][c], tables[3][c] = 1, 1
		}
	}
	return tables
}()

// table returns the table to begin a search on.
func (d *dfa) table() *table {
	if t := d.cache.table.Load(); t != nil && d.cache.used.Load() {
		return t
	}
	return d.lockedTable()
}

func (d *dfa) lockedTable() *table {
	d.building.Lock()
	defer d.building.Unlock()
	return d.currentTable()
}

// paused reports whether the backtracker and the NFA are to search in the DFA's place.
func (d *dfa) paused() bool { return d.pause.Load() > 0 }

// creditRead accounts for n bytes that the DFA has read.
func (d *dfa) creditRead(n int) {
	if debt := d.debt.Load(); debt > 0 {
		d.debt.Add(-min(int64(n)*d.saving.Load(), debt))
	}
}

// creditPause accounts for the steps that other machines have taken over n bytes in the DFA's place.
func (d *dfa) creditPause(steps, n int) {
	if left := d.pause.Load(); left > 0 && d.pause.Add(-int64(steps)) <= 0 {
		d.saving.Store(int64(min(max(steps/(n+1), 1), maxSaving)))
	}
}

// mayBuild reports whether the debt allows for one more transition. If not, it pauses the DFA.
func (d *dfa) mayBuild() bool {
	if d.debt.Load() <= maxDebt {
		return true
	}
	d.debt.Store(maxDebt - grant)
	if d.force == TinyCache {
		d.pause.Store(4 * callSteps) // so that even a short text goes back and forth
	} else {
		d.pause.Store(pauseSteps)
	}
	return false
}

// charge accounts for building a transition to a state of so many threads.
func (d *dfa) charge(threads int) {
	if d.force == TinyCache {
		d.debt.Add(grant / 4)
	} else {
		d.debt.Add(buildSteps + buildStepsPerThread*int64(threads))
	}
}
