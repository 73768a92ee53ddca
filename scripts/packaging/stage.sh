#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Lay out version $1 under the root $2, with all but the source under prefix $3.
set -eu

source=$2/usr/src/glcd-$1
prefix=$2$3

copy() {
	target=$1
	shift
	find "$@" | while read -r file; do
		install -D -m 644 "$file" "$target/$file"
	done
}

copy "$source" Kbuild drivers \( -name Kbuild -o -name '*.[ch]' \) ! -name '*.mod.c'
sed "s/@VERSION@/$1/" scripts/packaging/dkms.conf > "$source/dkms.conf"
chmod 644 "$source/dkms.conf"

install -D -m 644 -t "$prefix/share/glcd/overlays" dt-bindings/overlays/*.dtbo
install -D -m 755 -t "$prefix/share/glcd" scripts/packaging/overlays.sh scripts/packaging/need-headers.sh
install -D -m 644 -t "$prefix/lib/udev/rules.d" scripts/packaging/60-glcd.rules
install -D -m 644 -t "$prefix/lib/modprobe.d" scripts/packaging/glcd.conf
copy "$prefix/share/doc/glcd-dkms" README.md Documentation -type f ! -name '*.py*'
