package fuzzy

import (
	"cmp"
	"errors"
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/bitstream"
	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/sets"
)

// This file chooses the prefilters, by the pattern's length, its errors and its alphabet.

// Costs are in processor cycles on avx2. These are estimates. "fuzzy" in bench/thresholds.sh shows their effect.
const (
	// wordCost is that of a symbol in Myers' algorithm, for a pattern of one block.
	wordCost = 8
	// blockCost is that of each block that is kept up, for a longer pattern.
	blockCost = 14

	// setCost is that of scanning a byte for exact pieces. It is doubled for short ones, and again for
	// short ones over a small alphabet.
	setCost = 0.15
	// classCost is that of a byte in one class stream.
	classCost = 0.06
	// lettersCost is that of the streams for all letters at once, in class streams.
	lettersCost = 6
	// operationCost is that of a byte in one operation of the bit streams' automaton.
	operationCost = 0.0016

	// textMatch is the probability that a symbol of ordinary text matches a position of the pattern,
	// given that those before it have.
	textMatch = 0.15
	// likeThePattern is the same in a text that shares the pattern's words.
	likeThePattern = 0.28
	// waysToErr is how many times as many ways there are to make an error if gaps are allowed.
	waysToErr = 2.2

	// shortExactPiece is the symbols under which an exact piece is short.
	shortExactPiece = 10
	// fewPieces is the most for which Teddy does well whatever they are.
	fewPieces = 2
	// longestExactPiece is the most symbols in an exact piece. A longer one is no rarer.
	longestExactPiece = 32
	// longestPiece is the same for one with errors. A lane sees little more of it.
	longestPiece = 24
)

func (s *Searcher) estimateMyers() float32 {
	// In random text, the cells with at most k errors reach down to about row 2k.
	if blocks := min(2*s.k/64+1, s.words); blocks > 1 {
		return blockCost * float32(blocks)
	}
	return wordCost
}

func (s *Searcher) choosePrefilters(p *engine.Pattern, foldUnicode bool) error {
	classes := s.byteClasses(p)
	match := s.matchProbability(p, classes)
	if s.forced == "" || s.forced == Pieces {
		if exact, ok := s.exactPieces(p, foldUnicode, match); ok {
			s.prefilters = append(s.prefilters, exact)
		} else if s.forced != "" {
			return errors.New("algorithm pieces cannot search for a pattern of classes (these can: bit-streams, myers)")
		}
	}
	if s.forced == "" || s.forced == BitStreams {
		if classes != nil {
			s.addStreams(classes, match)
		} else if s.forced != "" {
			return errors.New("algorithm bit-streams cannot search with errors for a needle beyond ASCII (these can: pieces, myers)")
		}
	}
	if s.forced == "" {
		s.prefilters = slices.DeleteFunc(s.prefilters, func(p prefilter) bool { return p.cost >= s.myersCost })
		slices.SortFunc(s.prefilters, func(a, b prefilter) int { return cmp.Compare(a.cost, b.cost) })
	}
	if i := slices.IndexFunc(s.prefilters, func(p prefilter) bool { return p.short != nil }); i >= 0 && s.prefilters[i].short.RoomWords() <= readStreamWords {
		s.forReads = s.prefilters[i].short
	}
	return nil
}

// byteClasses returns the bytes that are a whole symbol and match each position. It returns nil for a
// needle beyond ASCII.
func (s *Searcher) byteClasses(p *engine.Pattern) []engine.Class {
	if len(p.Classes) > 0 {
		return p.Classes
	}
	if slices.ContainsFunc(p.Needle, func(c byte) bool { return c >= utf8.RuneSelf }) {
		return nil
	}
	ascii := engine.Pattern{Needle: p.Needle, FoldASCII: p.FoldASCII || s.foldKeys != nil}
	classes := make([]engine.Class, s.m)
	for i := range classes {
		classes[i] = ascii.Class(i)
	}
	return classes
}

