//go:build !(amd64 || arm64) || purego

package kernel

// HasVBMI says whether AVX512 uses its byte permutes.
var HasVBMI = false

var supported = [levels]bool{Generic: true}
