"""Draws the ratios to the peers as bars on a logarithmic scale, in SVG."""
import math
from collections.abc import Iterable
from html import escape

from .measure import Comparison
from .report import figure

WIDTH, LEFT, RIGHT, TOP, BOTTOM, ROW, BAR = 720, 300, 680, 34, 28, 22, 14
# Middle tones, which stand out from both white and black.
INK, AHEAD, BEHIND = '#768089', '#2f81d6', '#d9772b'
# In decades: room for the figure at the end of the longest bar.
MARGIN = 0.35


def text(x: float, y: float, content: str, anchor: str = 'middle', weight: str = 'normal') -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" font-weight="{weight}">{escape(content)}</text>'


def svg(comparisons: Iterable[Comparison]) -> str:
    bars = [(each.workload.name, peer.program.name, cost.seconds / each.ours.seconds)
            for each in comparisons for peer, cost in each.peers if not peer.is_yardstick]
    decades = [0.0, *(math.log10(ratio) for _, _, ratio in bars)]
    low, high = min(decades) - MARGIN, max(decades) + MARGIN
    foot = TOP + ROW * len(bars)

    def across(ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(ratio) - low) / (high - low)

    title = "The peer's time over Squiggol's: above 1, Squiggol is faster"
    parts = [f'<title>{title}</title>', text(WIDTH / 2, 18, title)]
    for decade in range(math.ceil(low), math.floor(high) + 1):
        x = across(10**decade)
        parts += [f'<path d="M{x:.1f} {TOP}V{foot}" stroke="{INK}" opacity="{0.25 if decade else 1}"/>',
                  text(x, foot + 17, f'{10**decade:g}')]
    for index, (workload, peer, ratio) in enumerate(bars):
        middle, end, is_ahead = TOP + ROW * (index + 0.5), across(ratio), ratio >= 1
        baseline = middle + 4
        parts += [text(12, baseline, workload, 'start', 'bold'), text(150, baseline, peer, 'start'),
                  f'<path d="M{across(1):.1f} {middle:.0f}H{end:.1f}" stroke-width="{BAR}" '
                  f'stroke="{AHEAD if is_ahead else BEHIND}"/>',
                  text(end + (5 if is_ahead else -5), baseline, figure(ratio), 'start' if is_ahead else 'end')]
    size = f'width="{WIDTH}" height="{foot + BOTTOM}" viewBox="0 0 {WIDTH} {foot + BOTTOM}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13" fill="{INK}">'
    return '\n'.join([opening, *parts, '</svg>\n'])
