#!/bin/sh
# Prints the licences of all that is linked into the fogbow command, for `make dist`.
set -eu
go=${GO:-go}

modules=$("$go" list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./tools/fogbow)
printf '%s\n' "$modules" "Go $("$go" env GOROOT)" | sort -u | while read -r name folder; do
	# The last two are the licences of what modules carry: the sources of GLFW, and the Go fonts.
	for file in "$folder"/LICEN[CS]E* "$folder"/glfw/LICENSE* "$folder"/font/gofont/ttfs/README; do
		if [ -f "$file" ]; then
			printf '======== %s: %s\n\n' "$name" "${file#"$folder"/}"
			cat "$file"
			echo
		fi
	done
done

# A Windows program also holds mingw-w64's start-up code.
if [ "$("$go" env GOOS)" = windows ]; then
	printf '======== mingw-w64\n\n'
	cat "${MINGW_LICENSE:-/usr/share/doc/mingw-w64-common/copyright}"
elif [ "$("$go" env GOOS)" = linux ]; then
	printf '======== Draco\n\n'
	cat "${DRACO_LICENSE:-/usr/share/doc/libdraco-dev/copyright}" /usr/share/common-licenses/Apache-2.0
fi
