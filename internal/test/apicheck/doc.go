// Package apicheck is a test that holds the exported API to its record in the api
// folder. Each line there is one promise: a line that goes or changes breaks callers.
// To record additions:
//
//	go test ./internal/test/apicheck -update
package apicheck
