#!/usr/bin/env bash
# Checks the answers that take too long without optimisation: large.sh SQUIGGOL
set -euo pipefail
squiggol=$1
bench=$(dirname "$0")/../bench/workloads

expect() {
  local wanted=$1 found
  found=$("$squiggol" "${@:2}")
  [ "$found" = "$wanted" ] || { echo "squiggol ${*:2} prints $found, and not $wanted" >&2; exit 1; }
}

expect 7049155 run "$bench/calls.hs"
expect False run "$bench/peano.hs"
expect 44 run "$bench/trees.hs"
expect True run "$bench/binders.ccp"
expect 262144 run "$bench/contexts.ccp"
expect 15000000 eval "$bench/calls.hs" 'length (filter even [1 .. 30000000 :: Int])' --memory 64M
expect 4500001500000 eval "$bench/calls.hs" 'foldr (+) 0 [1 .. 3000000]'
echo "the large programs print the right answers"
