#include "binding.h"

#include <string.h>

static void lock(fbInstance *in) { while (__atomic_test_and_set(&in->lock, __ATOMIC_ACQUIRE)) {} }
static void unlock(fbInstance *in) { __atomic_clear(&in->lock, __ATOMIC_RELEASE); }

static VKAPI_ATTR VkBool32 VKAPI_CALL collect(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
	VkDebugUtilsMessageTypeFlagsEXT type, const VkDebugUtilsMessengerCallbackDataEXT *data, void *user) {
	fbInstance *in = user;
	const char *id = data->pMessageIdName ? data->pMessageIdName : "", *text = data->pMessage ? data->pMessage : "";
	if (strcmp(id, "Loader Message") == 0) return VK_FALSE;
	char *copy = calloc(strlen(id) + strlen(text) + 3, 1);
	if (copy && !strstr(text, id)) strcat(strcat(copy, id), ": "); // newer layers leave the rule's name out
	if (copy) strcat(copy, text);
	lock(in);
	int kept = in->messageCount < FB_MAX_MESSAGES;
	if (kept) in->messages[in->messageCount] = copy;
	in->messageCount++;
	unlock(in);
	if (!kept) free(copy);
	return VK_FALSE;
}

uint32_t fbMessageCount(fbInstance *in) {
	lock(in);
	uint32_t n = in->messageCount;
	unlock(in);
	return n;
}

VkResult fbCreateInstance(fbInstance *in, char **extensions, uint32_t count, int validate, int debug, int portability) {
	const char *names[count + 3], *layer = "VK_LAYER_KHRONOS_validation";
	for (uint32_t i = 0; i < count; i++) names[i] = extensions[i];
	if (debug) names[count++] = "VK_EXT_debug_utils";
	if (portability) names[count++] = "VK_KHR_portability_enumeration";
	if (validate) names[count++] = "VK_EXT_validation_features";

	VkDebugUtilsMessengerCreateInfoEXT messenger = {VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
		.messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
		.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, .pfnUserCallback = collect, .pUserData = in};
	VkValidationFeatureEnableEXT sync = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
	VkValidationFeaturesEXT features = {VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, &messenger, 1, &sync};
	VkApplicationInfo app = {VK_STRUCTURE_TYPE_APPLICATION_INFO, .pEngineName = "fogbow", .apiVersion = VK_API_VERSION_1_3};
	VkInstanceCreateInfo info = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, validate ? &features : NULL,
		portability ? VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR : 0, &app, validate ? 1 : 0, &layer, count, names};
	VkResult r = ((PFN_vkCreateInstance)in->GetInstanceProcAddr(NULL, "vkCreateInstance"))(&info, NULL, &in->handle);
	if (r != VK_SUCCESS) {
		in->handle = NULL;
		return r;
	}
#define LOAD(name) in->name = (PFN_vk##name)in->GetInstanceProcAddr(in->handle, "vk" #name);
	FB_INSTANCE_FUNCTIONS(LOAD)
	if (debug) { FB_DEBUG_FUNCTIONS(LOAD) }
#undef LOAD
	return validate ? in->CreateDebugUtilsMessengerEXT(in->handle, &messenger, NULL, &in->messenger) : VK_SUCCESS;
}

void fbDestroyInstance(fbInstance *in) {
	if (in->messenger) in->DestroyDebugUtilsMessengerEXT(in->handle, in->messenger, NULL);
	if (in->handle) in->DestroyInstance(in->handle, NULL);
}

typedef struct {
	VkPhysicalDeviceFeatures2 v10;
	VkPhysicalDeviceVulkan11Features v11;
	VkPhysicalDeviceVulkan12Features v12;
	VkPhysicalDeviceVulkan13Features v13;
	// VkPhysicalDevicePortabilitySubsetFeaturesKHR, which only the beta header declares.
	struct { VkStructureType sType; void *pNext; VkBool32 features[15]; } portability;
	VkPhysicalDeviceAccelerationStructureFeaturesKHR structures;
	VkPhysicalDeviceRayQueryFeaturesKHR queries;
} featureChain;

static void queryFeatures(fbInstance *in, VkPhysicalDevice gpu, int portability, int rays, featureChain *f) {
	*f = (featureChain){
		{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &f->v11},
		{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, &f->v12},
		{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, &f->v13},
		{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, portability ? &f->portability : NULL},
		{(VkStructureType)1000163000},
		{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_FEATURES_KHR, &f->queries},
		{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_QUERY_FEATURES_KHR, &f->v11},
	};
	if (rays) f->v10.pNext = &f->structures;
	in->GetPhysicalDeviceFeatures2(gpu, &f->v10);
}

