#!/usr/bin/env bash
# Checks with Open CASCADE that a CAD kernel sees steparm's edits.
# usage: .ci/kernel.sh PATH_OF_STEPARM     Real files are checked too if STEPARM_CORPUS and STEPARM_ASSEMBLIES name their folders.
set -euo pipefail

steparm=$(realpath "${1:?usage: .ci/kernel.sh PATH_OF_STEPARM}")
cd "$(dirname "$0")/.."
venv=${CARGO_TARGET_DIR:-target}/kernel-venv

apt_install() {
    local sudo=
    [ "$(id -u)" = 0 ] || sudo=sudo
    $sudo apt-get update -qq
    DEBIAN_FRONTEND=noninteractive $sudo apt-get install -qq -y --no-install-recommends "$@"
}

has_kernel() {
    "$venv/bin/python" -c 'import OCP.STEPCAFControl' 2>/dev/null
}

if ! has_kernel; then
    python3 -m venv --clear "$venv" || { apt_install python3-venv && python3 -m venv --clear "$venv"; }
    "$venv/bin/pip" install --quiet --disable-pip-version-check 'cadquery-ocp>=8.0.1,<8.1'
    # The wheel links to OpenGL and X11, though nothing is drawn.
    has_kernel || apt_install libgl1 libx11-6 libxrender1
fi

"$venv/bin/python" -B .ci/kernel.py "$steparm"
"$venv/bin/python" -B .ci/kernel_properties.py "$steparm"
