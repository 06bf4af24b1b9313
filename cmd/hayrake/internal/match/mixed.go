package match

import (
	"iter"
	"sync"

	"github.com/hayrake/hayrake"
)

// A mixed matches many literals and some other regular expressions, in a pass for each kind.
type mixed struct {
	literals literals
	others   *group
	// joined returns one expression for both kinds. With many literals that is costly to
	// compile, so it waits for a line that needs it.
	joined func() *expression
}

// newMixed takes the literals both compiled and as texts.
func newMixed(compiled literals, others *group, texts []string) mixed {
	joined := sync.OnceValue(func() *expression { return join(others.sources, texts, others.options) })
	return mixed{literals: compiled, others: others, joined: joined}
}

func (x mixed) Plan() string {
	return x.literals.Plan() + "\nand for the patterns that are not literals, " + x.others.Plan()
}

func (x mixed) Lines(block []byte) iter.Seq2[int, int] {
	return linesOfEither(x.literals, x.others, block)
}

func (x mixed) Matches(line []byte) iter.Seq[hayrake.Match] {
	return merge(line, x.literals, x.others, x.joined)
}

func (x mixed) Occurrences(line []byte) iter.Seq[hayrake.Match] { return x.Matches(line) }
