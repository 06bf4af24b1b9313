package bitstream

// A script is the kind of text that a program is made for. Any program but that for
// asciiOnly gives right answers on any text. It only passes fewer false starts on its own.
type script uint8

const (
	// asciiOnly is for a window that has no other byte. Each character is then one byte.
	asciiOnly script = iota
	// bytewise is for a window with few other bytes, or with no pattern to them. It takes a
	// character for one to four bytes that could be part of it.
	bytewise
	// threeBytes is for Chinese, Japanese, Korean and the scripts of South Asia.
	threeBytes
	// twoBytes is the first of fifteen, each for the characters of two lead bytes. So D0 and
	// D1 give Cyrillic, CE and CF Greek.
	twoBytes

	scripts = twoBytes + 15
)

// firstLead is the lowest byte that begins a longer character.
const firstLead = 0xc2

// lead returns the lower of the two lead bytes of a script from twoBytes on.
func (s script) lead() rune { return firstLead + 2*rune(s-twoBytes) }

const (
	// excerptSize is the bytes by which a window's script is judged: a few words.
	excerptSize = 24
	// leadsInScript is how many lead bytes of one script they must hold. Text in a script has
	// 8 to 12, and random bytes hardly ever this many.
	leadsInScript = 5
)

// scriptOf judges a window that is not all ASCII by an excerpt from its middle.
func scriptOf(window []byte) script {
	excerpt := window[max(len(window)-excerptSize, 0)/2:]
	var leads [scripts]uint8
	for _, c := range excerpt[:min(len(excerpt), excerptSize)] {
		s := threeBytes
		switch {
		case c < firstLead || c >= 0xf0:
			continue
		case c < 0xe0:
			s = twoBytes + script(c-firstLead)/2
		}
		leads[s]++
		if leads[s] == leadsInScript {
			return s
		}
	}
	return bytewise
}
