#!/usr/bin/env python3
"""Prints compiler/src/ghc/exports.txt: what GHC's modules export, for each module that stdlib/lib has too."""
import re
import subprocess
from pathlib import Path

LIBRARY = Path(__file__).resolve().parent.parent / 'stdlib' / 'lib'
# What releases after 9.0 have added.
LATER = {
    'Prelude': "foldl' liftA2",
    'Data.List': '!? unsnoc inits1 tails1 compareLength type:List',
    'Data.Functor': 'unzip',
    'Data.Function': 'applyWhen',
    'Data.Ord': 'clamp',
    'Data.Tuple': 'Solo MkSolo getSolo type:Solo',
    'Data.Bits': 'oneBits .^. .>>. .<<. !>>. !<<. And Ior Xor Iff type:And type:Ior type:Xor type:Iff',
    'Control.Applicative': 'asum',
    'Numeric': 'readBin showBin',
}


def ghc(*arguments: object) -> str:
    return subprocess.run(['ghc', *map(str, arguments)], capture_output=True, encoding='utf-8', check=True).stdout


def exports(interface: Path) -> set[str]:
    section = re.split(r'^\S', ghc('--show-iface', interface).split('\nexports:\n')[1], flags=re.M)[0]
    names = set()
    for line in re.sub(r'\b(?:[A-Z]\w*\.)+(?=\S)', '', section).strip().splitlines():
        parent, _, members = line.strip().removesuffix('}').partition('{')
        if not (members and parent.endswith('|')):
            names.add(f'type:{parent}' if parent[0].isupper() else parent)
        names.update(members.split())
    return names


def main() -> None:
    base = next(Path(ghc('--print-libdir').strip()).glob('base-*'))
    for path in sorted(LIBRARY.rglob('*.hs')):
        stem = path.relative_to(LIBRARY).with_suffix('')
        if (interface := base / stem.with_suffix('.hi')).exists():
            module = '.'.join(stem.parts)
            print(module, *sorted(exports(interface) | set(LATER.get(module, '').split())))


if __name__ == '__main__':
    main()
