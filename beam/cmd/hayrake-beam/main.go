// Command hayrake-beam searches files on Apache Beam, and prints FILE:OFFSET:PATTERN for each match, in no order.
// It runs on the embedded Prism runner, unless Beam's usual flags name another.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log/slog"
	"os"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/s3"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"
	_ "gocloud.dev/blob/gcsblob"
	_ "gocloud.dev/blob/s3blob"

	"github.com/hayrake/hayrake/beam/hayrakeio"
)

const usage = `Usage: hayrake-beam [flags] -e PATTERN NAME...

Searches files on Apache Beam, and prints FILE:OFFSET:PATTERN for each match, in no order.
A NAME is a file, a folder or a glob: local, or under gs://BUCKET/ or s3://BUCKET/.

`

// options holds the command's own flags.
type options struct {
	query              hayrakeio.Query
	patternFiles       []string
	output             string
	verbose, beamsHelp bool
}

// flags returns the set that fills o.
func (o *options) flags() *flag.FlagSet {
	q, set := &o.query, new(flag.FlagSet)
	set.Func("e", "search for this `pattern`; may be repeated", func(pattern string) error {
		q.Patterns = append(q.Patterns, pattern)
		return nil
	})
	set.Func("f", "search for each line of this local `file`, but for empty ones; may be repeated", func(name string) error {
		o.patternFiles = append(o.patternFiles, name)
		patterns, err := readPatterns(name)
		warnIfNotUTF8(name, patterns)
		q.Patterns = append(q.Patterns, patterns...)
		return err
	})
	set.BoolVar(&q.Regexp, "E", false, "take the patterns for regular expressions, and match them line by line")
	set.BoolVar(&q.IgnoreCase, "i", false, "ignore case")
	set.BoolVar(&q.Overlapping, "overlapping", false, "report every occurrence of every literal")
	set.BoolVar(&q.LeftmostLongest, "longest", false, "of the literals that start together, take the longest")
	set.Int64Var(&q.SplitSize, "split_size", 0, "the `bytes` in each range of a file (default 64 MiB)")
	set.StringVar(&o.output, "output", "", "write the matches to this `file`, local or in a bucket; needed where workers are remote")
	set.BoolVar(&o.verbose, "verbose", false, "show Beam's log")
	set.BoolVar(&o.beamsHelp, "help_beam", false, "list Beam's flags too, such as -runner and -endpoint")
	return set
}

func main() {
	var o options
	own := o.flags()
	own.VisitAll(func(f *flag.Flag) { flag.Var(f.Value, f.Name, f.Usage) })
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		own.PrintDefaults()
	}
	flag.Parse()
	if o.beamsHelp {
		flag.PrintDefaults()
		return
	}
	beam.Init() // on a worker this does not return
	if err := run(&o, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "hayrake-beam:", err)
		os.Exit(2)
	}
}

func run(o *options, names []string) error {
	switch {
	case len(o.query.Patterns) == 0:
		return errors.New("there is no pattern: give -e or -f, before the names of the files")
	case len(names) == 0:
		return errors.New("there is no file to search")
	case o.output == "" && !workersAreHere():
		return errors.New("remote workers cannot print here: give -output")
	case o.output != "":
		if err := checkOutput(o.output, o.patternFiles, names); err != nil {
			return err
		}
	}
	if !o.verbose && workersAreHere() {
		slog.SetDefault(slog.New(slog.DiscardHandler)) // a job's failure is also Run's error
	}
	pipeline, scope := beam.NewPipelineWithRoot()
	matches, err := hayrakeio.Search(scope, beam.CreateList(scope, names), o.query)
	if err != nil {
		return err
	}
	if err := write(scope, matches, o.query.Patterns, o.output); err != nil {
		return err
	}
	err = beamx.Run(context.Background(), pipeline)
	if err != nil && !o.verbose {
		return workersError(err)
	}
	return err
}

// workersError returns a failed job's cause, without the description of a bundle and its plan in which Beam wraps
// it. Beam passes the cause on only as text, so it is known by its first words.
func workersError(err error) error {
	for _, opening := range []string{"hayrakeio: cannot search ", cannotWrite} {
		if _, rest, found := strings.Cut(err.Error(), opening); found {
			rest, _, _ = strings.Cut(rest, "\n")
			return errors.New(opening + rest)
		}
	}
	return err
}

// workersAreHere reports whether the job's DoFns run in this process.
func workersAreHere() bool {
	prism := *runners.Runner == "" || *runners.Runner == "prism" || *runners.Runner == "PrismRunner"
	return jobopts.IsLoopback() || prism && *jobopts.Endpoint == "" && *jobopts.EnvironmentType == ""
}
