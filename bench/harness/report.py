"""Writes measurements as Markdown tables."""
from collections.abc import Iterable, Iterator

from .measure import Comparison, Cost, Growth
from .table import Peer


def figure(number: float) -> str:
    """Two significant digits, as no measurement here is good for more; whole numbers stay whole."""
    return f'{number:,.0f}' if number >= 9.95 else f'{number:#.2g}'


def shown(cost: Cost) -> list[str]:
    time = f'{figure(cost.seconds)} s' if cost.seconds >= 0.1 else f'{figure(cost.seconds * 1000)} ms'
    return [time, f'{figure(cost.bytes / 2**20)} MB']


def row(*cells: str) -> str:
    return f'| {" | ".join(cells)} |'


def verdict(wanted: float | None, ratio: float) -> str:
    return '' if wanted is None else f'{wanted:g}: {"met" if ratio >= wanted else "**missed**"}'


def peer_cells(peer: Peer, theirs: Cost, ours: Cost) -> list[str]:
    ratio = theirs.seconds / ours.seconds
    memory = ('met' if ours.bytes < theirs.bytes else '**missed**') if peer.must_take_more_memory else ''
    return [peer.program.name, *shown(theirs), figure(ratio), verdict(peer.must, ratio), verdict(peer.aim, ratio),
            memory]


def comparison_table(comparisons: Iterable[Comparison]) -> Iterator[str]:
    yield row('Workload', 'Time', 'Memory', 'Peer', 'Its time', 'Its memory', 'Ratio', 'Must reach', 'Aim',
              'Less memory')
    yield '|---|--:|--:|---|--:|--:|--:|---|---|---|'
    for each in comparisons:
        own_cells = [f'`{each.workload.name}`', *shown(each.ours)]
        for cells in [peer_cells(peer, cost, each.ours) for peer, cost in each.peers] or [[''] * 7]:
            yield row(*own_cells, *cells)
            own_cells = [''] * len(own_cells)


def growth_table(growths: Iterable[Growth]) -> Iterator[str]:
    yield row('Workload', 'Small', 'Large', 'Work grows', 'Time grows', 'Memory grows')
    yield '|---|--:|--:|--:|--:|--:|'
    for each in growths:
        ratios = each.work_ratio, each.large.seconds / each.small.seconds, each.large.bytes / each.small.bytes
        yield row(f'`{each.workload.name}`', ', '.join(shown(each.small)), ', '.join(shown(each.large)),
                  *(f'{ratio:.1f}' for ratio in ratios))
