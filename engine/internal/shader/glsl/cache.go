package glsl

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// CacheFolder returns the folder for compiled shaders and pipelines, or "" if there is none.
func CacheFolder() string {
	if folder := os.Getenv("FOGBOW_CACHE"); folder != "" {
		return folder
	}
	base, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(base, "fogbow")
}

// cacheEntry is the file in which the compiled form of a text belongs, or empty
// if there is no folder for a cache.
func cacheEntry(stage string, text []byte) string {
	folder := CacheFolder()
	if folder == "" {
		return ""
	}
	return filepath.Join(folder, "shaders", fmt.Sprintf("%x.%s.%s", sha256.Sum256(text), target, stage))
}

// checksum ends each entry. It covers the name, so that no entry can pass for another.
func checksum(entry string, code []byte) []byte {
	sum := sha256.Sum256(slices.Concat([]byte(filepath.Base(entry)), code))
	return sum[:]
}

// readCache takes a damaged entry for a missing one.
func readCache(entry string) ([]byte, bool) {
	data, err := os.ReadFile(entry)
	n := len(data) - sha256.Size
	if err != nil || n <= 0 || !bytes.Equal(data[n:], checksum(entry, data[:n])) {
		return nil, false
	}
	return data[:n:n], true
}

// writeCache stores an entry whole or not at all, whoever else writes it. Failure
// only costs the next run a compilation, so it is no error. The umask says who may read it.
func writeCache(entry string, code []byte) {
	if entry == "" || os.MkdirAll(filepath.Dir(entry), 0o777) != nil {
		return
	}
	f, err := os.OpenFile(filepath.Join(filepath.Dir(entry), "new-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return
	}
	_, err = f.Write(slices.Concat(code, checksum(entry, code)))
	if f.Close() != nil || err != nil || os.Rename(f.Name(), entry) != nil {
		_ = os.Remove(f.Name())
	}
}
