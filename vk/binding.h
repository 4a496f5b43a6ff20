// The C half of package vk: function tables, and every struct that holds a pointer.
#ifndef FOGBOW_BINDING_H
#define FOGBOW_BINDING_H

// Handles are integers: layers hand out small numbers, which Go must not take for pointers.
#define VK_USE_64_BIT_PTR_DEFINES 0
#define VK_NO_PROTOTYPES
#include <stdlib.h>
#include <vulkan/vulkan_core.h>

#define FB_INSTANCE_FUNCTIONS(F) \
	F(DestroyInstance) F(EnumeratePhysicalDevices) F(GetPhysicalDeviceProperties) F(GetPhysicalDeviceProperties2) \
	F(GetPhysicalDeviceFeatures2) F(GetPhysicalDeviceMemoryProperties) F(GetPhysicalDeviceQueueFamilyProperties) \
	F(GetPhysicalDeviceFormatProperties) F(GetPhysicalDeviceImageFormatProperties) \
	F(EnumerateDeviceExtensionProperties) F(CreateDevice) F(GetDeviceProcAddr)

#define FB_DEBUG_FUNCTIONS(F) \
	F(CreateDebugUtilsMessengerEXT) F(DestroyDebugUtilsMessengerEXT) F(SetDebugUtilsObjectNameEXT) \
	F(CmdBeginDebugUtilsLabelEXT) F(CmdEndDebugUtilsLabelEXT)

#define FB_DEVICE_FUNCTIONS(F) \
	F(DestroyDevice) F(GetDeviceQueue) F(DeviceWaitIdle) F(QueueSubmit2) \
	F(AllocateMemory) F(FreeMemory) F(MapMemory) F(FlushMappedMemoryRanges) F(InvalidateMappedMemoryRanges) \
	F(CreateBuffer) F(DestroyBuffer) F(GetBufferMemoryRequirements) F(BindBufferMemory) \
	F(CreateImage) F(DestroyImage) F(GetImageMemoryRequirements) F(BindImageMemory) \
	F(CreateBufferView) F(DestroyBufferView) F(CreateImageView) F(DestroyImageView) F(CreateSampler) F(DestroySampler) \
	F(CreateSemaphore) F(DestroySemaphore) F(WaitSemaphores) F(GetSemaphoreCounterValue) \
	F(CreateQueryPool) F(DestroyQueryPool) F(GetQueryPoolResults) \
	F(CreateShaderModule) F(DestroyShaderModule) F(CreatePipelineCache) F(DestroyPipelineCache) F(GetPipelineCacheData) \
	F(CreateGraphicsPipelines) F(CreateComputePipelines) F(DestroyPipeline) \
	F(CreatePipelineLayout) F(DestroyPipelineLayout) F(CreateDescriptorSetLayout) F(DestroyDescriptorSetLayout) \
	F(CreateDescriptorPool) F(DestroyDescriptorPool) F(ResetDescriptorPool) F(AllocateDescriptorSets) F(UpdateDescriptorSets) \
	F(CreateCommandPool) F(DestroyCommandPool) F(ResetCommandPool) F(AllocateCommandBuffers) \
	F(BeginCommandBuffer) F(EndCommandBuffer) F(CmdPipelineBarrier2) F(CmdBeginRendering) F(CmdEndRendering) \
	F(CmdBindPipeline) F(CmdBindDescriptorSets) F(CmdPushConstants) F(CmdBindVertexBuffers) F(CmdBindIndexBuffer) \
	F(CmdSetViewport) F(CmdSetScissor) F(CmdClearAttachments) F(CmdDraw) F(CmdDrawIndexed) F(CmdDrawIndirect) \
	F(CmdDrawIndexedIndirect) F(CmdDrawIndexedIndirectCount) F(CmdDispatch) F(CmdDispatchIndirect) \
	F(CmdCopyBuffer) F(CmdFillBuffer) F(CmdCopyBufferToImage) F(CmdCopyImageToBuffer) F(CmdCopyImage) F(CmdBlitImage) \
	F(CmdClearColorImage) F(CmdClearDepthStencilImage) \
	F(CmdResetQueryPool) F(CmdWriteTimestamp2) F(CmdBeginQuery) F(CmdEndQuery) F(CmdCopyQueryPoolResults)

