#!/usr/bin/env bash
# Imports every module of a library into one workspace, and says how many compile with no warning.
# It takes too long for .ci/run.
# Usage: .ci/import_all.sh PATH_OF_THE_STEPARM_BINARY LIBRARY
# LIBRARY holds modules/ and resources/. The workspace is kept in target/import-all/crates.
set -euo pipefail
steparm=$(realpath "${1:?give the path of the steparm binary}")
library=$(realpath "${2:?give the folder of the library}")
root=$(cd "$(dirname "$0")/.." && pwd)
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}/import-all CARGO_INCREMENTAL=0
crates=$CARGO_TARGET_DIR/crates
rm -rf "$crates"
mkdir -p "$crates"
cd "$crates"

"$steparm" import "$library/modules" --library "$library" --steparm-path "$root" -o . 2>warnings.txt
cp "$root/Cargo.lock" .
nice cargo check --workspace --keep-going --message-format json >messages.json 2>cargo.txt || true

python3 - "$library" <<'EOF'
import json, pathlib, re, sys

checked, faulted = set(), set()
for line in open("messages.json"):
    message = json.loads(line)
    if message["reason"] == "compiler-artifact":
        checked.add(pathlib.Path(message["target"]["src_path"]).resolve())
    elif message["reason"] == "compiler-message":
        faulted.add(pathlib.Path(message["target"]["src_path"]).resolve())
        print(message["message"]["rendered"], file=sys.stderr)

# The first paragraph of a crate's documentation names the schemas that it holds.
sound = set()
for lib in checked - faulted:
    if lib.is_relative_to(pathlib.Path.cwd().resolve()):
        sound.update(re.findall(r"`(\w+)`", lib.read_text().split("\n\n")[0].lower()))

def schema(arm):
    text = re.sub(r"\(\*.*?\*\)", "", arm.read_text("latin-1"), flags=re.S)
    return re.search(r"^\s*SCHEMA\s+(\w+)", text, re.I | re.M)[1].lower()

modules = sorted(pathlib.Path(sys.argv[1], "modules").glob("*/arm.exp"))
failed = [arm.parent.name for arm in modules if schema(arm) not in sound]
print(*(f"failed: {name}\n" for name in failed), sep="", end="")
print(f"{len(modules) - len(failed)} of {len(modules)} modules compile with no warning")
sys.exit(bool(failed))
EOF
