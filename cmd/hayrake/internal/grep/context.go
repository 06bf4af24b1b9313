package grep

// A context tracks the lines around the selected ones, from block to block.
type context struct {
	printedTo   int64 // the offset after the last line printed, 0 before the first
	printedLine int64 // that line's number
	trailingDue int64 // lines of context still to print after it

	// The last lines before this block that were not printed, up to Before of them.
	earlier      []byte
	earlierLines int64
}

// printSelected prints a selected line, after the context that is due.
func (j *job) printSelected(b *block, h hit) {
	l := line{b.text[h.start:h.end], b.offset + int64(h.start), j.lines + int64(h.line) + 1}
	if j.Report == JSON {
		j.printRecords(l)
		return
	}
	if j.Before > 0 || j.After > 0 || j.GroupSeparator != "" {
		j.printTrailing(b, h.start)
		j.printLeading(b, h.start, l.number)
		j.trailingDue = j.After
	}
	j.printLine(l, selectedSeparator)
}

// unprinted returns the index in b after the last line printed.
func (j *job) unprinted(b *block) int { return int(max(0, j.printedTo-b.offset)) }

// printTrailing prints the trailing context that lies before b.text[to].
func (j *job) printTrailing(b *block, to int) {
	for from := j.unprinted(b); j.trailingDue > 0 && from < to; j.trailingDue-- {
		end := lineEnd(b.text, from)
		j.printLine(line{b.text[from:end], b.offset + int64(from), j.printedLine + 1}, contextSeparator)
		from = end + 1
	}
}

// printLeading prints the group separator and the context that go before the line with
// the given start and number. Of that context, near is in b, and far in earlier blocks.
func (j *job) printLeading(b *block, start int, number int64) {
	from := j.unprinted(b)
	skip, lines := lastLines(b.text[from:start], j.Before)
	near := b.text[from+skip : start]
	skip, more := lastLines(j.earlier, j.Before-lines)
	far := j.earlier[skip:]

	l := line{offset: b.offset + int64(start-len(near)-len(far)), number: number - lines - more}
	if j.printedTo == 0 {
		j.opensGroup = true
	} else if l.offset != j.printedTo {
		buf := j.buffer()
		*buf = j.appendGroupSeparator(*buf)
	}
	for _, text := range [...][]byte{far, near} {
		for len(text) > 0 {
			end := lineEnd(text, 0)
			l.text, text = text[:end], text[end+1:]
			j.printLine(l, contextSeparator)
			l.offset, l.number = j.printedTo, l.number+1
		}
	}
	j.earlier, j.earlierLines = j.earlier[:0], 0
}

// leaveBlock prints the context that is due from b.text[:end], and keeps the
// lines that a later block may need.
func (j *job) leaveBlock(b *block, end int) {
	j.printTrailing(b, end)
	if j.Before == 0 || b.last {
		return
	}
	rest := b.text[j.unprinted(b):end]
	skip, lines := lastLines(rest, j.Before)
	for j.earlierLines += lines; j.earlierLines > j.Before; j.earlierLines-- {
		j.earlier = j.earlier[lineEnd(j.earlier, 0)+1:]
	}
	j.earlier = append(j.earlier, rest[skip:]...)
}
