package sets

import (
	"sort"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/fold"
)

// An offsetPair is one boundary between characters, as an offset in the text and as an
// offset in the folded text.
type offsetPair struct{ text, folded int }

// An offsetMap converts between offsets in the text and in the folded text. The two drift
// apart at each character that folding resizes. The Kelvin sign, for one, has three bytes
// and folds to the one byte K:
//
//	character      o  Kelvin  a  y
//	text offset    0  1       4  5
//	folded offset  0  1       2  3
//
// Once the automaton has read this text the anchor is {4, 2}. From there on, an offset is
// converted by adding or subtracting 2. Before it, the text has to be decoded again.
type offsetMap struct {
	// anchor is a boundary after which the automaton has read no resized character.
	anchor offsetPair
	// cursor is where the last conversion of an offset before the anchor ended. The next
	// one decodes from there, a character at a time.
	cursor offsetPair
	// anchors lists the anchor and its earlier values, as far back as a match may start. It
	// is filled only for overlapping matches of long patterns. Their starts come in no
	// order, so the cursor would cross the length of a pattern for each match.
	anchors []offsetPair
}

// restart begins a new folded text at pos, where the two offsets are then equal.
func (m *offsetMap) restart(pos int) {
	m.anchor = offsetPair{pos, pos}
	m.cursor = m.anchor
	m.anchors = m.anchors[:0]
}

// listAnchor adds next, which is about to become the anchor, to m.anchors. It drops the
// anchors that no folded offset from firstNeeded on depends on.
func (m *offsetMap) listAnchor(next offsetPair, firstNeeded int) {
	if len(m.anchors) == 0 {
		m.anchors = append(m.anchors, m.anchor)
	}
	for len(m.anchors) > 1 && m.anchors[1].folded <= firstNeeded {
		m.anchors = m.anchors[1:]
	}
	m.anchors = append(m.anchors, next)
}

// toFolded converts an offset in the text, which must not lie before the anchor.
func (m *offsetMap) toFolded(pos int) int { return pos - m.anchor.text + m.anchor.folded }

// toText converts a folded offset. One inside a character gives the start of the next.
// Leftmost matches are converted in order, so the cursor's moves add up to O(n).
func (m *offsetMap) toText(text []byte, folded int) int {
	if folded >= m.anchor.folded {
		return fold.Boundary(text, folded-m.anchor.folded+m.anchor.text)
	}
	keys, cursor := fold.TheKeys(), &m.cursor
	for cursor.folded > folded {
		_, size := utf8.DecodeLastRune(text[:cursor.text])
		key, _ := keys.At(text, cursor.text-size)
		cursor.text -= size
		cursor.folded -= fold.KeyLen(key)
	}
	for cursor.folded < folded {
		key, size := keys.At(text, cursor.text)
		cursor.text += size
		cursor.folded += fold.KeyLen(key)
	}
	return cursor.text
}

// matchToText is toText for the start or the end of a match. If the anchors are listed, it
// converts from the nearest one before the offset.
func (m *offsetMap) matchToText(text []byte, folded int) int {
	if len(m.anchors) == 0 {
		return m.toText(text, folded)
	}
	after := sort.Search(len(m.anchors), func(i int) bool { return m.anchors[i].folded > folded })
	nearest := m.anchors[after-1]
	return nearest.text + folded - nearest.folded
}

// forgetBefore is toText, and also leaves neither the anchor nor the cursor before the
// result, so that a stream may drop the text up to there.
func (m *offsetMap) forgetBefore(text []byte, folded int) int {
	pos := m.toText(text, folded)
	if pos >= m.anchor.text {
		m.anchor = offsetPair{pos, m.toFolded(pos)}
		m.cursor = m.anchor
	}
	return pos
}

// slide follows the dropping of the text's first n bytes. Only differences between folded
// offsets matter, so it renumbers those too, lest they overflow in a long stream: the
// cursor's two offsets become equal.
func (m *offsetMap) slide(n int) {
	foldedShift := m.cursor.folded - (m.cursor.text - n)
	m.anchor = offsetPair{m.anchor.text - n, m.anchor.folded - foldedShift}
	m.cursor = offsetPair{m.cursor.text - n, m.cursor.folded - foldedShift}
	for len(m.anchors) > 1 && m.anchors[1].text <= n {
		m.anchors = m.anchors[1:]
	}
	for i, anchor := range m.anchors {
		// An anchor in the dropped text moves up to the first byte that is kept.
		ahead := max(n-anchor.text, 0)
		m.anchors[i] = offsetPair{anchor.text + ahead - n, anchor.folded + ahead - foldedShift}
	}
}
