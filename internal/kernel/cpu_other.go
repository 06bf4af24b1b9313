//go:build !amd64 || purego

package kernel

const notBuilt = "hayrake: kernel is not in this build"

// HasVBMI says whether AVX512 uses its byte permutes.
var HasVBMI = false

var supported = [levels]bool{Generic: true}
