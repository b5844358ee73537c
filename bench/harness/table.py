"""The workloads: their sizes, their peers, and the ratios to reach."""
import math
from collections.abc import Callable
from dataclasses import dataclass, field

from .programs import EGG, RUNGHC_START, Program, closures, derive, elpi, ghc, lua, maude, optimize, reduce, run, runghc
from .sources import Resized, Source, church_numeral, idle_rules, improvable_functions, mixed_module
from .tools import ROOT


@dataclass(frozen=True)
class Peer:
    """`must` and `aim` are ratios of its time to ours. A yardstick gives a scale, and is no rival."""
    program: Program
    must: float | None = None
    aim: float | None = None
    must_take_more_memory: bool = False
    is_yardstick: bool = False


@dataclass(frozen=True)
class Workload:
    """`growth` is two sizes whose `work` differs about tenfold. `expected` is the answer, if no peer gives it."""
    name: str
    ours: Program
    peers: list[Peer] = field(default_factory=list)
    size: int = 1
    quick_size: int = 1
    growth: tuple[int, int] | None = None
    work: Callable[[int], float] = float
    expected: Callable[[int], str] | None = None
    takes_milliseconds: bool = False


def rival(program: Program, must: float, aim: float) -> Peer:
    return Peer(program, must, aim, must_take_more_memory=True)


def limit(source: Source) -> Peer:
    return Peer(ghc(source), is_yardstick=True)


def twins(name: str, size: int, **phrases: str) -> list[Resized]:
    """The file of this name with each extension. Its phrase has `{}` for the size."""
    return [Resized(f'{name}.{extension}', size, phrase.format) for extension, phrase in phrases.items()]


def binders() -> Workload:
    ours, theirs = twins('binders', 16, ccp='(grow {} 2)', elpi='grow {} 2 x')
    return Workload('binders', run(ours), [rival(elpi(theirs), 3, 10)], ours.size, 5, (13, 16), lambda n: 2**n)


def contexts() -> Workload:
    ours, theirs = twins('contexts', 18, ccp='(zeros {})', elpi='zeros {} T,')
    return Workload('contexts', run(ours), [rival(elpi(theirs), 10, 30)], ours.size, 6, (15, 18), lambda n: 2**n)


def peano() -> Workload:
    def exponent(given: str, successor: str, zero: str) -> Callable[[int], str]:
        return lambda n: given if n == 15 else successor * n + zero + ')' * n

    ours = Resized('peano.hs', 15, exponent('(times three (plus three (S (S Z))))', '(S ', 'Z'))
    theirs = Resized('peano.maude', 15, exponent('times(three, plus(three, s(s(z))))', 's(', 'z'))
    peers = [rival(maude(theirs), 2, 5), limit(ours)]
    return Workload('peano', run(ours), peers, ours.size, 5, (13, 15), lambda n: 3**n)


def calls() -> Workload:
    ours, theirs = twins('calls', 32, hs='(nfib {})', lua='nfib({})')
    peers = [rival(runghc(ours), 10, 25), Peer(lua(theirs), 0.7, 1.2), limit(ours)]
    golden_ratio = (1 + math.sqrt(5)) / 2
    return Workload('calls', run(ours), peers, ours.size, 15, (32, 37), lambda n: golden_ratio**n)


def trees() -> Workload:
    ours, theirs = twins('trees', 200_000, hs='(fill {} 1', lua='= 1, {} do')
    peers = [rival(runghc(ours), 3, 6), Peer(lua(theirs)), limit(ours)]
    # A random search tree is 2 ln n - 2.85 deep on average.
    return Workload('trees', run(ours), peers, ours.size, 500, (20_000, 200_000),
                    lambda n: n * (2 * math.log(n) - 2.85))


def steep() -> Workload:
    return Workload('steep', derive(ROOT / 'examples/steep.ccp'), [rival(RUNGHC_START, 8, 25)], takes_milliseconds=True)


def passes() -> list[Workload]:
    nodes, marker = 1_000_000, '-- Further rules go here.\n'

    def source(edits: dict[str, str]) -> Source:
        return Resized('pass.ccp', nodes, 'nodes = {}\n'.format, edits)

    def workload(name: str, edits: dict[str, str], *peers: Peer) -> Workload:
        return Workload(name, run(source(edits)), list(peers), nodes, 2000, (nodes // 10, nodes))

    ten_rules = Peer(run(source({}), 'Squiggol with 10 rules'), must=0.5, is_yardstick=True)
    return [workload('pass-10', {}),
            workload('pass-1000', {marker: idle_rules(990)}, ten_rules),
            workload('pass-first-order', {'hasBinders = True': 'hasBinders = False'}, Peer(EGG))]


def church(name: str, base: int, exponent: int, growth: tuple[int, int]) -> Workload:
    source = Resized(f'{name}.lam', exponent, lambda n: church_numeral(n) + '\n')
    return Workload(name, reduce(source), [Peer(closures(source), aim=1)], exponent, 3, growth, lambda n: base**n)


def sorts() -> list[Workload]:
    plain, theirs = twins('sort', 1800, hs='(numbers {} 1)', maude='numbers({}, 1)')
    [rules] = twins('sort', 200, ccp='(numbers {} 1)')
    return [Workload('sort', run(plain), [Peer(maude(theirs)), limit(plain)], plain.size, 30, (570, 1800),
                     lambda n: n * n),
            Workload('sort-rules', run(rules), [Peer(maude(theirs))], rules.size, 10, (63, 200), lambda n: n * n)]


def sieve_work(count: int) -> float:
    """Testing a number takes steps in proportion to it, for each prime up to its least factor."""
    numbers, steps = list(range(2, count + 2)), 0
    while numbers:
        steps += sum(numbers[1:])
        numbers = [number for number in numbers if number % numbers[0]]
    return steps


def sieve() -> Workload:
    ours, theirs = twins('sieve', 1600, hs='(numbers {} ', maude='numbers({},')
    return Workload('sieve', run(ours), [Peer(maude(theirs)), limit(ours)], ours.size, 50, (670, 1600), sieve_work)


def module() -> Workload:
    return Workload('optimize', optimize(mixed_module), [], 1000, 10, (100, 1000),
                    expected=lambda n: ' '.join(sorted(improvable_functions(n))))


WORKLOADS = [binders(), contexts(), peano(), calls(), trees(), steep(), *passes(),
             church('church-numeral', 10, 6, (5, 6)), church('church-tree', 2, 21, (18, 21)),
             *sorts(), sieve(), module()]
