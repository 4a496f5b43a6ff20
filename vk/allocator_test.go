package vk

import (
	"errors"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// fakeBlocks stands in for a driver.
type fakeBlocks struct {
	sizes map[uint64]int
	next  uint64
}

func (f *fakeBlocks) allocateBlock(kind blockKind, size int) (uint64, []byte, error) {
	f.next++
	f.sizes[f.next] = size
	if kind.mapped {
		return f.next, make([]byte, size), nil
	}
	return f.next, nil, nil
}

func (f *fakeBlocks) freeBlock(handle uint64) { delete(f.sizes, handle) }

const testAtom = 64

func newAllocator(m Memory) (*allocator, *fakeBlocks) {
	source := &fakeBlocks{sizes: map[uint64]int{}}
	return &allocator{source: source, memory: m, atom: testAtom}, source
}

func TestAllocationsNeverOverlap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, source := newAllocator(mali.Memory)
		var live []Allocation
		// What a flush would touch must be an allocation's own too.
		reach := func(m Allocation) span {
			if m.block.mapped && !m.block.coherent {
				return m.atoms(1, m.size-1, testAtom)
			}
			return m.span
		}
		for range rapid.IntRange(1, 60).Draw(t, "steps") {
			if len(live) > 0 && rapid.IntRange(0, 2).Draw(t, "free") == 0 {
				i := rapid.IntRange(0, len(live)-1).Draw(t, "which")
				a.release(live[i])
				live = slices.Delete(live, i, i+1)
				continue
			}
			r := Requirements{
				Size: rapid.IntRange(1, 2*mib).Draw(t, "size"), Alignment: 1 << rapid.IntRange(0, 16).Draw(t, "alignment"),
				TypeBits: 7, Image: rapid.Bool().Draw(t, "image"),
			}
			m, err := a.allocate(r, rapid.SampledFrom([]Purpose{ForDevice, ForReadback}).Draw(t, "purpose"))
			if err != nil {
				t.Fatal(err)
			}
			mine := reach(m)
			if m.offset%r.Alignment != 0 || m.size < r.Size || mine.offset+mine.size > source.sizes[m.block.handle] || m.block.image != r.Image {
				t.Fatalf("%+v gets %+v of %+v", r, m.span, m.block.blockKind)
			}
			for _, other := range live {
				if theirs := reach(other); other.block == m.block && mine.offset < theirs.offset+theirs.size && theirs.offset < mine.offset+mine.size {
					t.Fatalf("%+v overlaps %+v", mine, theirs)
				}
			}
			live = append(live, m)
		}
		for _, m := range live {
			a.release(m)
		}
		if len(source.sizes) != 0 || a.used != 0 || a.reserved != 0 {
			t.Fatalf("%d blocks are left, with %d of %d bytes used", len(source.sizes), a.used, a.reserved)
		}
	})
}

func TestBlocksAreFewAndHeapsOverflow(t *testing.T) {
	a, source := newAllocator(geforce.Memory)
	r := Requirements{Size: mib, Alignment: 1024, TypeBits: 0b11, Image: true}
	for i := range 10 * gib / r.Size {
		if m, err := a.allocate(r, ForDevice); err != nil || m.block.memoryType != 1 {
			t.Fatalf("allocation %d does not fit video memory: %v", i, err)
		}
	}
	if len(source.sizes) > 200 || source.sizes[1] > mib {
		t.Errorf("a full card takes %d blocks, the first of %d bytes", len(source.sizes), source.sizes[1])
	}
	if m, err := a.allocate(r, ForDevice); err != nil || m.block.memoryType != 0 {
		t.Errorf("a full card does not fall back on system memory: %v", err)
	}
	r.Size = 17 * gib
	if _, err := a.allocate(r, ForDevice); !errors.Is(err, ErrOutOfMemory) {
		t.Errorf("more than any heap gives %v", err)
	}
}

func TestSliversAndHolesAreReused(t *testing.T) {
	a, _ := newAllocator(geforce.Memory)
	take := func(size, alignment int) Allocation {
		m, err := a.allocate(Requirements{Size: size, Alignment: alignment, TypeBits: 2}, ForDevice)
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	live := make([]Allocation, 1<<16)
	for i := range live {
		live[i] = take(200, 256)
	}
	const want = 256 << 16 // the blocks double from 1 MiB, and so are exactly full
	for i := 0; i < len(live); i += 2 {
		a.release(live[i])
	}
	for range len(live) / 2 {
		take(200, 256)
	}
	for range live {
		take(56, 8)
	}
	if a.used != want || a.reserved != want {
		t.Errorf("%d of %d bytes are used, want all of %d", a.used, a.reserved, want)
	}
}

// The time for each allocation must not grow with their number, although each leaves a sliver.
func BenchmarkAllocateAmongSlivers(b *testing.B) {
	for _, count := range []int{1000, 100_000} {
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			for b.Loop() {
				a, _ := newAllocator(geforce.Memory)
				for i := range count {
					if _, err := a.allocate(Requirements{Size: 200, Alignment: 16 << (i % 5), TypeBits: 2}, ForDevice); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/allocation")
		})
	}
}
