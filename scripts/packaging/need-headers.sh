#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Fail, saying how to get them, unless $1 holds a kernel's headers. The
# system's root is $2.
set -eu

[ ! -e "$1/Makefile" ] || exit 0
root=${2:-}

# Told to boot one that is not there, a Pi does not boot at all.
has_32_bit_kernel() {
	case $(tr -d '\0' 2> /dev/null < "$root/proc/device-tree/compatible") in
	*bcm2711*) image=kernel7l.img ;;
	*bcm2837*) image=kernel7.img ;;
	*) return 1 ;;
	esac
	[ -e "$root/boot/firmware/$image" ] || [ -e "$root/boot/$image" ]
}

case $1 in
/lib/modules/*/build) release=$(basename "$(dirname "$1")") ;;
*) echo "KDIR=$1 is not a kernel's build folder" >&2; exit 1 ;;
esac

case $(dpkg --print-architecture 2> /dev/null):$release in
armhf:*-v8 | armhf:*-v8+ | armhf:*-2712 | armhf:*-v8-16k+)
	advice="this is a 32-bit system on a 64-bit kernel, which no headers package fits.
Install the 64-bit system."
	if has_32_bit_kernel; then
		advice="$advice Or add arm_64bit=0 to config.txt, and reboot."
	fi ;;
*+rpt-*)
	advice="sudo apt install linux-headers-${release#*+rpt-}
If they are installed, a newer kernel waits for a reboot." ;;
*+)
	advice="on Raspberry Pi OS 11, sudo apt install raspberrypi-kernel-headers
A kernel from rpi-update has no such package: use rpi-source, or go back to apt's kernel." ;;
*-current-* | *-edge-* | *-legacy-* | *-vendor-*)
	advice="on Armbian, sudo apt install linux-headers-${release#*-}" ;;
*)
	advice="sudo apt install linux-headers-$release" ;;
esac

echo "The headers of Linux $release are missing: $advice" >&2
exit 1
