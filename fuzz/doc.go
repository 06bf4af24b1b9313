// Package fuzz holds hayrake's differential tests. It exports nothing.
//
// Fuzz targets, seeded property tests and known hazards all make problems: a
// text, a needle that is exact, caseless or a class pattern, and a naive oracle's
// answer. Each problem is put to the dispatcher, the one-shot functions and the
// algorithms that take such a needle, on every tier, with text and needle against
// unreadable pages. Where a test holds more work than a slow algorithm can do
// in good time, each named algorithm gets a seeded share of it.
//
// A set problem has many patterns, and is put to every set engine under every
// match rule. Streams are held to the same answers however the reads fall, by a
// reader that objects if it is read while a certain match is unreported.
//
// "go test" runs the seeds. To fuzz one target:
//
//	go test ./fuzz -run '^$' -fuzz '^FuzzLong$' -fuzztime 1m
//
// While fuzzing, the one-shot functions run on the highest tier only; set
// HAYRAKE_CPU to fuzz them on another.
package fuzz
