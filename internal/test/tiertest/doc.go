// Package tiertest is one small test binary that runs every kernel of the default
// tier, in every form, beside unreadable pages. It is meant for emulators, where a
// boot is costly and code runs up to 200 times slower.
//
// HAYRAKE_WANT_TIER names the tier that the run is for, and the tests fail on any
// other. It is a tier's name, or avx512+vbmi: plain avx512 means without VBMI.
package tiertest
