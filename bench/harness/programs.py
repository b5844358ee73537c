"""How Squiggol and each peer are called."""
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import answers, tools
from .answers import Printed
from .sources import WORKLOADS, Source

# It stands for the binary under test.
SQUIGGOL = 'squiggol'


@dataclass(frozen=True)
class Command:
    arguments: list[str | Path]
    input: Path = Path(os.devnull)
    needs_deep_stack: bool = False


@dataclass(frozen=True)
class Program:
    """`command` takes a size, and builds what it needs. With no `answer`, the program need only succeed."""
    name: str
    command: Callable[[int], Command]
    answer: Callable[[Printed], str] | None = answers.first_line
    tool: str | None = None


def run(source: Source, name: str = 'Squiggol') -> Program:
    return Program(name, lambda size: Command([SQUIGGOL, 'run', source(size)]))


def reduce(source: Source) -> Program:
    return Program('Squiggol', lambda size: Command([SQUIGGOL, 'reduce'], source(size)), answers.normal_form)


def optimize(source: Source) -> Program:
    return Program('Squiggol', lambda size: Command([SQUIGGOL, 'optimize', source(size)]), answers.changed_functions)


def derive(file: Path) -> Program:
    return Program('Squiggol', lambda _: Command([SQUIGGOL, 'derive', file]), answer=None)


def runghc(source: Source) -> Program:
    return Program('runghc', lambda size: Command(['runghc', source(size)]), tool='runghc')


def ghc(source: Source) -> Program:
    return Program('ghc -O2', lambda size: Command([tools.compiled_haskell(source(size))]), tool='ghc')


def lua(source: Source) -> Program:
    return Program('Lua 5.4', lambda size: Command(['lua5.4', source(size)]), tool='lua5.4')


def elpi(source: Source) -> Program:
    return Program('Elpi', lambda size: Command(['elpi', '-no-tc', '-test', source(size)], needs_deep_stack=True),
                   tool='elpi')


def maude(source: Source) -> Program:
    return Program('Maude',
                   lambda size: Command(['maude', '-no-banner', '-no-advise', source(size)], needs_deep_stack=True),
                   answers.maude_result, 'maude')


def closures(source: Source) -> Program:
    return Program('closures in Haskell',
                   lambda size: Command([tools.compiled_haskell(WORKLOADS / 'Normalise.hs')], source(size)),
                   answers.normal_form, 'ghc')


EGG = Program('egg', lambda size: Command([tools.egg(), str(size)]), tool='cargo')
RUNGHC_START = Program('runghc printing 1', lambda _: Command(['runghc', WORKLOADS / 'one.hs']), None, 'runghc')
