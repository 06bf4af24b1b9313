// Package bitstream finds where matches start by giving each byte of the text a bit, so
// that one instruction works on hundreds of positions.
//
// For a window of text it makes a class stream for each class of the pattern, with a bit
// for each byte that is in it. A marker stream has a bit at each position from which the
// rest of the pattern matches. It starts as all ones, and takes in the pattern from its last
// element to its first. What is left marks the starts of the matches. For [a-z]+= :
//
//	text                     k e y = 1   = x
//	after =                  . . . 1 . . 1 .
//	after one [a-z]          . . 1 . . . . .
//	after any more [a-z]     1 1 1 . . . . .
//
// Going backwards gives starts, which is what leftmost matching needs. The window is held
// reversed, so that the carry of an addition runs backwards too, through a run of a class.
//
// Windows share no state. Each overlaps the next, and takes whatever lies past its end to
// match. So a marker may be false, but no start is missed. The same holds where a program
// widens what it cannot do exactly, such as a large Unicode class or a repeated group.
//
// It is tested in packages regexp and fuzz, and its kernels in internal/test/tiertest.
//
// Cameron, Shermer, Shriraman, Herdy, Lin, Hull and Lin, "Bitwise data parallelism in
// regular expression matching", 2014.
package bitstream
