package regexp

import (
	"strings"
	"unicode"

	"github.com/hayrake/hayrake/internal/mem"
)

// Expand adds template to dst, with $1, ${1}, $name and ${name} standing for the
// groups that match locates in src, and $$ for $. See [regexp.Regexp.Expand].
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	// The template is copied because dst may overlap it.
	return re.expand(dst, string(template), src, match)
}

// ExpandString is [Regexp.Expand] for a template and a source that are strings.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	return re.expand(dst, template, mem.Bytes(src), match)
}

func (re *Regexp) expand(dst []byte, template string, src []byte, slots []int) []byte {
	for {
		plain, rest, more := strings.Cut(template, "$")
		dst = append(dst, plain...)
		if !more {
			return dst
		}
		var name string
		name, template = cutReference(rest)
		if name == "" {
			dst, template = append(dst, '$'), strings.TrimPrefix(rest, "$")
		} else if group := re.resolve(name, slots); group >= 0 {
			dst = append(dst, src[slots[2*group]:slots[2*group+1]]...)
		}
	}
}

// cutReference splits what follows a $ into the name that it refers to and the rest. The name is "" if there is none.
func cutReference(s string) (name, rest string) {
	s, braced := strings.CutPrefix(s, "{")
	rest = strings.TrimLeftFunc(s, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	name = s[:len(s)-len(rest)]
	if braced {
		var closed bool
		rest, closed = strings.CutPrefix(rest, "}")
		if !closed {
			return "", ""
		}
	}
	return name, rest
}

// resolve returns the first group that name can mean and that took part in the match, or -1.
func (re *Regexp) resolve(name string, slots []int) int {
	tookPart := func(group int) bool { return group < len(slots)/2 && slots[2*group] >= 0 }
	if group, ok := groupNumber(name); ok {
		if tookPart(group) {
			return group
		}
		return -1
	}
	for group, candidate := range re.SubexpNames() {
		if candidate == name && tookPart(group) {
			return group
		}
	}
	return -1
}

// groupNumber reads up to nine digits with no leading zero. Other digits are a name, which a group may have.
func groupNumber(name string) (group int, ok bool) {
	if len(name) > 9 || len(name) > 1 && name[0] == '0' {
		return 0, false
	}
	for _, c := range []byte(name) {
		if c < '0' || c > '9' {
			return 0, false
		}
		group = 10*group + int(c-'0')
	}
	return group, true
}
