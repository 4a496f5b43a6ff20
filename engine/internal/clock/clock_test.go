package clock

import (
	"testing"
	"time"
)

// The smallest of many steps is the clock's resolution, however busy the machine is.
func TestResolvesAFractionOfAFrame(t *testing.T) {
	smallest := time.Hour
	for range 200 {
		start, step := Now(), time.Duration(0)
		for step == 0 {
			step = Since(start)
		}
		smallest = min(smallest, step)
	}
	if smallest < 0 || smallest > 10*time.Microsecond {
		t.Errorf("the smallest step is %v", smallest)
	}
}

func TestKeepsPaceWithTheSystem(t *testing.T) {
	const pause, tick = 100 * time.Millisecond, 16 * time.Millisecond
	outer, inner := time.Now(), Now()
	time.Sleep(pause)
	if got, most := Since(inner), time.Since(outer); got < pause-tick || got > most+tick {
		t.Errorf("got %v, want from %v to %v", got, pause, most)
	}
}

func TestAllocatesNothing(t *testing.T) {
	if n := testing.AllocsPerRun(100, func() { Since(Now()) }); n != 0 {
		t.Errorf("got %v allocations", n)
	}
}
