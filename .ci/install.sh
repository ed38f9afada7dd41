#!/usr/bin/env bash
# Gets steparm as users do, outside the checkout, and runs the main job each time:
# the command from `cargo install --git`, and a program built against the packaged crates.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# Only compiled dependencies are kept between runs.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}/install
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$root"/samples/{bracket.stp,certify.jsonl} .

fail() { echo "install: $*" >&2; exit 1; }

is_certified() {
    local shown
    shown=$(bin/steparm show "$1")
    for part in '"ISO 9001"' '"expiry date"' 2029-06-30; do
        grep -qF "$part" <<<"$shown" || fail "$1 does not show $part"
    done
    bin/steparm validate "$1" >/dev/null || fail "$1 is not valid"
}

echo "cargo install --git (of the last commit)"
cargo install -q --debug --locked --git "file://$root" --rev "$(git -C "$root" rev-parse HEAD)" --root . steparm-cli
bin/steparm apply certify.jsonl bracket.stp -o by-command.stp
is_certified by-command.stp

echo "cargo package"
rm -f "$CARGO_TARGET_DIR"/package/*.crate
# Cargo's own check would build against the copies of this version that an earlier run unpacked in its home.
(cd "$root" && cargo package -q --workspace --allow-dirty --no-verify)

mkdir crates
cp -r "$root/tests/outside/certify" "$root/Cargo.lock" .
packages=()
patches=
for crate in "$CARGO_TARGET_DIR"/package/steparm*.crate; do
    folder=$(basename "$crate" .crate)
    # Packaged files have one fixed date, which would let Cargo reuse an older build.
    tar -xzmf "$crate" -C crates
    grep -q '^publish = false' "crates/$folder/Cargo.toml" && continue
    for file in LICENSE-MIT LICENSE-APACHE README.md; do
        [ -s "crates/$folder/$file" ] || fail "$folder has no $file"
    done
    packages+=("${folder%-*}")
    patches+="${folder%-*} = { path = \"crates/$folder\" }"$'\n'
done
sed -i 's|^steparm = .*|steparm = "*"|' certify/Cargo.toml
cat >Cargo.toml <<TOML
[workspace]
members = ["certify", "crates/*"]
resolver = "3"

[profile.dev]
debug = false

[patch.crates-io]
$(grep -v '^steparm-cli ' <<<"$patches")
TOML
# One at a time, so that no crate leans on a feature that another enables.
for package in "${packages[@]}"; do
    cargo check -q -p "$package"
done
cargo run -q -p certify -- bracket.stp by-program.stp
is_certified by-program.stp
echo "install: ok"
