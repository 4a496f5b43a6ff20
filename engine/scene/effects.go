package scene

// Effects maps the names of the effects that are on, such as "bloom", to the parameters that differ from their
// defaults. A colour has three numbers, and any other parameter one. See docs/effects.md.
//
// Effects are steps of a recipe, so they are drawn only once effects.Apply has put them there.
type Effects map[string]map[string][]float64
