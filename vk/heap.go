package vk

/*
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
static void keepHeap(void) {
	mallopt(M_ARENA_MAX, 1);            // the other arenas unmap what is free, whatever the threshold
	mallopt(M_TRIM_THRESHOLD, 1 << 30);
	mallopt(M_MMAP_THRESHOLD, 1 << 20); // images and staging still go back at once
}
static void trimHeap(void) { malloc_trim(0); }
#else
static void keepHeap(void) {}
static void trimHeap(void) {}
#endif
*/
import "C"

// KeepHeap has glibc's allocator keep small blocks that are freed, in the whole process. A software driver
// frees tens of megabytes of them after each frame, and the next frame would fault them all in again.
func KeepHeap() { C.keepHeap() }

// TrimHeap gives the free pages of glibc's heap back to the system.
func TrimHeap() { C.trimHeap() }
