package regex

// This file helps a caller that asks a Set about one line after another.

// MostRunsForOneKeyword returns the most expressions that a single keyword in a short text can
// cause to be run, with those that are run on every text. It is high if the keywords do not
// tell the expressions apart.
func (s *Set) MostRunsForOneKeyword() int {
	most := 0
	for _, expressions := range s.all.triggers {
		most = max(most, len(expressions))
	}
	return most + len(s.needless)
}
