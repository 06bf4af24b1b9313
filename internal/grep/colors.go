package grep

import "strings"

// Colors are the escape sequences that start each part of the output. The zero
// value colours nothing.
type Colors struct {
	selectedMatch, contextMatch             string
	selectedLine, contextLine               string
	name, lineNumber, byteOffset, separator string
	end                                     string
	reverse                                 bool // inverting swaps the colours of lines
}

// ParseColors returns grep's colours as changed by spec, a value of GREP_COLORS.
// Like grep, it ignores unknown keys and stops at a malformed value.
func ParseColors(spec string) Colors {
	c := Colors{
		selectedMatch: "01;31", contextMatch: "01;31",
		name: "35", lineNumber: "32", byteOffset: "32", separator: "36",
	}
	parts := map[string]*string{
		"ms": &c.selectedMatch, "mc": &c.contextMatch, "sl": &c.selectedLine, "cx": &c.contextLine,
		"fn": &c.name, "ln": &c.lineNumber, "bn": &c.byteOffset, "se": &c.separator,
	}
	erase := "\x1b[K"
	for item := range strings.SplitSeq(spec, ":") {
		key, value, hasValue := strings.Cut(item, "=")
		if strings.Trim(value, "0123456789;") != "" {
			break
		}
		switch {
		case key == "rv":
			c.reverse = true
		case key == "ne":
			erase = ""
		case key == "mt" && hasValue:
			c.selectedMatch, c.contextMatch = value, value
		case parts[key] != nil && hasValue:
			*parts[key] = value
		}
	}
	for _, part := range parts {
		if *part != "" {
			*part = "\x1b[" + *part + "m" + erase
		}
	}
	c.end = "\x1b[m" + erase
	return c
}

func (c *Colors) ofLine(mark string, inverted bool) (line, match string) {
	line, match = c.contextLine, c.contextMatch
	if mark == selectedMark {
		match = c.selectedMatch
	}
	if (mark == selectedMark) != (inverted && c.reverse) {
		line = c.selectedLine
	}
	return line, match
}

// after returns what ends the given colour.
func (c *Colors) after(color string) string {
	if color == "" {
		return ""
	}
	return c.end
}

func (c *Colors) paint(dst []byte, color, text string) []byte {
	if color == "" {
		return append(dst, text...)
	}
	return append(append(append(dst, color...), text...), c.end...)
}
