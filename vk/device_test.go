package vk

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// open returns a validated device, and a function that closes it and returns the layer's messages.
func open(t *testing.T, o DeviceOptions) (*Device, func() []string) {
	t.Helper()
	in, err := NewInstance(InstanceOptions{Validate: true})
	if err != nil {
		t.Fatal(err)
	}
	all := must(in.PhysicalDevices())
	d := must(in.NewDevice(all[must(ChooseDevice(all, ""))], o))
	return d, func() []string {
		d.Close()
		in.Destroy()
		return in.Messages()
	}
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	if _, err := NewInstance(InstanceOptions{Loader: filepath.Join(t.TempDir(), "libvulkan.so.1")}); !errors.Is(err, ErrNoLoader) {
		t.Errorf("no loader gives %v", err)
	}
	t.Setenv("VK_LAYER_PATH", t.TempDir())
	if _, err := NewInstance(InstanceOptions{Validate: true}); !errors.Is(err, ErrNoLayer) {
		t.Errorf("no layer gives %v", err)
	}
	for _, name := range []string{"VK_DRIVER_FILES", "VK_ICD_FILENAMES"} {
		t.Setenv(name, filepath.Join(t.TempDir(), "none.json"))
	}
	if _, err := NewInstance(InstanceOptions{}); !errors.Is(err, ErrNoDriver) {
		t.Errorf("no driver gives %v", err)
	}
}

func TestSynchronizationIsValidated(t *testing.T) {
	for _, barrier := range []bool{true, false} {
		d, finish := open(t, DeviceOptions{})
		buffer, needs, err := d.NewBuffer("twice filled", 8, BufferTransferDst)
		memory := must(d.Allocate(must(needs, err), ForReadback))
		r := must(d.NewRecorder("test"))
		must(0, errors.Join(d.BindBuffer(buffer, memory, 0), r.Begin()))
		r.FillBuffer(buffer, 0, 8, 0x01010101)
		if barrier {
			r.Barriers(Barrier{SrcStages: StageTransfer, SrcAccess: AccessTransferWrite, DstStages: StageTransfer, DstAccess: AccessTransferWrite})
		}
		r.FillBuffer(buffer, 4, 4, 0x02020202)
		r.Barriers(Barrier{SrcStages: StageTransfer, SrcAccess: AccessTransferWrite, DstStages: StageHost, DstAccess: AccessHostRead})
		must(0, errors.Join(d.Submit(r, nil, nil), d.WaitIdle(), d.Invalidate(&memory, 0, 8)))
		if got := memory.Bytes[:8]; barrier && !slices.Equal(got, []byte{1, 1, 1, 1, 2, 2, 2, 2}) {
			t.Errorf("the buffer holds %v", got)
		}
		r.Destroy()
		d.Destroy(buffer)
		d.Free(memory)
		messages := strings.Join(finish(), "\n")
		reported := strings.Contains(messages, "SYNC-HAZARD") && strings.Contains(messages, "twice filled")
		if barrier && messages != "" || !barrier && !reported || d.Live() != 0 {
			t.Errorf("with barrier %v, %d objects are left and the layer says %q", barrier, d.Live(), messages)
		}
	}
}

func TestLeaksAreCounted(t *testing.T) {
	d, finish := open(t, DeviceOptions{})
	must(d.NewSemaphore("forgotten", false))
	if messages := finish(); len(messages) == 0 || d.Live() != 1 {
		t.Errorf("%d objects are left, and the layer says %q", d.Live(), messages)
	}
}

func TestDamagedCacheIsRebuilt(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	cycle := func() (loaded int, path string) {
		d, finish := open(t, DeviceOptions{CacheDir: dir})
		if messages := finish(); len(messages) > 0 {
			t.Error(messages)
		}
		return d.cache.loaded, d.cache.path
	}
	_, path := cycle()
	good := must(os.ReadFile(path))
	flipped := slices.Clone(good)
	flipped[9] ^= 1
	for i, data := range [][]byte{good, flipped, good[:len(good)/2], nil} {
		must(0, os.WriteFile(path, data, 0o644))
		if loaded, _ := cycle(); (loaded > 0) != (i == 0) || readCache(path) == nil {
			t.Errorf("file %d: %d bytes were loaded, and %d are there now", i, loaded, len(readCache(path)))
		}
	}
	if files := must(os.ReadDir(dir)); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestResultErrors(t *testing.T) {
	err := check("vkQueueSubmit2", int32(-4))
	if err.Error() != "vkQueueSubmit2: VK_ERROR_DEVICE_LOST" || !errors.Is(err, ErrDeviceLost) || errors.Is(err, ErrOutOfMemory) {
		t.Errorf("a lost device gives %v", err)
	}
}
