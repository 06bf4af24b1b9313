// Package order lets goroutines finish work in any order and has the results
// consumed in the order in which the work began.
package order

import (
	"sync"
	"sync/atomic"
)

// A Ticket is a place in a [Sequence].
type Ticket int64

// A Sequence has no goroutine of its own: whoever puts the result that is next
// in turn consumes it, and those that were waiting behind it. Only so many
// tickets are out at once, so a slow consumer holds the producers back.
type Sequence[T comparable] struct {
	consume func(T) (more bool)
	stopped atomic.Bool

	mu         sync.Mutex
	room, turn sync.Cond
	results    []T // a ring, with zero for a result that is still to come
	head, tail Ticket
}

// New returns a Sequence that passes results to consume, one at a time, until
// consume returns false. At most capacity tickets are out at once.
func New[T comparable](capacity int, consume func(T) (more bool)) *Sequence[T] {
	s := &Sequence[T]{consume: consume, results: make([]T, capacity)}
	s.room.L, s.turn.L = &s.mu, &s.mu
	return s
}

// Take waits until a ticket is free, and returns the next one. It reports
// false once the sequence has stopped.
func (s *Sequence[T]) Take() (Ticket, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for int(s.tail-s.head) == len(s.results) && !s.Stopped() {
		s.room.Wait()
	}
	s.tail++
	return s.tail - 1, !s.Stopped()
}

// Await waits until every result before t has been consumed. From then until it
// puts its own, the caller may use whatever the consumer uses. Await reports
// false once the sequence has stopped.
func (s *Sequence[T]) Await(t Ticket) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.head != t && !s.Stopped() {
		s.turn.Wait()
	}
	return !s.Stopped()
}

// Put hands in the result for t, which must not be zero.
func (s *Sequence[T]) Put(t Ticket, result T) {
	s.mu.Lock()
	defer s.mu.Unlock()
	*s.slot(t) = result
	if t != s.head {
		return
	}
	var none T
	for *s.slot(s.head) != none && !s.Stopped() {
		next := *s.slot(s.head)
		s.mu.Unlock()
		more := s.consume(next)
		s.mu.Lock()
		*s.slot(s.head) = none
		s.head++
		s.stopped.Store(!more)
		// Waking a goroutine in Take for each free ticket would cost more than a small
		// job does, so they wait until a quarter of the tickets are free.
		if !more || int(s.tail-s.head) <= len(s.results)*3/4 {
			s.room.Broadcast()
		}
	}
	s.turn.Broadcast()
}

// Stopped reports whether the consumer has asked for no more.
func (s *Sequence[T]) Stopped() bool { return s.stopped.Load() }

func (s *Sequence[T]) slot(t Ticket) *T { return &s.results[t%Ticket(len(s.results))] }
