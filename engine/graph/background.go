package graph

import "runtime"

// pending is a pipeline that another goroutine is building.
type pending struct {
	*built
	done chan struct{}
}

// Ready reports whether a pass can use p without waiting for the driver's compiler. If not, it has p built in
// the background, so call it again in a later frame. A pipeline that cannot be built counts as ready: using it
// reports why.
func (d *Device) Ready(pass *Pass, p *Pipeline) bool {
	if d.usable() != nil || pass == nil || pass.g == nil || p == nil || len(p.shaders()) == 0 {
		return true
	}
	layout, err := pass.layout()
	key, cache := pipelineKey{p.key, layout.target}, &d.pipelines
	if err != nil || cache.built[key] != nil {
		return true
	}
	if cache.pending[key] != nil {
		return cache.collect(key, false)
	}
	building := 0
	for other := range cache.pending {
		if !cache.collect(other, false) {
			building++
		}
	}
	if building >= max(runtime.GOMAXPROCS(0)-1, 1) { // one core is for the frames
		return false
	}
	job := &pending{&built{source: p, key: key, lastUse: d.next()}, make(chan struct{})}
	info, err := d.describe(job.built)
	if err != nil {
		return true
	}
	cache.pending[key] = job
	go func() {
		defer close(job.done)
		job.handle, _ = d.vk.NewPipeline(p.desc.Name, info) // Use tries again, and reports the error
	}()
	return false
}

// collect takes in a pipeline that was built in the background, and reports whether it is no longer pending.
func (c *pipelineCache) collect(key pipelineKey, wait bool) bool {
	job := c.pending[key]
	if job == nil {
		return true
	}
	if wait {
		<-job.done
	}
	select {
	case <-job.done:
	default:
		return false
	}
	if delete(c.pending, key); job.handle != 0 {
		c.built[key] = job.built
		c.compiled++
	}
	return true
}
