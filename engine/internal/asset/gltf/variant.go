package gltf

import (
	"cmp"
	"fmt"
	"slices"
)

// chooseVariant finds the variant of KHR_materials_variants that the options name.
func (d *decoder) chooseVariant() error {
	if d.opts.Variant == "" {
		return nil
	}
	var names []string
	for _, v := range d.doc.Extensions.Variants.Variants {
		names = append(names, v.Name)
	}
	i := slices.Index(names, d.opts.Variant)
	if i < 0 {
		return fmt.Errorf("%s: there is no variant %.60q; the file has %s", d.path, d.opts.Variant, cmp.Or(list(names), "none"))
	}
	d.variant = new(integer(i))
	return nil
}

// inVariant returns the primitive with the material that it has in the chosen variant.
func (d *decoder) inVariant(pr *primitive) *primitive {
	for _, mapping := range pr.Extensions.Variants.Mappings {
		if d.variant != nil && slices.Contains(mapping.Variants, *d.variant) {
			varied := *pr
			varied.Material = mapping.Material
			return &varied
		}
	}
	return pr
}
