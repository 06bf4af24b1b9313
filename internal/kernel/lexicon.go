package kernel

import (
	"encoding/binary"
	"math/bits"

	"github.com/hayrake/hayrake/internal/mem"
)

// The limits of a Lexicon.
const (
	// TermHalf is the bytes in each half of a term: one section of a vector.
	TermHalf = 16
	// MaxTerm is the longest term, in bytes. It leaves one byte of the halves for its length.
	MaxTerm = 2*TermHalf - 1
	// LexiconReach is how many bytes from a candidate on a Lexicon may read.
	LexiconReach = 2 * TermHalf
	// MaxTerms is the most terms. They are numbered in 16 bits, after the two special numbers.
	MaxTerms = 1<<16 - 1 - firstTerm
	// MaxFinds is the room for the results of one call. It is only a bound on a buffer.
	MaxFinds = 512
)

// The special numbers of terms.
const (
	// NoTerm says that no term stands at a start.
	NoTerm = iota
	// UnknownTerm says that the Lexicon cannot tell which does. So does any higher number
	// that no term has.
	UnknownTerm
	firstTerm
)

const (
	// keyBytes is the longest key, in bytes: one word.
	keyBytes = 8
	// pairBits is how many bits of a start's first two bytes choose the length of its key.
	// They are enough to tell the letters apart.
	pairBits = 13
	// keyMultiplier hashes a key into the high bits of a word.
	keyMultiplier = 0x9e3779b97f4a7c15
	// tagMultiplier scatters each four bytes of a term, before they are summed for its tag.
	tagMultiplier = 0x2c1b3c6d
	// maxBucket is the most terms that are looked for in a bucket. So many cost a candidate
	// about as much as a walk down a trie.
	maxBucket = 1024
	// tagsAtOnce is the most tags that the kernel loads together.
	tagsAtOnce = 32
	// findsPerBlock is the room that the kernel needs for a block: it lists four starts at a time.
	findsPerBlock = Block + 4
)

// The special values of Lexicon.lasts.
const (
	// lastOfLong is for a term that has a second half. A shuffle takes it for the first half's
	// last byte.
	lastOfLong = 2*TermHalf - 1
	// lastOfEmpty is for an empty term, which stands everywhere. A shuffle gives zero for it,
	// which is that term's tag.
	lastOfEmpty = -1
)

// A Lexicon finds the longest of many short strings, its terms, that stands at each of a
// batch's candidates. Hardly any branch depends on the text, so the processor works on
// several candidates at once.
//
// The first bytes at a start, its key, hash to a bucket. The key is as long as the shortest
// term that begins with the same two bytes. Each term of the bucket has a tag, a byte that
// hashes its first half. The kernel computes the tags of all 16 prefixes of the text in one
// vector, and one shuffle by the terms' lengths lines those up with the bucket's tags.
// A term whose tag agrees is compared in full.
type Lexicon struct {
	// Bucket b has the terms from buckets[b] up to buckets[b+1], each before its prefixes.
	buckets []uint16
	lasts   []int8 // the offset of each term's last byte
	tags    []byte
	// fronts and backs are the halves of the terms. The last byte of a back is its length.
	fronts, backs [][TermHalf]byte
	// bucketShift turns the hash of a key into its bucket.
	bucketShift uint64
	// caseBit is the bit that is set in the text's capital letters: 0x20, or none.
	caseBit uint64
	// refused has a bit for each byte from a start on that must be ASCII: TermHalf, or none.
	refused uint64
	// spareBits says, for the low pairBits of a word, how many of its bits are not in the key.
	spareBits [1 << pairBits]uint8
}

// A Term is a string of 1 to MaxTerm bytes.
type Term struct {
	// Text is padded with zeros.
	Text [2 * TermHalf]byte
	// Length is in bytes.
	Length uint8
	// Number is set by NewLexicon. It is UnknownTerm if too many terms share the bucket.
	Number uint16
}

// A Find is a start, as an offset in its batch, and the number of the term that stands there.
type Find struct{ Start, Term uint16 }

// NewLexicon returns the Lexicon of up to MaxTerms distinct terms, among which each comes
// after its prefixes. Under foldASCII they must have no capital letters, and match in either
// case. Under onlyASCII, a start has UnknownTerm unless its first TermHalf bytes are ASCII.
func NewLexicon(terms []Term, foldASCII, onlyASCII bool) *Lexicon {
	bucketBits, numbers := bits.Len(uint(len(terms))|1), firstTerm+len(terms)
	x := &Lexicon{
		buckets:     make([]uint16, 1<<bucketBits+1),
		lasts:       make([]int8, numbers+tagsAtOnce),
		tags:        make([]byte, numbers+tagsAtOnce),
		fronts:      make([][TermHalf]byte, numbers),
		bucketShift: uint64(64 - bucketBits),
		caseBit:     0x20 * uint64(flag(foldASCII)),
		refused:     (1<<TermHalf - 1) * uint64(flag(onlyASCII)),
	}
	x.lasts[NoTerm] = lastOfEmpty
	for i := range terms {
		x.shortenKeys(&terms[i])
	}
	// This is a counting sort, which fills each bucket from its end.
	for i := range terms {
		terms[i].Number = uint16(x.bucket(terms[i].Text[:])) // until it has its own
		x.buckets[terms[i].Number]++
	}
	crowded, end := map[uint16]bool{}, uint16(firstTerm)
	for bucket, size := range x.buckets {
		if size > maxBucket {
			crowded[uint16(bucket)] = true
		}
		end += size
		x.buckets[bucket] = end
	}
	for i := range terms {
		t, bucket := &terms[i], terms[i].Number
		x.buckets[bucket]--
		if len(crowded) > 0 && crowded[bucket] {
			t.Number, x.lasts[x.buckets[bucket]] = UnknownTerm, lastOfEmpty
			continue
		}
		t.Number = x.buckets[bucket]
		x.store(t)
	}
	return x
}

