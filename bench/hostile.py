#!/usr/bin/env python3
"""Gives the command large and endless work, each in 4 GB of address space, and prints what that took.

    hostile.py SQUIGGOL [--quick] [NAME...]

Large work must give the right answer, in steps that grow linearly from a tenth of its size. Endless work must stop
with status 3, and name the flag. Times are shown, and not judged. `--quick` takes a tenth of each size and of the fuel.
"""
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

ADDRESS_SPACE = 4 << 30
MOST_CPU_SECONDS = 60
MOST_GROWTH = 12
ZERO = 'zero :: Code Int -> Code Int\nzero [| 0 + x |] = [| x |]\n'
SWAP = 'swap :: Code Int -> Code Int\nswap [| a + b |] = [| b + a |]\n'
ZEROS = str([0] * 60)


@dataclass
class Case:
    """`FILE` among the arguments is the source. `wanted` is part of the output, or the flag that is named."""
    arguments: list[str]
    wanted: str
    source: str = ''
    input: str = ''


@dataclass
class Result:
    status: int
    output: str
    errors: str
    seconds: float
    megabytes: int

    def steps(self) -> int:
        return int(re.findall(r'^steps: (\d+)', self.errors, re.M)[0])


def lines(each: Iterable[str]) -> str:
    return '\n'.join(each) + '\n'


def lets(n: int) -> str:
    return 'let x0 = 0 + 1 in ' + ''.join(f'let x{i + 1} = 0 + x{i} + 1 in ' for i in range(n)) + f'x{n}'


def tree(low: int, high: int) -> str:
    middle = (low + high) // 2
    return f'(0 + {low})' if high - low == 1 else f'({tree(low, middle)} + {tree(middle, high)})'


def definitions(n: int) -> str:
    return lines(['f0 x = x', *(f'f{i + 1} x = f{i} x + 1' for i in range(n)), f'main = print (f{n} 0)'])


def rules(n: int) -> str:
    calls = ' + '.join(f'f{i} 1' for i in range(n))
    return lines([*(f'rule [| f{i} x |] = [| x |]' for i in range(n)), *(f'f{i} x = 0 :: Int' for i in range(n)),
                  f'main = print (run (innermost rule [| {calls} |]) :: Int)'])


def running(source: str, wanted: object, *flags: str) -> Case:
    return Case(['run', 'FILE', *flags], str(wanted), source)


def deriving(source: str, wanted: str) -> Case:
    return Case(['derive', 'FILE'], wanted, source)


