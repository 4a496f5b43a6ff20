package graphfile

import "strings"

// inFileTerms restates the advice in an error of package graph, which names its methods, with a file's keys.
type inFileTerms struct{ error }

func (e inFileTerms) Unwrap() error { return e.error }

func (e inFileTerms) Error() string {
	return strings.NewReplacer(
		"choose one of each with Layer", "choose one of each, as in `{image: NAME, layer: 0}`",
		"choose a Layer", "choose one, as in `{image: NAME, layer: 0}`",
		"chosen with Layer", "chosen as in `{image: NAME, layer: 0}`",
		"Resolve it first", "declare it with `samples: 1`",
		"use Resolve", "give the target `samples: 1`",
		"Sampler.Compare and a depth format", "`compare` and a depth format",
		"make it a storage block and declare that with Read", "make it a storage block, and list that under `read`",
		"declare it with Load, Store or Modify", "list an image for it under `read` or `write`",
		"declare it with Read or Write", "list a buffer for it under `read` or `write`",
		"declare it with Read", "list a buffer for it under `read`",
		"declare it with Sample", "list an image for it under `read`",
		"compute shader with Store", "compute shader",
		"use an image of its own, and Copy that", "draw into an image of its own, and `copy` that",
	).Replace(e.error.Error())
}
