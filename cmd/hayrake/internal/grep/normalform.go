package grep

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

// A FormCheck finds matches that are missed because the text and a pattern are in
// different Unicode normal forms. It is safe for any number of goroutines.
//
// It searches the text for other spellings of the patterns' characters. Text in
// the patterns' form has none, and costs only that search. Other text is copied
// with the patterns' spellings, to see whether a line then has more matches.
type FormCheck struct {
	respellings []input.Respelling
	others      *hayrake.Set // the Other of each respelling
	// endings has the last code point of each Other. Most are combining marks, so
	// they are faster to rule out than the others, which start with common letters.
	endings *hayrake.Set
}

// NewFormCheck returns nil if no pattern has another normal form.
func NewFormCheck(patterns []string) (*FormCheck, error) {
	c := &FormCheck{respellings: input.Respellings(patterns)}
	if len(c.respellings) == 0 {
		return nil, nil
	}
	others := make([]string, len(c.respellings))
	var endings []string
	for i, r := range c.respellings {
		others[i] = r.Other
		_, size := utf8.DecodeLastRuneInString(r.Other)
		endings = append(endings, r.Other[len(r.Other)-size:])
	}
	slices.Sort(endings)
	var err error
	c.endings, err = hayrake.CompileSet(slices.Compact(endings))
	if err != nil {
		return nil, err
	}
	c.others, err = hayrake.CompileSet(others, hayrake.LeftmostLongest())
	return c, err
}

// An edit is the place of one respelling in the copy of a text.
type edit struct {
	end    int // of the character in the copy
	growth int // bytes by which the copy is longer than the text, up to end
	index  int // in FormCheck.respellings
}

// findMiss returns a respelling from the first line of text in which m misses a
// match, or nil. text is whole lines, and scratch is a buffer to use.
func (c *FormCheck) findMiss(m match.Matcher, text []byte, scratch *[]byte) *input.Respelling {
	if !c.endings.Contains(text) {
		return nil
	}
	edits := c.respell(text, scratch)
	if len(edits) == 0 {
		return nil
	}
	respelled := *scratch
	next, growth := 0, 0 // the first edit not yet passed, and the growth before it
	passEditsUpTo := func(offset int) {
		for ; next < len(edits) && edits[next].end <= offset; next++ {
			growth = edits[next].growth
		}
	}
	for start, end := range m.Lines(respelled) {
		passEditsUpTo(start)
		first, startInText := next, start-growth
		passEditsUpTo(end)
		if next > first && matchesBetter(m, respelled[start:end], text[startInText:end-growth]) {
			return &c.respellings[edits[first].index]
		}
	}
	return nil
}

// respell sets *respelled to text with the patterns' spellings, unless it returns no edit.
func (c *FormCheck) respell(text []byte, respelled *[]byte) []edit {
	var edits []edit
	out, copied := (*respelled)[:0], 0
	for found := range c.others.All(text) {
		if input.StartsCharacter(text[found.End:]) {
			out = append(out, text[copied:found.Start]...)
			out = append(out, c.respellings[found.Pattern].InPattern...)
			copied = found.End
			edits = append(edits, edit{end: len(out), growth: len(out) - copied, index: found.Pattern})
		}
	}
	if len(edits) > 0 {
		out = append(out, text[copied:]...)
		*respelled = out
	}
	return edits
}

// matchesBetter reports whether line has more matches than other, or as many and one with fewer errors than any there.
func matchesBetter(m match.Matcher, line, other []byte) bool {
	return cmp.Or(countMatches(m, line)-countMatches(m, other), fewestErrors(m, other)-fewestErrors(m, line)) > 0
}

// fewestErrors returns the errors of the best match in line, or 0 if m allows none.
func fewestErrors(m match.Matcher, line []byte) int {
	fuzzy, allowsErrors := m.(*match.Fuzzy)
	if !allowsErrors {
		return 0
	}
	fewest := math.MaxInt
	for found := range fuzzy.OccurrencesWithErrors(line) {
		fewest = min(fewest, found.Errors)
	}
	return fewest
}

func countMatches(m match.Matcher, line []byte) (count int) {
	for range m.Matches(line) {
		count++
	}
	return count
}

// checkForm sets b.misspelled. One miss is enough for an input's note, so the
// blocks that come after one has been gathered are not checked.
func (j *job) checkForm(b *block) {
	b.misspelled = nil
	if j.Forms == nil || j.misspelled.Load() != nil || b.binaryFrom < len(b.text) {
		return
	}
	scratch := j.buffers.get()
	b.misspelled = j.Forms.findMiss(j.matcher, b.text, scratch)
	*scratch = (*scratch)[:0]
	j.buffers.put(scratch)
}

func formAdvice(r *input.Respelling, m match.Matcher) string {
	effect := "matches are missed"
	if _, allowsErrors := m.(*match.Fuzzy); allowsErrors {
		effect = "that counts as an error"
	}
	return fmt.Sprintf("spells %s as %s and a pattern spells it as %s, so %s; "+
		"put the file and the patterns in one Unicode normal form, as uconv -x nfc does",
		r.InPattern, codePoints(r.Other), codePoints(r.InPattern), effect)
}

func codePoints(char string) string {
	var names []string
	for _, r := range char {
		names = append(names, fmt.Sprintf("%U", r))
	}
	return strings.Join(names, " ")
}
