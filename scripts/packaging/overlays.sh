#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# "install" or "remove" the overlays on the boot partition under the root $2. It
# is FAT, on which dpkg cannot replace files, so no package can own them there.
set -eu

shared=$(dirname "$0")
root=${2:-}

if [ "$1" = remove ]; then
	# Wherever they are: config.txt may have named other places back then.
	for overlay in "$shared"/overlays/*.dtbo; do
		[ ! -d "$root/boot" ] || find "$root/boot" -name "*${overlay##*/}" -delete
	done
	exit 0
fi

prefixes=$(cd "$shared" && /usr/bin/python3 -B -m glcdctl.boot "$root")
if [ -z "$prefixes" ]; then
	echo "glcd: found no Raspberry Pi boot partition; the overlays are in $shared/overlays"
	exit 0
fi

printf '%s\n' "$prefixes" | while IFS= read -r prefix; do
	mkdir -p "${prefix%/*}"
	for overlay in "$shared"/overlays/*.dtbo; do
		cp "$overlay" "$prefix${overlay##*/}"
	done
done
echo "glcd: run \"sudo glcdctl setup\", or add one of these lines to config.txt:"
for overlay in "$shared"/overlays/*.dtbo; do
	echo "    dtoverlay=$(basename "$overlay" .dtbo)"
done
