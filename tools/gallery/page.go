package main

import (
	"cmp"
	"fmt"
	"html"
	"path"
	"regexp"
	"strings"
)

const introduction = `# Gallery

Each picture stands beside its formula and the file that makes it. [Scene files](scene-files.md) explains the keys and
the symbols. To draw one yourself:

~~~sh
bin/fogbow render scenes/techniques/lit-cube.yaml --time 2 -o cube.png
~~~

<code>go run ./tools/gallery</code> draws the pictures and writes this page, from the comment at the head of each file.
<code>go run ./tools/assets</code> makes the textures, skies and meshes in [scenes/assets](../scenes/assets).

`

var codeSpan = regexp.MustCompile("`([^`]+)`")

// page returns the gallery in Markdown. Its tables are HTML, as Markdown's cannot hold a block of code.
func page(chapters []chapter) string {
	var b strings.Builder
	b.WriteString(introduction)
	var links []string
	for _, c := range chapters {
		links = append(links, fmt.Sprintf("[%s](#%s)", c.title, strings.ReplaceAll(strings.ToLower(c.title), " ", "-")))
	}
	fmt.Fprintln(&b, strings.Join(links, " · "))
	for _, c := range chapters {
		fmt.Fprintf(&b, "\n## %s\n\n<table>\n", c.title)
		for _, e := range c.examples {
			b.WriteString(e.row())
		}
		b.WriteString("</table>\n")
	}
	return b.String()
}

func (e example) row() string {
	title := html.EscapeString(cmp.Or(e.title, e.name))
	picture := fmt.Sprintf(`<a href="%[1]s"><img src="%[1]s" alt="%s"></a>`, html.EscapeString(e.picture()), title)
	text := fmt.Sprintf("<b>%s</b>\n<p>%s</p>\n", title, codeSpan.ReplaceAllString(html.EscapeString(e.text), "<code>$1</code>"))
	if len(e.formula) > 0 {
		text += "<pre>" + html.EscapeString(strings.Join(e.formula, "\n")) + "</pre>\n"
	}
	text += link(e.scene)
	if e.graph != "" {
		text += " with " + link(e.graph)
	}
	if e.key != "" {
		text += " with <code>--sweep " + html.EscapeString(e.key+"="+strings.Join(e.values, ",")) + "</code>"
	}
	if e.name == showcase || e.key != "" {
		return fmt.Sprintf("<tr><td colspan=\"2\"><p>%s</p>\n%s</td></tr>\n", picture, text)
	}
	return fmt.Sprintf("<tr><td width=\"50%%\">%s</td>\n<td>%s</td></tr>\n", picture, text)
}

func link(file string) string {
	return fmt.Sprintf(`<a href="../%s">%s</a>`, html.EscapeString(file), html.EscapeString(path.Base(file)))
}
