// Package vk binds the part of Vulkan 1.3 that fogbow uses, shaped for Go.
//
// It opens the system's loader at run time, so a program starts on a machine without one and can say
// what to install. Names are Vulkan's, less the prefix, and constants have Vulkan's values. Failures
// are a [Result] wrapped with the call's name. Recording a command allocates nothing.
//
// The package checks no more than Vulkan does: a wrong handle is undefined behaviour. Package
// engine/graph is the safe way in. Pipelines may be created from several goroutines at once; all
// else on one [Device] belongs to one goroutine at a time.
package vk
