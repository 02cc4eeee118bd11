#!/usr/bin/env bash
# Unpacks Debian's rust-analyzer into the target folder. Installed, it would replace the toolchain.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$(realpath --canonicalize-missing "${CARGO_TARGET_DIR:-target}/analyzer")
[[ -d $root/library ]] && exit

dependency() { apt-cache depends "$1" | awk -v stem="$2" '$1 == "Depends:" && index($2, stem) == 1 { print $2 }'; }
apt-cache show rust-web-analyzer >/dev/null 2>&1 || $( ((EUID == 0)) || echo sudo) apt-get update --quiet=2
std=$(dependency rust-web-analyzer libstd-rust)
mkdir -p "$root"
cd "$root"
apt-get download --quiet=2 rust-web-analyzer rust-web-src "$std" "$(dependency "$std" libllvm)"
for package in *.deb; do
    part=./usr
    [[ $package == rust-web-src* ]] && part='./usr/src/rustc-*/library'
    dpkg --fsys-tarfile "$package" | tar --extract --wildcards --no-wildcards-match-slash "$part"
    rm "$package"
done
ln -sfn usr/lib/*-linux-gnu lib
# With this manifest the editor would ask a registry how std depends on core, and offline have no prelude.
rm usr/src/rustc-*/library/Cargo.toml
mv usr/src/rustc-*/library library
rm -r usr/src
