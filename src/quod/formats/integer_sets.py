"""A list of integers, parted by spaces, commas or semicolons, perhaps in brackets."""

import re

from quod.errors import InputError
from quod.formats.numbers import parse_integer
from quod.formats.text import Source, read_text, source_name

MAX_SET_BYTES = 1 << 26
_SEPARATORS = re.compile(r'[\s,;\[\]{}"]+')


def parse_integers(text: str, source: str | None = None) -> list[int]:
    """The integers of a text; ``#`` starts a comment.

    >>> parse_integers("{-1, 3, 2^2+1}")
    [-1, 3, 5]
    """
    numbers: list[int] = []
    for line_number, line in enumerate(text.split("\n"), 1):
        try:
            numbers += map(parse_integer, filter(None, _SEPARATORS.split(line.partition("#")[0])))
        except InputError as error:
            error.source, error.line = source, line_number if source else None
            raise
    return numbers


def read_integers(source: Source) -> list[int]:
    return parse_integers(read_text(source, MAX_SET_BYTES), source_name(source))