// matchProbability guesses how likely a symbol of the text is to match a position of the pattern. A
// pattern that uses few letters is taken to come from a text of those letters.
func (s *Searcher) matchProbability(p *engine.Pattern, classes []engine.Class) float64 {
	const (
		fewLetters = 4
		// telling is the positions from which few letters say so, and surely those from which a
		// pattern is unlikely to lack one of the text's letters by chance.
		telling, surely = 6, 24
	)
	letters := func(c engine.Class) int {
		const upperHalf = 32 // of the word with the letters, whose other half has their other case
		c[1] = (c[1] | c[1]>>upperHalf) & (1<<upperHalf - 1)
		return bits.OnesCount64(c[0]) + bits.OnesCount64(c[1]) + bits.OnesCount64(c[2]) + bits.OnesCount64(c[3])
	}
	var alphabet engine.Class
	for _, c := range classes {
		if letters(c) <= fewLetters {
			alphabet = charset.Union(alphabet, c)
		}
	}
	each := textMatch
	// Indentation and ruled lines are made of a few bytes too, but the text around them is not.
	if n := letters(alphabet); n > 0 && n <= fewLetters && s.m >= telling && !alphabet.Has(' ') && !alphabet.Has('\t') {
		each = 1.0 / fewLetters
		if s.m >= surely {
			each = 1 / float64(max(n, 2))
		}
	}
	if len(p.Classes) == 0 {
		return each
	}
	logSum := 0.0
	for _, c := range classes {
		logSum += math.Log(min(each*float64(max(letters(c), 1)), 1))
	}
	return math.Exp(logSum / float64(s.m))
}

// hitRate estimates the share of positions at which a piece of the given length occurs with up to so
// many errors.
func (s *Searcher) hitRate(length, errors int, match float64) float64 {
	if length <= errors {
		return 1
	}
	rate := math.Pow(match, float64(length-errors))
	for i := range errors {
		rate *= float64(length-i) / float64(i+1)
		if s.gaps {
			rate *= waysToErr
		}
	}
	return min(rate, 1)
}

// estimate sets p.cost, for hits at the given rate.
func (s *Searcher) estimate(p *prefilter, rate float64) {
	p.cost = p.scanCost + float32(rate)*s.verifyCost()
}

// verifyCost estimates the cycles that a hit costs.
func (s *Searcher) verifyCost() float32 { return hitCost + 2*s.myersCost*float32(s.longest()) }

// exactPieces reports false for a pattern of classes.
func (s *Searcher) exactPieces(p *engine.Pattern, foldUnicode bool, match float64) (_ prefilter, ok bool) {
	if len(p.Classes) > 0 {
		return prefilter{}, false
	}
	f := prefilter{pieces: s.k + 1, scanCost: setCost}
	total := min(s.m, f.pieces*longestExactPiece)
	var pieces [][]byte
	var rate float64
	for i, pos := 0, 0; i < f.pieces; i++ {
		length := (i+1)*total/f.pieces - i*total/f.pieces
		end, _ := s.forward(p.Needle, pos, length)
		pieces, f.longest, pos = append(pieces, p.Needle[pos:end]), max(f.longest, end-pos), end
		rate += s.hitRate(length, 0, match)
	}
	if foldUnicode {
		f.longest = fold.Longest(f.longest)
	}
	if total/f.pieces < shortExactPiece {
		f.scanCost *= 2
		if match >= 0.25 {
			f.scanCost *= 2
		}
	}
	s.estimate(&f, rate)
	if f.cost < s.myersCost || s.forced != "" {
		c := sets.Config{Tier: s.level.String(), FoldASCII: p.FoldASCII, FoldUnicode: foldUnicode}
		if total/f.pieces >= shortExactPiece && f.pieces > fewPieces && !foldUnicode {
			// A piece begins anywhere in a word, so its first few bytes, which Teddy goes by, are common.
			c.Algorithm = sets.QGram
		}
		var err error
		f.exact, err = sets.New(pieces, c)
		if err != nil {
			panic(err) // the tier is known, and the pattern is far within a set's limits
		}
	}
	return f, true
}

// addStreams adds the bit streams that suit the text that is expected. If those could be made surer, it
// adds the ones that suit a text more like the pattern, too.
func (s *Searcher) addStreams(classes []engine.Class, match float64) {
	first := s.piecesWithErrors(classes, match)
	s.prefilters = append(s.prefilters, first)
	if s.forced != "" || match >= likeThePattern {
		return
	}
	if surer := s.piecesWithErrors(classes, likeThePattern); surer.scanCost > first.scanCost {
		s.prefilters = append(s.prefilters, surer)
	}
}

// piecesWithErrors returns the cheapest way to cut the pattern's beginning into pieces for the bit streams.
func (s *Searcher) piecesWithErrors(classes []engine.Class, match float64) (best prefilter) {
	best.cost = float32(math.Inf(1))
	bestLength := 0
	// The pieces' allowances, each one more than its errors, add up to k+1.
	for allowance := 1; allowance <= kernel.MaxPieceErrors+1; allowance++ {
		count := (s.k + allowance) / allowance
		for length := 1; length <= min(longestPiece, s.m/count); length++ {
			f := s.estimatePieces(classes, count, length, match)
			if f.cost < best.cost {
				best, bestLength = f, length
			}
		}
	}
	if best.cost < s.myersCost || s.forced != "" {
		s.buildPieces(&best, classes, bestLength)
	}
	return best
}

