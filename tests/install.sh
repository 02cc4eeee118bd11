#!/usr/bin/env bash
# Installs srparse as a stranger would, outside the checkout: from a git URL, and from the output of
# `cargo package`. Each way, a program runs its grammars and the command checks them.
#
# Needs git, and the registry for srparse's dependencies. It takes the files as they are, committed or not.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
packages=(srparse-runtime srparse-generator srparse-macros srparse srparse-cli)
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Cargo verifies a package against stale copies of its siblings if it finds any, so its folders are
# new. Only the user's settings and downloads are shared.
home=${CARGO_HOME:-$HOME/.cargo}
export CARGO_HOME=$scratch/home CARGO_TARGET_DIR=$scratch/target
export CARGO_PROFILE_DEV_DEBUG=0 CARGO_INCREMENTAL=0
mkdir -p "$CARGO_HOME"/registry/{index,cache}
for shared in "$home"/config{,.toml} "$home"/registry/{index,cache}/*; do
    [[ ! -e $shared ]] || ln -s "$shared" "$CARGO_HOME/${shared#"$home"/}"
done

expect() {
    [[ $2 == $1 ]] || { echo "expected: $1"$'\n'"     got: $2" >&2; exit 1; }
}

# Usage: try NAME SOURCE INSTALL_ARGUMENT...    SOURCE says where the dependency comes from.
try() {
    local folder=$scratch/$1/app source=$2
    shift 2
    mkdir -p "$folder/src" "$folder/facade/src"
    cd "$folder"
    cp "$checkout/tests/install/app.rs" src/main.rs
    cp "$checkout/tests/install/facade.rs" facade/src/lib.rs
    local manifest='[package]\nname = "%s"\nedition = "%s"\n[dependencies]\n%s\n'
    printf "$manifest" app 2024 'facade.path = "facade"' >Cargo.toml
    printf "$manifest" facade 2021 "parsers = { package = \"srparse\", $source }" >facade/Cargo.toml
    expect 7 "$(cargo run --quiet)"

    cargo install --quiet --debug --root "$folder" "$@"
    expect "srparse $version" "$(bin/srparse --version)"
    expect 'src/main.rs (lang): accepted, * states, explores*' "$(bin/srparse check src/main.rs)"
}

echo "From a git URL"
mkdir "$scratch/repository"
git ls-files -z --cached --others --exclude-standard |
    tar --create --null --files-from=- | tar --extract --directory="$scratch/repository"
cd "$scratch/repository"
git init --quiet
git add --all
git -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false commit --quiet --message=test
url=file://$PWD
try git "git = \"$url\"" --git "$url" srparse-cli

echo "From packages"
cd "$scratch/repository"
cargo package --quiet "${packages[@]/#/--package=}"
mkdir -p "$scratch/packages/.cargo"
cd "$scratch/packages"
echo '[patch.crates-io]' >.cargo/config.toml
for package in "${packages[@]}"; do
    unpacked=$package-$version
    tar --extract --gzip --file="$CARGO_TARGET_DIR/package/$unpacked.crate"
    echo "$package.path = \"$unpacked\"" >>.cargo/config.toml
    for file in LICENSE-APACHE LICENSE-MIT README.md; do
        cmp "$checkout/$file" "$unpacked/$file"
    done
    for field in description license readme rust-version keywords categories; do
        grep -q "^$field = " "$unpacked/Cargo.toml" || { echo "$package has no $field" >&2; exit 1; }
    done
done
try packages "version = \"$version\"" --path "$scratch/packages/srparse-cli-$version"
echo "Both ways work"
