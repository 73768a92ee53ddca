#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Fail, naming the package to install, unless $1 holds a kernel's headers.
set -eu

[ ! -e "$1/Makefile" ] || exit 0

release=$(basename "$(dirname "$1")")
case $1 in
/lib/modules/*+rpt-*/build) package=linux-headers-${release#*+rpt-} ;;
/lib/modules/*+/build) package=raspberrypi-kernel-headers ;;
/lib/modules/*/build) package=linux-headers-$release ;;
*) echo "KDIR=$1 is not a kernel's build folder" >&2; exit 1 ;;
esac

echo "The headers of Linux $release are missing: sudo apt install $package" >&2
exit 1