// errorsOf returns those that piece i of "count" is allowed.
func (s *Searcher) errorsOf(i, count int) int { return (s.k+1+i)/count - 1 }

func (s *Searcher) estimatePieces(classes []engine.Class, count, length int, match float64) prefilter {
	f := prefilter{pieces: count}
	var operations, rate float64
	for i := range min(count, maxEstimated) {
		errors := s.errorsOf(i*count/min(count, maxEstimated), count)
		operations += float64(length * (6 + 3*errors + 2*s.slack(errors)))
		rate += s.hitRate(length, errors, match)
	}
	scale := float64(count) / float64(min(count, maxEstimated))
	distinct, _ := numberClasses(classes[:min(count*length, 4*maxEstimated)])
	// How much longer than on avx2 the class streams and the automaton take. NEON's figures are estimates.
	factors := [...][2]float64{
		kernel.Generic: {20, 12}, kernel.SSE4: {2, 2}, kernel.AVX2: {1, 1}, kernel.AVX512: {0.7, 0.6}, kernel.NEON: {3, 12},
	}[s.level]
	streams := len(distinct) + 1
	if s.byLetters(distinct) {
		streams = lettersCost
	}
	f.scanCost = float32(factors[0]*classCost*float64(streams) + factors[1]*operationCost*operations*scale)
	s.estimate(&f, rate*scale)
	return f
}

// byLetters reports whether the streams of kernel.NewLetterPieces should stand for some classes.
func (s *Searcher) byLetters(distinct []engine.Class) bool {
	return s.level.Complete() && len(distinct) >= lettersCost && !slices.ContainsFunc(distinct, func(c engine.Class) bool { return letterOf(c) < 0 })
}

// letterOf returns the class of kernel.NewLetterPieces that has all of c's bytes, or -1.
func letterOf(c engine.Class) int {
	all := c[0] | c[1] | c[2] | c[3]
	if letters := uint32(all | all>>32); bits.OnesCount32(letters) == 1 {
		return bits.TrailingZeros32(letters)
	}
	return -1
}

// maxEstimated bounds the work of an estimate: it looks at no more than this many pieces.
const maxEstimated = 32

// numberClasses gives equal classes one number. Past maxClasses-1 it joins each new one with an earlier one.
func numberClasses(classes []engine.Class) (distinct []engine.Class, numbers []int) {
	for i, class := range classes {
		n := slices.IndexFunc(distinct, func(known engine.Class) bool {
			return known == class || len(distinct) == maxClasses-1 && charset.Union(known, class) == known
		})
		switch {
		case n >= 0:
		case len(distinct) < maxClasses-1:
			n, distinct = len(distinct), append(distinct, class)
		default:
			n = i % len(distinct)
			distinct[n] = charset.Union(distinct[n], class)
		}
		numbers = append(numbers, n)
	}
	return distinct, numbers
}

func (s *Searcher) buildPieces(f *prefilter, classes []engine.Class, length int) {
	classes = classes[:f.pieces*length]
	cut := func(numbers []int, notASCII int) (pieces []kernel.Piece) {
		for i := range f.pieces {
			pieces = append(pieces, kernel.Piece{Classes: numbers[i*length:][:length], Errors: s.errorsOf(i, f.pieces)})
		}
		if !s.countsBytes() {
			// The streams count errors in bytes, which is right only for ASCII. So any other byte is a hit too.
			pieces = append(pieces, kernel.Piece{Classes: []int{notASCII}})
		}
		return pieces
	}
	distinct, numbers := numberClasses(classes)
	pieces, byLetters := cut(numbers, len(distinct)), s.byLetters(distinct) && s.byLetters(classes)
	if !s.countsBytes() {
		distinct = append(distinct, charset.ByteRange(utf8.RuneSelf, 0xff))
	}
	steps := make([]kernel.Step, len(distinct))
	for i := range distinct {
		step, _ := bitstream.ClassStep(distinct[i], charset.Complement(distinct[i])) // a wider class only adds hits
		steps[i] = step.Inverted()
	}
	f.short = kernel.NewPieces(s.level, shortLanes, steps, pieces, s.gaps)
	if !byLetters {
		f.long = kernel.NewPieces(s.level, longLanes, steps, pieces, s.gaps)
		return
	}
	letters := make([]int, len(classes))
	for i, c := range classes {
		letters[i] = letterOf(c)
	}
	f.long = kernel.NewLetterPieces(s.level, longLanes, cut(letters, kernel.NotASCII), s.gaps)
}
