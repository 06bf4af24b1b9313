package kernel

// Ends describes the two ends of a pattern: its first four bytes, a mask of the bits in
// which every match agrees with them, its last four bytes, and their mask.
type Ends = [4]uint32

// ChecksEnds reports whether NextWithEnds can run f on the level.
func (f *Probes) ChecksEnds(l Level) bool {
	return l.Complete() && f.Kind != LaneShiftAnd && f.N <= 4 && f.Length >= 4
}

// NextWithEnds is Next over the given number of pairs of blocks, but rejects the candidates
// that lack the pattern's ends, and returns how many it rejected. Once that is maxRejected,
// it stops at the next candidate of any kind.
func (f *Probes) NextWithEnds(l Level, text []byte, from, pairs int, ends *Ends, maxRejected int) (pos int, mask uint64, rejected int) {
	to := from + pairs*2*Block
	pos, mask, left := packedEnds(&f.Offsets, &f.tables[0], f.form(), f.check(text, from, to), from, to, ends, f.Length-4, maxRejected, l.code())
	return pos, mask, maxRejected - max(left, 0)
}
