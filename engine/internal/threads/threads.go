// Package threads starts the runtime's threads ahead of a time at which that would be costly.
package threads

import (
	"runtime"
	"sync"
)

// Spare leaves the runtime with at least n threads that goroutines can run on.
func Spare(n int) {
	var started, ended sync.WaitGroup
	started.Add(n)
	for range n {
		ended.Go(func() {
			runtime.LockOSThread()
			defer runtime.UnlockOSThread()
			started.Done()
			started.Wait()
		})
	}
	ended.Wait()
}
