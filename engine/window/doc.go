// Package window shows a renderer's pictures in a window, and reports the keyboard and the mouse. It is the
// only package that links GLFW and X11, so a program that does not import it needs neither. Under the build tag
// nowindow it is empty.
//
// A program either hands the [Window] to package viewer, which has the loop, cameras and keys of
// `fogbow view`, or keeps the loop itself:
//
//	for t := 0.0; ; {
//		in := w.Poll()
//		if in.Closed {
//			return nil
//		}
//		t += in.Elapsed
//		if err := w.Draw(s, t); err != nil {
//			return err
//		}
//	}
//
// # Goroutines
//
// GLFW must be called from one thread, and on macOS from the main one. So call [Open] from the goroutine that
// runs main, and use the window from there alone; only [Window.Wake] may be called from others. The package
// keeps that goroutine on its thread. One window can be open at a time.
package window
