//go:build !race

package kernel

// raceDetector says that the race detector is built in.
const raceDetector = false
