package walk

import (
	"path/filepath"
	"slices"
	"strings"
)

// A Filter is a list of globs that admit or exclude names. The last glob that
// matches decides. If none does, a name is admitted unless the first includes.
type Filter struct {
	rules []rule
}

type rule struct {
	glob    string
	include bool
}

// Include admits the names that match glob.
func (f *Filter) Include(glob string) { f.rules = append(f.rules, rule{glob, true}) }

// Exclude rejects the names that match glob.
func (f *Filter) Exclude(glob string) { f.rules = append(f.rules, rule{glob, false}) }

// admits tries each glob on the whole path and on what follows each slash.
func (f *Filter) admits(path string) bool {
	path = filepath.ToSlash(path)
	for _, r := range slices.Backward(f.rules) {
		for suffix, more := path, true; more; _, suffix, more = strings.Cut(suffix, "/") {
			if matchGlob(r.glob, suffix) {
				return r.include
			}
		}
	}
	return len(f.rules) == 0 || !f.rules[0].include
}
