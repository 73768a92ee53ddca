#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Build the package in a copy of the checkout, and leave it in build/.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir -p "$work/glcd" build
cp -R Documentation Kbuild Makefile README.md drivers dt-bindings scripts "$work/glcd"
cp -R scripts/packaging/debian "$work/glcd"
(cd "$work/glcd" && dpkg-buildpackage --no-sign > ../log 2>&1) || {
	cat "$work/log" >&2
	exit 1
}
lintian --allow-root --fail-on error,warning "$work"/*.changes
rm -f build/glcd-dkms_*.deb
cp "$work"/*.deb build
ls build/glcd-dkms_*.deb
