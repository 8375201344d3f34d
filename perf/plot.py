"""Usage: plot.py FROM TO. Draws the benchmarks' CSV files in FROM, as SVG files in TO."""

from __future__ import annotations

import csv
import math
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

Row = dict[str, str]
Lines = dict[str, list[tuple[float, float]]]

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 800, 340, 50, 600, 35, 295
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888",
           "#882255", "#999933")


@dataclass
class Plot:
    source: str
    title: str
    across: str
    label: Callable[[Row], str]  # of a row's line, or "" to leave the row out


def short(modulus: str) -> str:
    return modulus if len(modulus) < 11 else f"{int(modulus).bit_length()} bits"


def by_modulus(row: Row) -> str:
    return f"modulo {short(row['modulus'])}" if row["na"] == row["nb"] else ""


def by_bits(row: Row) -> str:
    return f"{row['bits']} bits" if row["bits"] not in ("2048", "8192") else ""


PLOTS = (
    Plot("zp_mul", "Products modulo a word", "na", by_modulus),
    Plot("z_mul", "Products over the integers", "length", by_bits),
    Plot("gcd", "Division and gcd modulo 2^61 - 1", "length",
         lambda row: row["operation"] if row["ring"] == "2^61-1" else ""),
    Plot("roots", "Isolation of real roots", "degree", lambda row: row["family"]),
)


def text(x: float, y: float, words: str, anchor: str = "start", colour: str = "#222") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def line(points: list[tuple[float, float]], colour: str) -> str:
    path = " ".join(f"{x:.0f},{y:.0f}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="1.5"/>'


class Axis:
    """Logarithmic, from one power of two to another."""

    def __init__(self, values: list[float], start: float, end: float) -> None:
        self.low, self.high = math.floor(math.log2(min(values))), math.ceil(math.log2(max(values)))
        self.start, self.scale = start, (end - start) / max(1, self.high - self.low)

    def place(self, value: float) -> float:
        return self.start + self.scale * (math.log2(value) - self.low)

    def ticks(self) -> range:
        return range(self.low, self.high + 1, 1 + (self.high - self.low) // 13)


def shapes(title: str, across: str, lines: Lines) -> Iterator[str]:
    points = [point for each in lines.values() for point in each]
    xs = Axis([x for x, _ in points], LEFT, RIGHT)
    ys = Axis([1, *(y for _, y in points)], BOTTOM, TOP)
    yield f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>'
    yield text(LEFT, 20, f"{title}: FLINT's time over ours")
    yield text((LEFT + RIGHT) / 2, HEIGHT - 8, across.replace("na", "length"), "middle")
    for k in xs.ticks():
        yield text(xs.place(2.0**k), BOTTOM + 18, f"2^{k}", "middle")
    for k in ys.ticks():
        height = ys.place(2.0**k)
        yield line([(LEFT, height), (RIGHT, height)], "#222" if k == 0 else "#ddd")
        yield text(LEFT - 6, height + 4, f"{2.0**k:g}", "end")
    for i, (label, each) in enumerate(lines.items()):
        colour = COLOURS[i % len(COLOURS)]
        yield line([(xs.place(x), ys.place(y)) for x, y in sorted(each)], colour)
        yield text(RIGHT + 15, TOP + 10 + 20 * i, label, colour=colour)


def draw(plot: Plot, source: Path, folder: Path) -> None:
    with source.open(newline="") as file:
        rows = list(csv.DictReader(file))
    lines: Lines = defaultdict(list)
    for row in filter(plot.label, rows):
        ratio = float(row["flint_seconds"]) / float(row["libpoly_seconds"])
        lines[plot.label(row)].append((float(row[plot.across]), ratio))
    kernels = rows[0]["kernels"]
    body = "\n".join(shapes(f"{plot.title}, on {kernels}", plot.across, lines))
    (folder / f"{plot.source}-{kernels}.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
        f'font-family="sans-serif" font-size="13">\n{body}\n</svg>\n')


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for plot in PLOTS:
        source = Path(sys.argv[1], f"{plot.source}.csv")
        if source.exists():
            draw(plot, source, Path(sys.argv[2]))


if __name__ == "__main__":
    main()
