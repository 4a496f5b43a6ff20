package limits

import "testing"

func TestPicture(t *testing.T) {
	for size, want := range map[[2]int]string{
		{32768, 8192}:      "",
		{1, 32769}:         "32769 pixels along a picture's side: the limit is 32768",
		{32768, 8193}:      "268468224 pixels in a picture: the limit is 268435456",
		{1 << 32, 1 << 32}: "4294967296 pixels along a picture's side: the limit is 32768",
		{0, 5}:             "a picture of 0x5 has no pixels",
	} {
		got := ""
		if err := Picture(size[0], size[1]); err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%v: got %q, want %q", size, got, want)
		}
	}
}
