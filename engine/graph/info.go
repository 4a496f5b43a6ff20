package graph

import (
	"fmt"

	"github.com/fogbow-engine/fogbow/vk"
)

// Kind is the sort of hardware behind a device.
type Kind uint8

// The kinds of device.
const (
	Other      = Kind(vk.DeviceOther)
	Integrated = Kind(vk.DeviceIntegrated)
	Discrete   = Kind(vk.DeviceDiscrete)
	Virtual    = Kind(vk.DeviceVirtual)
	Software   = Kind(vk.DeviceCPU)
)

// String returns the kind's name in lower case.
func (k Kind) String() string {
	if k > Software {
		k = Other
	}
	return [...]string{"other", "integrated", "discrete", "virtual", "software"}[k]
}

// DeviceInfo describes a device.
type DeviceInfo struct {
	Index     int
	Name      string
	Driver    string // its name and version
	Vulkan    string // the version of Vulkan, such as "1.3.230"
	Kind      Kind
	Chosen    bool   // it is the one that Open takes, or took
	Unfit     string // why it cannot be used, or empty
	Validated bool   // it was opened with Options.Validate
	Limits    Limits
	Tuning    Tuning // that of its kind, as changed by Options.Tuning
}

// Limits says how much a device can do. Sizes are in texels and ranges in bytes.
type Limits struct {
	MaxImageSize, MaxCubeSize, MaxVolumeSize, MaxLayers int
	MaxUniformRange, MaxStorageRange, MaxPushBytes      int
	MaxSamplers                                         int // in one shader
	MaxTexels                                           int // in one samplerBuffer
	MaxAnisotropy                                       float32
	SampleCounts                                        int // n samples are possible if SampleCounts&n != 0
	Alignment                                           int // an offset that is a multiple of it suits any use of a Span
	HeapBytes                                           int // the size of the device's own memory, or of what an integrated GPU shares

	// MaxTriangles and MaxInvocations bound the direct draws and dispatches of one frame, at what would take the
	// device some tens of seconds. A point or a line's end counts as a third of a triangle.
	MaxTriangles, MaxInvocations int

	DepthClamp, Wireframe, PerSample, CubeArrays bool
	IndirectCount, Timing, Statistics            bool
	TextureTables                                bool // see [TextureTable]
	RayQueries                                   bool // it has them, and [Tuning.WalkRays] is off; see [Structure]
	IndirectFirstInstance                        bool // an indirect draw may start at an instance other than 0
}

func infoOf(index int, p *vk.PhysicalDevice) DeviceInfo {
	l, f := &p.Limits, &p.Features
	info := DeviceInfo{
		Index: index, Name: p.Name, Driver: p.Driver, Kind: Kind(p.Type), Unfit: p.Unfit(), Tuning: tuningOf(Kind(p.Type)),
		Vulkan: fmt.Sprintf("%d.%d.%d", p.Version[0], p.Version[1], p.Version[2]),
		Limits: Limits{
			MaxImageSize: l.MaxImage2D, MaxCubeSize: l.MaxImageCube, MaxVolumeSize: l.MaxImage3D, MaxLayers: l.MaxLayers,
			MaxUniformRange: l.MaxUniformRange, MaxStorageRange: l.MaxStorageRange, MaxPushBytes: min(l.MaxPushConstants, maxPushBytes),
			MaxSamplers: l.MaxStageSamplers, MaxAnisotropy: 1, SampleCounts: l.SampleCounts,
			MaxTexels: l.MaxTexels, Alignment: max(l.UniformAlignment, l.StorageAlignment, l.TexelAlignment, 16), HeapBytes: p.UsableBytes(),
			DepthClamp: f.DepthClamp, Wireframe: f.Wireframe, PerSample: f.SampleShading, CubeArrays: f.CubeArray,
			IndirectFirstInstance: f.DrawIndirectFirstInstance, TextureTables: hasTables(p),
			IndirectCount: f.DrawIndirectCount && f.MultiDrawIndirect, Timing: l.TimestampBits > 0, Statistics: f.PipelineStatistics,
		},
	}
	info.Limits.MaxTriangles, info.Limits.MaxInvocations = 1<<36, 1<<42
	if info.Kind == Software {
		info.Limits.MaxTriangles, info.Limits.MaxInvocations = 1<<28, 1<<34
	}
	info.Limits.RayQueries = f.RayQuery && !info.Tuning.WalkRays
	if f.Anisotropy {
		info.Limits.MaxAnisotropy = l.MaxAnisotropy
	}
	return info
}

// Devices lists the machine's Vulkan devices, fit or not.
func Devices() ([]DeviceInfo, error) {
	instance, err := vk.NewInstance(vk.InstanceOptions{})
	if err != nil {
		return nil, err
	}
	defer instance.Destroy()
	physical, err := instance.PhysicalDevices()
	if err != nil {
		return nil, err
	}
	list := make([]DeviceInfo, len(physical))
	for i := range physical {
		list[i] = infoOf(i, &physical[i])
	}
	if best, err := vk.ChooseDevice(physical, ""); err == nil {
		list[best].Chosen = true
	}
	return list, nil
}
