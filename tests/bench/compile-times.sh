#!/usr/bin/env bash
# CPU seconds to build with srparse and with its peers, under cargo's default profiles.
# usage: tests/bench/compile-times.sh [BIG.y]    BIG.y is converted, and built through the macro.
set -euo pipefail
big=${1:+$(realpath "$1")}
cd "$(dirname "$0")/../.."
root=$PWD
peers=$root/tests/bench/src/contestants/peers/with_lalrpop
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset CARGO_TARGET_DIR CARGO_INCREMENTAL
srparse="srparse = { path = \"$root/srparse\" }"
lalrpop=$'lalrpop-util = { version = "0.23", features = ["lexer", "unicode"] }\nlogos = "0.16"
[build-dependencies]\nlalrpop = "0.23"'

# Usage: crate NAME DEPENDENCIES    The source of its library is on standard input.
crate() {
    mkdir -p "$scratch/$1/src"
    cd "$scratch/$1"
    printf '[package]\nname = "%s"\nedition = "2024"\n[dependencies]\n%s\n' "$1" "$2" >Cargo.toml
    # Cargo builds a dependency incrementally only if it comes by path, which a user's does not.
    printf '[profile.dev.package."*"]\nincremental = false\n' >>Cargo.toml
    { echo '#![allow(warnings)]' && cat; } >src/lib.rs
    cargo fetch --quiet
}

# The CPU seconds of a build.
build() {
    local TIMEFORMAT='%U %S'
    { time cargo build --quiet "$@" 2>&3; } 3>&2 2>&1 | awk '{ printf "%.2f\n", $1 + $2 }'
}

# Usage: rebuild FILE WORD    The best of three builds, each after WORD is doubled in FILE's rules.
rebuild() {
    build >/dev/null
    for _ in 1 2 3; do
        sed -i "0,/$2 \(<\?[a-z]*:\)/s//$2 $2 \1/" "$1"
        build
    done | sort -n | head -n 1
}

crates() { cargo tree --edges normal,build --prefix none | cut -d' ' -f1 | sort -u | tail -n +2 | wc -l; }
row() { printf '| %s | %s | %s |\n' "$@"; }
row 'CPU seconds' srparse peer
row --- ---: ---:

sed -n '/^srparse::fragment/,/^}/{s/fragment!/grammar!/; s/json_rules;/mod json_grammar;/; p}' \
    tests/bench/src/contestants/with_srparse.rs >"$scratch/json.rs"
echo 'pub fn parse(text: &str) -> Option<u64> { json_grammar::parse_value(text).ok() }' >>"$scratch/json.rs"
crate a_json "$srparse" <"$scratch/json.rs"
ours="$(build) ($(crates) crates)"
crate a_lexer 'logos = "0.16"' <<END
use logos::Logos;
$(sed -n '/^#\[derive/,/^}/{p;/^}/q}' "$peers/mod.rs")
pub fn count(text: &str) -> usize { JsonToken::lexer(text).count() }
END
row 'Clean build of JSON; the peer is logos, which only lexes' "$ours" "$(build) ($(crates) crates)"

# From here on, dependencies are built once.
export CARGO_TARGET_DIR=$scratch/target
crate python "$srparse" <<<"mod print; pub mod python;
pub fn parse(text: &str) -> bool { python::parse_file(text).is_ok() }"
cp -r "$root/examples/src/python" "$root/examples/src/print.rs" src
row 'Rebuild after a change to Python' "$(rebuild src/python/mod.rs '"assert"')" ''
build --release --package srparse >/dev/null
row 'Release build of Python' "$(build --release)" ''

lua='pub fn parse(text: &str) -> bool'
crate lua "$srparse" <<<"pub mod lua; $lua { lua::parse_chunk(text).is_ok() }"
cp -r "$root/examples/src/lua" src
ours=$(rebuild src/lua/mod.rs '"goto"')

# The peer's tree is in a crate of its own, and is not built again.
crate lua_peer $'lua.path = "../lua"\n'"$lalrpop" <<END
use logos::Logos;
mod contestants { pub use ::lua::lua; }
mod lua;
lalrpop_util::lalrpop_mod!(grammar);
$lua {
    let tokens = lua::Token::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)));
    grammar::ChunkParser::new().parse(tokens).is_ok()
}
END
echo 'fn main() { lalrpop::process_root().unwrap() }' >build.rs
sed "s|\"[./]*examples|\"$root/examples|" "$peers/lua.rs" >src/lua.rs
cat "$peers/lua.logos" "$peers/lua.rules" >src/grammar.lalrpop
row 'Rebuild after a change to Lua; the peer is LALRPOP with logos' "$ours" "$(rebuild src/grammar.lalrpop '"goto"')"

name='r"[\p{XID_Start}_]\p{XID_Continue}*"'
crate names "$srparse" <<END
srparse::grammar! {
    mod grammar;
    skip r"\s+";
    token NAME = $name;
    pub rule lets -> usize { () => 0, sum:lets "let" name:NAME "=" value:terms ";" => sum + name.len() + value }
    rule terms -> usize { term:term => term, sum:terms "+" term:term => sum + term }
    rule term -> usize { name:NAME => name.len(), "(" sum:terms ")" => sum }
}
pub fn parse(text: &str) -> Option<usize> { grammar::parse_lets(text).ok() }
END
ours=$(rebuild src/lib.rs '"let"')
crate names_peer "$lalrpop" <<END
lalrpop_util::lalrpop_mod!(grammar);
pub fn parse(text: &str) -> Option<usize> { grammar::LetsParser::new().parse(text).ok() }
END
cp ../lua_peer/build.rs .
cat >src/grammar.lalrpop <<END
grammar;
pub Lets: usize = { => 0, <sum:Lets> "let" <name:Name> "=" <value:Terms> ";" => sum + name.len() + value };
Terms: usize = { Term, <sum:Terms> "+" <term:Term> => sum + term };
Term: usize = { Name => <>.len(), "(" <Terms> ")" };
Name = $name;
END
row 'Rebuild with Unicode names; the peer is LALRPOP' "$ours" "$(rebuild src/grammar.lalrpop '"let"')"

[[ $big ]] || exit 0
cargo run --quiet --manifest-path "$root/Cargo.toml" --package srparse-cli -- convert "$big" >"$scratch/big.rs" 2>/dev/null
module=$(sed -n 's/.*mod \(\w*\);.*/\1/p' "$scratch/big.rs" | head -n 1)
rule=$(sed -n 's/.*pub rule \(\w*\).*/\1/p' "$scratch/big.rs" | head -n 1)
crate big "$srparse" </dev/null
echo 'fn main() { println!("{}", std::env::args().any(|text| text.is_empty())) }' >src/main.rs
build >/dev/null && build --release >/dev/null
bytes() { size "$CARGO_TARGET_DIR/release/big" | awk 'NR == 2 { print $4 }'; }
bare=$(bytes)
{ cat "$scratch/big.rs" && sed "s/text.is_empty()/$module::parse_$rule(\&text).is_ok()/" src/main.rs; } >main.rs
sed '1i #![allow(warnings)]' main.rs >src/main.rs
row "$(basename "$big"), debug" "$(build)" ''
row "$(basename "$big"), release" "$(build --release) ($((($(bytes) - bare) / 1000)) kB of code and tables)" ''
