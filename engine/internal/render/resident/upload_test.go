package resident

import "testing"

// The rig allocates by itself, so the measure is an update whose mip levels the device makes.
func TestMipsOnTheHostAllocateNothing(t *testing.T) {
	allocations := func(side int) float64 {
		r, s, img := newRig(t, 1<<30), textured(side), blank(side)
		r.show(s)
		update := func() {
			r.Materials[0].source.Texture.Texture.Update(img)
			if err := r.try(s); err != nil {
				t.Fatal(err)
			}
		}
		for range 4 {
			update()
		}
		return testing.AllocsPerRun(10, update)
	}
	if host, device := allocations(75), allocations(64); host > device {
		t.Errorf("an update allocates %v times with the host's mip levels, and %v with the device's", host, device)
	}
}
