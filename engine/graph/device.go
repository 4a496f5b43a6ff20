package graph

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/fogbow-engine/fogbow/engine/internal/shader/glsl"
	"github.com/fogbow-engine/fogbow/engine/internal/threads"
	"github.com/fogbow-engine/fogbow/vk"
)

// Errors to test for with errors.Is.
var (
	// ErrClosed is the use of a closed device, or of something that was released.
	ErrClosed = errors.New("closed or released")
	// ErrDeviceLost means that the driver gave up. All that is left to do is Close.
	ErrDeviceLost error = vk.ErrDeviceLost
	// ErrOutOfMemory is a lack of host or device memory.
	ErrOutOfMemory = vk.ErrOutOfMemory
	// ErrValidation stands before the messages of the validation layer.
	ErrValidation = errors.New("validation failed")

	errDeviceClosed = fmt.Errorf("the device is %w", ErrClosed)
	errRecording    = errors.New("this cannot be done while a pass is being recorded")
)

// Options configures [Open].
type Options struct {
	Device   string // an index or a part of a name, as Devices lists them; empty: the best
	Validate bool   // run under the validation layer, whose messages come back from Err

	// KeepHeap has the C library keep freed memory for reuse, which spares a software device a tenth of
	// its time. It changes malloc for the whole process, so it is for programs, not for libraries.
	KeepHeap bool

	// Tuning changes the device's [Tuning], to test one path on another's device or to bisect a fault. It is a
	// list with commas, applied in order: "gpu" and "software" choose a whole set, and "+name" and "-name" turn
	// one choice on and off. If it is empty, the environment variable FOGBOW_TUNING is used.
	Tuning string
}

// Device is an open GPU. It keeps two frames in flight.
type Device struct {
	activity Activity

	instance *vk.Instance
	vk       *vk.Device
	info     DeviceInfo
	features [formatEnd]vk.FormatFeatures
	unified  bool
	closed   bool
	broken   error // the device is lost, or a submission failed

	timeline  vk.Semaphore // counts finished frames
	submitted Frame
	finished  Frame
	slots     [2]frameSlot
	begun     bool
	recording bool
	waited    time.Duration // by Begin, since the last Run
	frameErr  error         // from Scratch, for Run to return
	failures  uint64        // counts the Runs that failed
	garbage   []garbage
	// waits and signals are more semaphores for the next frame's submission, such as a swapchain's.
	waits, signals []vk.SemaphoreOp
	surface        vk.Surface
	swapchain      *Swapchain
	blocked        time.Duration // by the swapchain, in this Run
	presenting     *Swapchain    // if the frame being recorded has written one of its images

	scratch   arena
	uploads   uploader
	builder   structureBuilder
	pipelines pipelineCache
	samplers  map[vk.SamplerInfo]vk.Sampler
	variables map[string]int // names of shader variables, numbered to index binding tables
	owned     map[releaser]struct{}
}

// releaser is something that Close releases if its user has not.
type releaser interface{ Release() }

// Open opens a device. Where Vulkan, a driver or the validation layer is missing, the error says
// what to install.
func Open(o Options) (*Device, error) {
	if o.KeepHeap {
		vk.KeepHeap()
	}
	// While the C library loads a driver it starts no thread, so a goroutine that loads files meanwhile would have to wait.
	const blocked = 3 // in the driver, and in reading files
	threads.Spare(runtime.GOMAXPROCS(0) + blocked)
	instance, err := vk.NewInstance(vk.InstanceOptions{Validate: o.Validate})
	if err != nil {
		return nil, err
	}
	return open(o, instance, 0)
}

// open takes over the instance, and the surface if there is one.
func open(o Options, instance *vk.Instance, surface vk.Surface) (*Device, error) {
	d := &Device{
		instance: instance, samplers: map[vk.SamplerInfo]vk.Sampler{}, variables: map[string]int{}, owned: map[releaser]struct{}{},
		pipelines: newPipelineCache(), surface: surface,
	}
	if err := d.connect(o); err != nil {
		instance.DestroySurface(surface)
		instance.Destroy()
		return nil, err
	}
	if err := d.createFrames(); err != nil {
		return nil, errors.Join(err, d.Close())
	}
	return d, nil
}

