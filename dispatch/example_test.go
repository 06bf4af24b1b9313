package dispatch_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
)

func ExampleCPU() {
	cpu := dispatch.CPU()
	fmt.Println(slices.Contains(dispatch.Tiers(), cpu.Tier))
	// Output: true
}

func ExampleTiers() {
	fmt.Println("the lowest is", dispatch.Tiers()[0])
	// Output: the lowest is generic
}

func ExampleAlgorithms() {
	fmt.Println(slices.Contains(dispatch.Algorithms(), "kmp"), slices.Contains(dispatch.SetAlgorithms(), "kmp"))
	// Output: true false
}

func ExampleNew() {
	s, err := dispatch.New(engine.Pattern{Needle: []byte("rake")}, dispatch.Config{Algorithm: "two-way", Tier: dispatch.Generic})
	if err != nil {
		log.Fatal(err)
	}
	plan := s.Plan()
	fmt.Println(plan.Algorithm, plan.Tier, s.Index([]byte("hayrake")))
	// Output: two-way generic 3
}
