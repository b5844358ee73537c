"""Runs programs side by side, and checks that their answers agree."""
import resource
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from . import tools
from .answers import Printed
from .programs import SQUIGGOL, Command
from .table import Peer, Workload
from .tools import Failure

RUNS_OF_A_SHORT_CASE = 10
LONGEST_MESSAGE = 2000


@dataclass(frozen=True)
class Cost:
    seconds: float
    bytes: float


@dataclass(frozen=True)
class Comparison:
    workload: Workload
    ours: Cost
    peers: list[tuple[Peer, Cost]]


@dataclass(frozen=True)
class Growth:
    workload: Workload
    work_ratio: float
    small: Cost
    large: Cost


def lift_stack_limit() -> None:
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (most, most))


@dataclass(frozen=True)
class Meter:
    squiggol: Path
    runs: int

    def once(self, command: Command) -> tuple[Cost, Printed]:
        arguments = [self.squiggol if word == SQUIGGOL else word for word in command.arguments]
        # Files, since a pipe would make the program wait for this process to read.
        with tempfile.TemporaryDirectory() as folder:
            report, output, errors = (Path(folder, name) for name in ('report', 'output', 'errors'))
            with command.input.open('rb') as stdin, output.open('wb') as stdout, errors.open('wb') as stderr:
                launch = [tools.launcher(), report, *arguments]
                status = subprocess.run(launch, stdin=stdin, stdout=stdout, stderr=stderr,
                                        preexec_fn=lift_stack_limit if command.needs_deep_stack else None).returncode
            printed = Printed(*(path.read_text(encoding='utf-8', errors='replace') for path in (output, errors)))
            if status:
                call = ' '.join(map(str, arguments))
                raise Failure(f'{call} ended with status {status}:\n{printed.errors[:LONGEST_MESSAGE]}')
            seconds, kibibytes = map(float, report.read_text().split())
        return Cost(seconds, kibibytes * 1024), printed

    def side_by_side(self, workload: Workload, peers: list[Peer], size: int, runs: int) -> list[Cost]:
        """Our median cost, and then each peer's. They take turns, so that a busy spell slows them all."""
        programs = [workload.ours, *(peer.program for peer in peers)]
        commands = [program.command(size) for program in programs]
        costs: list[list[Cost]] = [[] for _ in programs]
        answers = {('expected', workload.expected(size))} if workload.expected else set()
        read: set[tuple[str, Printed]] = set()
        for _ in range(runs):
            for program, command, own_costs in zip(programs, commands, costs):
                cost, printed = self.once(command)
                own_costs.append(cost)
                if program.answer and (program.name, printed) not in read:
                    read.add((program.name, printed))
                    answers.add((program.name, program.answer(printed)))
            if len({answer for _, answer in answers}) > 1:
                listed = ''.join(f'\n  {name}: {answer[:LONGEST_MESSAGE]}' for name, answer in sorted(answers))
                raise Failure(f'the answers to {workload.name} differ at size {size}:{listed}')
        return [Cost(median(cost.seconds for cost in own), median(cost.bytes for cost in own)) for own in costs]

    def check(self, workload: Workload, peers: list[Peer]) -> None:
        self.side_by_side(workload, peers, workload.quick_size, runs=1)

    def compare(self, workload: Workload) -> Comparison:
        runs = self.runs * (RUNS_OF_A_SHORT_CASE if workload.takes_milliseconds else 1)
        ours, *theirs = self.side_by_side(workload, workload.peers, workload.size, runs)
        return Comparison(workload, ours, list(zip(workload.peers, theirs)))

    def grow(self, workload: Workload, sizes: tuple[int, int]) -> Growth:
        [small], [large] = (self.side_by_side(workload, [], size, self.runs) for size in sizes)
        return Growth(workload, workload.work(sizes[1]) / workload.work(sizes[0]), small, large)
