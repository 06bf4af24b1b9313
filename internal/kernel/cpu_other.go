//go:build !amd64 || purego

package kernel

const notBuilt = "hayrake: kernel is not in this build"

var supported = [levels]bool{Generic: true}
