package vk_test

import (
	"fmt"
	"log"

	"github.com/fogbow-engine/fogbow/vk"
)

// The best device is one that can run the engine.
func ExampleChooseDevice() {
	instance, err := vk.NewInstance(vk.InstanceOptions{Validate: true})
	if err != nil {
		log.Fatal(err)
	}
	devices, err := instance.PhysicalDevices()
	if err != nil {
		log.Fatal(err)
	}
	best, err := vk.ChooseDevice(devices, "")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("unfit: %q, validation messages: %d\n", devices[best].Unfit(), len(instance.Messages()))
	instance.Destroy()
	// Output: unfit: "", validation messages: 0
}
