package corpus

import (
	"bytes"
	"math/rand/v2"
)

// A Place is where in a line an expression needs its match.
type Place int

// The places.
const (
	Anywhere Place = iota
	AtStart
	AtEnd
)

// A LineExpression is a regular expression of the kind that is tried on each of many short lines.
type LineExpression struct {
	Name, Pattern string
	// A line matches if it has Example at Place.
	Example string
	Place   Place
}

// LineExpressions returns the expressions for lines. No example is over 20 bytes.
func LineExpressions() []LineExpression {
	return []LineExpression{
		{"literal", `timeout`, "timeout", Anywhere},
		{"caseless", `(?i)warning`, "WARNING", Anywhere},
		{"words", `\b(ERROR|FATAL|PANIC)\b`, " FATAL ", Anywhere},
		{"date", `(\d{4})-(\d\d)-(\d\d)`, "2006-01-02", Anywhere},
		{"email", `([\w.+-]+)@([\w-]+\.[\w.-]+)`, " me@example.com ", Anywhere},
		{"pair", `(\w+)=(\w+)`, " user=gopher ", Anywhere},
		{"prefix", `^GET /`, "GET /", AtStart},
		{"route", `^/users/(\d+)/(\w+)`, "/users/42/posts ", AtStart},
		{"header", `^([\w-]+): (.*)$`, "User-Agent: ", AtStart},
		{"log", `^(\d\d):(\d\d) \[(\w+)\] (.*)$`, "15:04 [info] ", AtStart},
		{"comment", `^\s*#`, "  #", AtStart},
		{"extension", `\.(jpe?g|png|gif)$`, ".jpeg", AtEnd},
	}
}

// Lines returns a search in lines of size bytes cut from text. With planted, each has the example, which must fit.
// They are too many for a branch predictor to learn.
func (e LineExpression) Lines(seed uint64, text []byte, size int, planted bool) Search {
	lines := min(max(PoolSize/size, 1), 512)
	rng := rand.New(rand.NewPCG(seed, uint64(size)))
	s := Search{Needle: []byte(e.Pattern), Size: size}
	for range lines {
		line := bytes.ReplaceAll(text[rng.IntN(len(text)-size+1):][:size], []byte("\n"), []byte(" "))
		if planted {
			last := size - len(e.Example)
			at := [...]int{Anywhere: rng.IntN(last + 1), AtStart: 0, AtEnd: last}[e.Place]
			copy(line[at:], e.Example)
		}
		s.Starts = append(s.Starts, int32(len(s.Text)))
		s.Text = append(s.Text, line...)
	}
	return s
}
