// Package hayrakeio searches files on Apache Beam.
//
// [Search] cuts each file into ranges, of which a worker reads only its own. Together they give exactly the
// matches of one search of each file, however the runner splits them, before or while they run.
package hayrakeio

import (
	"errors"
	"fmt"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
)

// A Query says what to search for.
type Query struct {
	// Patterns are literals, none of them empty, unless Regexp is set. With no patterns nothing matches.
	Patterns []string
	// Regexp takes the patterns for regular expressions in Go's syntax, and matches each against each line, without
	// its "\n" or "\r\n". Every expression has its own matches, which may overlap those of another. A line of over
	// 256 MiB fails the job.
	Regexp bool
	// IgnoreCase matches under Unicode simple case folding.
	IgnoreCase bool
	// Overlapping and LeftmostLongest are the match rules of those names in package hayrake, for literals. With
	// neither, matches do not overlap, and of those that start together the earliest pattern wins. They cannot go
	// together, and neither can go with Regexp.
	Overlapping, LeftmostLongest bool
	// SplitSize is the bytes in each range, before the runner splits any further. Zero stands for 64 MiB.
	SplitSize int64
}

// A Match is one place where a pattern matches.
type Match struct {
	// File is the file's path or URL.
	File string
	// Start and End are the half-open span of the match, in bytes of the file, or of its text if it is compressed.
	Start, End int64
	// Pattern is an index into the query's patterns.
	Pattern int
}

const defaultSplitSize = 64 << 20

// Search takes a PCollection<string> of names, and returns the PCollection<Match> of all the matches in the files
// that they stand for. It fails if the query is wrong.
//
// A name is a local path, or SCHEME://BUCKET/KEY for a driver of gocloud.dev/blob that the program imports. It
// stands for that file, or else for all the files in that folder and beneath it, or else for those that it matches
// as a pattern of [path.Match]. Links and special files within a folder are left out.
//
// A file that begins as gzip or zstd data does is decompressed, and is never split. The job fails, with the name,
// if a name stands for no file, or a file cannot be read or has shrunk. What is appended during the job is ignored.
//
// The counters "bytes_read" and "ranges", in the namespace "hayrake", tell what the workers have read.
func Search(s beam.Scope, names beam.PCollection, q Query) (beam.PCollection, error) {
	fn, err := newSearchFn(q)
	if err != nil {
		return beam.PCollection{}, fmt.Errorf("hayrakeio: %w", err)
	}
	s = s.Scope("hayrakeio.Search")
	files, err := beam.TryParDo(s, listFiles, names)
	if err != nil {
		return beam.PCollection{}, fmt.Errorf("hayrakeio: the names must be a PCollection<string>: %w", err)
	}
	// One name can stand for many files, which all the workers should share.
	return beam.ParDo(s, fn, beam.ParDo(s, detectCompression, beam.Reshuffle(s, files[0]))), nil
}

func newSearchFn(q Query) (*searchFn, error) {
	switch {
	case q.SplitSize < 0:
		return nil, fmt.Errorf("the split size is negative: %d", q.SplitSize)
	case q.SplitSize == 0:
		q.SplitSize = defaultSplitSize
	}
	if q.Regexp && (q.Overlapping || q.LeftmostLongest) {
		return nil, errors.New("the rules Overlapping and LeftmostLongest are for literals, and cannot go with Regexp")
	}
	fn := &searchFn{Query: q}
	for _, pattern := range q.Patterns {
		fn.Patterns = append(fn.Patterns, []byte(pattern))
	}
	fn.Query.Patterns = nil
	// Compiling here too shows a wrong pattern before any worker is started.
	return fn, fn.Setup()
}
