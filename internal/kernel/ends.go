package kernel

// Ends are the first and last four bytes of a pattern, each followed by the bits of
// it that every match has.
type Ends = [4]uint32

// ChecksEnds reports whether NextWithEnds takes the filter.
func (f *Probes) ChecksEnds(l Level) bool {
	return l.Complete() && f.Kind != LaneShiftAnd && f.N <= 4 && f.Length >= 4
}

// NextWithEnds is Next over the given number of pairs of blocks, but passes over candidates
// that lack the pattern's ends. It stops at any candidate once it has passed over
// "patience" of them, and returns how many it did.
func (f *Probes) NextWithEnds(l Level, text []byte, from, pairs int, ends *Ends, patience int) (pos int, mask uint64, passed int) {
	to := from + pairs*2*Block
	pos, mask, left := packedEnds(&f.Offsets, &f.tables[0], f.form(), f.check(text, from, to), from, to, ends, f.Length-4, patience, l.code())
	return pos, mask, patience - max(left, 0)
}
