package order_test

import (
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/order"
)

func TestResultsComeInOrderUntilTheConsumerStops(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const capacity, wanted = 5, 200
		consumed := 0
		s := order.New(capacity, func(n int) bool {
			consumed++
			if n != consumed {
				t.Errorf("result %d came in place %d", n, consumed)
			}
			return consumed < wanted
		})
		var workers sync.WaitGroup
		for range 2 * capacity {
			workers.Go(func() {
				for ticket, ok := s.Take(); ok; ticket, ok = s.Take() {
					if ticket >= wanted+capacity {
						t.Errorf("ticket %d is beyond the capacity", ticket)
					}
					time.Sleep(time.Duration(ticket * 7 % 11))
					if ticket%3 == 0 && s.Await(ticket) && consumed != int(ticket) {
						t.Errorf("the turn of %d came after %d results", ticket, consumed)
					}
					s.Put(ticket, int(ticket)+1)
				}
			})
		}
		workers.Wait()
		if consumed != wanted || !s.Stopped() {
			t.Errorf("consumed %d results", consumed)
		}
	})
}
