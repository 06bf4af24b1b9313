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
	// debt is what building has cost beyond what it has saved, in the time that the NFA takes for a
	// byte. pause is the bytes that the NFA is still to read in the DFA's place. A search writes to
	// these only if it finds them positive, so once the DFA is built they cost it nothing.
	debt, pause atomic.Int64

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

// These are in the unit of dfa.debt. "regexp" in bench/thresholds.sh sets them.
const (
	// buildCost is that of building a transition.
	buildCost = 5
	// maxDebt is the debt at which the DFA is paused. Most DFAs are built before they reach it.
	maxDebt = 512 * buildCost
	// grant is what a pause takes off the debt, so that the DFA can go on learning after it.
	grant = maxDebt / 4
	// pauseLength is the bytes of a pause. So however the DFA thrashes, building adds only an eighth
	// to the time of the NFA.
	pauseLength = 8 * grant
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

// paused reports whether building has cost so much that the NFA is to search for a while.
func (d *dfa) paused() bool { return d.pause.Load() > 0 }

// creditDFA accounts for n bytes that the DFA has read.
func (d *dfa) creditDFA(n int) { reduce(&d.debt, n) }

// creditNFA accounts for n bytes that the NFA has read in its place.
func (d *dfa) creditNFA(n int) { reduce(&d.pause, n) }

// reduce takes n off a counter, but stops at about zero.
func reduce(counter *atomic.Int64, n int) {
	if left := counter.Load(); left > 0 {
		counter.Add(-min(int64(n), left))
	}
}

// charge accounts for building a transition, and reports whether the DFA may go on.
func (d *dfa) charge() bool {
	cost, pause := int64(buildCost), int64(pauseLength)
	if d.force == TinyCache {
		cost, pause = grant/4, 16 // so that even a short text goes back and forth
	}
	if d.debt.Add(cost) <= maxDebt {
		return true
	}
	d.debt.Store(maxDebt - grant)
	d.pause.Store(pause)
	return false
}
