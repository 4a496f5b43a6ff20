package vk

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Unfit says why fogbow cannot use the device, or returns "".
func (p *PhysicalDevice) Unfit() string {
	switch {
	case slices.Compare(p.Version[:2], []int{1, 3}) < 0:
		return fmt.Sprintf("it has Vulkan %d.%d and 1.3 is needed; a newer driver may have it", p.Version[0], p.Version[1])
	case p.QueueFamily < 0:
		return "it has no queue for both graphics and compute"
	case !p.Features.DynamicRendering:
		return "it lacks dynamic rendering"
	case !p.Features.Synchronization2:
		return "it lacks synchronization2"
	case !p.Features.TimelineSemaphore:
		return "it lacks timeline semaphores"
	case p.CannotPresent:
		return "it cannot present to this display"
	}
	return ""
}

func (t DeviceType) rank() int {
	return slices.Index([]DeviceType{DeviceCPU, DeviceOther, DeviceVirtual, DeviceIntegrated, DeviceDiscrete}, t)
}

// ChooseDevice returns the index of the best fit device among those that want selects: an index, a
// part of a name in any case, or "" for all. Discrete GPUs come first and CPUs last; among equals,
// the one with the most memory.
func ChooseDevice(devices []PhysicalDevice, want string) (int, error) {
	if len(devices) == 0 {
		return 0, ErrNoDriver
	}
	index, err := strconv.Atoi(want)
	byIndex := err == nil && index < max(len(devices), 100) // "4090" is part of a name
	best := -1
	var all, unfit []string
	for i := range devices {
		p := &devices[i]
		all = append(all, fmt.Sprintf("%d: %s", i, p.Name))
		if byIndex && i != index || !byIndex && !strings.Contains(strings.ToLower(p.Name), strings.ToLower(want)) {
			continue
		}
		if why := p.Unfit(); why != "" {
			unfit = append(unfit, fmt.Sprintf("%s is unfit: %s", p.Name, why))
		} else if best < 0 || cmp.Or(p.Type.rank()-devices[best].Type.rank(), p.Memory.LocalBytes()-devices[best].Memory.LocalBytes()) > 0 {
			best = i
		}
	}
	switch {
	case best >= 0:
		return best, nil
	case len(unfit) > 0:
		return 0, fmt.Errorf("no usable Vulkan device: %s", strings.Join(unfit, "; "))
	}
	return 0, fmt.Errorf("no Vulkan device matches %q; the devices are %s", want, strings.Join(all, ", "))
}

// Elapsed returns the time between two timestamps, which may have wrapped around in between.
func (l *Limits) Elapsed(from, to uint64) time.Duration {
	ticks := (to - from) & (math.MaxUint64 >> (64 - l.TimestampBits))
	return time.Duration(math.Round(float64(ticks) * l.TimestampPeriod))
}

// MemoryFlags is a VkMemoryPropertyFlags.
type MemoryFlags uint32

// Properties of a memory type.
const (
	DeviceLocal MemoryFlags = 1 << iota
	HostVisible
	HostCoherent
	HostCached

	ordinaryMemory = DeviceLocal | HostVisible | HostCoherent | HostCached
)

// MemoryType is a VkMemoryType.
type MemoryType struct {
	Flags MemoryFlags
	Heap  int
}

// Memory lists a device's memory types, and the size of each heap in bytes.
type Memory struct {
	Types []MemoryType
	Heaps []int
}

// Purpose is what memory is wanted for.
type Purpose uint8

// Purposes of memory. All but ForDevice are mapped.
const (
	ForDevice   Purpose = iota // only the device touches it
	ForStream                  // the host writes it, and shaders read it in place
	ForUpload                  // the host writes it, and the device copies from it
	ForReadback                // the device writes it, and the host reads it
)

// LocalBytes returns the size of the largest device-local heap.
func (m *Memory) LocalBytes() int {
	size := 0
	for _, t := range m.Types {
		if t.Flags&DeviceLocal != 0 {
			size = max(size, m.Heaps[t.Heap])
		}
	}
	return size
}

// UsableBytes returns the size of the largest heap that the device draws from at full speed. For an integrated
// GPU that includes system memory, as its own heap may be only a small carve-out of the same chips.
func (p *PhysicalDevice) UsableBytes() int {
	size := p.Memory.LocalBytes()
	if p.Type == DeviceIntegrated {
		for _, t := range p.Memory.Types {
			size = max(size, p.Memory.Heaps[t.Heap])
		}
	}
	return size
}

// Unified reports whether the host can write the device's main memory at no cost to the device.
// A discrete GPU never counts, even when all its memory is mapped across the bus.
func (p *PhysicalDevice) Unified() bool {
	return (p.Type == DeviceIntegrated || p.Type == DeviceCPU) && slices.ContainsFunc(p.Memory.Types, func(t MemoryType) bool {
		return t.Flags&(DeviceLocal|HostVisible) == DeviceLocal|HostVisible && p.Memory.Heaps[t.Heap] == p.Memory.LocalBytes()
	})
}

// Rank returns the memory types among typeBits that can serve a purpose, best first. The later
// ones are the fallback for when a heap is full.
func (m *Memory) Rank(typeBits uint32, purpose Purpose) []int {
	// The worth of DeviceLocal, HostVisible, HostCoherent and HostCached.
	worth := [...][4]int{
		ForDevice:   {8, -1, 0, 0}, // mapped video memory is scarce
		ForStream:   {4, 0, 2, -1},
		ForUpload:   {-4, 0, 2, -1},
		ForReadback: {-2, 0, 1, 8}, // uncached reads are tens of times slower
	}[purpose]
	score := func(i int) (sum int) {
		for bit, w := range worth {
			sum += w * int(m.Types[i].Flags>>bit&1)
		}
		return sum
	}
	var order []int
	for i, t := range m.Types {
		// Lazy, protected and vendors' coherent types all need something that we do not ask for.
		if typeBits>>i&1 != 0 && t.Flags&^ordinaryMemory == 0 && (purpose == ForDevice || t.Flags&HostVisible != 0) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return score(b) - score(a) })
	return order
}
