#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# "install VERSION" or "uninstall": the package's job, done from a clone.
set -eu

shared=/usr/local/share/glcd
running=$(uname -r)

fail() {
	echo "$*" >&2
	exit 1
}

uninstall() {
	[ ! -e $shared/overlays.sh ] || $shared/overlays.sh remove
	for source in /usr/src/glcd-[0-9]*; do
		[ -e "$source/dkms.conf" ] || continue
		version=${source##*/glcd-}
		[ ! -e "/var/lib/dkms/glcd/$version" ] || dkms remove -q --all "glcd/$version"
		rm -r "$source"
	done
	rm -rf $shared /usr/local/share/doc/glcd-dkms \
		/usr/local/lib/udev/rules.d/60-glcd.rules /usr/local/lib/modprobe.d/glcd.conf
	rmdir /usr/local/share/doc /usr/local/lib/udev/rules.d /usr/local/lib/udev \
		/usr/local/lib/modprobe.d 2> /dev/null || true
}

# A working driver must not be given up for one that does not build.
try_build() {
	trial=$(mktemp -d)
	trap 'rm -rf "$trial"' EXIT
	sh scripts/packaging/stage.sh "$1" "$trial" /usr
	make -s -j"$(nproc)" -C "/lib/modules/$running/build" M="$trial/usr/src/glcd-$1" ||
		fail "glcd does not build for Linux $running; the installed version stays"
}

install() {
	sh scripts/packaging/need-headers.sh "/lib/modules/$running/build"
	sh scripts/setup.sh install
	make -s dtbs
	[ ! -e $shared ] || try_build "$1"
	uninstall

	trap 'uninstall; rm -rf "${trial:-}"; fail "glcd is not installed"' EXIT
	sh scripts/packaging/stage.sh "$1" "" /usr/local
	# The running kernel, and any newer one that waits for a reboot.
	find /lib/modules -mindepth 2 -maxdepth 2 -name build -xtype d | cut -d / -f 4 |
		sort -V | sed -n "/^$running\$/,\$p" |
		xargs -n 1 dkms install "glcd/$1" -k
	$shared/overlays.sh install
	trap 'rm -rf "${trial:-}"' EXIT
}

[ "$(id -u)" = 0 ] || fail "This needs root: sudo make $1"
! dpkg-query -W -f '${db:Status-Status}' glcd-dkms 2> /dev/null | grep -qx installed ||
	fail "The package glcd-dkms is installed; remove it with: sudo apt remove glcd-dkms"
"$@"