func (d *Device) connect(o Options) error {
	physical, err := d.instance.PhysicalDevices()
	if err != nil {
		return err
	}
	var extensions []string
	if d.surface != 0 {
		extensions = []string{vk.SwapchainExtension}
		for i := range physical {
			physical[i].CannotPresent = !d.instance.CanPresent(&physical[i], d.surface)
		}
	}
	index, err := vk.ChooseDevice(physical, o.Device)
	if err != nil {
		return err
	}
	p := &physical[index]
	d.info, d.unified = infoOf(index, p), p.Unified()
	if d.info.Tuning, err = d.info.Tuning.with(cmp.Or(o.Tuning, os.Getenv("FOGBOW_TUNING"))); err != nil {
		return err
	}
	d.info.Limits.RayQueries = p.Features.RayQuery && !d.info.Tuning.WalkRays
	options := vk.DeviceOptions{Extensions: extensions, RayQueries: d.info.Limits.RayQueries}
	if !d.info.Tuning.NoPipelineCache {
		options.CacheDir = glsl.CacheFolder()
	}
	if d.vk, err = d.instance.NewDevice(*p, options); err != nil {
		return err
	}
	d.info.Chosen, d.info.Validated = true, o.Validate
	for f := R8; f < formatEnd; f++ {
		d.features[f] = d.vk.FormatFeatures(formats[f].vk)
	}
	d.scratch = arena{dev: d, name: "scratch", purpose: vk.ForStream, usage: anyBufferUsage}
	d.uploads.arena = arena{dev: d, name: "staging", purpose: vk.ForUpload, usage: vk.BufferTransferSrc}
	d.builder = newStructureBuilder(d)
	return nil
}

// Info describes the device.
func (d *Device) Info() DeviceInfo { return d.info }

// Supports reports whether the device has all the given abilities for a format.
func (d *Device) Supports(f Format, a Ability) bool {
	return f.valid() && abilitiesOf(d.features[f])&a == a
}

// Usage is what a device holds.
type Usage struct {
	Bytes    int // of device memory in use
	Reserved int // of device memory taken from the driver, which includes Bytes
	Objects  int // live Vulkan objects
}

// Usage returns what the device holds now. What was released counts until its frames are done.
func (d *Device) Usage() Usage {
	if d.vk == nil {
		return Usage{}
	}
	used, reserved := d.vk.MemoryUse()
	return Usage{Bytes: used, Reserved: reserved, Objects: d.vk.Live()}
}

// Activity counts what a device has done since it was opened.
type Activity struct {
	Frames        Frame         // the last that was submitted
	Pipelines     int           // that the driver has compiled
	Graphs        int           // that have been compiled
	UploadedBytes int           // that have been staged for textures and storages
	Waited        time.Duration // by the host, for frames to finish
}

// Activity returns the counts so far.
func (d *Device) Activity() Activity {
	a := d.activity
	a.Frames, a.Pipelines = d.submitted, d.pipelines.compiled
	return a
}

func (d *Device) usable() error {
	if d == nil || d.vk == nil || d.closed {
		return errDeviceClosed
	}
	return d.broken
}

// idle is usable, for what must not be called from a pass.
func (d *Device) idle() error {
	if err := d.usable(); err != nil || !d.recording {
		return err
	}
	return errRecording
}

// fatal remembers an error after which the state of the queue is unknown.
func (d *Device) fatal(err error) error {
	if d.broken == nil {
		d.broken = err
	}
	return err
}

// Err returns the loss of the device, and all messages of the validation layer so far.
func (d *Device) Err() error {
	if d == nil || d.instance == nil {
		return errDeviceClosed
	}
	if messages := d.instance.Messages(); len(messages) > 0 {
		return errors.Join(d.broken, fmt.Errorf("%w:\n%s", ErrValidation, strings.Join(messages, "\n")))
	}
	return d.broken
}

// SaveCache writes the compiled pipelines to disk for later runs, as Close does. It is for a program that
// exits without closing the device. A failure only costs the next run time, so it is not reported.
func (d *Device) SaveCache() {
	if d.usable() == nil {
		d.vk.SaveCache()
	}
}

// Close waits for the device, frees everything made from it, and returns [Device.Err]. Slices from
// Stage, Scratch and [Readback.Bytes] must not be touched afterwards. Closing again does no harm.
func (d *Device) Close() error {
	if d == nil || d.vk == nil {
		return nil
	}
	if d.recording {
		return errRecording
	}
	if !d.closed {
		d.destroy()
	}
	if n := d.vk.Live(); n != 0 {
		return errors.Join(d.Err(), fmt.Errorf("%d Vulkan objects leaked", n))
	}
	return d.Err()
}

func (d *Device) destroy() {
	_ = d.fatal(d.vk.WaitIdle())
	d.finished = d.submitted + 1 // the frame being prepared will never run
	for r := range d.owned {
		r.Release()
	}
	d.collect()
	d.scratch.destroy()
	d.uploads.arena.destroy()
	d.builder.retire(0)
	d.builder.trim(0)
	d.pipelines.destroy(d.vk)
	for _, s := range d.samplers {
		d.vk.Destroy(s)
	}
	d.destroySwapchain()
	d.destroyFrames()
	d.vk.Close()
	d.instance.DestroySurface(d.surface)
	d.instance.Destroy()
	d.closed = true
}

// variable returns the number of a shader variable's name.
func (d *Device) variable(name string) int {
	id, ok := d.variables[name]
	if !ok {
		id = len(d.variables)
		d.variables[strings.Clone(name)] = id
	}
	return id
}
