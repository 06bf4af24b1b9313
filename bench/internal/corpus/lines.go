package corpus

import (
	"bytes"
	"math/rand/v2"
)

// A Place is where in a line an expression needs its match.
type Place string

// The places.
const (
	Anywhere Place = ""
	AtStart  Place = "start"
	AtEnd    Place = "end"
)

// A LineExpression is a regular expression of the kind that is tried on each of many short lines.
type LineExpression struct {
	Name, Pattern string
	// A line matches if it has Example at Place.
	Example string
	Place   Place
	// Opening starts every line.
	Opening string
}

// LineExpressions returns the expressions for lines. No example is over 20 bytes.
func LineExpressions() []LineExpression {
	return []LineExpression{
		{"literal", `timeout`, "timeout", Anywhere, ""},
		{"caseless", `(?i)warning`, "WARNING", Anywhere, ""},
		{"words", `\b(ERROR|FATAL|PANIC)\b`, " FATAL ", Anywhere, ""},
		{"date", `(\d{4})-(\d\d)-(\d\d)`, "2006-01-02", Anywhere, ""},
		{"email", `([\w.+-]+)@([\w-]+\.[\w.-]+)`, " me@example.com ", Anywhere, ""},
		{"pair", `(\w+)=(\w+)`, " user=gopher ", Anywhere, ""},
		{"prefix", `^GET /`, "GET /", AtStart, ""},
		{"route", `^/users/(\d+)/(\w+)`, "/users/42/posts ", AtStart, ""},
		{"header", `^([\w-]+): (.*)$`, "User-Agent: ", AtStart, ""},
		{"log", `^(\d\d):(\d\d) \[(\w+)\] (.*)$`, "15:04 [info] ", AtStart, ""},
		{"comment", `^\s*#`, "  #", AtStart, ""},
		{"extension", `\.(jpe?g|png|gif)$`, ".jpeg", AtEnd, ""},
	}
}

// Lines returns a search in lines of size bytes cut from text. With planted, each has the example, which must fit.
// They are too many for a branch predictor to learn.
func (e LineExpression) Lines(seed uint64, text []byte, size int, planted bool) Search {
	lines := min(max(PoolSize/size, 1), 512)
	rng := rand.New(rand.NewPCG(seed, uint64(size)))
	s := Search{Needle: []byte(e.Pattern), Size: size}
	for range lines {
		s.Starts = append(s.Starts, int32(len(s.Text)))
		s.Text = append(s.Text, e.cutLine(rng, text, size, planted)...)
	}
	return s
}

// Consecutive is Lines with all of text cut into lines, so that no two overlap.
func (e LineExpression) Consecutive(seed uint64, text []byte, size int, planted bool) Search {
	rng := rand.New(rand.NewPCG(seed, uint64(size)))
	s := Search{Needle: []byte(e.Pattern), Size: size}
	for start := 0; start+size <= len(text); start += size {
		s.Starts = append(s.Starts, int32(start))
		s.Text = append(s.Text, e.cutLine(rng, text[start:][:size], size, planted)...)
	}
	return s
}

// Line returns one line such as Lines cuts.
func (e LineExpression) Line(seed uint64, text []byte, size int, planted bool) []byte {
	return e.cutLine(rand.New(rand.NewPCG(seed, uint64(size))), text, size, planted)
}

func (e LineExpression) cutLine(rng *rand.Rand, text []byte, size int, planted bool) []byte {
	line := bytes.ReplaceAll(text[rng.IntN(len(text)-size+1):][:size], []byte("\n"), []byte(" "))
	copy(line, e.Opening)
	if planted {
		last := size - len(e.Example)
		at := map[Place]int{Anywhere: rng.IntN(last + 1), AtStart: 0, AtEnd: last}[e.Place]
		copy(line[at:], e.Example)
	}
	return line
}
