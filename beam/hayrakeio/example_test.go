package hayrakeio_test

import (
	"context"
	"log"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/debug"
	_ "gocloud.dev/blob/gcsblob"

	"github.com/hayrake/hayrake/beam/hayrakeio"
)

func ExampleSearch() {
	beam.Init()
	pipeline, scope := beam.NewPipelineWithRoot()
	names := beam.Create(scope, "gs://my-logs/2026/")
	matches, err := hayrakeio.Search(scope, names, hayrakeio.Query{Patterns: []string{`AKIA[0-9A-Z]{16}`}, Regexp: true})
	if err != nil {
		log.Fatal(err)
	}
	debug.Print(scope, matches)
	if err := beamx.Run(context.Background(), pipeline); err != nil {
		log.Fatal(err)
	}
}
