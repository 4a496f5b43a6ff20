package vk

/*
#include "binding.h"

#define CMD(name, ...) static void name(fbDevice *d, VkCommandBuffer c, ##__VA_ARGS__)
static VkResult createQueryPool(fbDevice *d, uint32_t count, VkQueryPipelineStatisticFlags statistics, VkQueryPool *out) {
	VkQueryPoolCreateInfo info = {VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, NULL, 0,
		statistics ? VK_QUERY_TYPE_PIPELINE_STATISTICS : VK_QUERY_TYPE_TIMESTAMP, count, statistics};
	return d->CreateQueryPool(d->handle, &info, NULL, out);
}
static VkResult queryResults(fbDevice *d, VkQueryPool p, uint32_t count, size_t stride, uint64_t *out) {
	return d->GetQueryPoolResults(d->handle, p, 0, count, count * stride, out, stride, VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT);
}
CMD(resetQueries, VkQueryPool p, uint32_t count) { d->CmdResetQueryPool(c, p, 0, count); }
CMD(timestamp, VkPipelineStageFlags2 stage, VkQueryPool p, uint32_t i) { d->CmdWriteTimestamp2(c, stage, p, i); }
CMD(beginQuery, VkQueryPool p, uint32_t i) { d->CmdBeginQuery(c, p, i, 0); }
CMD(endQuery, VkQueryPool p, uint32_t i) { d->CmdEndQuery(c, p, i); }
CMD(copyQueries, VkQueryPool p, uint32_t count, VkDeviceSize stride, VkBuffer b, VkDeviceSize at) {
	d->CmdCopyQueryPoolResults(c, p, 0, count, b, at, stride, VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT);
}
*/
import "C"

// Statistics is a VkQueryPipelineStatisticFlags. Results come in the order of the bits.
type Statistics uint32

// Pipeline statistics.
const (
	StatVertices            Statistics = 0x1
	StatPrimitives          Statistics = 0x2
	StatVertexInvocations   Statistics = 0x4
	StatClippedPrimitives   Statistics = 0x40
	StatFragmentInvocations Statistics = 0x80
	StatComputeInvocations  Statistics = 0x400
)

// NewQueryPool makes count queries of some statistics or, with none, of timestamps.
func (d *Device) NewQueryPool(name string, count int, statistics Statistics) (QueryPool, error) {
	h, err := d.create("vkCreateQueryPool", typeQueryPool, name, func(out *C.uint64_t) C.VkResult {
		return C.createQueryPool(d.c, C.uint32_t(count), C.VkQueryPipelineStatisticFlags(statistics), out)
	})
	return QueryPool(h), err
}

// QueryResults fills out from the first queries of a pool, each of which has width values.
// Lavapipe waits here until the whole device is idle.
func (d *Device) QueryResults(p QueryPool, width int, out []uint64) error {
	if len(out) == 0 {
		return nil
	}
	return d.orLost("vkGetQueryPoolResults", C.queryResults(d.c, C.VkQueryPool(p), C.uint32_t(len(out)/width), C.size_t(8*width), (*C.uint64_t)(&out[0])))
}

// ResetQueries readies the first count queries of a pool.
func (r *Recorder) ResetQueries(p QueryPool, count int) {
	C.resetQueries(r.fn, r.current, C.VkQueryPool(p), C.uint32_t(count))
}

// Timestamp notes when earlier commands have passed a stage.
func (r *Recorder) Timestamp(stage Stages, p QueryPool, query int) {
	C.timestamp(r.fn, r.current, C.VkPipelineStageFlags2(stage), C.VkQueryPool(p), C.uint32_t(query))
}

// BeginQuery starts counting statistics.
func (r *Recorder) BeginQuery(p QueryPool, query int) {
	C.beginQuery(r.fn, r.current, C.VkQueryPool(p), C.uint32_t(query))
}

// EndQuery stops counting statistics.
func (r *Recorder) EndQuery(p QueryPool, query int) {
	C.endQuery(r.fn, r.current, C.VkQueryPool(p), C.uint32_t(query))
}

// CopyQueries copies the first count queries of a pool, each of width 64-bit values, to a buffer.
func (r *Recorder) CopyQueries(p QueryPool, count, width int, dst Buffer, offset int) {
	C.copyQueries(r.fn, r.current, C.VkQueryPool(p), C.uint32_t(count), C.VkDeviceSize(8*width), C.VkBuffer(dst), C.VkDeviceSize(offset))
}
