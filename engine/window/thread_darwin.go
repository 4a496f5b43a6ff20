//go:build !nowindow

package window

import "runtime"

// Cocoa takes calls from the first thread only, which is sure to run main only if it is locked this early.
// Other systems take any one thread, so there a program that opens no window is spared the lock.
func init() { runtime.LockOSThread() }
