package view

import (
	"maps"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// Versioned returns a name, with its version if it is that of a peer whose version the suite records.
func Versioned(layout result.Layout, name string) string {
	if version := layout.Versions[name]; version != "" {
		return name + " " + Printable(version)
	}
	return name
}

// Peers lists the peers of a suite with their versions. It is empty if the suite records none.
func Peers(layout result.Layout) string {
	names := slices.Sorted(maps.Keys(layout.Versions))
	for i, name := range names {
		names[i] = Printable(Versioned(layout, name))
	}
	return strings.Join(names, ", ")
}

// AllPeers is Peers for several suites together.
func AllPeers(suites []result.Suite) string {
	all := result.Layout{Versions: map[string]string{}}
	for _, s := range suites {
		maps.Copy(all.Versions, s.Versions)
	}
	return Peers(all)
}
