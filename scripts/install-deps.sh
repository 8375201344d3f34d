#!/bin/sh
# Installs the Debian packages that building and testing need, and any named as arguments.
set -eu

packages="g++ gcc make autoconf python3 libgmp-dev libhwloc-dev libcmocka-dev $*"
case ${CXX:-} in *clang*) packages="$packages clang libomp-dev" ;; esac

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get. Install these with its package manager, if they are missing:"
    echo "  a C++20 compiler with OpenMP, make, autoconf, Python 3.9 or later,"
    echo "  and the development packages of GMP, hwloc and (for the tests) CMocka."
    exit 0
fi

missing=
for package in $packages; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

sudo=
if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing, and there is no sudo. As root, run: apt-get install$missing" >&2
        exit 1
    fi
    sudo=sudo
fi
echo "Installing:$missing"
$sudo apt-get update -qq
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
