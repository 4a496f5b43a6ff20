package vk

import (
	"slices"
	"strings"
	"testing"
	"time"
)

const (
	mib  = 1 << 20
	gib  = 1 << 30
	host = HostVisible | HostCoherent
	lazy = MemoryFlags(0x10)
)

func fit(name string, kind DeviceType, m Memory) PhysicalDevice {
	return PhysicalDevice{
		Name: name, Type: kind, Version: [3]int{1, 3, 0}, Memory: m,
		Features: Features{DynamicRendering: true, Synchronization2: true, TimelineSemaphore: true},
	}
}

// Typical layouts of memory in these families of GPUs. They are not published reports of the named devices:
// real ones list more types, and their order and sizes vary with the driver and the machine.
var (
	geforce = fit("GeForce RTX 3080", DeviceDiscrete, Memory{
		Types: []MemoryType{{0, 1}, {DeviceLocal, 0}, {host, 1}, {host | HostCached, 1}, {DeviceLocal | host, 2}},
		Heaps: []int{10 * gib, 16 * gib, 246 * mib},
	})
	radeon = fit("Radeon RX 6800", DeviceDiscrete, Memory{ // with a resizable BAR, and AMD's coherent types
		Types: []MemoryType{{DeviceLocal, 0}, {host, 1}, {DeviceLocal | host, 0}, {host | HostCached, 1}, {DeviceLocal | 0xc0, 0}, {host | 0xc0, 1}},
		Heaps: []int{16 * gib, 16 * gib},
	})
	iris = fit("Iris Xe", DeviceIntegrated, Memory{
		Types: []MemoryType{{DeviceLocal, 0}, {DeviceLocal | host, 0}, {DeviceLocal | host | HostCached, 0}},
		Heaps: []int{12 * gib},
	})
	mali = fit("Mali-G710", DeviceIntegrated, Memory{
		Types: []MemoryType{{DeviceLocal | host, 0}, {DeviceLocal | HostVisible | HostCached, 0}, {DeviceLocal | lazy, 0}},
		Heaps: []int{8 * gib},
	})
	lavapipe = fit("llvmpipe", DeviceCPU, Memory{Types: []MemoryType{{DeviceLocal | host | HostCached, 0}}, Heaps: []int{2 * gib}})
)

func TestMemoryTypes(t *testing.T) {
	for _, c := range []struct {
		device  PhysicalDevice
		best    [4]int // for the device, streaming, uploads and readbacks
		unified bool
	}{
		{geforce, [4]int{1, 4, 2, 3}, false},
		{radeon, [4]int{0, 2, 1, 3}, false},
		{iris, [4]int{0, 1, 1, 2}, true},
		{mali, [4]int{0, 0, 0, 1}, true},
		{lavapipe, [4]int{}, true},
	} {
		for purpose, want := range c.best {
			if got := c.device.Memory.Rank(^uint32(0), Purpose(purpose)); got[0] != want {
				t.Errorf("%s, purpose %d: the types rank %v, want %d first", c.device.Name, purpose, got, want)
			}
		}
		if c.device.Unified() != c.unified {
			t.Errorf("%s: Unified is not %v", c.device.Name, c.unified)
		}
	}
	if got := radeon.Memory.Rank(0b111010, ForDevice); !slices.Equal(got, []int{1, 3}) {
		t.Errorf("with device-local types ruled out, the rest rank %v", got)
	}
}

func TestChooseDevice(t *testing.T) {
	old := fit("GeForce GT 710", DeviceDiscrete, geforce.Memory)
	old.Version = [3]int{1, 2, 175}
	devices := []PhysicalDevice{lavapipe, old, iris, geforce, radeon}
	for want, index := range map[string]int{"": 4, "0": 0, "IRIS": 2, "geforce": 3, "3080": 3} {
		if got, err := ChooseDevice(devices, want); got != index || err != nil {
			t.Errorf("%q chooses %d, %v; want %d", want, got, err, index)
		}
	}
	if got, _ := ChooseDevice(devices[:3], ""); got != 2 {
		t.Errorf("an integrated GPU loses to device %d", got)
	}
	for want, message := range map[string]string{"1": "GT 710 is unfit: it has Vulkan 1.2", "9": `no Vulkan device matches "9"; the devices are 0: llvmpipe`} {
		if _, err := ChooseDevice(devices, want); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%q gives %v, want %q", want, err, message)
		}
	}
}

func TestElapsed(t *testing.T) {
	narrow := Limits{TimestampBits: 36, TimestampPeriod: 1e3 / 12} // a 12 MHz clock
	if got := narrow.Elapsed(1<<36-6000, 6000); got != time.Millisecond {
		t.Errorf("12,000 ticks across the wrap take %v", got)
	}
	if got := (&Limits{TimestampBits: 64, TimestampPeriod: 1}).Elapsed(5, 1<<40+5); got != 1<<40 {
		t.Errorf("2^40 nanoseconds take %v", got)
	}
}

func TestAnIntegratedGPUCountsSharedMemory(t *testing.T) {
	m := Memory{Types: []MemoryType{{DeviceLocal, 0}, {host, 1}}, Heaps: []int{256 * mib, 8 * gib}}
	for kind, want := range map[DeviceType]int{DeviceIntegrated: 8 * gib, DeviceDiscrete: 256 * mib} {
		if p := fit("Radeon", kind, m); p.UsableBytes() != want {
			t.Errorf("type %d can use %d bytes, want %d", kind, p.UsableBytes(), want)
		}
	}
}