#define FB_RAY_FUNCTIONS(F) \
	F(GetBufferDeviceAddress) F(CreateAccelerationStructureKHR) F(DestroyAccelerationStructureKHR) \
	F(GetAccelerationStructureBuildSizesKHR) F(GetAccelerationStructureDeviceAddressKHR) F(CmdBuildAccelerationStructuresKHR)

#define FB_MEMBER(name) PFN_vk##name name;

enum { FB_MAX_MESSAGES = 32, FB_MAX_COLORS = 8 };

typedef struct {
	VkInstance handle;
	PFN_vkGetInstanceProcAddr GetInstanceProcAddr;
	FB_INSTANCE_FUNCTIONS(FB_MEMBER)
	FB_DEBUG_FUNCTIONS(FB_MEMBER)
	VkDebugUtilsMessengerEXT messenger;
	char lock; // a spin lock, since layers report from any thread
	uint32_t messageCount;
	char *messages[FB_MAX_MESSAGES];
} fbInstance;

typedef struct {
	VkDevice handle;
	VkQueue queue;
	FB_DEVICE_FUNCTIONS(FB_MEMBER)
	FB_RAY_FUNCTIONS(FB_MEMBER) // NULL without ray queries
	FB_DEBUG_FUNCTIONS(FB_MEMBER)
} fbDevice;

typedef struct {
	VkPhysicalDeviceProperties properties;
	VkPhysicalDeviceMemoryProperties memory;
	VkPhysicalDeviceFeatures features;
	VkBool32 dynamicRendering, synchronization2, timelineSemaphore, drawIndirectCount, portability, rayQuery;
	uint64_t maxStructureTriangles, maxStructureInstances, maxStageStructures, scratchAlignment;
	char driverName[VK_MAX_DRIVER_NAME_SIZE], driverInfo[VK_MAX_DRIVER_INFO_SIZE];
	int32_t queueFamily; // -1: none does both graphics and compute
	uint32_t timestampBits;
	const char *lacking[64]; // ends at the first NULL
} fbPhysical;

typedef struct {
	uint32_t binding, element, kind, layout;
	uint64_t view, sampler, buffer, offset, size;
} fbDescriptor;

typedef struct {
	VkPipelineLayout layout;
	VkShaderModule vertex, fragment, compute;
	uint32_t constantCount, streamCount, attributeCount, colorCount;
	VkFormat colors[FB_MAX_COLORS], depth;
	VkPipelineColorBlendAttachmentState blend[FB_MAX_COLORS];
	uint32_t samples, topology, cull, depthCompare;
	VkBool32 clockwise, wireframe, depthClamp, depthTest, depthWrite, perSample, hasStencil, stencilTest;
	VkStencilOpState stencil;
} fbPipeline;

typedef struct {
	uint64_t structure, scratch, data, indices;
	uint32_t count, vertices;
	VkBool32 top;
} fbBuild;

VkResult fbCreateInstance(fbInstance *in, char **extensions, uint32_t count, int validate, int debug, int portability);
void fbDestroyInstance(fbInstance *in);
uint32_t fbMessageCount(fbInstance *in);
void fbDescribe(fbInstance *in, VkPhysicalDevice gpu, fbPhysical *out);
VkResult fbCreateDevice(fbInstance *in, VkPhysicalDevice gpu, uint32_t family, char **extensions, uint32_t count, int portability, int rays, fbDevice *d);
void fbDestroy(fbDevice *d, VkObjectType kind, uint64_t handle);
void fbName(fbDevice *d, VkObjectType kind, uint64_t handle, const char *name);
VkResult fbSubmit(fbDevice *d, const VkCommandBuffer *buffers, uint32_t count,
	const VkSemaphoreSubmitInfo *semaphores, uint32_t waits, uint32_t signals);
VkResult fbWriteSet(fbDevice *d, VkDescriptorPool pool, VkDescriptorSetLayout layout, const fbDescriptor *list, uint32_t count, VkDescriptorSet *out);
VkResult fbCreatePipeline(fbDevice *d, VkPipelineCache cache, const fbPipeline *p, const char *firstEntry, const char *fragmentEntry,
	const VkSpecializationMapEntry *entries, const uint32_t *values,
	const VkVertexInputBindingDescription *streams, const VkVertexInputAttributeDescription *attributes, VkPipeline *out);

#endif
