package atomicfile

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// createUnnamed returns a file in dir that vanishes with the process until link gives it a name. The file is nil
// where that cannot be had, as on NFS or without /proc.
func createUnnamed(dir string) (f *os.File, link func(path string) error) {
	f, err := os.OpenFile(dir, os.O_WRONLY|unix.O_TMPFILE, 0o666)
	if err != nil {
		return nil, nil
	}
	descriptor := fmt.Sprintf("/proc/self/fd/%d", f.Fd())
	if _, err := os.Stat(descriptor); err != nil {
		_ = f.Close() // nothing was written
		return nil, nil
	}
	return f, func(path string) error {
		return unix.Linkat(unix.AT_FDCWD, descriptor, unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
	}
}
