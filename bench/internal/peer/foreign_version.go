//go:build peers

package peer

/*
// memchr.go and vectorscan.go link the libraries.
#include <gnu/libc-version.h>
#include <hs/hs.h>

const char *rust_lock_file(void);
*/
import "C"

import (
	"regexp"
	"strings"
)

var (
	glibcVersion = C.GoString(C.gnu_get_libc_version())
	// Vectorscan follows its version with the date of the build.
	vectorscanVersion, _, _ = strings.Cut(C.GoString(C.hs_version()), " ")
	regexVersion            = crateVersion("regex")
)

// crateVersion returns the version of a crate in the Rust library that this binary links.
func crateVersion(name string) string {
	entry := regexp.MustCompile(`name = "` + name + `"\s+version = "([^"]+)"`)
	found := entry.FindStringSubmatch(C.GoString(C.rust_lock_file()))
	if found == nil {
		return unknownVersion
	}
	return found[1]
}
