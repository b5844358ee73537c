#!/usr/bin/env python3
"""Checks the script tests with GHC as the outside authority. README.md gives their format.

    judge.py SQUIGGOL [FILE...]
"""
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SECONDS = 60
ROOT = Path(__file__).resolve().parent.parent
SEPARATOR = '-- next expression --'


class Refusal(Exception):
    """A tool gave no answer."""


def completed(*command: object) -> subprocess.CompletedProcess[str]:
    try:
        done = subprocess.run(list(map(str, command)), capture_output=True, encoding='utf-8', timeout=SECONDS,
                              env={**os.environ, 'LC_ALL': 'C.UTF-8'})
    except subprocess.TimeoutExpired:
        raise Refusal(f'{command[0]} gave no answer in {SECONDS} s') from None
    if done.returncode != 0:
        raise Refusal(done.stderr.strip() or f'{command[0]} ended with status {done.returncode}')
    return done


def output_of(*command: object) -> str:
    return completed(*command).stdout


def ghc(source: str, beside: Path, expressions: list[str]) -> list[str]:
    """Compiles the source, and gives what each expression prints."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, 'Case.hs')
        path.write_text(source, encoding='utf-8')
        steps = [step for each in expressions for step in (each, f'System.IO.putStr "{SEPARATOR}"')]
        options = [word for step in steps or ['()'] for word in ('-e', step)]
        printed = output_of('ghc', '-w', '+RTS', '-M4g', '-RTS', f'-i{beside}', f'-I{beside}', path, *options)
        return [part.rstrip() for part in printed.split(SEPARATOR)[:-1]]


def claims(path: Path, source: str) -> Iterator[tuple[str, str]]:
    """Each expression, and what it must print."""
    if lines := re.findall(r'^-- prints: ?(.*)', source, re.M):
        yield 'main', '\n'.join(lines).rstrip()
    for kind, text in re.findall(r'^-- (same|is|ghc|fast): (.*)', source, re.M):
        if kind == 'same' and path.suffix == '.hs':
            yield text, ghc(source, path.parent, [text])[0]
        elif kind == 'same':
            yield text, output_of(sys.argv[1], 'eval', '--original', path, text).rstrip()
        elif kind in ('is', 'ghc'):
            expression, wanted = text.rsplit(' = ', 1)
            yield expression, wanted
        else:
            size, claim = text.split(': ', 1)
            yield f'let n = {size} :: Int in {claim}', 'True'


def faults(path: Path) -> list[str]:
    try:
        source = path.read_text(encoding='utf-8')
        derived = output_of(sys.argv[1], 'optimize' if re.search(r'^-- changes:', source, re.M) else 'derive', path)
        # A `main` that uses the meta language is not in the derived program.
        has_main = re.search(r'^\s*main\b', derived, re.M)
        wanted = [claim for claim in claims(path, source) if has_main or claim[0] != 'main']
        found = ghc(derived, path.parent, [expression for expression, _ in wanted])
        return [f'{expression} prints\n{got}\nand not\n{value}'
                for (expression, value), got in zip(wanted, found, strict=True)
                if got.split('\n') != value.split('\n')]
    except Refusal as refusal:
        return [str(refusal)]


def scripts() -> list[Path]:
    found = [path for folder in ('examples', 'tests') for path in sorted((ROOT / folder).rglob('*'))]
    return [path for path in found if path.suffix in ('.hs', '.ccp') and not path.name[0].isupper()]


def main() -> int:
    paths = [Path(name) for name in sys.argv[2:]] or scripts()
    paths = [path for path in paths if not re.search(r'^-- refused:', path.read_text(encoding='utf-8'), re.M)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(faults, paths))
    for path, found in zip(paths, results):
        for fault in found:
            print(f'{path}: {fault}')
    failed = sum(map(bool, results))
    print(f'GHC: {len(paths) - failed} passed, {failed} failed')
    return int(failed > 0 or not paths)


if __name__ == '__main__':
    sys.exit(main())
