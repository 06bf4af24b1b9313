package regexp

import (
	"regexp"
	"regexp/syntax"
	"sync"
)

// QuoteMeta escapes s so that it matches itself. It is [regexp.QuoteMeta].
func QuoteMeta(s string) string { return regexp.QuoteMeta(s) }

type literalPrefix struct {
	once     sync.Once
	text     string
	complete bool
}

// LiteralPrefix gives text with which every match starts, and tells whether the
// expression is nothing more. See [regexp.Regexp.LiteralPrefix].
func (re *Regexp) LiteralPrefix() (prefix string, complete bool) {
	p := re.prefix.Get()
	if p == nil {
		return "", false
	}
	// For an anchored expression the standard library's answer depends on whether its private one-pass
	// analysis succeeds. Only asking it agrees in every release.
	p.once.Do(func() {
		standard := regexp.MustCompile
		if re.config.Flags == syntax.POSIX {
			standard = regexp.MustCompilePOSIX
		}
		p.text, p.complete = standard(re.expr).LiteralPrefix()
	})
	return p.text, p.complete
}
