package bitstream

import (
	"math/bits"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/kernel"
)

// A stream names the result of one operation of a builder, or else a given stream.
type stream int

// The streams that a program is given.
const (
	everywhere  stream = iota // all ones
	atTextEnd                 // the position at the end of the text, if the window has it
	atTextStart               // position 0, likewise
	givenStreams
)

// An operation is a step whose streams have no places yet.
type operation struct {
	step kernel.Step
	a, b stream
}

// A builder collects operations. It makes each only once, and leaves out those that can
// change nothing.
type builder struct {
	operations []operation
	made       map[operation]stream
	// asciiText says that no window will have other bytes, so a class may have any of them.
	asciiText bool
}

func (b *builder) add(step kernel.Step, x, y stream) stream {
	o := operation{step, x, y}
	if b.made == nil {
		b.made = map[operation]stream{}
	}
	if _, ok := b.made[o]; !ok {
		b.made[o] = givenStreams + stream(len(b.operations))
		b.operations = append(b.operations, o)
	}
	return b.made[o]
}

// advance moves the markers back by n bytes, and keeps those that land on a bit of mask.
func (b *builder) advance(markers stream, n int, mask stream) stream {
	if markers == everywhere {
		return mask
	}
	return b.add(kernel.NewStep(kernel.Advance, n), markers, mask)
}

// mayAdvance is advance, but also keeps the markers where they are.
func (b *builder) mayAdvance(markers stream, n int, mask stream) stream {
	if markers == everywhere {
		return everywhere
	}
	return b.add(kernel.NewStep(kernel.MayAdvance, n), markers, mask)
}

// star moves the markers back over any number of bytes of class.
func (b *builder) star(markers, class stream) stream {
	if markers == everywhere {
		return everywhere
	}
	return b.add(kernel.NewStep(kernel.Star, 0), markers, class)
}

// lookBack has at each byte what x has at the byte before it.
func (b *builder) lookBack(x stream) stream { return b.add(kernel.NewStep(kernel.LookBack, 0), x, x) }

func (b *builder) and(x, y stream) stream { return b.advance(x, 0, y) }

func (b *builder) or(x, y stream) stream {
	switch {
	case x == everywhere || y == everywhere:
		return everywhere
	case x == y:
		return x
	}
	return b.add(kernel.NewStep(kernel.Or, 0), x, y)
}

func (b *builder) xor(x, y stream) stream { return b.add(kernel.NewStep(kernel.Xor, 0), x, y) }

// class returns the stream of the bytes in c, made in the cheapest way.
func (b *builder) class(c engine.Class) stream {
	others := charset.Complement(c)
	if b.asciiText {
		c[2], c[3], others[2], others[3] = 0, 0, 0, 0
	}
	if others == (engine.Class{}) {
		return b.xor(everywhere, atTextEnd)
	}
	if step, exact := ClassStep(c, others); exact {
		return b.add(step, everywhere, everywhere)
	}
	// Half of the bytes always fit a ByteSet.
	outside := func(half engine.Class) stream {
		set, _ := kernel.NewByteSet((*[4]uint64)(&half))
		return b.add(kernel.NewTableStep(set), everywhere, everywhere)
	}
	return b.and(outside(engine.Class{others[0], others[1]}), outside(engine.Class{2: others[2], 3: others[3]}))
}

// A unit is something of fixed width that can be repeated: a byte, or a character.
type unit struct {
	starts stream // has a bit at the first byte of each
	width  int    // in bytes
}

// run returns the stream of the starts of n units in a row. It doubles the count at each step.
func (b *builder) run(u unit, n int) stream {
	if n == 1 {
		return u.starts
	}
	half := 1 << (bits.Len(uint(n-1)) - 1)
	return b.advance(b.run(u, half), (n-half)*u.width, b.run(u, half))
}

// longestRun returns the most units that one step can move the markers over: a power of two.
func (u unit) longestRun() int { return 1 << (bits.Len(uint(kernel.MaxShift/u.width)) - 1) }

// exactly moves the markers back over n units.
func (b *builder) exactly(markers stream, u unit, n int) stream {
	for n > 0 {
		part := min(n, u.longestRun())
		markers, n = b.advance(markers, part*u.width, b.run(u, part)), n-part
	}
	return markers
}

// upTo moves the markers back over any number of units from 0 to n. Each step is optional,
// and covers at most one more than those before it together, so every count can be reached.
func (b *builder) upTo(markers stream, u unit, n int) stream {
	for covered := 0; covered < n; {
		part := min(covered+1, n-covered, u.longestRun())
		markers, covered = b.mayAdvance(markers, part*u.width, b.run(u, part)), covered+part
	}
	return markers
}

// assemble gives places to the streams that the results need, and returns the steps and the
// place of each result. It reports false if there are too few places.
func (b *builder) assemble(results ...stream) (steps []kernel.Step, places []int, ok bool) {
	// lastUse is zero for a stream that nothing needs.
	count := givenStreams + stream(len(b.operations))
	lastUse := make([]stream, count)
	for _, s := range results {
		lastUse[s] = count
	}
	for s := count - 1; s >= givenStreams; s-- {
		if o := &b.operations[s-givenStreams]; lastUse[s] != 0 {
			lastUse[o.a], lastUse[o.b] = max(lastUse[o.a], s), max(lastUse[o.b], s)
		}
	}

	place := make([]int, count)
	for s := range givenStreams {
		place[s] = int(s)
	}
	free := uint64(1<<kernel.MaxStreams - 1<<givenStreams)
	for s := givenStreams; s < count; s++ {
		if lastUse[s] == 0 {
			continue
		}
		o := &b.operations[s-givenStreams]
		for _, operand := range [...]stream{o.a, o.b} {
			if operand >= givenStreams && lastUse[operand] == s {
				free |= 1 << place[operand]
			}
		}
		if free == 0 {
			return nil, nil, false
		}
		place[s] = bits.TrailingZeros64(free)
		free &= free - 1
		steps = append(steps, o.step.On(place[s], place[o.a], place[o.b]))
	}
	for _, s := range results {
		places = append(places, place[s])
	}
	return steps, places, len(steps) > 0
}

// stepCosts gives the processor cycles that each kind of step takes for 256 bytes of text on
// avx2. They come from "streams" in bench/thresholds.sh.
var stepCosts = [...]float32{
	kernel.RangeClass: 12, kernel.TableClass: 19, kernel.Advance: 2.5, kernel.MayAdvance: 2.5,
	kernel.Star: 8, kernel.LookBack: 2.5, kernel.Or: 1.5, kernel.Xor: 1.5,
}

// loadCost is the same for reversing the text, and for reading the result.
const loadCost = 20

// costOf estimates the processor cycles that a list of steps takes for each byte of text.
func costOf(steps []kernel.Step, level kernel.Level) float32 {
	classes, others := float32(loadCost), float32(0)
	for _, s := range steps {
		if s.Kind() <= kernel.TableClass {
			classes += stepCosts[s.Kind()]
		} else {
			others += stepCosts[s.Kind()]
		}
	}
	// How much longer than on avx2 the two take. Those for avx512 and NEON are estimates.
	factors := [...][2]float32{
		kernel.Generic: {24, 6}, kernel.SSE4: {2, 1.6}, kernel.AVX2: {1, 1}, kernel.AVX512: {0.7, 0.8}, kernel.NEON: {3, 6},
	}[level]
	return (factors[0]*classes + factors[1]*others) / 256
}
