package main

import (
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

// A progress counts finished pieces of work, and shows a bar with the time left. A nil one shows nothing.
// Any goroutine may use it.
type progress struct {
	mu          sync.Mutex
	bar         *progressbar.ProgressBar
	total       int
	done, spare int // finished, and left out: those say nothing of the time left
}

// newProgress returns nil unless w is a terminal and there is more than one piece.
func newProgress(w io.Writer, total int) *progress {
	if total < 2 || !isTerminal(w) {
		return nil
	}
	return &progress{total: total, bar: progressbar.NewOptions(total,
		progressbar.OptionSetWriter(w),
		progressbar.OptionShowCount(),
		progressbar.OptionFullWidth(),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)}
}

// add counts one piece as finished.
func (p *progress) add() {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	_ = p.bar.Add(1) // a bar that cannot be shown stops nothing
}

// skip leaves out n pieces.
func (p *progress) skip(n int) {
	if p == nil || n <= 0 {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.spare += n; p.spare < p.total {
		p.bar.ChangeMax(p.total - p.spare)
	}
}

// skipTo leaves out what remains of the first n pieces. No other goroutine may be using p.
func (p *progress) skipTo(n int) {
	if p != nil {
		p.skip(n - p.done - p.spare)
	}
}

func (p *progress) close() {
	if p != nil {
		_ = p.bar.Clear()
	}
}
