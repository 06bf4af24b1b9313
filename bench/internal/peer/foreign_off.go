//go:build !peers

package peer

// Foreign reports whether this build has the peers that need cgo.
const Foreign = false

var foreign []Peer
