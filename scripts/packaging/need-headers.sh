#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Fail, saying how to get them, unless $1 holds a kernel's headers.
set -eu

[ ! -e "$1/Makefile" ] || exit 0

case $1 in
/lib/modules/*/build) release=$(basename "$(dirname "$1")") ;;
*) echo "KDIR=$1 is not a kernel's build folder" >&2; exit 1 ;;
esac

case $(dpkg --print-architecture 2> /dev/null):$release in
armhf:*-v8 | armhf:*-v8+ | armhf:*-2712 | armhf:*-v8-16k+)
	advice="this is a 32-bit system on a 64-bit kernel, which no headers package fits.
Up to a Pi 4, add arm_64bit=0 to config.txt and reboot. A Pi 5 needs the 64-bit system." ;;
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
