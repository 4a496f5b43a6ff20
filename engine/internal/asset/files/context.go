package files

import (
	"context"
	"fmt"
	"runtime/debug"
)

// Err returns the error of the Reader's context. Long loops call it now and then, and stop unless it is nil.
func (r *Reader) Err() error { return r.ctx.Err() }

// Context returns the context of all reading.
func (r *Reader) Context() context.Context { return r.ctx }

// Until calls read, which uses r, and returns early if ctx ends. Decoders of pictures and JSON cannot be
// interrupted, so read is then left to reach its next call of Err or Read, and its warnings are dropped.
func Until[T any](ctx context.Context, r *Reader, read func() (T, error)) (none T, err error) {
	if r.ctx = ctx; ctx.Done() == nil {
		return read()
	}
	var value T
	var failure error
	done := make(chan string, 1) // a panic's text, or ""
	go func() {
		defer func() {
			if p := recover(); p != nil {
				done <- fmt.Sprintf("%v\n\n%s", p, debug.Stack())
			}
			close(done)
		}()
		value, failure = read()
	}()
	select {
	case p := <-done:
		if p != "" {
			panic(p) // where the caller can recover from it
		}
		if ctx.Err() == nil { // otherwise textures may have been left out
			return value, failure
		}
	case <-ctx.Done():
	}
	r.warnMu.Lock()
	defer r.warnMu.Unlock()
	r.warn = nil
	return none, ctx.Err()
}
