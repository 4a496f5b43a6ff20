package graphs_test

import (
	"math"
	"testing"
)

func differ(a, b float64) bool { return math.Abs(a-b) > 0.01 }

func TestTheSecurityCameraEqualsAScreen(t *testing.T) {
	got := open(t, "security-camera", "passes.monitor.params.wear=0", "images.feed.size=[64, 36]").render()
	want := open(t, "security-camera", "objects.monitor.material.color=1", "objects.monitor.material.texture={size: [64, 36], camera: {position: [3.4, 3.1, 1.8], target: [0.6, 0.5, -0.6], fov: 50}}").standard().render()
	between(t, "the share of pixels that differ", share(got, want, differ), 0, 0)
	between(t, "the share that the feed changes", share(got, open(t, "security-camera").standard().render(), differ), 0.03, 0.2)
}

func TestThePortalShowsTheOtherPlaceInTheDoorwayOnly(t *testing.T) {
	e := open(t, "portal")
	got, here := e.render(), e.standard().render()
	there := open(t, "portal", "camera.position.0=202.4", "camera.target.0=200", "objects.behind.hidden=true").standard().render()
	for _, p := range [][3]float64{{0, 1.3, 0}, {0.7, 2.3, 0}, {0.7, 0.3, 0}} {
		between(t, "the doorway over the other place", luminance(e.at(got, p[0], p[1], p[2]))/luminance(e.at(there, p[0], p[1], p[2])), 0.98, 1.02)
	}
	for _, p := range [][3]float64{{-0.4, 0.6, 1.3}, {2, 1.3, 0}, {0, 2.75, 0.25}} {
		between(t, "the rest over the standard picture", luminance(e.at(got, p[0], p[1], p[2]))/luminance(e.at(here, p[0], p[1], p[2])), 0.99, 1.01)
	}
}

func TestGraphsWithoutLitKeepTheBackground(t *testing.T) {
	got := open(t, "deferred", "background=[0.25, 0, 0]", "objects=[]").render().FloatAt(0, 0)
	between(t, "the background", float64(got[0]*got[3]), 0.25, 0.25)
}

func TestTheVisibilityBufferGivesTheStandardPicture(t *testing.T) {
	// Stock lighting widens highlights where the normal turns fast, which it cannot do to the roughest surface.
	e := open(t, "visibility-buffer", "objects.1.material.roughness=1", "objects.2.material.roughness=1", "objects.3.material.roughness=1")
	between(t, "the share of pixels that differ", share(e.render(), e.standard().render(), differ), 0, 0.005)
}
