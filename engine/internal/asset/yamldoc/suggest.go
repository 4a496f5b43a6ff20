package yamldoc

import (
	"strconv"
	"strings"
	"unicode"
)

const longestShown = 60 // characters of a user's text in a message

// Suggest returns the end of a message about a name that is not among the known ones: `; did you mean "x"?`
// if one is near, or else a list of them after the words of lead.
func Suggest(name string, known []string, lead string) string {
	if len(known) == 0 {
		return ""
	}
	name = strings.ToLower(shorten(name))
	best, least := "", 1+max(1, len(name)/3)
	for _, candidate := range known {
		if d := distance(name, strings.ToLower(shorten(candidate))); d < least {
			best, least = candidate, d
		}
	}
	if best != "" {
		return "; did you mean " + quote(best) + "?"
	}
	const most = 40
	shown := make([]string, 0, most+1)
	for _, candidate := range known[:min(len(known), most)] {
		shown = append(shown, shorten(candidate))
	}
	if len(known) > most {
		shown = append(shown, "...")
	}
	return "; " + lead + " " + strings.Join(shown, ", ")
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			change := 1
			if a[i] == b[j] {
				change = 0
			}
			row[j+1] = min(old[j]+change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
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
