module github.com/hayrake/hayrake/bench

go 1.26.0

require (
	github.com/BobuSumisu/aho-corasick v1.0.3
	github.com/charlievieth/strcase v0.0.6
	github.com/coregx/ahocorasick v0.3.1
	github.com/hayrake/hayrake v0.0.0
	github.com/klauspost/cpuid/v2 v2.4.2
)

require golang.org/x/sys v0.50.0 // indirect

replace github.com/hayrake/hayrake => ../
