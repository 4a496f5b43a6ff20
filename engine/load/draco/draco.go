//go:build unix && cgo && !nodraco

package draco

/*
#cgo CXXFLAGS: -std=c++17
#cgo darwin CXXFLAGS: -I/opt/homebrew/include
#cgo darwin LDFLAGS: -L/opt/homebrew/lib
#cgo !dracostatic LDFLAGS: -ldraco
#cgo dracostatic LDFLAGS: -l:libdraco.a -static-libstdc++ -static-libgcc

int fogbow_draco_fork(int socket);
*/
import "C"

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"
	"time"

	"github.com/fogbow-engine/fogbow/engine/internal/asset/draco"
	"github.com/fogbow-engine/fogbow/engine/internal/limits"
)

func init() { draco.Register(func() draco.Decoder { return new(worker) }) } //nolint:gochecknoinits // the purpose of the import

// A worker is a forked process that runs the library. See worker.cc for its side.
type worker struct {
	process *os.Process
	socket  *os.File
}

// A request is followed by its attributes and its stream.
type request struct {
	Memory             uint64 // bytes that decoding may take
	Attributes, Stream uint32
}

// A reply is followed by its message, if there is one, or else by the indices and each attribute.
type reply struct{ Message, Vertices, Triangles uint32 }

func (w *worker) start() error {
	syscall.ForkLock.RLock()
	ends, err := syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_STREAM, 0)
	if err == nil {
		syscall.CloseOnExec(ends[0])
		syscall.CloseOnExec(ends[1])
	}
	syscall.ForkLock.RUnlock()
	if err != nil {
		return err
	}
	pid, err := C.fogbow_draco_fork(C.int(ends[1]))
	_ = syscall.Close(ends[1])
	if pid < 0 {
		_ = syscall.Close(ends[0])
		return err
	}
	_ = syscall.SetNonblock(ends[0], true) // for deadlines
	w.socket = os.NewFile(uintptr(ends[0]), "draco")
	w.process, err = os.FindProcess(int(pid))
	return err
}

// Close ends the process.
func (w *worker) Close() {
	if w.process != nil {
		_ = w.socket.Close()
		_ = w.process.Kill()
		_, _ = w.process.Wait()
		*w = worker{}
	}
}

// Decode implements [draco.Decoder].
func (w *worker) Decode(ctx context.Context, stream []byte, wanted []draco.Attribute, spend func(int64) error) (*draco.Mesh, error) {
	if w.process == nil {
		if err := w.start(); err != nil {
			return nil, fmt.Errorf("starting the Draco decoder: %w", err)
		}
	}
	socket, patience := w.socket, (limits.DracoSeconds+time.Duration(len(stream)/limits.DracoBytesPerSecond))*time.Second
	_ = socket.SetDeadline(time.Now().Add(patience))
	defer context.AfterFunc(ctx, func() { _ = socket.SetDeadline(time.Now()) })()
	m, err := w.exchange(stream, wanted, spend)
	if err != nil {
		w.Close()
	}
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded):
		return nil, fmt.Errorf("the Draco stream is damaged: it was not decoded within %v", patience)
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, syscall.EPIPE), errors.Is(err, syscall.ECONNRESET):
		return nil, errors.New("the Draco stream is damaged: the decoder stopped on it")
	}
	return m, err
}

func (w *worker) exchange(stream []byte, wanted []draco.Attribute, spend func(int64) error) (*draco.Mesh, error) {
	memory := limits.DracoAllowance + limits.DracoExpansion*uint64(len(stream))
	head, _ := binary.Append(nil, binary.NativeEndian, request{memory, uint32(len(wanted)), uint32(len(stream))})
	head, _ = binary.Append(head, binary.NativeEndian, wanted)
	for _, part := range [][]byte{head, stream} {
		if _, err := w.socket.Write(part); err != nil {
			return nil, err
		}
	}
	var r reply
	err := binary.Read(w.socket, binary.NativeEndian, &r)
	read := func(size int64) (data []byte) {
		if err == nil {
			err = spend(size)
		}
		if err == nil {
			data = make([]byte, size)
			_, err = io.ReadFull(w.socket, data)
		}
		return data
	}
	if r.Message > 0 {
		return nil, fmt.Errorf("the Draco stream is damaged: %.200q", read(int64(min(r.Message, 200))))
	}
	m := &draco.Mesh{Vertices: int(r.Vertices), Indices: read(12 * int64(r.Triangles))}
	for _, a := range wanted {
		m.Attributes = append(m.Attributes, read(a.Size()*int64(r.Vertices)))
	}
	return m, err
}
