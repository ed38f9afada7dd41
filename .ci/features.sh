#!/usr/bin/env bash
# Builds steparm as users do: with no module, with each core module alone, with all, and under a module of their own.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}/outside
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$root/tests/outside"
cp "$root/Cargo.lock" .

fail() { echo "features: $*" >&2; exit 1; }
has() { grep -Eq -- "$1" <<<"$printed" || fail "$build: nothing matches '$1' in:"$'\n'"$printed"; }
lacks() { ! grep -Ei -- "$1" <<<"$printed" || fail "$build: the lines above should not be there"; }

# Leaves the registry of a build with this feature in $printed.
registry() {
    build="feature ${1:-none}"
    printed=$(cargo run -q -p registry ${1:+--features "steparm/$1"} "${@:2}")
    echo "$build: $(grep -c '^module' <<<"$printed" || true) modules, $(grep -c '^ARM entity' <<<"$printed" || true) ARM entities"
}

modules_are() {
    local linked
    linked=$(sed -n 's/^module //p' <<<"$printed" | grep -vx resources | xargs)
    [ "$linked" = "$*" ] || fail "$build links '$linked', not '$*'"
}

registry ""
lacks '^ARM '

registry certification
modules_are certification
has '^ARM entity Certification_assignment$'
has '^ARM certification_item = \(\)$'
has '^MIM certification_item = \(\)$'
lacks '^ARM entity .*(date|time)'
lacks '^MIM entity applied_date'

registry date_time_assignment
modules_are date_time date_time_assignment

registry qualifications
modules_are certification class classification_assignment date_time date_time_assignment \
    person_organization person_organization_assignment qualifications
has '^ARM certification_item = \(.*Qualification_assignment'

registry software
modules_are document_and_version_identification document_definition external_item_identification_assignment \
    file_identification identification_assignment information_product product_identification product_version \
    product_view_definition software

registry appearance_assignment
modules_are appearance_assignment elemental_geometric_shape foundation_representation identification_assignment \
    value_with_unit

registry default_modules
has "^module styling_profile$"

registry all_modules
for folder in "$root"/modules/*/; do
    module=$(basename "$folder")
    [ "$module" = resources ] || has "^module $module$"
done
debug=$printed
registry all_modules --release
[ "$printed" = "$debug" ] || fail "a release build with LTO has another registry"

echo "a user's module"
cargo clippy -q -p calibration --all-targets -- -D warnings
cargo test -q -p calibration
cargo test -q -p approval

echo "a user's command"
cargo build -q -p command
command=$CARGO_TARGET_DIR/debug/command
build="the user's command"
printed=$("$command" schema calibration)
has 'ENTITY Gauge'
has 'BASED_ON certification_item'
printed=$("$command" schema calibration --format svg)
has 'Accreditation'
"$command" apply calibration/certify.jsonl -o "$scratch/gauge.stp"
"$command" validate "$scratch/gauge.stp" >/dev/null
printed=$("$command" show "$scratch/gauge.stp" --type certification_assignment)
has 'items +#[0-9]+ Gauge G-7'
# The two gauges of the edit file refer to each other.
printed=$("$command" show "$scratch/gauge.stp" --type gauge)
has 'checked_against +#[0-9]+ Gauge G-7'
has 'checked_against +#[0-9]+ Gauge G-8'
echo "features: ok"
