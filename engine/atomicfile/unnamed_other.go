//go:build !linux

package atomicfile

import "os"

// createUnnamed returns nil: only Linux can name a file after it was written.
func createUnnamed(string) (f *os.File, link func(path string) error) { return nil, nil }
