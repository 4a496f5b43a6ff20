package yamldoc

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hbollon/go-edlib"
)

const longestShown = 60 // characters of a user's text in a message

// Suggest returns the end of a message about a name that is not among the known ones: `; did you mean "x"?`
// if one is near, or else a list of them after the words of lead.
func Suggest(name string, known []string, lead string) string {
	if len(known) == 0 {
		return ""
	}
	name = strings.ToLower(shorten(name))
	best, least := "", 1+max(1, utf8.RuneCountInString(name)/3)
	for _, candidate := range known {
		if d := edlib.OSADamerauLevenshteinDistance(name, strings.ToLower(shorten(candidate))); d < least {
			best, least = candidate, d
		}
	}
	if best != "" {
		return "; did you mean " + quote(best) + "?"
	}
	const most = 64
	shown := make([]string, 0, most+1)
	for _, candidate := range known[:min(len(known), most)] {
		shown = append(shown, shorten(candidate))
	}
	if len(known) > most {
		shown = append(shown, "...")
	}
	return "; " + lead + " " + strings.Join(shown, ", ")
}

func quote(text string) string { return strconv.Quote(cut(text)) }

// shorten makes a user's text fit within one line of a message.
func shorten(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, cut(text))
}

func cut(text string) string {
	count := 0
	for at := range text {
		if count++; count > longestShown {
			return text[:at] + "..."
		}
	}
	return text
}
