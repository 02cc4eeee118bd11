#!/usr/bin/env bash
# Runs the tests of the stacks, and of actions that fail and panic, under valgrind's memcheck.
set -euo pipefail
cd "$(dirname "$0")/.."

# The whole workspace is named so that nothing is built again with other features.
built=$(cargo test --locked --workspace --no-run 2>&1)
check() {
    local binary
    binary=$(sed -n "s|.*(\(.*/deps/$1-[0-9a-f]*\))\$|\1|p" <<<"$built")
    RUST_BACKTRACE=0 valgrind --quiet --error-exitcode=1 --leak-check=full \
        --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect "$binary" "${@:2}"
}
check srparse_runtime stack::
check forms arena::
check runtime ownership:: errors:: recovery::a_ recovery::values_ recovery::with_ recovery::tables::each_ scouting::a_long scouting::the_tokens
