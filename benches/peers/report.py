#!/usr/bin/env python3
"""Makes the table in docs/performance.md, and docs/board.svg, from benches/peers/board.tsv."""

import math
import re
import statistics
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
DOCS = HERE.parents[1] / "docs"
NAMES = {
    "18446744069414584321": "2^64-2^32+1",
    "18446744073709551557": "2^64-59",
    "2305843009213693951": "2^61-1",
    "1125899903827969": "50-bit prime",
    "1152921504606584833": "60-bit prime",
}


@dataclass
class Row:
    workload: str
    size: str
    times: dict[str, float] = field(default_factory=dict)
    asides: dict[str, float] = field(default_factory=dict)

    @property
    def peer(self) -> str:
        return min((name for name in self.times if name != "ringpoly"), key=self.times.__getitem__)

    @property
    def ratio(self) -> float:
        return self.times[self.peer] / self.times["ringpoly"]


def read_rows() -> list[Row]:
    rows: dict[tuple[str, str], Row] = {}
    for line in (HERE / "board.tsv").read_text().splitlines():
        workload, size, library, time = line.removeprefix("# ").split("\t")
        workload = " ".join(NAMES.get(word, word) for word in workload.split())
        row = rows.setdefault((workload, size), Row(workload, size))
        (row.asides if line.startswith("#") else row.times)[library] = float(time)
    return list(rows.values())


def microseconds(time: float) -> str:
    return f"{time:,.0f}" if time >= 100 else f"{time:.3g}"


def table(rows: list[Row]) -> list[str]:
    mean, lost = statistics.geometric_mean(row.ratio for row in rows), sum(row.ratio < 1 for row in rows)
    lines = [
        f"The geometric mean over the {len(rows)} rows is **{mean:.2f}** times the fastest peer. We lose {lost} of them.",
        "",
        "| Workload | Size | ringpoly, µs | Fastest peer | Its time, µs | Ratio |",
        "| --- | ---: | ---: | --- | ---: | ---: |",
    ]
    for row in rows:
        ratio = f"{row.ratio:.2f}" if row.ratio >= 1 else f"**{row.ratio:.2f}, slower**"
        ours, theirs = microseconds(row.times["ringpoly"]), microseconds(row.times[row.peer])
        lines.append(f"| `{row.workload}` | {row.size} | {ours} | {row.peer} | {theirs} | {ratio} |")
    return lines


def butterflies(rows: list[Row]) -> list[str]:
    lines = ["| Size | Whole product, ns | Bare loop, ns | Ratio |", "| ---: | ---: | ---: | ---: |"]
    for row in rows:
        if bare := row.asides.get("bare butterflies"):
            points, ours = 2 * int(row.size), row.times["ringpoly"]
            each = 1000 / (3 * points / 2 * math.log2(points))
            lines.append(f"| {row.size} | {ours * each:.3f} | {bare * each:.3f} | {ours / bare:.2f} |")
    return lines


def plot(rows: list[Row]) -> str:
    top, pitch, octave, level = 46, 13, 78, 370
    bottom = top + pitch * len(rows)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="840" height="{bottom + 10}" font-family="sans-serif" font-size="10">',
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="420" y="16" font-size="13" text-anchor="middle">The fastest peer’s time over ringpoly’s (right is better)</text>',
    ]
    for power in range(-1, 6):
        x = level + power * octave
        parts.append(f'<path d="M{x} {top - 4}V{bottom}" stroke="{"#ddd" if power else "#333"}"/>')
        parts.append(f'<text x="{x}" y="{top - 9}" text-anchor="middle">{2.0**power:g}×</text>')
    for index, row in enumerate(rows):
        y, length = top + index * pitch, octave * math.log2(row.ratio)
        colour = "#2b6cb0" if length >= 0 else "#c53030"
        parts.append(f'<text x="240" y="{y + 9}" text-anchor="end">{row.workload}, {row.size}</text>')
        parts.append(f'<rect x="{level + min(length, 0):.1f}" y="{y + 1}" width="{abs(length):.1f}" height="10" fill="{colour}"/>')
        parts.append(f'<text x="{level + max(length, 0) + 4:.1f}" y="{y + 9}">{row.ratio:.2f}</text>')
    return "\n".join([*parts, "</svg>", ""])


def main() -> None:
    rows, page = read_rows(), DOCS / "performance.md"
    text = page.read_text(encoding="utf-8")
    for name, lines in [("board", table(rows)), ("butterflies", butterflies(rows))]:
        opening, closing = f"<!-- {name} -->", f"<!-- /{name} -->"
        text = re.sub(f"{opening}.*{closing}", "\n".join([opening, *lines, closing]), text, flags=re.DOTALL)
    page.write_text(text, encoding="utf-8")
    (DOCS / "board.svg").write_text(plot(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
