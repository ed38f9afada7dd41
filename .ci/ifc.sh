#!/usr/bin/env bash
# Checks that IfcOpenShell and steparm find the same broken rules in small IFC4 files.
# usage: .ci/ifc.sh PATH_OF_STEPARM     STEPARM_EXPRESS names the folder of IFC4.exp.
set -euo pipefail

steparm=$(realpath "${1:?usage: .ci/ifc.sh PATH_OF_STEPARM}")
if [ -z "${STEPARM_EXPRESS:-}" ]; then
    echo "ifc: skipped: STEPARM_EXPRESS is not set"
    exit
fi
schema=$(realpath "$STEPARM_EXPRESS/IFC4.exp")
cd "$(dirname "$0")/.."
venv=${STEPARM_IFC_VENV:-${CARGO_TARGET_DIR:-target}/ifc-venv}

# IfcOpenShell runs its rules through pytest.
if ! "$venv/bin/python" -c 'import ifcopenshell, _pytest' 2>/dev/null; then
    python3 -m venv "$venv"
    "$venv/bin/pip" install --quiet --disable-pip-version-check 'ifcopenshell>=0.9,<0.10' pytest
fi

"$venv/bin/python" .ci/ifc.py "$steparm" "$schema"
