#!/bin/sh
# Outside the checkout: installs the command and derives `steep`, and runs the first pass of docs/embedding.md in a
# new crate. It does both from the output of `cargo package`, and from a local git URL.
set -eu
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# What is checked is that everything is there, so nothing is optimised.
export CARGO_TARGET_DIR="$scratch/target" CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0

mkdir "$scratch/source" "$scratch/crates"
git ls-files --cached --others --exclude-standard -z | tar --null --ignore-failed-read -T - -c | tar -C "$scratch/source" -x
cp examples/steep.ccp "$scratch"
awk '/^```$/ && inside { exit } inside { print } /^```rust$/ { inside = 1 }' docs/embedding.md > "$scratch/pass.rs"

check() {
    name=$1 install=$2 add=$3
    # shellcheck disable=SC2086
    cargo install --quiet --debug --root "$name" $install
    "$name/bin/squiggol" derive steep.ccp > "$name/Steep.hs"
    if grep -q '^steep ==>' "$name/Steep.hs" || ! grep -q 'go \[\] = (True, 0, 0)' "$name/Steep.hs"; then
        echo "error: from $name, steep is not derived" >&2
        exit 1
    fi
    cargo new --quiet --vcs none "$name/host"
    cp pass.rs "$name/host/src/main.rs"
    # shellcheck disable=SC2086
    (cd "$name/host" && cargo add --quiet squiggol $add && cargo run --quiet)
    echo "from $name: the command derives steep, and a new crate runs a pass"
}

cd "$scratch/source"
git init --quiet
git add --all
git -c user.name=package -c user.email=package@example.invalid commit --quiet --message package
cargo package --quiet --workspace --exclude pipes --exclude squiggol-fuzz --exclude squiggol-generators --no-verify
cd "$scratch"
check git "--git file://$scratch/source squiggol-cli" "--git file://$scratch/source"

# The packages name one another by version, and the source that they came from is gone.
rm -rf source
mkdir .cargo
echo '[patch.crates-io]' > .cargo/config.toml
for crate in target/package/*.crate; do
    tar -C crates -xzf "$crate"
    name=$(basename "$crate" | sed 's/-[0-9][0-9.]*crate$//')
    mv "crates/$(basename "$crate" .crate)" "crates/$name"
    echo "$name = { path = \"crates/$name\" }" >> .cargo/config.toml
done
check package "--path crates/squiggol-cli" "--path $scratch/crates/squiggol"
