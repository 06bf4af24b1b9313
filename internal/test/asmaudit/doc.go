// Package asmaudit tests the generated amd64 assembly by reading it. A CPU that
// has more than a tier needs runs a stray instruction without complaint, and a
// missing VZEROUPPER changes only the speed of other code, so running finds neither.
package asmaudit
