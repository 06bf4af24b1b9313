package suite

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	// serviceGoroutines is the goroutines that serve lines at once, as in a busy server.
	serviceGoroutines = 32
	// serviceProcessors is their GOMAXPROCS, which is set so that memory compares between machines.
	serviceProcessors = 16
	// serviceReadings is the readings of each engine in a stage. It is few, since one of Go's can take half a second.
	serviceReadings = 5
	// serviceBatch is the lines in a reading, or all the lines if they are fewer. It is 8 for each goroutine.
	serviceBatch = 256
	// standInRules is the rules that are generated where the user gives none, about as many as a real set has.
	standInRules = 1000
)

// The stages of the suite, each of which is the text of one cell.
const (
	stageHeap      = "live heap"
	stageFirstLine = "first line"
	stageCollected = "two collections"
	stageOneCore   = "warm on one core"
	stageAllCores  = "warm on all cores"
)

var regexpService = Suite{
	Name: "regexp-service",
	Layout: func(Config) result.Layout {
		layout := againstGo("regexp-service", "a service that tries every rule on each line; a call is a line")
		layout.Memory = true
		layout.Targets = []result.Target{
			{Subject: regexpName, Rival: dropin.Go.Name, Text: stageHeap, MemoryAtMost: 4},
			{Subject: regexpName, Rival: dropin.Go.Name, Text: stageCollected, AtLeast: 2},
		}
		return layout
	},
	Run: runService,
}

func runService(cfg Config, emit func(result.Cell) error) error {
	s := &service{Service: cfg.service(), timer: cfg.Timer, warm: map[string][]dropin.Regexp{}}
	at := result.Case{Patterns: len(s.Rules)}
	for _, rule := range s.Rules {
		at.Haystack += len(rule)
	}
	// Every stage needs the answers and the warm rules that the first leaves, even if the user left its cell out.
	heap := sync.OnceValues(s.serveAll)
	for _, stage := range []struct {
		name    string
		measure func() (result.Cell, error)
	}{
		{stageHeap, heap},
		{stageCollected, s.afterCollections},
		{stageOneCore, func() (result.Cell, error) { return s.whenWarm(1) }},
		{stageAllCores, func() (result.Cell, error) { return s.whenWarm(runtime.GOMAXPROCS(0)) }},
		{stageFirstLine, s.firstLine},
	} {
		at.Text = stage.name
		err := cfg.step(at, emit, func() (result.Cell, error) {
			if _, err := heap(); err != nil {
				return result.Cell{}, err
			}
			cell, err := stage.measure()
			cell.Case = at
			return cell, err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// A service is the state that the stages share.
type service struct {
	corpus.Service
	timer measure.Timer
	want  []int                      // the right answer for each line
	warm  map[string][]dropin.Regexp // by engine: rules that have served every line
}

// share calls do for each number below count. The goroutines take the numbers in turn, and each stops at an error.
func share(goroutines, count int, do func(i int) error) error {
	var group sync.WaitGroup
	errs := make([]error, goroutines)
	for g := range goroutines {
		group.Go(func() {
			for i := g; i < count && errs[g] == nil; i += goroutines {
				errs[g] = do(i)
			}
		})
	}
	group.Wait()
	return cmp.Or(errs...)
}

// check serves one line. Past the last line, the numbers start again at the first.
func (s *service) check(engine dropin.Engine, rules []dropin.Regexp, number int) error {
	number %= len(s.Lines)
	if dropin.FirstOfEach(rules, s.Lines[number]) != s.want[number] {
		return fmt.Errorf("%s: wrong answer from some rule for the line %.200q", engine.Name, s.Lines[number])
	}
	return nil
}

// serveAll compiles the rules, times their first pass over all lines, and measures the heap that they then keep.
// Go's regexp goes first, and its answers are taken as right.
func (s *service) serveAll() (result.Cell, error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(serviceProcessors))
	s.want = make([]int, len(s.Lines))
	var cell result.Cell
	for _, engine := range []dropin.Engine{dropin.Go, dropin.Own} {
		// A pool keeps its contents through one collection. What came before must be gone, and what follows must count.
		runtime.GC()
		before := liveHeap()
		rules, err := compileEach(engine, s.Rules)
		if err != nil {
			return result.Cell{}, err
		}
		start := time.Now()
		err = share(serviceGoroutines, len(s.Lines), func(i int) error {
			if engine.Name == dropin.Own.Name {
				return s.check(engine, rules, i)
			}
			s.want[i] = dropin.FirstOfEach(rules, s.Lines[i])
			return nil
		})
		if err != nil {
			return result.Cell{}, err
		}
		nanos := float64(max(time.Since(start), 1)) / float64(len(s.Lines))
		figure := result.Figure{Contender: engine.Name, Nanos: nanos, Samples: 1, Memory: max(liveHeap()-before, 1)}
		cell.Figures = slices.Insert(cell.Figures, 0, figure)
		s.warm[engine.Name] = rules
	}
	return cell, nil
}

// timeBatches times the warm rules on the next batch of lines in each reading, straight after prepare.
func (s *service) timeBatches(goroutines int, prepare func()) (result.Cell, error) {
	batch := min(serviceBatch, len(s.Lines))
	t := &trial{calls: batch}
	return t.runFresh(s.timer, serviceReadings, func(engine dropin.Engine, reading int) (measure.Task, error) {
		rules := s.warm[engine.Name]
		prepare()
		return func() error {
			return share(goroutines, batch, func(i int) error { return s.check(engine, rules, reading*batch+i) })
		}, nil
	})
}

func (s *service) afterCollections() (result.Cell, error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(serviceProcessors))
	return s.timeBatches(serviceGoroutines, func() {
		runtime.GC()
		runtime.GC()
	})
}

func (s *service) whenWarm(goroutines int) (result.Cell, error) {
	// An earlier stage may have cost hayrake what it had learned. Go's regexp learns nothing.
	rules := s.warm[dropin.Own.Name]
	if err := share(goroutines, len(s.Lines), func(i int) error { return s.check(dropin.Own, rules, i) }); err != nil {
		return result.Cell{}, err
	}
	return s.timeBatches(goroutines, func() {})
}

// firstLine compiles the rules anew for each reading, and times another line in each.
func (s *service) firstLine() (result.Cell, error) {
	t := &trial{calls: 1}
	return t.runFresh(s.timer, serviceReadings, func(engine dropin.Engine, reading int) (measure.Task, error) {
		rules, err := compileEach(engine, s.Rules)
		// The garbage of compiling must not be collected on the line's time.
		runtime.GC()
		return func() error { return s.check(engine, rules, reading*len(s.Lines)/serviceReadings) }, err
	})
}
