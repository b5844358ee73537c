#!/usr/bin/env bash
# Has GHC call Squiggol as its preprocessor.    ghc.sh SQUIGGOL
set -euo pipefail
PATH="$(dirname "$(realpath "$1")"):$PATH"
example="$(realpath "$(dirname "$0")/../examples/ghc")"
cd "$(mktemp -d)"
trap 'rm -rf "$PWD"' EXIT
pragma='{-# OPTIONS_GHC -F -pgmF squiggol -optF --ghc #-}'

expect() { # WHAT WANTED FOUND
  [ "$2" = "$3" ] || { printf '%s: wanted\n%s\nbut found\n%s\n' "$1" "$2" "$3"; exit 1; }
}

# Where GHC's errors start.
places() {
  { ghc -v0 -fno-code "$1" 2>&1 || true; } | grep ': error' | grep -oE '^[^:]*:[0-9]+:[0-9]+'
}

# Neither line would ever be printed without the pass.
cp "$example"/*.hs .
ghc -v0 -dynamic Main.hs
expect 'the example' $'fib 90 = 2880067194370816120\nsteep: True' "$(timeout 20 ./Main)"

body='module M where
total :: [Int] -> Int
total x = sum (map (* 2) x)
early = not "a"
rev :: [a] -> [a]
rev [] = []
-- A comment that moves.
rev (a : x) = rev x ++ [a] ; beside = not "b"
late = not "c"'
mkdir 'a "b'
for file in M.hs 'a "b/M.hs'; do
  printf '%s\n%s\n' "$pragma" "$body" >"$file"
  expect "$file" "$file:5:13"$'\n'"$file:9:43"$'\n'"$file:10:12" "$(places "$file")"
done

printf '%s\n%s\n' "$pragma" "${body/early/$'rev ==> accumulate\nearly'}" | sed 's/$/\r/' >Calculated.hs
expect 'a calculation' $'Calculated.hs:6:13\nCalculated.hs:10:43\nCalculated.hs:11:12' "$(places Calculated.hs)"

{ printf 'Prose.\n\n'; printf '%s\n%s\n' "$pragma" "$body" | sed 's/^/> /'; } >Literate.lhs
expect 'literate' $'Literate.lhs:7:15\nLiterate.lhs:11:45\nLiterate.lhs:12:14' "$(places Literate.lhs)"

printf 'included :: [a] -> Int\nincluded x = length (reverse x)\nwrong = not "d"\n' >part.h
printf '%s\n{-# LANGUAGE CPP #-}\n#if 0\n#endif\n%s\n#include "part.h"\n' "$pragma" "$body" >Cpp.hs
expect 'after cpp' $'Cpp.hs:8:13\nCpp.hs:12:43\nCpp.hs:13:12\npart.h:3:13' "$(places Cpp.hs)"

printf '%s\n-- caf\xe9\nmain = print (1 +\n' "$pragma" >Broken.hs
expect 'a syntax error' 'Broken.hs:4:1' "$(places Broken.hs)"
printf '%s\n{-# OPTIONS_GHC -optF --fuel=1G #-}\nmain = print 1\n' "$pragma" >Twice.hs
expect 'flags twice' 1 "$(ghc -F -pgmF squiggol -optF --ghc -optF --fuel=2G -e main Twice.hs)"

printf '{-# OPTIONS_GHC -F -pgmF squiggol #-}\nmain = print 1\n' >Forgotten.hs
expect 'a forgotten flag' 1 "$(ghc -v0 -fno-code Forgotten.hs 2>&1 | grep -c 'needs `-optF --ghc`')"

# The result of `total` leaves `doubled` unused.
printf '%s\n' "$pragma" '{-# OPTIONS_GHC -Wall -Werror #-}' 'module Fatal (total) where' 'doubled, total :: [Int] -> [Int]' \
  'doubled = map (* 2)' 'total = filter (> 2) . doubled' >Fatal.hs
expect 'under -Werror' '' "$(places Fatal.hs || true)"
expect 'a warning under -Werror' 1 "$(ghc -v0 -fno-code Fatal.hs 2>&1 | grep -c 'not used: .*doubled')"
echo 'GHC as a host: passed'
