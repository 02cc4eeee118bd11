#!/usr/bin/env bash
# Measures what `srparse check` costs, in CPU seconds, beside Bison. docs/command.md has the results.
#
# Usage: tests/check-times.sh [CORPUS]    Needs bison. CORPUS is ../shared/corpus unless given.
set -euo pipefail
cd "$(dirname "$0")/.."
corpus=${1:-../shared/corpus}
target=${CARGO_TARGET_DIR:-target}
bison_limit=15
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
test -f "$corpus/expected.tsv" || { echo "no corpus at $corpus" >&2; exit 2; }
command -v bison >/dev/null || { echo "bison is not installed" >&2; exit 2; }
cargo build --quiet --package srparse-cli --config profile.dev.package.srparse-generator.opt-level=0
cargo build --quiet --package srparse-cli --release

# The least CPU time of some runs of a command, which must end in one of the given statuses.
cpu() {
    local runs=$1 statuses=$2 TIMEFORMAT='%3U %3S' status
    shift 2
    : >"$scratch/times"
    for _ in $(seq "$runs"); do
        status=0
        { time "$@" >"$scratch/output" 2>&1 || status=$?; } 2>>"$scratch/times"
        [[ " $statuses " == *" $status "* ]] || { echo "status $status from: $*" >&2; exit 1; }
    done
    awk 'NR == 1 || $1 + $2 < least { least = $1 + $2 } END { printf "%.3f\n", least }' "$scratch/times"
}

echo "Unoptimised, as in a user's build: the Lua example, whole and without each line of its precedence"
lua=examples/src/lua/mod.rs
seconds=$(cpu 5 0 "$target/debug/srparse" check "$lua")
echo "  $seconds  whole"
grep -nE '^ +(left|right) "' "$lua" | while IFS=: read -r number line; do
    sed "${number}d" "$lua" >"$scratch/lua.rs"
    seconds=$(cpu 5 1 "$target/debug/srparse" check "$scratch/lua.rs")
    echo "  $seconds  $(tail -n 1 "$scratch/output" | sed 's/.*: //') without ${line#"${line%%[! ]*}"}"
done

echo "Release: srparse check, bison --feature=syntax-only, bison"
for name in postgresql18 postgresql18_plus; do
    file=$corpus/languages/$name.y
    ours=$(cpu 5 0 "$target/release/srparse" check "$file")
    analysis=$(cpu 3 0 bison --feature=syntax-only "$file")
    whole=$(cpu 3 0 bison --output="$scratch/parser.c" "$file")
    echo "  $ours  $analysis  $whole  $name.y"
done

echo "Release, the whole corpus: srparse check, then bison -Wcounterexamples with $bison_limit CPU seconds a file"
for file in "$corpus"/*/*.y; do
    ours=$(cpu 1 "0 1" "$target/release/srparse" check "$file")
    theirs=$(cpu 1 "0 1 137 152" prlimit --cpu="$bison_limit" bison -Wcounterexamples --feature=syntax-only "$file")
    echo "$ours $theirs ${file#"$corpus"/}"
done >"$scratch/corpus"
awk -v limit="$bison_limit" '
    { ours += $1; theirs += $2; stopped += ($2 > limit - 0.5); if ($1 > most) { most = $1; slowest = $3 } }
    END { printf "  %.2f  %.2f  %d files; Bison was stopped on %d; slowest for srparse: %s, %.2f\n",
          ours, theirs, NR, stopped, slowest, most }' "$scratch/corpus"
