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

// ParseColors returns grep's colours as changed by legacy, a value of GREP_COLOR, and then
// by spec, a value of GREP_COLORS. It reports whether legacy still sets a colour of matches.
// Like grep, it ignores a malformed legacy and unknown keys, and stops at a malformed item.
func ParseColors(legacy, spec string) (c Colors, usesLegacy bool) {
	c = Colors{
		selectedMatch: "01;31", contextMatch: "01;31",
		name: "35", lineNumber: "32", byteOffset: "32", separator: "36",
	}
	fromLegacy := map[*string]bool{} // the parts whose colour is legacy
	if legacy != "" && isColor(legacy) {
		c.selectedMatch, c.contextMatch = legacy, legacy
		fromLegacy[&c.selectedMatch], fromLegacy[&c.contextMatch] = true, true
	}
	parts := map[string]*string{
		"ms": &c.selectedMatch, "mc": &c.contextMatch, "sl": &c.selectedLine, "cx": &c.contextLine,
		"fn": &c.name, "ln": &c.lineNumber, "bn": &c.byteOffset, "se": &c.separator,
	}
	erase := "\x1b[K"
	for item := range strings.SplitSeq(spec, ":") {
		key, value, hasValue := strings.Cut(item, "=")
		if hasValue && (key == "" || !isColor(value)) {
			break
		}
		part := parts[key]
		if key == "mt" {
			part = &c.selectedMatch
		}
		if part != nil && hasValue {
			*part, fromLegacy[part] = value, false
		}
		switch key {
		case "rv":
			c.reverse = true
		case "ne":
			erase = ""
		case "mt": // even with no value
			c.contextMatch, fromLegacy[&c.contextMatch] = c.selectedMatch, fromLegacy[&c.selectedMatch]
		}
	}
	for _, part := range parts {
		if *part != "" {
			*part = "\x1b[" + *part + "m" + erase
		}
	}
	c.end = "\x1b[m" + erase
	return c, fromLegacy[&c.selectedMatch] || fromLegacy[&c.contextMatch]
}

// isColor reports whether s has only what the parameters of an SGR escape sequence may have.
func isColor(s string) bool { return strings.Trim(s, "0123456789;") == "" }

func (c *Colors) ofLine(separator string, inverted bool) (line, match string) {
	line, match = c.contextLine, c.contextMatch
	if separator == selectedSeparator {
		match = c.selectedMatch
	}
	if (separator == selectedSeparator) != (inverted && c.reverse) {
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
