package scene

import "slices"

// Tags returns the slice last given to SetTags.
func (o *Object) Tags() []string {
	if o.extras == nil {
		return nil
	}
	return o.tags
}

// SetTags gives o words by which a pass can select it, with all below it, as it can by its name.
func (o *Object) SetTags(tags ...string) { o.extra().tags = tags }

// Is reports whether word is o's name or one of its tags.
func (o *Object) Is(word string) bool { return o.Name == word || slices.Contains(o.Tags(), word) }