static const char *const rayExtensions[] = {"VK_KHR_ray_query", "VK_KHR_acceleration_structure", "VK_KHR_deferred_host_operations"};
enum { rayExtensionCount = sizeof rayExtensions / sizeof *rayExtensions };

// findExtensions returns whether the device has the extensions of ray queries.
static int findExtensions(fbInstance *in, VkPhysicalDevice gpu, VkBool32 *portability) {
	uint32_t n = 0;
	int found = 0;
	if (in->EnumerateDeviceExtensionProperties(gpu, NULL, &n, NULL) < 0) return 0;
	VkExtensionProperties *list = calloc(n + 1, sizeof *list);
	if (list && in->EnumerateDeviceExtensionProperties(gpu, NULL, &n, list) >= 0)
		for (uint32_t i = 0; i < n; i++) {
			*portability |= strcmp(list[i].extensionName, "VK_KHR_portability_subset") == 0;
			for (int k = 0; k < rayExtensionCount; k++) found |= (strcmp(list[i].extensionName, rayExtensions[k]) == 0) << k;
		}
	free(list);
	return found == (1 << rayExtensionCount) - 1;
}

// listLacking names the features that shaders may ask for, and that Vulkan 1.3 leaves optional.
static void listLacking(const featureChain *f, const char **out) {
#define V10(name) if (!f->v10.features.name) *out++ = #name;
#define V11(name) if (!f->v11.name) *out++ = #name;
#define V12(name) if (!f->v12.name) *out++ = #name;
	V10(geometryShader) V10(shaderFloat64) V10(shaderInt64) V10(shaderInt16) V10(shaderImageGatherExtended)
	V10(shaderStorageImageMultisample) V10(shaderUniformBufferArrayDynamicIndexing) V10(shaderSampledImageArrayDynamicIndexing)
	V10(shaderStorageBufferArrayDynamicIndexing) V10(shaderStorageImageArrayDynamicIndexing) V10(shaderClipDistance)
	V10(shaderCullDistance) V10(imageCubeArray) V10(sampleRateShading) V10(shaderResourceMinLod) V10(multiViewport)
	V11(shaderDrawParameters) V11(storageBuffer16BitAccess) V11(uniformAndStorageBuffer16BitAccess) V11(storagePushConstant16)
	V11(storageInputOutput16)
	V12(shaderFloat16) V12(shaderInt8) V12(shaderBufferInt64Atomics) V12(shaderOutputLayer) V12(shaderOutputViewportIndex)
	V12(shaderSampledImageArrayNonUniformIndexing) V12(storageBuffer8BitAccess) V12(uniformAndStorageBuffer8BitAccess) V12(storagePushConstant8)
}

void fbDescribe(fbInstance *in, VkPhysicalDevice gpu, fbPhysical *out) {
	in->GetPhysicalDeviceProperties(gpu, &out->properties);
	in->GetPhysicalDeviceMemoryProperties(gpu, &out->memory);
	VkQueueFamilyProperties families[32];
	uint32_t n = 0;
	in->GetPhysicalDeviceQueueFamilyProperties(gpu, &n, NULL);
	if (n > 32) n = 32;
	in->GetPhysicalDeviceQueueFamilyProperties(gpu, &n, families);
	const VkQueueFlags both = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
	out->queueFamily = -1;
	for (uint32_t i = n; i-- > 0;) {
		if ((families[i].queueFlags & both) != both) continue;
		out->queueFamily = i;
		out->timestampBits = families[i].timestampValidBits;
	}
	if (out->properties.apiVersion < VK_API_VERSION_1_3) return; // it must not be asked about what it predates

	int rays = findExtensions(in, gpu, &out->portability);
	VkPhysicalDeviceAccelerationStructurePropertiesKHR structures = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_PROPERTIES_KHR};
	VkPhysicalDeviceDriverProperties driver = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES, rays ? &structures : NULL};
	VkPhysicalDeviceProperties2 properties = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &driver};
	in->GetPhysicalDeviceProperties2(gpu, &properties);
	memcpy(out->driverName, driver.driverName, sizeof out->driverName);
	memcpy(out->driverInfo, driver.driverInfo, sizeof out->driverInfo);
	featureChain f;
	queryFeatures(in, gpu, 0, rays, &f);
	out->features = f.v10.features;
	listLacking(&f, out->lacking);
	out->timelineSemaphore = f.v12.timelineSemaphore;
	out->drawIndirectCount = f.v12.drawIndirectCount;
	out->dynamicRendering = f.v13.dynamicRendering;
	out->synchronization2 = f.v13.synchronization2;
	out->rayQuery = f.queries.rayQuery && f.structures.accelerationStructure && f.v12.bufferDeviceAddress;
	out->maxStructureTriangles = structures.maxPrimitiveCount;
	out->maxStructureInstances = structures.maxInstanceCount;
	out->maxStageStructures = structures.maxPerStageDescriptorAccelerationStructures;
	out->scratchAlignment = structures.minAccelerationStructureScratchOffsetAlignment;
}

