package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/suite"
)

// everything stands for a list of all that there is.
const everything = "all"

// choice is what a flag can list by name.
type choice interface {
	~string | suite.Suite | corpus.Text | corpus.Hostile
}

// choose returns the items that a comma-separated list names, in its order and without repeats.
func choose[T choice](list string, items []T, name func(T) string) ([]T, error) {
	if list == everything {
		return items, nil
	}
	var wanted []string
	for word := range strings.SplitSeq(list, ",") {
		word = strings.TrimSpace(word)
		if !slices.Contains(names(items, name), word) {
			return nil, fmt.Errorf("unknown name %q; choose from %s", word, listed(items, name))
		}
		if !slices.Contains(wanted, word) {
			wanted = append(wanted, word)
		}
	}
	return pick(wanted, items, name), nil
}

// pick returns the item for each wanted name that has one.
func pick[T choice](wanted []string, items []T, name func(T) string) []T {
	var picked []T
	for _, word := range wanted {
		if i := slices.Index(names(items, name), word); i >= 0 {
			picked = append(picked, items[i])
		}
	}
	return picked
}

func names[T choice](items []T, name func(T) string) []string {
	out := make([]string, len(items))
	for i, item := range items {
		out[i] = name(item)
	}
	return out
}

func listed[T choice](items []T, name func(T) string) string {
	return strings.Join(names(items, name), ", ")
}

var sizeUnits = map[string]int{
	"": 1, "B": 1,
	"K": 1 << 10, "KIB": 1 << 10,
	"M": 1 << 20, "MIB": 1 << 20,
	"G": 1 << 30, "GIB": 1 << 30,
}

// parseSizes reads a comma-separated list of byte counts, and drops repeats.
func parseSizes(list string) ([]int, error) {
	if list == "" {
		return nil, nil
	}
	var sizes []int
	for word := range strings.SplitSeq(list, ",") {
		word = strings.TrimSpace(word)
		suffix := strings.TrimLeft(word, "0123456789")
		unit, known := sizeUnits[strings.ToUpper(suffix)]
		n, err := strconv.Atoi(strings.TrimSuffix(word, suffix))
		if !known || err != nil || n < 1 || n > corpus.MaxSize/unit {
			return nil, fmt.Errorf("%q is not a size from 1 to 1G, such as 64, 4K or 2M", word)
		}
		if !slices.Contains(sizes, n*unit) {
			sizes = append(sizes, n*unit)
		}
	}
	return sizes, nil
}
