package vk

/*
#include "binding.h"

static VkResult createCache(fbDevice *d, const uint8_t *data, size_t size, VkPipelineCache *out) {
	VkPipelineCacheCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO, NULL, 0, size, data};
	return d->CreatePipelineCache(d->handle, &info, NULL, out);
}
static VkResult cacheData(fbDevice *d, VkPipelineCache cache, size_t *size, uint8_t *data) {
	return d->GetPipelineCacheData(d->handle, cache, size, data);
}
*/
import "C"

import (
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
)

// maxCacheBytes bounds the file: a cache that outgrows it starts again.
const maxCacheBytes = 256 << 20

// pipelineCache is the driver's cache and its file: the driver's bytes, then their CRC-32, since
// drivers crash on damaged data. It only saves time, so no failure of it is an error.
type pipelineCache struct {
	handle uint64
	path   string
	loaded int // bytes
	saved  int // bytes, by SaveCache
}

func (d *Device) openCache(dir string) {
	var data []byte
	if dir != "" {
		d.cache.path = filepath.Join(dir, fmt.Sprintf("pipelines-%x-%08x.bin", d.Physical.cacheID, crc32.ChecksumIEEE([]byte(d.Physical.Name))))
		data = readCache(d.cache.path)
	}
	d.cache.loaded = len(data)
	d.cache.handle, _ = d.create("vkCreatePipelineCache", typePipelineCache, "", func(out *C.uint64_t) C.VkResult {
		return C.createCache(d.c, (*C.uint8_t)(first(data)), C.size_t(len(data)), out)
	})
}

func (d *Device) closeCache() {
	d.SaveCache()
	d.destroy(typePipelineCache, d.cache.handle)
}

// SaveCache writes the pipeline cache to its file, if it has one and has grown. Close does so too.
func (d *Device) SaveCache() {
	var size C.size_t
	handle := C.VkPipelineCache(d.cache.handle)
	if handle == 0 || d.cache.path == "" || C.cacheData(d.c, handle, &size, nil) != C.VK_SUCCESS || int(size) == max(d.cache.loaded, d.cache.saved) {
		return
	}
	data := make([]byte, size, size+4)
	if C.cacheData(d.c, handle, &size, (*C.uint8_t)(first(data))) == C.VK_SUCCESS && writeCache(d.cache.path, data[:size]) == nil {
		d.cache.saved = int(size)
	}
}

// readCache returns the driver's bytes, or nil if the file is missing or damaged.
func readCache(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxCacheBytes {
		return nil
	}
	data, err := os.ReadFile(path)
	n := len(data) - 4
	if err != nil || n < 0 || crc32.ChecksumIEEE(data[:n]) != binary.LittleEndian.Uint32(data[n:]) {
		return nil
	}
	return data[:n]
}

// writeCache replaces the file in one step, so that processes can share it. The umask says which users can.
func writeCache(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".pipelines-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)))
	if err = errors.Join(err, f.Close()); err == nil {
		err = os.Rename(f.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(f.Name()))
	}
	return nil
}