VkResult fbCreateDevice(fbInstance *in, VkPhysicalDevice gpu, uint32_t family, char **extensions, uint32_t count, int portability, int rays, fbDevice *d) {
	const char *names[count + 1 + rayExtensionCount];
	for (uint32_t i = 0; i < count; i++) names[i] = extensions[i];
	if (portability) names[count++] = "VK_KHR_portability_subset";
	for (int k = 0; rays && k < rayExtensionCount; k++) names[count++] = rayExtensions[k];

	// Users' shaders may use whatever the device has, so all is enabled but what costs even when unused.
	featureChain f;
	queryFeatures(in, gpu, portability, rays, &f);
	f.v10.features.robustBufferAccess = f.v13.robustImageAccess = f.v11.protectedMemory = VK_FALSE;
	f.v12.bufferDeviceAddressCaptureReplay = f.v12.bufferDeviceAddressMultiDevice = VK_FALSE;
	f.v12.bufferDeviceAddress = rays != 0;
	f.structures = (VkPhysicalDeviceAccelerationStructureFeaturesKHR){f.structures.sType, f.structures.pNext, .accelerationStructure = VK_TRUE};

	float priority = 1;
	VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, NULL, 0, family, 1, &priority};
	VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, &f.v10, 0, 1, &queue, 0, NULL, count, names};
	VkResult r = in->CreateDevice(gpu, &info, NULL, &d->handle);
	if (r != VK_SUCCESS) return r;
#define LOAD(name) d->name = (PFN_vk##name)in->GetDeviceProcAddr(d->handle, "vk" #name);
	FB_DEVICE_FUNCTIONS(LOAD)
	if (rays) { FB_RAY_FUNCTIONS(LOAD) }
#define COPY(name) d->name = in->name;
	FB_DEBUG_FUNCTIONS(COPY)
	d->GetDeviceQueue(d->handle, family, 0, &d->queue);
	return VK_SUCCESS;
}

void fbDestroy(fbDevice *d, VkObjectType kind, uint64_t handle) {
#define CASE(type, function) case VK_OBJECT_TYPE_##type: d->function(d->handle, handle, NULL); break;
	switch (kind) {
	CASE(DEVICE_MEMORY, FreeMemory) CASE(BUFFER, DestroyBuffer) CASE(IMAGE, DestroyImage)
	CASE(IMAGE_VIEW, DestroyImageView) CASE(SAMPLER, DestroySampler) CASE(SEMAPHORE, DestroySemaphore)
	CASE(QUERY_POOL, DestroyQueryPool) CASE(SHADER_MODULE, DestroyShaderModule) CASE(PIPELINE, DestroyPipeline)
	CASE(PIPELINE_CACHE, DestroyPipelineCache) CASE(PIPELINE_LAYOUT, DestroyPipelineLayout)
	CASE(DESCRIPTOR_SET_LAYOUT, DestroyDescriptorSetLayout) CASE(DESCRIPTOR_POOL, DestroyDescriptorPool)
	CASE(COMMAND_POOL, DestroyCommandPool) CASE(ACCELERATION_STRUCTURE_KHR, DestroyAccelerationStructureKHR)
	default: break;
	}
}

void fbName(fbDevice *d, VkObjectType kind, uint64_t handle, const char *name) {
	VkDebugUtilsObjectNameInfoEXT info = {VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, NULL, kind, handle, name};
	if (d->SetDebugUtilsObjectNameEXT) d->SetDebugUtilsObjectNameEXT(d->handle, &info);
}

VkResult fbSubmit(fbDevice *d, const VkCommandBuffer *buffers, uint32_t count,
	const VkSemaphoreSubmitInfo *semaphores, uint32_t waits, uint32_t signals) {
	VkCommandBufferSubmitInfo list[count + 1];
	for (uint32_t i = 0; i < count; i++)
		list[i] = (VkCommandBufferSubmitInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, NULL, buffers[i]};
	VkSubmitInfo2 info = {VK_STRUCTURE_TYPE_SUBMIT_INFO_2, NULL, 0, waits, semaphores, count, list, signals, semaphores + waits};
	return d->QueueSubmit2(d->queue, 1, &info, 0);
}

