#!/bin/sh
# Prints the licences of all that is linked into the fogbow command, for `make dist`.
set -eu
go=${GO:-go}

modules=$("$go" list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./tools/fogbow)
printf '%s\n' "$modules" "Go $("$go" env GOROOT)" | sort -u | while read -r name folder; do
	# The second pattern finds the licence of C sources that a module carries, as GLFW's binding does.
	for file in "$folder"/LICEN[CS]E* "$folder"/glfw/LICENSE*; do
		if [ -f "$file" ]; then
			printf '======== %s: %s\n\n' "$name" "${file#"$folder"/}"
			cat "$file"
			echo
		fi
	done
done
