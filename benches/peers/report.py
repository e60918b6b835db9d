#!/usr/bin/env python3
"""Makes the README's headline, the tables of docs/performance.md and docs/board.svg from a run of the board.

usage: report.py [BOARD.tsv]    the default is board.tsv, beside this script
"""

import math
import re
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
NAMES = {
    "18446744069414584321": "2^64-2^32+1",
    "18446744073709551557": "2^64-59",
    "2305843009213693951": "2^61-1",
    "1125899903827969": "50-bit prime",
    "1152921504606584833": "60-bit prime",
}
PARTS = {
    "products": "Long products",
    "integers": "Integer algebra",
    "rationals": "Structured input over Z and Q",
    "crypto": "Transforms, lattices and proofs",
    "fields": "Extension fields and codes",
    "factoring": "Factoring over Z",
}
GRID = "Everyday algebra"


@dataclass
class Row:
    part: str
    workload: str
    size: str
    times: dict[str, float] = field(default_factory=dict)
    asides: dict[str, float] = field(default_factory=dict)

    @property
    def stopped(self) -> bool:
        return "ringpoly stopped" in self.asides

    @property
    def ours(self) -> float | None:
        return self.times.get("ringpoly", self.asides.get("ringpoly stopped"))

    @property
    def peer(self) -> str | None:
        return min((name for name in self.times if name != "ringpoly"), key=self.times.__getitem__, default=None)

    @property
    def ratio(self) -> float:
        return self.times[self.peer] / self.ours


@dataclass
class Run:
    machine: str
    parts: dict[str, list[Row]]
    cells: list[Row]


def read_run(path: Path) -> Run:
    notes, rows = {"part": "products"}, {}
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        if note := re.fullmatch(r"# (isa|cpu|part) ([^\t]+)", line):
            notes[note[1]] = note[2].strip()
        elif timing := re.fullmatch(r"(# )?([^\t]+)\t([^\t]+)\t([^\t]+)\t(\d+\.?\d*)", line):
            aside, workload, size, library, time = timing.groups()
            workload = " ".join(NAMES.get(word, word) for word in workload.split())
            row = rows.setdefault((workload, size), Row(notes["part"], workload, size))
            (row.asides if aside else row.times)[library] = float(time)
        elif line.strip():
            sys.exit(f"{path}:{number}: not a line of the board: {line!r}")
    machine = ", ".join(filter(None, [notes.get("cpu"), "isa" in notes and f"`{notes['isa']}`"]))
    run = Run(machine or "not recorded", defaultdict(list), [])
    # A cell where FLINT passed its second has no time of ours, and a build without FLINT has rows with no peer.
    for row in (row for row in rows.values() if row.ours and row.peer):
        (run.cells if row.workload.startswith("grid ") else run.parts[row.part]).append(row)
    if not run.parts and not run.cells:
        sys.exit(f"{path}: no row has times of both ringpoly and a peer")
    return run


def mean(rows: list[Row]) -> str:
    """Only an upper bound, if ringpoly was stopped in one of the rows."""
    if not rows:
        return ""
    return f"{'under ' * any(row.stopped for row in rows)}{geometric_mean(row.ratio for row in rows):.2f}"


def lost(rows: list[Row]) -> int:
    return sum(row.ratio < 1 for row in rows)


def microseconds(time: float) -> str:
    return f"{time:,.0f}" if time >= 100 else f"{time:.3g}"


def headline(run: Run) -> list[str]:
    integers = [row for row in run.parts.get("integers", []) if row.peer != "num-bigint"]
    groups = [
        ("Long products", "FLINT, GMP, tfhe-ntt and others", run.parts.get("products", [])),
        ("Integer division, roots, gcds, text", "GMP, FLINT", integers),
        (f"{GRID}, degrees 4 to 2048", "FLINT", run.cells),
        ("— over Z and Q alone", "FLINT", [cell for cell in run.cells if cell.part == "rationals"]),
        ("— at degree 4 alone", "FLINT", [cell for cell in run.cells if cell.size == "4"]),
        ("Steps of lattice schemes and proofs", "tfhe-ntt, Plonky3, PQClean and others", run.parts.get("crypto", [])),
    ]
    lines = ["| Work | Against the fastest of | Mean ratio | Cases lost | Worst |", "| --- | --- | ---: | ---: | ---: |"]
    for title, peers, rows in (group for group in groups if group[2]):
        worst = min(rows, key=lambda row: row.ratio)
        lines.append(f"| {title} | {peers} | **{mean(rows)}** | {lost(rows)} of {len(rows)} | {mean([worst])} |")
    return lines


