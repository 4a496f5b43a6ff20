// Package viewer is the loop of `fogbow view`, for any program: orbit and flight cameras, keys that inspect the
// scene, panels with frame times and parameters, and files that reload when they are saved. It rests while
// nothing moves. The keys are listed on the screen by h, and in docs/window.md.
//
// A viewer belongs to the goroutine of its window. Under the build tag nowindow the package is empty.
package viewer
