#!/usr/bin/env bash
# Has an independent parser read every short form and both long forms.
# Usage: .ci/express.sh PATH_OF_THE_STEPARM_BINARY
set -euo pipefail
steparm=$(realpath "${1:?give the path of the steparm binary}")
cd "$(dirname "$0")/.."

venv=target/venv-express
if ! "$venv/bin/python" -c 'import steputils, antlr4' 2>/dev/null; then
    python3 -m venv "$venv"
    "$venv/bin/pip" install --quiet --disable-pip-version-check steputils==0.1 antlr4-python3-runtime==4.9.3
fi

out=target/express
rm -rf "$out"
mkdir -p "$out"
for level in arm mim; do
    "$steparm" schema --level $level --format express >"$out/${level}_short_forms.exp"
    "$steparm" schema --level $level --format long-form >"$out/${level}_long_form.exp"
done
"$venv/bin/python" .ci/parse_express.py "$out"/*.exp
