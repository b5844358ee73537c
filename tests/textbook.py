#!/usr/bin/env python3
"""Compares whole programs with GHC twice: under `squiggol run`, and compiled after `squiggol optimize`.

    textbook.py SQUIGGOL [FILE...]
"""
import difflib
import os
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from judge import ROOT, Refusal, completed, output_of
from rewrite_systems import write_all

# The second comparison says nothing about a program that `optimize` leaves as it is.
LEAST_SHARE_CHANGED = 0.6


@dataclass
class Verdict:
    faults: list[str]
    is_changed: bool = False


def compiled_output(path: Path) -> str:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, 'program')
        output_of('ghc', '-w', '-O0', '-dynamic', '+RTS', '-A64m', '-RTS', '-outputdir', folder, '-o', program, path)
        return output_of(program)


def differences(what: str, wanted: str, found: str) -> list[str]:
    lines = difflib.unified_diff(wanted.split('\n'), found.split('\n'), 'GHC', what, n=0, lineterm='')
    return ['\n'.join(line[:300] for line in islice(lines, 20))] if found != wanted else []


def verdict_on(path: Path) -> Verdict:
    try:
        wanted = compiled_output(path)
        faults = [] if wanted.strip() else ['it prints nothing']
        faults += differences('squiggol run', wanted, output_of(sys.argv[1], 'run', path))
        optimized = completed(sys.argv[1], 'optimize', path)
        # Nothing is left with a reason, unless a result failed a check or a limit was reached.
        if re.search(r'left as it is', optimized.stderr):
            faults.append(optimized.stderr)
        is_changed = optimized.stdout != path.read_text(encoding='utf-8')
        if is_changed:
            with tempfile.TemporaryDirectory() as folder:
                result = Path(folder, path.name)
                result.write_text(optimized.stdout, encoding='utf-8')
                faults += differences('after squiggol optimize', wanted, compiled_output(result))
        return Verdict(faults, is_changed)
    except Refusal as refusal:
        return Verdict([str(refusal)])


def main() -> int:
    chosen = [Path(name) for name in sys.argv[2:]]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        paths = chosen or write_all(Path(folder)) + sorted((ROOT / 'tests/textbook').glob('*hs'))
        verdicts = list(pool.map(verdict_on, paths))
    for path, verdict in zip(paths, verdicts):
        for fault in verdict.faults:
            print(f'{path.name}: {fault}')
    failed = sum(bool(verdict.faults) for verdict in verdicts)
    changed = sum(verdict.is_changed for verdict in verdicts)
    print(f'GHC: {len(paths) - failed} programs passed, {failed} failed; optimize changed {changed}')
    too_few = not chosen and changed < LEAST_SHARE_CHANGED * len(paths)
    if too_few:
        print(f'optimize must change {LEAST_SHARE_CHANGED:.0%} of them')
    return int(failed > 0 or too_few)


if __name__ == '__main__':
    sys.exit(main())
