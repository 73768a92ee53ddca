#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Copy the overlays to the Raspberry Pi's boot partition, or remove them. It is
# FAT, on which dpkg cannot replace files, so no package can own them there.
set -eu

ours=$(dirname "$0")/overlays
boot=
for folder in /boot /boot/firmware; do
	[ ! -e $folder/config.txt ] || [ ! -d $folder/overlays ] || boot=$folder
done
# Debian's own images come without the folder.
[ -n "$boot" ] || [ ! -e /boot/firmware/config.txt ] || boot=/boot/firmware

if [ "$1" = remove ]; then
	for overlay in "$ours"/*.dtbo; do
		[ -z "$boot" ] || rm -f "$boot/overlays/${overlay##*/}"
	done
	exit 0
fi

if [ -z "$boot" ]; then
	echo "glcd: found no Raspberry Pi boot partition; the overlays are in $ours"
	exit 0
fi

mkdir -p $boot/overlays
cp "$ours"/*.dtbo $boot/overlays
echo "glcd: add the line for your panel to $boot/config.txt, and reboot:"
for overlay in "$ours"/*.dtbo; do
	echo "    dtoverlay=$(basename "$overlay" .dtbo)"
done
