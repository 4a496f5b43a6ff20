//go:build unix

package vk

import (
	"os"
	"syscall"
	"testing"
)

func TestSavedCacheFollowsTheUmask(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o002))
	d, finish := open(t, DeviceOptions{CacheDir: t.TempDir()})
	defer finish()
	d.SaveCache()
	if info, err := os.Stat(d.cache.path); err != nil || info.Mode() != 0o664 || readCache(d.cache.path) == nil {
		t.Errorf("the file is %v, want a sound one of mode 0664; %v", info, err)
	}
}
