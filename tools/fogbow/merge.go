package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/fogbow-engine/fogbow/engine/picture"
)

func newMergeCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:     "merge PICTURE... -o FILE",
		Short:   "Average pictures of linear light, such as the shards of a path-traced one",
		Example: "  fogbow merge shard-*.exr -o truth.exr",
		Args:    arguments("PICTURE..."),
		RunE: func(_ *cobra.Command, paths []string) error {
			if format, err := picture.FormatOf(output); err != nil || !format.Linear() {
				return usagef("-o must name an .exr or .hdr file")
			}
			mean, err := meanOf(paths)
			if err != nil {
				return err
			}
			return picture.Save(output, mean)
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "an .exr or .hdr `FILE`")
	return cmd
}

func meanOf(paths []string) (mean *picture.Float, err error) {
	var sum accumulator
	for _, path := range paths {
		img, err := picture.Load(path)
		if err != nil {
			return nil, err
		}
		next, linear := img.(*picture.Float)
		switch {
		case !linear:
			return nil, fmt.Errorf("%s: it holds no linear light; render the shards as .exr", path)
		case mean == nil:
			mean = next
		case next.Rect != mean.Rect:
			return nil, fmt.Errorf("%s: it is %v, but %s is %v", path, next.Rect.Size(), paths[0], mean.Rect.Size())
		}
		sum.add(next)
	}
	sum.store(mean)
	return mean, nil
}