def ring(cell: Row) -> str:
    return cell.workload.removeprefix("grid ").rpartition(" ")[0]


def operation(cell: Row) -> str:
    return cell.workload.rpartition(" ")[2]


def grid_table(cells: list[Row], title: str, key) -> list[str]:
    degrees = sorted({cell.size for cell in cells}, key=int)
    lines = [f"| {title} | All | Degree {' | '.join(degrees)} | Weakest cell |", f"| --- |{' ---: |' * (len(degrees) + 1)} --- |"]
    for name in dict.fromkeys(map(key, cells)):
        group = [cell for cell in cells if key(cell) == name]
        means = " | ".join(mean([cell for cell in group if cell.size == degree]) for degree in degrees)
        weakest = min(group, key=lambda cell: cell.ratio)
        other = operation(weakest) if key is ring else ring(weakest)
        lines.append(f"| `{name}` | **{mean(group)}** | {means} | {mean([weakest])}: `{other}`, {weakest.size} |")
    return lines


def row_table(rows: list[Row]) -> list[str]:
    lines = ["| Workload | Size | ringpoly, µs | Fastest peer | Its time, µs | Ratio |", "| --- | ---: | ---: | --- | ---: | ---: |"]
    for row in rows:
        ratio = f"{row.ratio:.2f}" if row.ratio >= 1 else f"**{row.ratio:.2f}, slower**"
        ours, theirs = microseconds(row.ours), microseconds(row.times[row.peer])
        lines.append(f"| `{row.workload}` | {row.size} | {ours} | {row.peer} | {theirs} | {ratio} |")
    return lines


def tables(run: Run) -> list[str]:
    sections = {PARTS.get(part, part.capitalize()): rows for part, rows in run.parts.items()}
    if run.cells:
        sections[GRID] = run.cells
    lines = [f"A ratio is the fastest peer's time over ringpoly's. The CPU: {run.machine}.", ""]
    lines += ["| Part | Rows | Geometric mean | Rows lost |", "| --- | ---: | ---: | ---: |"]
    lines += [f"| {title} | {len(rows)} | **{mean(rows)}** | {lost(rows)} |" for title, rows in sections.items()]
    for title, rows in sections.items():
        lines += ["", f"### {title}", ""]
        if rows is run.cells:
            lines += [*grid_table(rows, "Ring", ring), "", *grid_table(rows, "Operation", operation)]
        else:
            lines += row_table(rows)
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
    top, pitch, octave, level = 46, 13, 78, 420
    bottom = top + pitch * len(rows)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="840" height="{bottom + 10}" font-family="sans-serif" font-size="10">',
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="420" y="16" font-size="13" text-anchor="middle">The fastest peer’s time over ringpoly’s (right is better)</text>',
    ]
    for power in range(-2, 6):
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


def filled(page: Path, blocks: dict[str, list[str]]) -> str:
    """The page's text, with each block between its pair of markers."""
    text = page.read_text(encoding="utf-8")
    for name, lines in blocks.items():
        opening, closing = f"<!-- {name} -->", f"<!-- /{name} -->"
        block = "\n".join([opening, *lines, closing])
        text, found = re.subn(f"{opening}.*{closing}", lambda _: block, text, flags=re.DOTALL)
        if not found:
            sys.exit(f"{page} lacks the markers {opening} and {closing}")
    return text


def main() -> None:
    if len(sys.argv) > 2:
        sys.exit(__doc__)
    try:
        run = read_run(Path(sys.argv[1]) if sys.argv[1:] else HERE / "board.tsv")
    except (OSError, UnicodeError) as error:
        sys.exit(f"cannot read the board: {error}")
    rows = [row for part in run.parts.values() for row in part]
    readme, performance = ROOT / "README.md", ROOT / "docs/performance.md"
    pages = {
        readme: filled(readme, {"headline": headline(run)}),
        performance: filled(performance, {"board": tables(run), "butterflies": butterflies(rows)}),
        ROOT / "docs/board.svg": plot(rows),
    }
    for page, text in pages.items():
        page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
