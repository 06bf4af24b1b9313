// Package fuzz holds hayrake's differential tests. It exports nothing.
//
// Fuzz targets, seeded property tests and known hazards all make problems: a
// text, a needle and a naive oracle's answer. Each problem is put to every
// algorithm, to the dispatcher and to the one-shot functions, on every tier,
// with text and needle against unreadable pages.
//
// "go test" runs the seeds. To fuzz one target:
//
//	go test ./fuzz -run '^$' -fuzz '^FuzzLong$' -fuzztime 1m
//
// While fuzzing, the one-shot functions run on the highest tier only; set
// HAYRAKE_CPU to fuzz them on another.
package fuzz
