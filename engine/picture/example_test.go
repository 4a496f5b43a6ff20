package picture_test

import (
	"bytes"
	"fmt"
	"image"
	"log"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

func ExampleEncode() {
	sun := picture.NewFloat(image.Rect(0, 0, 1, 1))
	sun.SetFloat(0, 0, [4]float32{64, 48, 32, 1})

	var file bytes.Buffer
	if err := picture.Encode(&file, sun, picture.HDR); err != nil {
		log.Fatal(err)
	}
	img, err := picture.Decode(file.Bytes())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(img.(*picture.Float).FloatAt(0, 0))
	// Output: [64 48 32 1]
}

func ExampleDiff() {
	a, b := image.NewGray(image.Rect(0, 0, 10, 10)), image.NewGray(image.Rect(0, 0, 10, 10))
	b.Pix[23] = 255

	d, err := picture.Diff(a, b)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("RMSE %.2f, PSNR %.0f dB, worst at %v\n", d.RMSE, d.PSNR, d.MaxAt)
	// Output: RMSE 0.10, PSNR 20 dB, worst at (3,2)
}
