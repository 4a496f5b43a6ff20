#!/bin/sh
# Finds the system packages that fogbow lacks, for the Makefile.
#
#	packages.sh install GROUP...   installs them with apt-get; on a system without that, names them
#	packages.sh name GROUP...      only names them
set -eu

packages() {
	case $1 in
	build) echo gcc g++ libc6-dev libdraco-dev libvulkan-dev libgl1-mesa-dev libx11-dev libxcursor-dev libxrandr-dev \
		libxinerama-dev libxi-dev libxxf86vm-dev ;;
	run) echo libvulkan1 mesa-vulkan-drivers glslang-tools ;;
	test) echo vulkan-validationlayers spirv-tools xvfb xdotool draco assimp-testmodels ;;
	mingw) echo gcc-mingw-w64-x86-64-posix libvulkan-dev zip ;;
	wine) echo wine wine64 ;;
	swiftshader) echo chromium-common ;; # Debian ships SwiftShader only as a part of Chromium
	*) echo "packages.sh: $1 is no group of packages" >&2 && exit 2 ;;
	esac
}

# Homebrew's names. Apple's command line tools provide the C compiler.
formulae() {
	case $1 in
	build) echo vulkan-headers draco ;;
	run) echo vulkan-loader molten-vk glslang ;;
	test) echo vulkan-validationlayers spirv-tools ;;
	mingw) echo mingw-w64 vulkan-headers ;;
	esac
}

action=$1
shift
wanted=
for group; do
	wanted="$wanted $(packages "$group")"
done

if [ "$(uname)" = Darwin ]; then
	for group; do formulae "$group"; done | xargs echo "On macOS, fogbow needs: brew install" >&2
	exit 0
fi

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
	echo "This system has no apt-get. Fogbow needs what Debian calls:$wanted" >&2
	exit 0
fi

missing=
for package in $wanted; do
	dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
		missing="$missing $package"
done

# Go fetches modules over TLS, and a minimal system trusts nobody.
[ -s /etc/ssl/certs/ca-certificates.crt ] || missing="$missing ca-certificates"
[ -n "$missing" ] || exit 0

if [ "$action" = name ]; then
	echo "These packages are missing, and 'make demo' installs them:$missing" >&2
	exit 0
fi

sudo=
if [ "$(id -u)" != 0 ]; then
	if ! command -v sudo >/dev/null; then
		echo "Packages are missing, and there is no sudo. As root, run: apt-get install$missing" >&2
		exit 1
	fi
	sudo=sudo
fi

echo "Installing with ${sudo:+sudo }apt-get:$missing" >&2
$sudo apt-get update -qq || echo "apt-get update failed; trying the lists that are there." >&2
# shellcheck disable=SC2086 # the list is meant to be split
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends $missing
