#!/usr/bin/env python3
"""Times each case of tests/optimize before and after `optimize`, both under ghc -O2, as a Markdown table.

    optimized.py SQUIGGOL [FILE...]
"""
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RUNS = 7


def output_of(*command: object) -> str:
    return subprocess.run(list(map(str, command)), capture_output=True, encoding='utf-8', check=True).stdout


def compiled(source: str, function: str, argument: str, folder: Path) -> Path:
    """The case hides its code from its caller, so GHC cannot fit it to this one input."""
    pragmas = ''.join(re.findall(r'^\{-# LANGUAGE .*\n', source, re.M))
    imports = ''.join(re.findall(r'^import Prelude.*\n', source, re.M))
    modules = {
        'Case': f"{{-# OPTIONS_GHC -fomit-interface-pragmas #-}}\n{pragmas}module Case where\n"
                + source.replace(pragmas, '', 1),
        'Timed': f'module Timed where\n{imports}import Case\n{{-# NOINLINE timed #-}}\n'
                 + f'timed = (\\f x -> const (f, x) (f x)) ({function}) ({argument})\n',
    }
    folder.mkdir()
    for name, text in modules.items():
        (folder / f'{name}.hs').write_text(text, encoding='utf-8')
    output_of('ghc', '-O2', '-fproc-alignment=64', '-w', f'-i{folder}', '-outputdir', folder,
              ROOT / 'bench/Timer.hs', '-o', folder / 'timer')
    return folder / 'timer'


def shown(microseconds: float) -> str:
    return f'{microseconds / 1000:.3g} ms' if microseconds >= 999.5 else f'{microseconds:.3g} µs'


def optimized(path: Path) -> tuple[str, float]:
    start = time.perf_counter()
    return output_of(sys.argv[1], 'optimize', path), time.perf_counter() - start


def row(path: Path, function: str, argument: str) -> str:
    result, seconds = min(optimized(path) for _ in range(3))
    with tempfile.TemporaryDirectory() as folder:
        sources = {'before': path.read_text(encoding='utf-8'), 'after': result}
        timers = [compiled(source, function, argument, Path(folder, name)) for name, source in sources.items()]
        runs = [[output_of(timer).splitlines() for timer in timers] for _ in range(RUNS)]
    if len({answer for run in runs for answer, _ in run}) != 1:
        sys.exit(f'{path}: the answers differ')
    before, after = (min(float(run[side][1]) for run in runs) for side in (0, 1))
    ratio = before / after
    speed_up = f'{ratio:,.0f}' if ratio >= 10 else f'{ratio:.2f}'
    return f'| `{path.stem}` | {shown(before)} | {shown(after)} | {speed_up} | {seconds * 1000:.0f} ms |'


def main() -> None:
    print('| Case | Before | After | Speed-up | `optimize` takes |\n|---|--:|--:|--:|--:|')
    for path in [Path(name) for name in sys.argv[2:]] or sorted((ROOT / 'tests/optimize').glob('*.hs')):
        if timed := re.search(r'^-- timed: (.*) @ (.*)', path.read_text(encoding='utf-8'), re.M):
            print(row(path, *timed.groups()), flush=True)


if __name__ == '__main__':
    main()
