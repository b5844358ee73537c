"""Makes the text of each workload at any size."""
import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count, cycle, islice, product
from pathlib import Path

from .tools import BENCH, SCRATCH, Failure

WORKLOADS = BENCH / 'workloads'
Source = Callable[[int], Path]


def saved(name: str, text: str) -> Path:
    """The folder is named for the text, so that GHC can keep what it has compiled."""
    path = SCRATCH / hashlib.sha256(text.encode()).hexdigest()[:12] / name
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists():
        path.write_text(text, encoding='utf-8')
    return path


@dataclass(frozen=True)
class Resized:
    """A file of `workloads`, in which `phrase(size)` states the size. It also gets the other `edits`."""
    name: str
    size: int
    phrase: Callable[[int], str]
    edits: dict[str, str] = field(default_factory=dict)

    def __call__(self, size: int) -> Path:
        text = (WORKLOADS / self.name).read_text(encoding='utf-8')
        for old, new in {self.phrase(self.size): self.phrase(size), **self.edits}.items():
            if text.count(old) != 1:
                raise Failure(f'{self.name} must hold `{old}` exactly once')
            text = text.replace(old, new)
        return saved(self.name, text)


def church_numeral(number: int) -> str:
    return rf'(\s z -> {"s (" * (number - 1)}s z{")" * (number - 1)})'


def idle_patterns() -> Iterator[str]:
    """Patterns with a `#` at the end of each path of up to three operators, alone and under binders."""
    for depth in (1, 2, 3):
        for path in product(['({inner} + {other})', '({other} + {inner})', '({inner} * {other})',
                             '({other} * {inner})', '({inner} - {other})', '({other} - {inner})'], repeat=depth):
            for pattern in ('#', 'load #'):
                for step, other in zip(path, 'abc'):
                    pattern = step.format(inner=pattern, other=other)
                yield pattern
            if depth < 3:
                yield f'let v = {pattern} in body v'
                yield f'let v = c in v + {pattern}'
                yield f'loop body {pattern}'


def idle_rules(number: int) -> str:
    """Rules that begin as the nodes of pass.ccp do, and never fire: each needs an odd literal above 1."""
    patterns = (pattern.replace('#', str(odd)) for pattern, odd in zip(cycle(idle_patterns()), count(3, 2)))
    return ''.join(f'simplify [| {pattern} |] = [| 2 |]\n' for pattern in islice(patterns, number))


IMPROVABLE_FUNCTIONS = [
    '{f} :: [Int] -> Int\n{f} x = sum (map (+ {n}) (filter even x))',
    '{f} :: [Int] -> [Int]\n{f} [] = []\n{f} (a : x) = {f} x ++ [a * {n}]',
    '{f} :: [Int] -> Bool\n{f} [] = True\n{f} (a : x) = a + {n} > sum x && {f} x',
    '{f} :: Tree -> Int\n{f} t = sum (map (* {n}) (leaves t))',
    '{f} :: Tree -> [Int]\n{f} (Leaf a) = [a + {n}]\n{f} (Fork l r) = {f} l ++ {f} r',
    '{f} :: Int -> Integer\n{f} n = if n < 2 then {n} else {f} (n - 1) + {f} (n - 2)',
]
PLAIN_FUNCTIONS = [
    '{f} :: Int -> Int -> Int\n{f} a b\n  | a < b = a * {n} + b\n  | otherwise = a - b',
    '{f} :: Tree -> Tree\n{f} (Leaf a) = Leaf (a + {n})\n{f} (Fork l r) = Fork ({f} r) ({f} l)',
    '{f} :: Maybe Int -> Either Int Bool\n{f} Nothing = Left {n}\n{f} (Just a) = Right (a > {n})',
    '{f} :: [Int] -> Int\n{f} [] = 0\n{f} (a : x) = if a > {n} then a else {f} x',
]
FUNCTIONS = IMPROVABLE_FUNCTIONS + PLAIN_FUNCTIONS
MODULE_HEAD = '''module Mixed where

data Tree = Leaf Int | Fork Tree Tree

leaves :: Tree -> [Int]
leaves (Leaf a) = [a]
leaves (Fork l r) = leaves l ++ leaves r'''


def mixed_module(functions: int) -> Path:
    """Each function has a constant of its own, so that no two are the same term."""
    definitions = (FUNCTIONS[n % len(FUNCTIONS)].format(f=f'f{n}', n=n + 2) for n in range(functions))
    return saved('Mixed.hs', '\n\n'.join([MODULE_HEAD, *definitions]) + '\n')


def improvable_functions(functions: int) -> list[str]:
    return [f'f{n}' for n in range(functions) if FUNCTIONS[n % len(FUNCTIONS)] in IMPROVABLE_FUNCTIONS]
