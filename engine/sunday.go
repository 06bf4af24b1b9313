package engine

// NewSunday returns Sunday's Quick Search. The byte just past the window is part
// of the next m windows, so it shifts until that byte lies under its last
// occurrence in the needle, or past it. About n/(m+1) steps at best, O(nm) at
// worst, in a fixed table.
//
// Sunday, "A very fast substring search algorithm", 1990.
func NewSunday(needle []byte) Searcher { return &sunday{needle, distancesToEnd(needle)} }

type sunday struct {
	needle   []byte
	distance [256]int
}

func (s *sunday) Search(text []byte, r *Run) {
	if !r.Live() {
		return
	}
	m, pos := len(s.needle), r.Pos
	first, last := s.needle[0], s.needle[m-1]
	for pos+m <= len(text) {
		next := pos + 1
		if pos+m < len(text) {
			next += s.distance[text[pos+m]]
		}
		if text[pos] == first && text[pos+m-1] == last {
			if !r.verify(text, pos, s.needle) {
				return
			}
			next = max(next, r.Pos)
		}
		pos = next
	}
	r.Pos = pos
}
