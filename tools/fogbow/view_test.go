//go:build !nowindow

package main

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

// startDisplay sets DISPLAY to an X server that lasts as long as the test.
func startDisplay(t *testing.T) {
	t.Helper()
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "320x240x24")
	out, err := server.StdoutPipe()
	check(t, err)
	if err := server.Start(); err != nil {
		t.Fatalf("%v: install xvfb and xdotool (Debian, Ubuntu)", err)
	}
	t.Cleanup(func() {
		_ = server.Process.Signal(os.Interrupt)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(out).ReadString('\n')
	check(t, err)
	t.Setenv("DISPLAY", ":"+strings.TrimSpace(number))
}

func TestViewMatchesRenderAndEndsOnInterrupt(t *testing.T) {
	startDisplay(t)
	folder := t.TempDir()
	shot, rendered := filepath.Join(folder, "fogbow-001.png"), filepath.Join(folder, "render.png")
	cmd := process(t, "", "view", spin, "--size", "300x200", "--time", "0.4", "--paused", "--screenshots", folder)
	check(t, cmd.Start())
	succeed(t, "render", spin, "--size", "300x200", "--time", "0.4", "-o", rendered)

	// A key that comes before the window does is lost, so press until it has worked.
	for start := time.Now(); ; time.Sleep(200 * time.Millisecond) {
		if _, err := os.Stat(shot); err == nil || time.Since(start) > 90*time.Second {
			break
		}
		if err := exec.Command("xdotool", "mousemove", "9", "9", "key", "p").Run(); err != nil {
			t.Fatalf("%v: install xvfb and xdotool (Debian, Ubuntu)", err)
		}
	}
	check(t, cmd.Process.Signal(os.Interrupt))
	if o := finish(t, cmd); o.status != exitDone || o.stderr != "" {
		t.Fatalf("exit %d: %s", o.status, o.stderr)
	}
	got, err := picture.Load(shot)
	check(t, err)
	want, err := picture.Load(rendered)
	check(t, err)
	if d, err := picture.Diff(got, want); err != nil || d.RMSE != 0 {
		t.Errorf("the screenshot differs from the render: %+v, %v", d, err)
	}
}

func TestBenchInAWindow(t *testing.T) {
	startDisplay(t)
	var result struct {
		Frames int
		Passes []struct{ Name string }
	}
	out := succeed(t, "bench", spin, "--window", "--size", "64x48", "--frames", "5", "--warmup", "2", "--json", "-")
	check(t, json.Unmarshal([]byte(out), &result))
	if n := len(result.Passes); result.Frames != 5 || n == 0 || result.Passes[n-1].Name != "present" {
		t.Errorf("got %+v, want 5 frames that end by presenting", result)
	}
}

func TestViewWithoutADisplaySuggestsRender(t *testing.T) {
	t.Setenv("DISPLAY", "")
	if o := try(t, "view", flat); o.status != exitFailed || !strings.Contains(o.stderr, "no display") || !strings.Contains(o.stderr, "fogbow render "+flat) {
		t.Errorf("exit %d: %s", o.status, o.stderr)
	}
}
