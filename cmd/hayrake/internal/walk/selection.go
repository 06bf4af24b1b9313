package walk

import (
	"path/filepath"
	"slices"
	"strings"
)

// A Selection is a list of globs that admit or exclude names. The last glob that
// matches decides. If none does, a name is admitted unless the first
// glob is one to include.
type Selection struct {
	rules []rule
}

type rule struct {
	glob    string
	include bool
}

// Include admits the names that match glob.
func (s *Selection) Include(glob string) { s.rules = append(s.rules, rule{glob, true}) }

// Exclude rejects the names that match glob.
func (s *Selection) Exclude(glob string) { s.rules = append(s.rules, rule{glob, false}) }

// admits tries each glob on the whole path and on what follows each slash.
func (s *Selection) admits(path string) bool {
	path = filepath.ToSlash(path)
	for _, r := range slices.Backward(s.rules) {
		for suffix, more := path, true; more; _, suffix, more = strings.Cut(suffix, "/") {
			if matchGlob(r.glob, suffix) {
				return r.include
			}
		}
	}
	return len(s.rules) == 0 || !s.rules[0].include
}
