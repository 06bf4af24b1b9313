package input

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"
)

// A zstd frame's window is how many bytes of its latest text a decoder must hold.
const (
	// DefaultMaxWindow is the limit on a window, in bytes, unless Options sets
	// another. It bounds the memory that a small file can make a search take.
	DefaultMaxWindow = 512 << 20
	// lowestMaxWindow is the lowest such limit, in bytes: the least unit of its notation.
	lowestMaxWindow = 1 << 20
	// highestMaxWindow is the highest, in bytes. It is the largest window that the
	// zstd tool writes: 2 GiB, or 1 GiB where an int has 32 bits.
	highestMaxWindow = 1 << 30 * (bits.UintSize / 32)
)

// ParseMaxWindow reads a value for Options.MaxWindow, such as 64M, 2G or 2GiB.
func ParseMaxWindow(text string) (uint64, error) {
	digits := strings.TrimRight(text, "MGIBmgib")
	var unit uint64
	switch strings.ToUpper(text[len(digits):]) {
	case "":
		unit = 1
	case "M", "MB", "MIB":
		unit = 1 << 20
	case "G", "GB", "GIB":
		unit = 1 << 30
	}
	count, err := strconv.ParseUint(digits, 10, 32)
	size := count * unit
	if err != nil || size < lowestMaxWindow || size > highestMaxWindow || bits.OnesCount64(size) != 1 {
		return 0, fmt.Errorf("want a power of two from %s to %s", FormatWindow(lowestMaxWindow), FormatWindow(highestMaxWindow))
	}
	return size, nil
}

// FormatWindow writes a power of two, of 1 MiB or more, as ParseMaxWindow reads it.
func FormatWindow(size uint64) string {
	if size >= 1<<30 {
		return fmt.Sprintf("%dG", size>>30)
	}
	return fmt.Sprintf("%dM", size>>20)
}

// windowError is the error for a frame whose window and text both exceed limit.
func windowError(window, limit uint64) error {
	if window > highestMaxWindow {
		return fmt.Errorf("its window is over the limit of %s, and --zstd-max-window goes no higher than %s",
			FormatWindow(limit), FormatWindow(highestMaxWindow))
	}
	return fmt.Errorf("its window is over the limit of %s; to allow the memory, add --zstd-max-window=%s",
		FormatWindow(limit), FormatWindow(ceilPowerOfTwo(window)))
}

func ceilPowerOfTwo(n uint64) uint64 { return 1 << bits.Len64(n-1) }
