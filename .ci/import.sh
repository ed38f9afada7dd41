#!/usr/bin/env bash
# Imports the modules of tests/import outside the checkout, builds them with no warning, and uses them.
# Usage: .ci/import.sh PATH_OF_THE_STEPARM_BINARY
set -euo pipefail
steparm=$(realpath "${1:?give the path of the steparm binary}")
root=$(cd "$(dirname "$0")/.." && pwd)
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}/import CARGO_PROFILE_DEV_DEBUG=false
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

sources=$root/tests/import
"$steparm" import "$sources"/{overhaul,awkward} --library "$sources/library" --steparm-path "$root" -o .
cp "$root"/{Cargo.lock,samples/bracket.stp} .
cargo fmt --check -p overhaul -p crew -p std_module
cp "$sources/program.rs" overhaul/src/main.rs
cargo clippy -q --workspace -- -D warnings
cargo run -q -p overhaul
echo "import: ok"
