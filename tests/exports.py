#!/usr/bin/env python3
"""Checks that what a public module of the library exports, GHC's module of that name exports too."""
import re
import sys
from pathlib import Path

from judge import ROOT, Refusal, ghc

LIBRARY = ROOT / 'stdlib/lib'


def as_import(path: Path) -> str:
    header = re.search(r'^module (.*?)\swhere$', path.read_text(encoding='utf-8'), re.M | re.S)
    if header is None or '(' not in header[1]:
        raise Refusal(f'{path} has no list of exports')
    return f'import {header[1]}\n'


def main() -> int:
    public = [path for path in sorted(LIBRARY.rglob('*.hs')) if path.parent.name != 'Prelude']
    try:
        ghc(''.join(map(as_import, public)) + 'import qualified System.IO\n', LIBRARY / 'Prelude', [])
    except Refusal as refusal:
        print(refusal)
        return 1
    print(f'GHC has the exports of {len(public)} modules')
    return int(not public)


if __name__ == '__main__':
    sys.exit(main())