LARGE: dict[str, tuple[int, Callable[[int], Case]]] = {
    'parentheses': (100_000, lambda n: running(f'main = print {"(1 + " * n}0{")" * n}', n)),
    'list': (200_000, lambda n: running(f'main = print (sum {list(range(n))})', sum(range(n)))),
    'lets': (100_000, lambda n: running(f'{ZERO}main = print (run (innermost zero [| {lets(n)} |]) :: Int)', n + 1)),
    'lets-rewrite': (100_000, lambda n: Case(['rewrite', 'FILE', 'innermost zero'], f'x{n} = x{n - 1} + 1', ZERO, lets(n))),
    'nodes': (1_000_000, lambda n: Case(['rewrite', 'FILE', 'innermost zero'], f'{n // 8 - 1})', ZERO, tree(0, n // 8))),
    'definitions': (10_000, lambda n: running(definitions(n), n)),
    'definitions-optimize': (10_000, lambda n: Case(['optimize', 'FILE'], f'f{n} x = f{n - 1} x + 1', definitions(n))),
    'unread-definitions': (10_000, lambda n: Case(
        ['optimize', 'FILE'], f'f{n - 1} x', lines(['import Unknown', *(f'f{i} x = g{i} x' for i in range(n))]))),
    'rules': (1000, lambda n: running(rules(n), n)),
}

ENDLESS: dict[str, Callable[[], Case]] = {
    'swapping': lambda: deriving(f'{SWAP}f :: Int -> Int\nf x = x + 1\nf ==> innermost swap', '--fuel'),
    'growing-list': lambda: running('main = let x = [1 ..] in print (length x, sum x)', '--memory', '--memory', '200M'),
    'power': lambda: running('main = print (2 ^ (2 ^ 40))', '--memory'),
    'no-normal-form': lambda: Case(['reduce'], '--fuel', input='(\\x -> x x) (\\x -> x x)'),
    'matches': lambda: Case(['match', '?f 0', ZEROS, '--count'], '--fuel'),
    'refused-matches': lambda: deriving(
        f'r [| c 0 |] | uses [| c |] && False = [| c 1 |]\nf :: [Int]\nf = {ZEROS}\nf ==> r', '--fuel'),
    'wrong-results': lambda: deriving(
        f'r [| c 0 |] | [| c 1 |] /= [| c 0 |] = [| c 1 |]\nf :: [Int]\nf = {ZEROS}\nf ==> r', '--fuel'),
    'types': lambda: deriving(lines(['f0 x = (x, x)', *(f'f{i + 1} x = f{i} (f{i} x)' for i in range(40))]), '--fuel'),
    'specialising': lambda: deriving(
        'f :: Show a => Int -> a -> Int\nf 0 x = 0\nf n x = f (n - 1) (x, x) + f (n - 1) [x]\n'
        'g :: Int\ng = 0\ng ==> let n = f 60 () in [| n |]', '--fuel'),
    'nesting': lambda: running(f'main = print {"(" * 2_000_000}1{")" * 2_000_000}', '--memory'),
    'endless-file': lambda: Case(['run', '/dev/zero'], '--memory'),
}


def confine() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_CPU_SECONDS, MOST_CPU_SECONDS))


def run(case: Case, flags: list[str]) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        source, given, output, errors = (Path(folder, name) for name in ('case.ccp', 'in', 'out', 'errors'))
        source.write_text(case.source)
        given.write_text(case.input)
        arguments = [str(source) if each == 'FILE' else each for each in case.arguments]
        with given.open() as stdin, output.open('w') as stdout, errors.open('w') as stderr:
            child = subprocess.Popen([sys.argv[1], *arguments, '--stats', *flags], stdin=stdin, stdout=stdout,
                                     stderr=stderr, preexec_fn=confine)
            _, status, usage = os.wait4(child.pid, 0)
        return Result(os.waitstatus_to_exitcode(status), output.read_text(), errors.read_text(),
                      usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10)


def report(name: str, results: list[Result], holds: bool) -> bool:
    print(f'{name:22}', *(f'{each.seconds:6.2f} s {each.megabytes:5} MB' for each in results), flush=True)
    if not holds:
        print(f'  wrong: status {results[-1].status}\n{results[-1].output[-200:]}\n{results[-1].errors[-600:]}')
    return holds


def main() -> int:
    is_quick, chosen = '--quick' in sys.argv, [name for name in sys.argv[2:] if name != '--quick']
    verdicts = []
    for name in chosen or [*LARGE, *ENDLESS]:
        if name in LARGE:
            size, make = LARGE[name]
            cases = [make(size // divisor) for divisor in ((100, 10) if is_quick else (10, 1))]
            small, large = results = [run(case, []) for case in cases]
            is_right = all(each.status == 0 and case.wanted in each.output for case, each in zip(cases, results))
            verdicts.append(report(name, results, is_right and large.steps() <= MOST_GROWTH * small.steps()))
        else:
            case = ENDLESS[name]()
            result = run(case, ['--fuel', '20M'] if is_quick and case.wanted == '--fuel' else [])
            verdicts.append(report(name, [result], result.status == 3 and f'`{case.wanted}`' in result.errors))
    return int(not all(verdicts))


if __name__ == '__main__':
    sys.exit(main())