VkResult fbWriteSet(fbDevice *d, VkDescriptorPool pool, VkDescriptorSetLayout layout, const fbDescriptor *list, uint32_t count, VkDescriptorSet *out) {
	VkDescriptorSetAllocateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL, pool, 1, &layout};
	VkResult r = d->AllocateDescriptorSets(d->handle, &info, out);
	if (r != VK_SUCCESS || count == 0) return r;
	VkWriteDescriptorSet writes[count];
	VkDescriptorImageInfo images[count];
	VkDescriptorBufferInfo buffers[count];
	VkWriteDescriptorSetAccelerationStructureKHR structures[count];
	for (uint32_t i = 0; i < count; i++) {
		const fbDescriptor *e = &list[i];
		images[i] = (VkDescriptorImageInfo){e->sampler, e->view, e->layout};
		buffers[i] = (VkDescriptorBufferInfo){e->buffer, e->offset, e->size};
		writes[i] = (VkWriteDescriptorSet){VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, NULL, *out, e->binding, e->element, 1, e->kind,
			e->buffer ? NULL : &images[i], e->buffer ? &buffers[i] : NULL, &e->view};
		if (e->kind != VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR) continue;
		structures[i] = (VkWriteDescriptorSetAccelerationStructureKHR){VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_ACCELERATION_STRUCTURE_KHR, NULL, 1, &e->view};
		writes[i].pNext = &structures[i];
	}
	d->UpdateDescriptorSets(d->handle, count, writes, 0, NULL);
	return VK_SUCCESS;
}

VkResult fbCreatePipeline(fbDevice *d, VkPipelineCache cache, const fbPipeline *p, const char *firstEntry, const char *fragmentEntry,
	const VkSpecializationMapEntry *entries, const uint32_t *values,
	const VkVertexInputBindingDescription *streams, const VkVertexInputAttributeDescription *attributes, VkPipeline *out) {
	VkSpecializationInfo constants = {p->constantCount, entries, 4 * p->constantCount, values};
	const VkSpecializationInfo *special = p->constantCount ? &constants : NULL;
	VkPipelineShaderStageCreateInfo stages[2] = {
		{VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, NULL, 0, VK_SHADER_STAGE_VERTEX_BIT, p->vertex, firstEntry, special},
		{VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, NULL, 0, VK_SHADER_STAGE_FRAGMENT_BIT, p->fragment, fragmentEntry, special},
	};
	if (p->compute) {
		stages[0].stage = VK_SHADER_STAGE_COMPUTE_BIT;
		stages[0].module = p->compute;
		VkComputePipelineCreateInfo info = {VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO, NULL, 0, stages[0], p->layout};
		return d->CreateComputePipelines(d->handle, cache, 1, &info, NULL, out);
	}
	VkPipelineVertexInputStateCreateInfo input = {VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, NULL, 0,
		p->streamCount, streams, p->attributeCount, attributes};
	VkPipelineInputAssemblyStateCreateInfo assembly = {VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, .topology = p->topology};
	VkPipelineViewportStateCreateInfo viewport = {VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
	VkPipelineRasterizationStateCreateInfo raster = {VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
		.depthClampEnable = p->depthClamp, .polygonMode = p->wireframe ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
		.cullMode = p->cull, .frontFace = p->clockwise ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE, .lineWidth = 1};
	VkPipelineMultisampleStateCreateInfo samples = {VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
		.rasterizationSamples = p->samples, .sampleShadingEnable = p->perSample, .minSampleShading = p->perSample ? 1 : 0};
	VkPipelineDepthStencilStateCreateInfo depth = {VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
		.depthTestEnable = p->depthTest, .depthWriteEnable = p->depthWrite, .depthCompareOp = p->depthCompare,
		.stencilTestEnable = p->stencilTest, .front = p->stencil, .back = p->stencil};
	VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
		.attachmentCount = p->colorCount, .pAttachments = p->blend};
	VkDynamicState states[] = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
	VkPipelineDynamicStateCreateInfo dynamic = {VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, NULL, 0, 2, states};
	VkPipelineRenderingCreateInfo rendering = {VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, NULL, 0, p->colorCount, p->colors, p->depth,
		p->hasStencil ? p->depth : VK_FORMAT_UNDEFINED};
	VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO, &rendering, 0, p->fragment ? 2 : 1, stages,
		&input, &assembly, NULL, &viewport, &raster, &samples, &depth, &blend, &dynamic, p->layout};
	return d->CreateGraphicsPipelines(d->handle, cache, 1, &info, NULL, out);
}
