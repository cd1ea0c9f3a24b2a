"""One SVG chart of a whole run: a line for each table, with a dot for each time ratio."""

import math
from collections.abc import Sequence
from xml.sax.saxutils import escape

from .report import Ratio, Result, mean

WIDTH, LEFT, RIGHT, TOP, LINE = 900, 400, 70, 46, 24
WIN, LOSS, INK, RULE = "#1b6ca8", "#c8452c", "#222", "#ddd"


def text(x: float, y: float, words: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{INK}">{escape(words)}</text>'


def upright(x: float, top: float, bottom: float, colour: str, width: int = 1) -> str:
    return f'<path d="M{x:.1f} {top}V{bottom}" stroke="{colour}" stroke-width="{width}"/>'


def dot(x: float, y: float, ratio: Ratio) -> str:
    colour = WIN if ratio.value >= 1 else LOSS
    fill = "none" if ratio.bound else colour
    return f'<circle cx="{x:.1f}" cy="{y}" r="4" fill="{fill}" fill-opacity="0.6" stroke="{colour}"/>'


def svg(results: Sequence[Result]) -> str:
    """The tables in which Escalier races a peer, on a logarithmic axis."""
    races = [result for result in results if result.table.columns()[0] == "Escalier"]
    lines = [(race.table.title, known) for race in races if (known := [r for r in race.time_ratios() if r])]
    logs = [math.log10(ratio.value) for _, ratios in lines for ratio in ratios]
    low, high = math.floor(min([-0.1, *logs])), math.ceil(max([0.1, *logs]))

    def place(value: float) -> float:
        return LEFT + (math.log10(value) - low) / (high - low) * (WIDTH - LEFT - RIGHT)

    bottom = TOP + LINE * len(lines)
    parts = [
        text(WIDTH / 2, 22, "Time of the fastest peer divided by Escalier's: right of 1, Escalier is faster", "middle")
    ]
    for power in range(low, high + 1):
        x = place(10**power)
        parts += [upright(x, TOP, bottom, RULE if power else INK), text(x, bottom + 16, f"{10**power:g}", "middle")]
    for index, (title, ratios) in enumerate(lines):
        y = TOP + LINE * index + LINE // 2
        parts += [text(LEFT - 12, y + 4, title, "end"), *(dot(place(ratio.value), y, ratio) for ratio in ratios)]
        if middle := mean(ratios):
            parts += [upright(place(middle.value), y - 9, y + 9, INK, 2), text(WIDTH - 6, y + 4, str(middle), "end")]
    key = "A dot is a case, hollow if a run was cut off. The bar and the number are the geometric mean."
    size = f'viewBox="0 0 {WIDTH} {bottom + 52}" font-family="sans-serif" font-size="13"'
    head = [f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', '<rect width="100%" height="100%" fill="white"/>']
    return "\n".join([*head, *parts, text(WIDTH / 2, bottom + 40, key, "middle"), "</svg>\n"])
