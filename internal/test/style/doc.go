// Package style holds the code of every module to the project's rules that no linter checks.
package style
