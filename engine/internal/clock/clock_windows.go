package clock

import (
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// counter is the performance counter, read once beside the system's clock. It never changes.
var counter = newCounter()

type performanceCounter struct {
	query            uintptr
	frequency, first int64
	origin           time.Time
}

func newCounter() performanceCounter {
	kernel := windows.NewLazySystemDLL("kernel32.dll")
	query := kernel.NewProc("QueryPerformanceCounter").Addr()
	return performanceCounter{query, read(kernel.NewProc("QueryPerformanceFrequency").Addr()), read(query), time.Now()}
}

// read calls one of the counter's two functions, neither of which can fail since Windows XP.
func read(function uintptr) (value int64) {
	_, _, _ = syscall.SyscallN(function, uintptr(unsafe.Pointer(&value)))
	return value
}

// Now returns the current time.
func Now() time.Time {
	ticks, perSecond := time.Duration(read(counter.query)-counter.first), time.Duration(counter.frequency)
	// Whole seconds are converted apart, or at 10 MHz the product would overflow after 15 minutes.
	return counter.origin.Add(ticks/perSecond*time.Second + ticks%perSecond*time.Second/perSecond)
}
