// A Vulkan loader that passes every call to the real one, but says that each device has Vulkan 1.1.
#include <dlfcn.h>
#include <string.h>
#define VK_NO_PROTOTYPES
#include <vulkan/vulkan.h>

static PFN_vkGetPhysicalDeviceProperties realProperties;

static void oldProperties(VkPhysicalDevice device, VkPhysicalDeviceProperties *out) {
	realProperties(device, out);
	out->apiVersion = VK_API_VERSION_1_1;
}

PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char *name) {
	PFN_vkGetInstanceProcAddr find = dlsym(dlopen("libvulkan.so", RTLD_NOW), "vkGetInstanceProcAddr");
	if (strcmp(name, "vkGetPhysicalDeviceProperties") != 0) return find(instance, name);
	realProperties = (PFN_vkGetPhysicalDeviceProperties)find(instance, name);
	return (PFN_vkVoidFunction)oldProperties;
}
