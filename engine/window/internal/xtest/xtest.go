// Package xtest gives a test an X server of its own, a hand on its mouse and keyboard, and a look at its screen.
package xtest

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// patience is only used up by a test that fails.
const patience = 90 * time.Second

// A Display is a running Xvfb. It has no window manager, so a window lies at the top left.
type Display struct {
	t      *testing.T
	screen string // the file that Xvfb keeps its pixels in
	window string
}

// Start starts a display that lasts as long as the test, and sets DISPLAY to it.
func Start(t *testing.T) *Display {
	t.Helper()
	for _, program := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Fatalf("%s is missing: install xvfb and xdotool (Debian, Ubuntu)", program)
		}
	}
	folder := t.TempDir()
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor", "-screen", "0", "640x480x24", "-fbdir", folder)
	out, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = server.Process.Signal(os.Interrupt)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb did not start: %v", err)
	}
	t.Setenv("DISPLAY", ":"+strings.TrimSpace(number))
	return &Display{t: t, screen: filepath.Join(folder, "Xvfb_screen0")}
}

// Do runs a chain of xdotool's commands, and returns what they print.
func (d *Display) Do(format string, args ...any) string {
	d.t.Helper()
	line := fmt.Sprintf(format, args...)
	out, err := exec.CommandContext(d.t.Context(), "xdotool", strings.Fields(line)...).CombinedOutput()
	if err != nil {
		d.t.Fatalf("xdotool %s: %v: %s", line, err, out)
	}
	return string(out)
}

// Resize resizes the window.
func (d *Display) Resize(size image.Point) {
	d.t.Helper()
	if d.window == "" {
		d.window = strings.TrimSpace(d.Do("search --class fogbow"))
	}
	d.Do("windowsize %s %d %d", d.window, size.X, size.Y)
}

// Grab returns the top left of the screen.
func (d *Display) Grab(size image.Point) *image.NRGBA {
	d.t.Helper()
	file, err := os.Open(d.screen)
	if err != nil {
		d.t.Fatal(err)
	}
	defer file.Close() //nolint:errcheck // it is only read
	data := make([]byte, 4096+4*640*size.Y)
	if _, err := io.ReadFull(file, data); err != nil {
		d.t.Fatal(err)
	}
	// The file is in the format of XWDFile.h: a header, a colour map, and rows of blue, green, red and a pad.
	field := func(i int) int { return int(binary.BigEndian.Uint32(data[4*i:])) }
	pixels, stride := data[field(0)+12*field(19):], field(12)
	img := image.NewNRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			p := pixels[y*stride+4*x:]
			copy(img.Pix[img.PixOffset(x, y):], []byte{p[2], p[1], p[0], 255})
		}
	}
	return img
}

// Until waits until unmet returns "". Anything else says what is still wrong.
func Until(t *testing.T, unmet func() string) {
	t.Helper()
	for start := time.Now(); ; time.Sleep(5 * time.Millisecond) {
		wrong := unmet()
		if wrong == "" {
			return
		}
		if time.Since(start) > patience {
			t.Fatal(wrong)
		}
	}
}

// Differing counts the pixels of want that got misses by more than tolerance in some channel.
func Differing(got, want *image.NRGBA, tolerance int) (count int) {
	for y := range want.Rect.Dy() {
		for x := range want.Rect.Dx() {
			a, b := got.Pix[got.PixOffset(x, y):], want.Pix[want.PixOffset(x, y):]
			for i := range 3 {
				if d := int(a[i]) - int(b[i]); max(d, -d) > tolerance {
					count++
					break
				}
			}
		}
	}
	return count
}
