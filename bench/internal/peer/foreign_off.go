//go:build !peers

package peer

var foreign []Peer
