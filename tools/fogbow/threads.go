package main

import (
	"runtime"
	"sync"
)

// spareThreads leaves the runtime with enough idle threads to keep all cores busy. While the C library loads a
// driver it starts no thread, so a goroutine that needed a new one would wait until the device is nearly open.
func spareThreads() {
	const blocked = 3 // in the driver, and in reading files
	n := runtime.GOMAXPROCS(0) + blocked
	var started sync.WaitGroup
	started.Add(n)
	for range n {
		go func() {
			runtime.LockOSThread()
			defer runtime.UnlockOSThread()
			started.Done()
			started.Wait()
		}()
	}
	started.Wait()
}
