package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"os"
	"slices"

	"golang.org/x/image/draw"

	"github.com/fogbow-engine/fogbow/engine"
	"github.com/fogbow-engine/fogbow/engine/graph"
	"github.com/fogbow-engine/fogbow/engine/load"
	"github.com/fogbow-engine/fogbow/engine/picture"
	"github.com/fogbow-engine/fogbow/passes/effects"
)

// The widths of pictures, in pixels.
const (
	showcaseWidth = 1920
	singleWidth   = 960
	cellWidth     = 480
)

// draw renders the example and saves its picture.
func (e example) draw(device *graph.Device, path string) (err error) {
	s, err := load.Scene(e.scene, nil)
	if err != nil {
		return err
	}
	recipe, err := effects.Load(e.graph, s.Effects, nil)
	if err != nil {
		return err
	}
	r, err := engine.NewRenderer(recipe, &engine.Options{Device: device, Warn: warn, Settings: engine.Settings{FullDetail: true}})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()

	var img image.Image
	switch {
	case e.key != "":
		img, err = e.sweep(r)
	case e.name == showcase:
		img, err = e.render(r, showcaseWidth)
	default:
		img, err = e.render(r, singleWidth)
	}
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, img, &jpeg.Options{Quality: 93}); err != nil {
		return err
	}
	return os.WriteFile(path, file.Bytes(), 0o644)
}

func warn(message string) { fmt.Fprintln(os.Stderr, "gallery: warning:", message) }

// render returns the scene's settled picture at time 0, over a chequerboard. A scene whose own size is less
// than half the width is about its pixels, so they are enlarged.
func (e example) render(r *engine.Renderer, width int, set ...string) (image.Image, error) {
	s, err := load.Scene(e.scene, &load.Options{Set: set, Warn: warn})
	if err != nil {
		return nil, err
	}
	size := image.Pt(width, width*s.Output.Size.Y/s.Output.Size.X)
	if 2*s.Output.Size.X >= width {
		s.Output.Size = size
	}
	var frame *image.NRGBA
	for range r.Recipe().Warmup + 1 {
		if frame, err = r.Render(s, 0); err != nil {
			return nil, err
		}
	}
	img := chequerboard(size)
	draw.NearestNeighbor.Scale(img, img.Rect, frame, frame.Rect, draw.Over, nil)
	return img, nil
}

func chequerboard(size image.Point) *image.RGBA {
	const square = 30
	img := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			img.Set(x, y, color.Gray{Y: uint8(235 - 35*((x/square+y/square)%2))})
		}
	}
	return img
}

// sweep returns a labelled picture for each of the example's values, two to a row if they pair off.
func (e example) sweep(r *engine.Renderer) (image.Image, error) {
	columns := len(e.values)
	if columns%2 == 0 {
		columns = 2
	}
	var rows []*image.NRGBA
	for values := range slices.Chunk(e.values, columns) {
		var cells []image.Image
		for _, value := range values {
			cell, err := e.render(r, cellWidth, e.key+"="+value)
			if err != nil {
				return nil, err
			}
			cells = append(cells, cell)
		}
		row, err := picture.Sheet([][]image.Image{cells}, nil, values)
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	size := rows[0].Rect.Size()
	sheet := image.NewRGBA(image.Rect(0, 0, size.X, len(rows)*size.Y))
	for i, row := range rows {
		draw.Draw(sheet, row.Rect.Add(image.Pt(0, i*size.Y)), row, row.Rect.Min, draw.Src)
	}
	return sheet, nil
}