// shortenKeys makes the key of every text that begins with t no longer than t.
func (x *Lexicon) shortenKeys(t *Term) {
	spare := 8 * (keyBytes - min(t.Length, keyBytes))
	pair := int(binary.LittleEndian.Uint16(t.Text[:])) % len(x.spareBits)
	x.spareBits[pair] = max(x.spareBits[pair], spare)
	for ; t.Length == 1 && pair < len(x.spareBits); pair += 1 << 8 { // any second byte may follow
		x.spareBits[pair] = spare
	}
}

// store puts t into the tables, under its number.
func (x *Lexicon) store(t *Term) {
	front := &x.fronts[t.Number]
	*front = [TermHalf]byte(t.Text[:])
	x.lasts[t.Number], x.tags[t.Number] = int8(t.Length-1), tag(front, int(t.Length))
	if t.Length > TermHalf {
		if x.backs == nil {
			x.backs = make([][TermHalf]byte, len(x.fronts))
		}
		x.lasts[t.Number], x.backs[t.Number] = lastOfLong, [TermHalf]byte(t.Text[TermHalf:])
		x.backs[t.Number][TermHalf-1] = t.Length - TermHalf
	}
}

// bucket returns the bucket for a text of at least keyBytes.
func (x *Lexicon) bucket(text []byte) int {
	word := mem.Word(text, 0)
	return int(word << (x.spareBits[word%(1<<pairBits)] % 64) * keyMultiplier >> (x.bucketShift % 64))
}

// tag returns the tag of up to n bytes of text. A byte of a product does not depend on the
// higher bytes of its factors, so the rest of text has no part in it.
func tag(text *[TermHalf]byte, n int) byte {
	const evenBytes = 0x00ff00ff
	var sums uint32 // of the even bytes and the odd ones, in two halves
	for i := 0; i < min(n, TermHalf); i += 4 {
		product := binary.LittleEndian.Uint32(text[i:]) * tagMultiplier << (8 * max(i+4-n, 0) % 32)
		sums += product&evenBytes + product>>8&evenBytes
	}
	return byte(sums + sums>>16)
}

// Numbers returns a bound on the numbers of the terms.
func (x *Lexicon) Numbers() int { return len(x.fronts) }

// Size returns the bytes that the tables take.
func (x *Lexicon) Size() int {
	return 2*len(x.buckets) + len(x.lasts) + len(x.tags) + TermHalf*(len(x.fronts)+len(x.backs)) + len(x.spareBits)
}

// Look looks up the candidates of a batch that begins at text[from], as Probes.Batch gives
// them. It stores in finds, in order, the n that do not have NoTerm. It stops when finds may
// be full, and returns the blocks that are left. tries counts the candidates, and the terms
// that were compared in vain.
func (x *Lexicon) Look(l Level, text []byte, from int, masks *[BatchSize]uint64, nonzero uint64, finds *[MaxFinds]Find) (n, tries int, left uint64) {
	if nonzero == 0 {
		return 0, 0, 0
	}
	span(text, from, from+bits.Len64(nonzero)*Block+LexiconReach-1)
	if l.Complete() {
		return lexicon(&x.buckets, &text[from], masks, nonzero, &finds[0].Start, l.code())
	} else if onARM64 && l == NEON {
		return lexiconNEON(x, &text[from], masks, nonzero, finds)
	}
	for seen := 0; nonzero != 0 && seen <= MaxFinds-findsPerBlock; nonzero &= nonzero - 1 {
		block := bits.TrailingZeros64(nonzero)
		for mask := masks[block]; mask != 0; mask &= mask - 1 {
			start := block*Block + bits.TrailingZeros64(mask)
			number, inVain := x.termAt([LexiconReach]byte(text[from+start:]))
			finds[n] = Find{uint16(start), number}
			n += flag(number != NoTerm)
			tries += 1 + inVain
			seen++
		}
	}
	return n, tries, nonzero
}

// termAt is the twin's work on one candidate.
func (x *Lexicon) termAt(text [LexiconReach]byte) (number uint16, inVain int) {
	var refused bool
	for i, c := range text {
		refused = refused || c >= 0x80 && x.refused>>i&1 != 0
		text[i] |= mem.CaseBit(c) & byte(x.caseBit)
	}
	bucket, found := x.bucket(text[:]), uint16(NoTerm)
	for number := x.buckets[bucket]; number < x.buckets[bucket+1]; number++ {
		front, back := x.fronts[number][:min(x.lasts[number]+1, TermHalf)], []byte(nil)
		if tag((*[TermHalf]byte)(text[:]), len(front)) != x.tags[number] {
			continue
		}
		if x.lasts[number] == lastOfLong {
			back = x.backs[number][:x.backs[number][TermHalf-1]]
		}
		if string(text[:len(front)]) == string(front) && string(text[TermHalf:][:len(back)]) == string(back) {
			found = number
			break
		}
		inVain++
	}
	if refused {
		return UnknownTerm, inVain
	}
	return found, inVain
}
