package peer

import (
	"runtime"
	"runtime/debug"
	"strings"
)

// unknownVersion is the version of a peer in a binary that does not record it.
const unknownVersion = "(unknown version)"

// goVersion is the version of the standard library.
var goVersion = strings.TrimPrefix(runtime.Version(), "go")

// moduleVersion returns the version of a Go module in this binary.
func moduleVersion(path string) string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return unknownVersion
	}
	for _, module := range info.Deps {
		if module.Path == path {
			return strings.TrimPrefix(module.Version, "v")
		}
	}
	return unknownVersion
}

// Versions returns the version of each peer of this build, by name.
func Versions() map[string]string {
	versions := map[string]string{}
	for _, p := range append(All(), GoRegexp) {
		versions[p.Name] = p.Version
	}
	return versions
}
