package graph

// DropIndirectFeatures makes the device take the paths of one without multi-draw and indirect counts.
func (d *Device) DropIndirectFeatures() {
	d.info.Limits.IndirectCount, d.vk.Physical.Features.MultiDrawIndirect = false, false
}

// PoseAsGPU turns off what is done only for software devices.
func (d *Device) PoseAsGPU() { d.info.Kind, d.unified = Discrete, false }

// DropBarriers removes the barriers before a step, and returns how many there were.
func (e *Executable) DropBarriers(step int) int {
	n := len(e.plan.Steps[step].Barriers)
	e.plan.Steps[step].Barriers = nil
	return n
}

// SetMaxScratch changes how much scratch memory builds of structures may take together.
func (d *Device) SetMaxScratch(bytes int) { d.builder.maxScratch = bytes }
